#include "lang/model_names.h"

#include <string.h>

#include "algebra/ring/name.h"
#include "lang/functions.h"
#include "lang/gates.h"
#include "lang/misleading.h"
#include "lang/numbered.h"

enum {
    MOST_NOTED = 30 /* names of each kind */
};

void model_names_clear(model_names *names)
{
    symbol_list_clear(&names->unknowns);
    symbol_list_clear(&names->parameters);
}

/* The items of a system */

typedef struct {
    node_visitor *visit;
    void *context;
} item_visit;

static bool joins_lists(const node *n)
{
    bool has_list = false;

    for (const node *term = n->first; term; term = term->next) {
        if (term->joint == OP_MINUS)
            return false;
        has_list |= term->kind == NODE_LIST || term->kind == NODE_COMPREHENSION;
    }
    return has_list;
}

static bool visit_children(evaluator *e, const node *n, node_visitor *visit, void *context)
{
    bool fine = true;

    e->session->depth++;
    for (const node *child = node_children(n); child && fine; child = child->next)
        fine = visit(e, child, context);
    e->session->depth--;
    return fine;
}

static bool visit_branch(evaluator *e, const node *n, node_visitor *visit, void *context)
{
    const node *then = n->first->next;
    bool holds;

    e->session->depth++;

    bool fine =
        evaluate_condition(&holds, e, n->first) && visit(e, holds ? then : then->next, context);

    e->session->depth--;
    return fine;
}

static bool visit_items(evaluator *e, const node *n, void *context)
{
    const item_visit *v = context;

    if (n->kind == NODE_COMPREHENSION)
        return visit_comprehension(e, n, visit_items, context);
    if (n->kind == NODE_IF)
        return visit_branch(e, n, visit_items, context);
    if (n->kind == NODE_LIST || n->kind == NODE_GROUP || (n->kind == NODE_SUM && joins_lists(n)))
        return visit_children(e, n, visit_items, context);
    return v->visit(e, n, v->context);
}

bool visit_written_items(evaluator *e, const node *n, node_visitor *visit, void *context)
{
    return visit_items(e, n, &(item_visit){visit, context});
}

/* Unknowns */

static bool declare_unknown(evaluator *e, const node *at, const char *name)
{
    if (!name_is_free(e, name))
        return true;

    const symbol *s = symbol_get(name, SYMBOL_UNKNOWN);

    PUSH(&e->new_names->unknowns, s);
    return declare_symbol(e, at, s);
}

/* Declares the name that n is, plain or numbered, if it is new. */
static bool mark_unknown(evaluator *e, const node *n)
{
    bool numbered = false;

    while (n->kind == NODE_GROUP)
        n = n->first;
    if (n->kind == NODE_NAME)
        return declare_unknown(e, n, n->text);
    if (n->kind == NODE_INDEX && !node_is_numbered(&numbered, e, n, false))
        return false;

    local_value names = numbered ? declared_names(e, n) : value_list();

    for (size_t i = 0; names && i < names->length; i++)
        if (!declare_unknown(e, n, names->items[i]->string))
            return false;
    return names != NULL;
}

static bool are_derivations(const evaluator *e, const node *first)
{
    for (const node *n = first; n; n = n->next)
        if (!name_find_derivation(e, n->kind == NODE_POWER ? n->first : n))
            return false;
    return first != NULL;
}

/* Whether n is like u(t) or u[t], and no call of a function. */
static bool is_applied(const evaluator *e, const node *n)
{
    const char *name = n->first->kind == NODE_NAME && n->kind == NODE_CALL ? n->first->text : NULL;
    function_kind kind;

    if (name && (function_kind_named(&kind, name) || name_is_math_function(name) ||
                 e->session->host->is_command(name)))
        return false;
    return are_derivations(e, n->first->next) && (!name || n->first->next->kind == NODE_NAME);
}

static bool mark_leibniz(evaluator *e, const node *n)
{
    const node *top = n->first, *bottom = top->next;

    if (!name_is_free(e, top->text) || !name_is_free(e, bottom->text) ||
        !workspace_is_derivation(e->workspace, bottom->text + 1) ||
        (top->text[1] >= '0' && top->text[1] <= '9'))
        return true;
    return declare_unknown(e, top, top->text + 1);
}

static node_visitor mark_varying;

/* Both branches of a switch count. */
static bool mark_branches(evaluator *e, const node *n, void *context)
{
    const node *then = n->first->next;
    local_circuit c = {0};

    e->session->depth++;

    gate_id condition =
        mark_varying(e, n->first, context) ? evaluate_condition_gate(&c, e, n->first) : NO_GATE;
    bool fine = condition != NO_GATE &&
                (circuit_is_small(&c, condition, 0) || mark_varying(e, then, context)) &&
                (circuit_is_small(&c, condition, 1) || mark_varying(e, then->next, context));

    e->session->depth--;
    return fine;
}

