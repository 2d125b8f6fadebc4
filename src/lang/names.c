/* The value of a name: a local, a stored value, a symbol, a derivative such as u_xx, or, before a
 * ranking is declared, a new unknown. */
#include <ctype.h>
#include <string.h>

#include "algebra/function/elementary.h"
#include "lang/bare_names.h"
#include "lang/evaluate.h"
#include "lang/functions.h"
#include "lang/misleading.h"
#include "lang/model_names.h"
#include "lang/numbered.h"
#include "lang/unicode.h"

const value *name_find_local(const evaluator *e, const char *name)
{
    for (const local *l = e->locals; l; l = l->outer)
        if (strcmp(l->name, name) == 0)
            return l->value;
    return NULL;
}

bool name_is_free(const evaluator *e, const char *name)
{
    return !name_find_local(e, name) && !workspace_find(e->workspace, name) &&
           !workspace_is_stem(e->workspace, name) && !workspace_derivative_stem(e->workspace, name);
}

bool name_is_new(const evaluator *e, const char *name)
{
    return name_is_free(e, name) ||
           symbol_list_contains(&e->session->guessed, workspace_symbol(e->workspace, name));
}

bool evaluating_save(const evaluator *e)
{
    return e->session->input->is_save && !e->caller;
}

bool name_predates_save(const evaluator *e, const binding *b)
{
    return evaluating_save(e) && b->meaning.time <= e->session->input->opened;
}

bool name_is_like_derivative(const workspace *w, const char *name)
{
    const char *underscore = strrchr(name, '_');

    if (!underscore || underscore == name || !underscore[1])
        return false;

    const char *letters = underscore + 1;
    bool usual = true, repeated = letters[1] && isalpha((unsigned char)*letters);

    for (const char *at = letters; *at; at++) {
        usual = usual && (strchr("txyz", *at) || workspace_is_derivation(w, (char[]){*at, '\0'}));
        repeated = repeated && *at == *letters;
    }
    return usual || repeated;
}

void name_note_guesses(evaluator *e)
{
    symbol_list *guessed = &e->session->guessed;
    local_text names = {0};

    for (size_t i = 0; i < guessed->length; i++)
        text_format(&names, "%s%s", i ? ", " : "", guessed->items[i]->name);
    if (guessed->length && !e->session->quiet)
        diagnose(SEVERITY_NOTE, e->source, e->root->place,
                 "%s %s; 'declare ranking' and 'declare parameters' say otherwise",
                 text_string(&names),
                 guessed->length > 1 ? "are taken as unknowns" : "is taken as an unknown");
    guessed->length = 0;
    bare_warn(e);
}

static value *guess_unknown(evaluator *e, const node *at, const char *name)
{
    if (e->workspace->now.ranking_declared || name_is_differential(e->workspace, name) ||
        name_is_like_derivative(e->workspace, name) || name_has_long_subscripts(e->workspace, name))
        return fail_undeclared(e, at, name);

    const symbol *s = symbol_get(name, SYMBOL_UNKNOWN);

    if (!declare_symbol(e, at, s) || !check_spellings(e, at))
        return NULL;
    name_warn_of_guess(e, at, name);
    PUSH(&e->session->guessed, s);
    bare_guessed(e, name);
    return workspace_variable(e->workspace, variable_of(s));
}

static value *evaluate_subscripts(evaluator *e, const node *at, const char *name, const char *stem,
                                  const symbol_list *derivations)
{
    const binding *b = workspace_find(e->workspace, stem);
    bool fresh = !b && !e->workspace->now.ranking_declared;

    /* A slip in k_t or f_x must not pass as the derivative of a parameter or a stored value. */
    if (!name_find_local(e, stem) && !fresh && !workspace_derivative_stem(e->workspace, name))
        return fail_undeclared(e, at, name);

    value *v = evaluate_name(e, at, stem);

    for (size_t i = 0, run = 1; v && i < derivations->length; i++, run++) {
        if (i + 1 < derivations->length && derivations->items[i + 1] == derivations->items[i])
            continue;
        value_set(&v, differentiate(e, at, v, derivations->items[i], (slong)run));
        run = 0;
    }
    return v;
}

static bool check_subscript_letters(evaluator *e, const node *at, const char *name)
{
    local_text plain = {0};
    local_symbols derivations = {0};
    LOCAL char *stem = utf8_spell_subscripted(&plain, name)
                           ? workspace_split_derivative(&derivations, e->workspace, plain.bytes)
                           : NULL;

    if (!stem)
        return true;
    return fail(e, at, "a subscript letter does not make a derivative\nwrite %s", plain.bytes);
}

value *evaluate_name(evaluator *e, const node *at, const char *name)
{
    const value *own = name_find_local(e, name);
    const binding *b = own ? NULL : workspace_find(e->workspace, name);

    if (own)
        return value_ref(own);
    if (b && b->variable)
        return workspace_variable(e->workspace, b->variable);
    if (b && b->meaning.value)
        return value_ref(b->meaning.value);
    if (b)
        return fail(e, at, "%s is a function, and needs its arguments: %s", name,
                    source_excerpt(b->meaning.source, b->meaning.definition->first->place));
    if (workspace_is_stem(e->workspace, name))
        return fail_stem(e, at, name);

    if (name_means_pi(e, name))
        return value_take_fraction(function_pi(e->workspace->now.ranking));

    const function *partial = workspace_partial(e->workspace, name);

    if (partial)
        return workspace_variable(e->workspace, variable_of(partial->symbol));
    if (model_takes_parameter(e, name))
        return check_subscript_letters(e, at, name) ? model_declare_parameter(e, at, name) : NULL;

    local_symbols derivations = {0};
    LOCAL char *stem = workspace_split_derivative(&derivations, e->workspace, name);

    if (stem)
        return evaluate_subscripts(e, at, name, stem, &derivations);
    return check_subscript_letters(e, at, name) ? guess_unknown(e, at, name) : NULL;
}
