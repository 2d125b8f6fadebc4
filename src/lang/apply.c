/* What name(...) means: a user's function, an unknown at its derivations, or a command. */
#include <string.h>

#include "algebra/function/elementary.h"
#include "lang/bare_names.h"
#include "lang/evaluate.h"
#include "lang/functions.h"
#include "lang/hints.h"
#include "lang/misleading.h"
#include "lang/model_names.h"

static value *call_function(evaluator *e, const node *n, meaning m)
{
    const node *pattern = m.definition->first, *name = pattern->first->next;
    size_t count = node_count(name), i = 0;

    if (node_count(n->first->next) != count)
        return fail(e, n, "%s takes %zu argument%s, not %zu",
                    source_excerpt(m.source, pattern->place), count, count == 1 ? "" : "s",
                    node_count(n->first->next));

    LOCAL local *locals = allocate(count, sizeof *locals);
    local_value arguments = value_list();
    evaluator inner = {e->session, e->workspace, source_ref(m.source), pattern->next, NULL,
                       e,          e->new_names};
    value *v = NULL;

    for (const node *given = n->first->next; given && (v = evaluate(e, given));
         given = given->next, name = name->next, i++) {
        value_push(arguments, v);
        locals[i] = (local){name->text, v, inner.locals};
        inner.locals = &locals[i];
    }
    v = i == count ? evaluate_or_nothing(&inner, inner.root) : NULL;
    source_release(inner.source);
    if (!v && i == count && !e->caller)
        diagnose(SEVERITY_NOTE, e->source, n->place, "in this call of %s", n->first->text);
    return v;
}

const symbol *name_find_derivation(const evaluator *e, const node *n)
{
    if (n->kind != NODE_NAME)
        return NULL;

    const value *own = name_find_local(e, n->text);
    const variable *v = own ? value_get_variable(own) : NULL;
    const symbol *x = !own ? workspace_symbol(e->workspace, n->text) : v ? v->symbol : NULL;

    return x && x->kind == SYMBOL_DERIVATION ? x : NULL;
}

/* Whether the arguments are, in any order, the derivations on which s depends. */
static bool at_own_derivations(const evaluator *e, const symbol *s, const node *arguments)
{
    const ranking *r = e->workspace->now.ranking;
    local_symbols seen = {0};
    size_t wanted = r->derivation_count - ranking_ignored_derivations(NULL, r, s);

    for (const node *n = arguments; n; n = n->next) {
        const symbol *x = name_find_derivation(e, n);

        if (!x || !symbol_depends_on(s, x) || symbol_list_contains(&seen, x))
            return false;
        PUSH(&seen, x);
    }
    return wanted && seen.length == wanted;
}

/* The symbol that a name stands for, or of which it spells a derivative; or NULL. */
static const symbol *symbol_behind(const evaluator *e, const char *name)
{
    const value *own = name_find_local(e, name);
    const variable *v = own ? value_get_variable(own) : NULL;
    const symbol *s = workspace_symbol(e->workspace, name);
    const function *partial = s ? NULL : workspace_partial(e->workspace, name);

    if (own)
        return v ? v->symbol : NULL;
    if (partial)
        return partial->symbol;
    return s ? s : workspace_derivative_stem(e->workspace, name);
}

/* The hint for f(a), where f is no function. s is the symbol of f, or NULL. */
static void hint_for_call(text *out, evaluator *e, const node *n, const symbol *s)
{
    const node *head = n->first, *argument = head->next;
    bool varies = s && !symbol_in_field(s) && s->kind != SYMBOL_CONSTANT;

    if ((varies && hint_point_or_delay(out, e, e->source, n)) || !argument || argument->next)
        return;
    if (varies && argument->kind == NODE_NAME && name_is_new(e, argument->text)) {
        LOCAL char *all = hint_derivations_with(e, argument->text);

        text_format(out, "write declare derivations %s", all);
        if (strchr(all, ',') || (e->workspace->now.ranking_declared && name_is_free(e, s->name)))
            text_format(out, "; declare function %s(%s)", s->name, argument->text);
        text_add(out, "; or, ");
    }
    text_format(out, "for a product, write %s*(%s)", excerpt(e, head), excerpt(e, argument));
}

static value *fail_arguments(evaluator *e, const node *n, const symbol *s)
{
    const ranking *r = e->workspace->now.ranking;
    local_text own = {0};
    local_text hint = {0};

    for (size_t i = 0; s && i < r->derivation_count; i++)
        if (symbol_depends_on(s, r->derivations[i]))
            text_format(&own, "%s%s", own.length ? ", " : "", r->derivations[i]->name);
    hint_for_call(&hint, e, n, s);
    if (own.length)
        return fail(e, n, "%s can only be taken at (%s): there are no delays or point values\n%s",
                    s->name, own.bytes, text_string(&hint));
    return fail(e, n, "%s is %s, not a function\n%s", excerpt(e, n->first),
                s ? symbol_noun(s) : "a value", text_string(&hint));
}

