/* A copy of the syntax tree is evaluated, in which y(0) = 1 has become [MARK, y, [0], 1]. */
#include "commands/series/point_values.h"

#include <string.h>

static const char MARK[] = "value at a point";

typedef struct {
    const evaluator *evaluator;
    node **items; /* the nodes that were made */
    size_t length, capacity;
} rewriter;

/* A copy of n, with another sibling after it. */
static node *copy_before(rewriter *w, const node *n, node *next)
{
    node *copy = duplicate(n, 1, sizeof *n);

    copy->next = next;
    PUSH(w, copy);
    return copy;
}

static bool is_loop_variable(const node *clauses, const char *name)
{
    for (const node *n = clauses; n; n = n->next)
        if (n->kind == NODE_LOOP && !strcmp(n->first->text, name))
            return true;
    return false;
}

/* Whether the head of a call is a derivative. `clauses` are those of the comprehension around it.
 */
static bool is_derivative(const evaluator *e, const node *head, const node *clauses)
{
    const char *name = node_stem(head)->text;
    const symbol *s = workspace_symbol(e->workspace, name);

    if (is_loop_variable(clauses, name) || name_find_local(e, name))
        return true;
    s = s ? s : workspace_derivative_stem(e->workspace, name);
    return s ? s->kind == SYMBOL_UNKNOWN || s->kind == SYMBOL_FUNCTION : head->kind != NODE_NAME;
}

/* y(t) is just y. */
static bool is_at_point(const evaluator *e, const node *arguments)
{
    for (const node *n = arguments; n; n = n->next)
        if (n->kind != NODE_NAME || !workspace_is_derivation(e->workspace, n->text))
            return true;
    return false;
}

static node *marked_list(rewriter *w, const node *equation)
{
    const node *call = equation->first;
    node arguments = {NODE_LIST, .place = call->place, .first = call->first->next};
    node mark = {NODE_STRING, .place = call->place, .text = MARK};
    node *list = copy_before(w, equation, NULL);

    list->kind = NODE_LIST;
    list->first = copy_before(w, call->first, copy_before(w, &arguments, call->next));
    list->first = copy_before(w, &mark, list->first);
    return list;
}

/* The result has no sibling. */
static node *rewritten(rewriter *w, const node *n, const node *clauses)
{
    const node *call = n->kind == NODE_EQUATION && n->first->kind == NODE_CALL ? n->first : NULL;

    if (call && is_derivative(w->evaluator, call->first, clauses) &&
        is_at_point(w->evaluator, call->first->next))
        return marked_list(w, n);

    node *copy = copy_before(w, n, NULL), **place = &copy->first;

    if (n->kind != NODE_LIST && n->kind != NODE_COMPREHENSION && n->kind != NODE_SUM &&
        n->kind != NODE_GROUP && n->kind != NODE_IF)
        return copy;
    for (const node *child = n->first; child; child = child->next, place = &(*place)->next)
        *place = rewritten(w, child, n->kind == NODE_COMPREHENSION ? n->first->next : clauses);
    return copy;
}

value *evaluate_with_point_values(evaluator *e, const node *n)
{
    rewriter w = {e};
    value *v = evaluate(e, rewritten(&w, n, NULL));

    for (size_t i = 0; i < w.length; i++)
        free(w.items[i]);
    free(w.items);
    return v;
}

bool value_get_point_value(point_value *out, const value *v)
{
    if (v->kind != VALUE_LIST || v->length != 4 || v->items[0]->kind != VALUE_STRING ||
        strcmp(v->items[0]->string, MARK) != 0 || v->items[2]->kind != VALUE_LIST)
        return false;
    *out = (point_value){v->items[1], v->items[2], v->items[3]};
    return true;
}