static bool mark_varying(evaluator *e, const node *n, void *context)
{
    const node *varying = NULL;

    if (n->kind == NODE_COMPREHENSION)
        return visit_comprehension(e, n, mark_varying, context);
    if (n->kind == NODE_IF)
        return mark_branches(e, n, context);
    if (n->kind == NODE_LEIBNIZ)
        return mark_leibniz(e, n);
    if (node_is_call_of(n, "model")) /* it sorts its own names */
        return true;
    if (n->kind == NODE_PRIME ||
        ((n->kind == NODE_CALL || n->kind == NODE_INDEX) && is_applied(e, n)))
        varying = n->first;
    else if (node_is_diff_call(n))
        varying = n->first->next;
    return (!varying || mark_unknown(e, varying)) && visit_children(e, n, mark_varying, context);
}

/* x_t = ... is an equation for x, unless x has another meaning. */
static bool mark_left_side(evaluator *e, const node *n)
{
    local_symbols derivations = {0};
    LOCAL char *stem = n->kind == NODE_NAME && name_is_free(e, n->text)
                           ? workspace_split_derivative(&derivations, e->workspace, n->text)
                           : NULL;

    return stem && name_is_free(e, stem) ? declare_unknown(e, n, stem) : mark_unknown(e, n);
}

static bool mark_equation(evaluator *e, const node *n, void *context)
{
    return n->kind != NODE_EQUATION ||
           (mark_left_side(e, n->first) && mark_varying(e, n->first, context));
}

static int alphabetically(const void *a, const void *b)
{
    return name_compare((*(const symbol *const *)a)->name, (*(const symbol *const *)b)->name);
}

void model_rank_unknowns(workspace *w, symbol_list *unknowns)
{
    const ranking *r = w->now.ranking;

    if (!unknowns->length)
        return;
    qsort(unknowns->items, unknowns->length, sizeof *unknowns->items, alphabetically);
    if (w->now.ranking_declared)
        workspace_set_ranking(w, ranking_stack(ranking_orderly(r, unknowns), r), true);
}

bool model_declare_unknowns(evaluator *e, const node *system)
{
    /* The left sides come first, since the loops of a right side are evaluated on the way. */
    if (!visit_written_items(e, system, mark_equation, NULL) || !mark_varying(e, system, NULL))
        return false;
    model_rank_unknowns(e->workspace, &e->new_names->unknowns);
    return true;
}

/* Parameters */

/* u_xx, beside an unknown u, is more likely a partial derivative than a parameter. */
static bool is_like_partial(const workspace *w, const char *name)
{
    LOCAL char *stem = duplicate_string(name);

    if (!name_is_like_derivative(w, name))
        return false;
    *strrchr(stem, '_') = '\0';
    return workspace_symbol(w, stem) && !symbol_in_field(workspace_symbol(w, stem));
}

bool model_takes_parameter(const evaluator *e, const char *name)
{
    const workspace *w = e->workspace;

    return e->new_names && name_is_free(e, name) && !name_is_differential(w, name) &&
           !is_like_partial(w, name) && !name_has_long_subscripts(w, name);
}

value *model_declare_parameter(evaluator *e, const node *at, const char *name)
{
    const symbol *s = symbol_get(name, SYMBOL_PARAMETER);

    PUSH(&e->new_names->parameters, s);
    return declare_symbol(e, at, s) ? workspace_variable(e->workspace, variable_of(s)) : NULL;
}

bool model_check_varying(evaluator *e, const node *at, const value *v)
{
    const variable *lone = value_get_variable(v);

    if (!e->new_names || (lone && lone->symbol->kind == SYMBOL_UNKNOWN))
        return true;
    for (size_t i = 0; i < e->new_names->parameters.length; i++) {
        const symbol *s = e->new_names->parameters.items[i];

        if (value_uses(v, s))
            return fail(
                e, at,
                "it is not clear here whether the new name %s is constant\n"
                "start with declare parameters %s; or, if it varies, declare function %s(%s)",
                s->name, s->name, s->name, e->workspace->now.ranking->derivations[0]->name);
    }
    return true;
}

/* The note */

static void add_names(text *out, const symbol_list *names, const char *one, const char *many)
{
    if (!names->length)
        return;
    text_add(out, out->length ? ", and " : "");
    for (size_t i = 0; i < names->length && i < MOST_NOTED; i++)
        text_format(out, "%s%s", i ? ", " : "", names->items[i]->name);
    if (names->length > MOST_NOTED)
        text_format(out, " and %zu more", names->length - MOST_NOTED);
    text_format(out, " as %s", names->length > 1 ? many : one);
}

void model_names_note(evaluator *e, const node *at, const model_names *names)
{
    local_text declared = {0};

    add_names(&declared, &names->unknowns, "an unknown", "unknowns");
    add_names(&declared, &names->parameters, "a parameter", "parameters");
    if (declared.length && !e->session->quiet)
        diagnose(SEVERITY_NOTE, e->source, at->place, "this declares %s", declared.bytes);
}