static value *fail_short_name(evaluator *e, const node *n, const symbol *fresh)
{
    const node *argument = n->first->next;
    const symbol *inside = argument->kind == NODE_NAME && !argument->next
                               ? workspace_symbol(e->workspace, argument->text)
                               : NULL;
    local_text hint = {0};

    if (inside && inside->kind != SYMBOL_PARAMETER && !function_of(inside))
        text_format(&hint, "write declare function %s(%s); or, ", fresh->name, inside->name);
    hint_for_call(&hint, e, n, fresh);
    if (e->workspace->now.ranking_declared && strstr(text_string(&hint), "for a product"))
        text_format(&hint, " after declare parameters %s", fresh->name);
    return fail(e, n->first, "%s is not a command, a function or an unknown of these arguments\n%s",
                fresh->name, text_string(&hint));
}

static value *fail_no_command(evaluator *e, const node *n, const symbol *fresh)
{
    const char *name = fresh->name;

    if (name_is_math_function(name))
        return fail(e, n->first,
                    "there is no function %s\nname it as a new unknown, and add its differential "
                    "equation to the system",
                    name);
    if (n->first->next && name_is_short(name))
        return fail_short_name(e, n, fresh);

    suggestion near = {.typed = name};

    suggest_from_workspace(&near, e->workspace, true);
    e->session->host->suggest(&near);
    return fail(e, n->first, "there is no command or function %s\n%s'help' lists the commands",
                name, near.line);
}

/* An arbitrary function hides the command of its name only if the arguments could be its own. */
static bool means_command(const evaluator *e, const node *n, const symbol *f)
{
    const node *first = n->first->next;

    return n->first->kind == NODE_NAME && e->session->host->is_command(n->first->text) &&
           (!first || node_count(first) != f->argument_count || first->kind == NODE_LIST);
}

/* Until a ranking is declared, radical(t) brings in an unknown, as it would without the command. */
static bool means_new_unknown(const evaluator *e, const node *n)
{
    const symbol fresh = {.name = n->first->text, .kind = SYMBOL_UNKNOWN};

    return !e->workspace->now.ranking_declared && name_is_free(e, fresh.name) &&
           at_own_derivations(e, &fresh, n->first->next) &&
           e->session->host->needs_structure(fresh.name);
}

/* y(t) is y. */
static value *evaluate_applied(evaluator *e, const node *head, const char *name)
{
    local_value v = evaluate(e, head);

    if (!v || !model_check_varying(e, head, v))
        return NULL;
    bare_applied(e, name);
    return value_ref(v);
}

value *evaluate_call(evaluator *e, const node *n)
{
    const node *head = n->first, *stem = node_stem(head);
    const binding *b = workspace_find(e->workspace, stem->text);
    const symbol *s = symbol_behind(e, stem->text);
    function_kind kind;
    bool elementary = head == stem && function_kind_named(&kind, stem->text);

    /* A save writes values as calls of these, and never writes a symbol with its arguments. */
    bool spells_value = evaluating_save(e) && head == stem &&
                        (elementary || e->session->host->is_command(stem->text));

    /* pi() is the number even where the name is taken. */
    if (head == stem && !head->next && strcmp(head->text, "pi") == 0 &&
        (!b || !b->meaning.definition || evaluating_save(e)))
        return value_take_fraction(function_pi(e->workspace->now.ranking));
    if (head == stem && b && b->meaning.definition && !(spells_value && name_predates_save(e, b)))
        return call_function(e, n, b->meaning);
    if (s && s->kind == SYMBOL_ARBITRARY && !spells_value && !means_command(e, n, s))
        return evaluate_arbitrary(e, n, stem);
    if (s && !(spells_value && elementary) && at_own_derivations(e, s, head->next))
        return evaluate_applied(e, head, s->name);
    if (elementary)
        return evaluate_elementary(e, n, kind);
    if (head == stem && e->session->host->is_command(stem->text) && !means_new_unknown(e, n))
        return e->session->host->call(e, n);
    if (!name_is_free(e, stem->text))
        return fail_arguments(e, n, s);

    const symbol fresh = {.name = stem->text, .kind = SYMBOL_UNKNOWN};

    if (!name_is_math_function(stem->text) && at_own_derivations(e, &fresh, head->next))
        return evaluate_applied(e, head, stem->text);
    return head == stem ? fail_no_command(e, n, &fresh) : fail_arguments(e, n, &fresh);
}
