#include "commands/symmetry/names.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "commands/call/new_names.h"
#include "lang/auxiliary.h"

/* A name of one letter can stand in a subscript. E would be read in 1E3, and I and O as numbers. */
static const char LETTERS[] = "PQRSVWYZUXTABCDGHJKLMN";

void naming_clear(naming *n)
{
    symbol_list_clear(&n->taken);
    symbol_list_clear(&n->twins);
    text_clear(&n->meanings);
}

/* Whether a name ends like a derivative by the letter, and would become one. */
static bool would_spell(const workspace *w, const char *letter)
{
    for (size_t i = 0; i < w->bindings.length; i++) {
        const char *subscripts = strrchr(w->bindings.items[i]->name, '_');

        if (subscripts && strstr(subscripts, letter) &&
            workspace_find(w, w->bindings.items[i]->name))
            return true;
    }
    return false;
}

static bool is_in_arguments(const call *c, const symbol *s)
{
    for (size_t i = 0; i < c->count; i++)
        if (c->arguments[i].value && value_uses(c->arguments[i].value, s))
            return true;
    return false;
}

/* Declares s if its name is unused, and says whether it is now declared and may be taken. */
static bool take(naming *n, const symbol *s)
{
    evaluator *e = n->call->evaluator;
    bool is_declared = workspace_symbol(e->workspace, s->name) == s;
    bool is_target = e->root->kind == NODE_ASSIGNMENT && strcmp(e->root->first->text, s->name) == 0;

    if (is_target || symbol_list_contains(&n->taken, s) ||
        (is_declared && is_in_arguments(n->call, s)))
        return false;
    if (!is_declared && (!call_name_is_unused(n->call, s->name) ||
                         (s->is_coordinate && would_spell(e->workspace, s->name))))
        return false;
    if (!is_declared)
        (s->is_coordinate ? workspace_add_coordinate : workspace_declare)(e->workspace, s);
    PUSH(&n->taken, s);
    return true;
}

/* The name with its first letter in the other case. */
static void add_counterpart(text *out, const char *name)
{
    unsigned char first = *name;

    if (!isalpha(first))
        return;
    text_add_char(out, (char)(isupper(first) ? tolower(first) : toupper(first)));
    text_add_bytes(out, name + 1, strcspn(name + 1, "_["));
}

/* The stem, or else single letters if they are wanted; then numbered names. */
static void add_attempt(text *out, const char *stem, size_t attempt, bool wants_letter)
{
    out->length = 0;
    if (!attempt && *stem)
        text_add(out, stem);
    else if (wants_letter && attempt < strlen(LETTERS))
        text_add_char(out, LETTERS[attempt]);
    else
        text_format(out, "%s%s%zu", *stem ? stem : "F",
                    *stem && isdigit((unsigned char)stem[strlen(stem) - 1]) ? "n" : "",
                    attempt + 1);
}

static const symbol *name_coordinate(naming *n, const variable *jet)
{
    local_text stem = {0};
    local_text name = {0};

    if (!jet->order)
        add_counterpart(&stem, jet->symbol->name);
    for (size_t attempt = 0;; attempt++) {
        add_attempt(&name, text_string(&stem), attempt, !stem.length);
        if (strcasecmp(name.bytes, "e") != 0 && take(n, symbol_coordinate(name.bytes)))
            return symbol_coordinate(name.bytes);
    }
}

const symbol *name_function(naming *n, const char *stem, const symbol_list *arguments)
{
    local_text name = {0};

    for (size_t attempt = 0;; attempt++) {
        add_attempt(&name, stem, attempt, false);

        const symbol *s = arguments->length
                              ? symbol_with_arguments(name.bytes, SYMBOL_FUNCTION, arguments->items,
                                                      arguments->length)
                              : symbol_get(name.bytes, SYMBOL_CONSTANT);

        if (take(n, s))
            return s;
    }
}

const symbol *name_in_space(void *context, const variable *origin, const symbol_list *arguments)
{
    naming *n = context;
    local_text stem = {0};

    if (arguments)
        add_counterpart(&stem, function_of(origin->symbol)->declared->name);

    const symbol *s =
        arguments ? name_function(n, text_string(&stem), arguments) : name_coordinate(n, origin);

    if (arguments)
        PUSH(&n->twins, s);
    text_format(&n->meanings, "%s%s for %s", n->meanings.length ? ", " : "", s->name,
                call_show_variable(n->call, origin));
    return s;
}

void component_name(text *out, size_t axis, size_t derivations, size_t axes)
{
    bool is_independent = axis < derivations;

    text_add(out, is_independent ? "xi" : "eta");
    if ((is_independent ? derivations : axes - derivations) > 1)
        text_format(out, "%zu", 1 + (is_independent ? axis : axis - derivations));
}

/* Functions outside */

static bool starts_with(const char *name, const char *start)
{
    return strncmp(name, start, strlen(start)) == 0;
}

/* The arguments of a declaration are names of which none starts another. Any other variable gets a
 * parameter to mark its place. */
static void add_place(symbol_list *places, naming *n, const variable *v)
{
    const symbol *own = v->symbol;
    bool fits = !v->order && !strchr(own->name, '[');
    local_text name = {0};

    for (size_t attempt = 0;; attempt++) {
        for (size_t i = 0; i < places->length; i++)
            fits = fits && !starts_with(own->name, places->items[i]->name) &&
                   !starts_with(places->items[i]->name, own->name);
        if (fits)
            break;
        name.length = 0;
        text_format(&name, "%c%zu", 'a' + (int)(attempt % 26), 1 + attempt / 26);
        own = symbol_get(name.bytes, SYMBOL_PARAMETER);
        fits = symbol_list_contains(&n->taken, own) || take(n, own);
    }
    PUSH(places, own);
}

static fraction name_arbitrary(naming *n, const variable_list *arguments, const char *stem)
{
    const ranking *r = n->call->ranking;
    local_symbols places = {0};
    local_fractions at = {0};
    local_text name = {0};

    for (size_t i = 0; i < arguments->length; i++)
        add_place(&places, n, arguments->items[i]);
    fraction_list_add_variables(&at, arguments, r);
    for (size_t attempt = 0;; attempt++) {
        add_attempt(&name, stem, attempt, false);

        const function *w = function_arbitrary(name.bytes, &places);

        if (take(n, w->symbol))
            return function_value(function_taken_at(w, at.items), r);
    }
}

fraction name_outside(naming *n, jet_space *space, const symbol *twin, const char *stem)
{
    const symbol_list own = {(const symbol **)twin->arguments, twin->argument_count};
    local_variables arguments = {0};
    bool holds_jet = false;

    for (size_t i = 0; i < own.length; i++) {
        PUSH(&arguments, space_origin(space, own.items[i]));
        holds_jet |= variable_is_jet(arguments.items[i]);
    }

    fraction outside = holds_jet ? name_arbitrary(n, &arguments, stem)
                                 : fraction_from_variable(variable_of(name_function(n, stem, &own)),
                                                          n->call->ranking);

    space_bind(space, twin, outside);
    return outside;
}

void rank_functions(naming *n, const symbol_list *functions)
{
    const ranking *now = n->call->evaluator->workspace->now.ranking;
    local_symbols fresh = {0};

    for (size_t i = 0; i < functions->length; i++)
        if (!ranking_names(now, functions->items[i]))
            PUSH(&fresh, functions->items[i]);
    if (fresh.length)
        call_rank_auxiliary(n->call, &fresh);
}
