#include "lang/gates.h"

#include <string.h>

#include "algebra/model/operations.h"
#include "algebra/written/calls.h"
#include "lang/functions.h"
#include "lang/model_names.h"

/* A sum or a product, while its operands are added. */
typedef struct {
    circuit *circuit;
    gate_kind kind;
    gate_id total;
} fold;

static gate_id gate_of_value(circuit *c, evaluator *e, const node *at, const value *v)
{
    return v && check_expression(e, at, v) ? circuit_fraction(c, v->fraction) : NO_GATE;
}

/* With one derivation, dal never prints E_t for E', and modellers write it for a total. */
static void warn_of_subscript(evaluator *e, const node *n)
{
    const symbol *stem = n->kind == NODE_NAME && !name_find_local(e, n->text)
                             ? workspace_derivative_stem(e->workspace, n->text)
                             : NULL;

    if (stem && e->new_names && symbol_list_contains(&e->new_names->unknowns, stem))
        diagnose(SEVERITY_WARNING, e->source, n->place,
                 "%s is read as a derivative of %s\nif it is a parameter, choose another name",
                 n->text, stem->name);
}

static gate_id evaluated(circuit *c, evaluator *e, const node *n)
{
    local_value v = evaluate(e, n);

    warn_of_subscript(e, n);
    return gate_of_value(c, e, n, v);
}

static gate_id divided_by_zero(evaluator *e, const node *at)
{
    fail(e, at, "division by zero");
    return NO_GATE;
}

static gate_id joined(circuit *c, evaluator *e, const node *n)
{
    gate_id total = evaluate_gate(c, e, n->first);

    for (const node *next = n->first->next; next && total != NO_GATE; next = next->next) {
        gate_id operand = evaluate_gate(c, e, next);

        if (operand == NO_GATE)
            return NO_GATE;
        if (next->joint == OP_DIVIDE && circuit_is_small(c, operand, 0))
            return divided_by_zero(e, next);
        if (n->kind == NODE_SUM)
            total =
                circuit_binary(c, next->joint == OP_MINUS ? GATE_SUB : GATE_ADD, total, operand);
        else
            total =
                circuit_written(c, next->joint == OP_DIVIDE ? GATE_DIV : GATE_MUL, total, operand);
    }
    return total;
}

static bool is_number(const circuit *c, gate_id a)
{
    local_rational q = RATIONAL_ZERO;

    return circuit_get_rational(&q, c, a);
}

/* The gate of n, which is a function of rational numbers, if that exists. A save may hold one that
 * does not, in a branch that is never taken. */
static gate_id if_it_exists(gate_id g, evaluator *e, const node *n)
{
    local_value v = evaluating_save(e) ? value_nothing() : evaluate(e, n);

    return v ? g : NO_GATE;
}

/* Whether it is like y^(4), which the evaluator refuses. */
static bool is_like_derivative(const node *base, const node *exponent)
{
    return base->kind == NODE_NAME && exponent->kind == NODE_GROUP &&
           (exponent->first->kind == NODE_NUMBER || exponent->first->kind == NODE_NAME);
}

static gate_id raised(circuit *c, evaluator *e, const node *n)
{
    if (is_like_derivative(n->first, n->first->next))
        return evaluated(c, e, n);

    gate_id a = evaluate_gate(c, e, n->first);
    gate_id b = a == NO_GATE ? a : evaluate_gate(c, e, n->first->next);

    if (b == NO_GATE)
        return NO_GATE;

    gate_id power = circuit_raise(c, a, b);

    if (c->items[power].kind != GATE_RAISE)
        return c->items[a].kind == GATE_INTEGER && !evaluating_save(e) ? evaluated(c, e, n) : power;
    return circuit_is_small(c, a, 0) || (is_number(c, b) && is_number(c, a))
               ? if_it_exists(power, e, n)
               : power;
}

/* Whether n calls the function of that name, which has no other meaning here. */
static bool calls(const evaluator *e, const node *n, const char *name, size_t arguments)
{
    return node_is_call_of(n, name) && node_count(n->first->next) == arguments &&
           (evaluating_save(e) || name_is_free(e, name));
}

static gate_id applied(circuit *c, evaluator *e, const node *n, function_kind kind)
{
    gate_id a = evaluate_gate(c, e, n->first->next);

    if (a == NO_GATE)
        return NO_GATE;

    gate_id result = circuit_apply(c, kind, a);

    return is_number(c, a) ? if_it_exists(result, e, n) : result;
}

static bool fold_in(evaluator *e, const node *n, void *context)
{
    fold *f = context;
    gate_id operand = evaluate_gate(f->circuit, e, n);

    if (operand != NO_GATE)
        f->total = circuit_binary(f->circuit, f->kind, f->total, operand);
    return operand != NO_GATE;
}

/* Whether n calls that command on a list that is written out. */
static bool is_fold(const evaluator *e, const node *n, const char *name)
{
    const node *list = node_is_call_of(n, name) ? n->first->next : NULL;
    const binding *b = list ? workspace_find(e->workspace, name) : NULL;

    return list && !list->next && (!b || !b->meaning.definition) &&
           (list->kind == NODE_LIST || list->kind == NODE_COMPREHENSION);
}

static gate_id folded(circuit *c, evaluator *e, const node *list, gate_kind kind)
{
    fold f = {c, kind, circuit_small(c, kind == GATE_MUL)};

    if (list->kind == NODE_COMPREHENSION)
        return visit_comprehension(e, list, fold_in, &f) ? f.total : NO_GATE;
    for (const node *item = list->first; item; item = item->next)
        if (!fold_in(e, item, &f))
            return NO_GATE;
    return f.total;
}

/* Switches */

static gate_id compared(circuit *c, evaluator *e, const node *n)
{
    static const gate_kind kinds[] = {[OP_NONE] = GATE_EQUAL,
                                      [OP_LESS] = GATE_LESS,
                                      [OP_AT_MOST] = GATE_AT_MOST,
                                      [OP_GREATER] = GATE_GREATER,
                                      [OP_AT_LEAST] = GATE_AT_LEAST};
    gate_id all = circuit_small(c, 1), left = evaluate_gate(c, e, n->first);

    for (const node *next = n->first->next; next && left != NO_GATE; next = next->next) {
        gate_id right = evaluate_gate(c, e, next);

        if (right != NO_GATE)
            all = circuit_condition(c, GATE_AND, all,
                                    circuit_condition(c, kinds[next->joint], left, right));
        left = right;
    }
    return left == NO_GATE ? NO_GATE : all;
}

/* As in the evaluator, an operand that decides leaves the later ones unevaluated. */
static gate_id connected(circuit *c, evaluator *e, const node *n)
{
    bool is_or = n->kind == NODE_OR;
    gate_id total = circuit_small(c, !is_or);

    for (const node *next = n->first; next && !circuit_is_small(c, total, is_or);
         next = next->next) {
        gate_id operand = evaluate_condition_gate(c, e, next);

        if (operand == NO_GATE)
            return NO_GATE;
        total = circuit_condition(c, is_or ? GATE_OR : GATE_AND, total, operand);
    }
    return n->kind == NODE_NOT ? circuit_not(c, total) : total;
}

static bool may_switch(const node *n)
{
    bool is_logic =
        n->kind == NODE_GROUP || n->kind == NODE_NOT || n->kind == NODE_AND || n->kind == NODE_OR;

    for (const node *operand = is_logic ? n->first : NULL; operand; operand = operand->next)
        if (may_switch(operand))
            return true;
    return n->kind == NODE_COMPARISON || n->kind == NODE_EQUATION;
}

gate_id evaluate_condition_gate(circuit *c, evaluator *e, const node *n)
{
    bool holds;

    if (!may_switch(n))
        return evaluate_condition(&holds, e, n) ? circuit_small(c, holds) : NO_GATE;
    if (n->kind == NODE_GROUP)
        return evaluate_condition_gate(c, e, n->first);
    return (n->kind == NODE_COMPARISON || n->kind == NODE_EQUATION ? compared : connected)(c, e, n);
}

static gate_id chosen(circuit *c, evaluator *e, const node *n)
{
    const node *then = n->first->next;
    gate_id condition = evaluate_condition_gate(c, e, n->first);

    if (condition == NO_GATE)
        return NO_GATE;
    if (c->items[condition].kind == GATE_INTEGER)
        return evaluate_gate(c, e, circuit_is_small(c, condition, 1) ? then : then->next);

    gate_id a = evaluate_gate(c, e, then);
    gate_id b = a == NO_GATE ? a : evaluate_gate(c, e, then->next);

    return b == NO_GATE ? NO_GATE : circuit_if(c, condition, a, b);
}

static gate_id extreme(circuit *c, evaluator *e, const node *first, gate_kind kind)
{
    gate_id a = evaluate_gate(c, e, first);
    gate_id b = a == NO_GATE ? a : evaluate_gate(c, e, first->next);

    return b == NO_GATE ? NO_GATE : circuit_extreme(c, kind, a, b);
}

static gate_id floored(circuit *c, gate_id a)
{
    return a == NO_GATE ? NO_GATE : circuit_floor(c, a);
}

/* The whole */

static gate_id called(circuit *c, evaluator *e, const node *n)
{
    const char *name = n->first->kind == NODE_NAME ? n->first->text : "";
    function_kind kind;

    if (is_fold(e, n, "sum") || is_fold(e, n, "product"))
        return folded(c, e, n->first->next, strcmp(name, "sum") != 0 ? GATE_MUL : GATE_ADD);
    if (calls(e, n, "min", 2) || calls(e, n, "max", 2))
        return extreme(c, e, n->first->next, strcmp(name, "min") != 0 ? GATE_GREATER : GATE_LESS);
    if (calls(e, n, "floor", 1))
        return floored(c, evaluate_gate(c, e, n->first->next));
    if (function_kind_named(&kind, name) && calls(e, n, name, 1))
        return applied(c, e, n, kind);
    return evaluated(c, e, n);
}

static gate_id negated(circuit *c, gate_id a)
{
    return a == NO_GATE ? NO_GATE : circuit_neg(c, a);
}

static gate_id dispatch(circuit *c, evaluator *e, const node *n)
{
    switch (n->kind) {
    case NODE_GROUP:
        return evaluate_gate(c, e, n->first);
    case NODE_NEGATION:
        return negated(c, evaluate_gate(c, e, n->first));
    case NODE_SUM:
    case NODE_PRODUCT:
    case NODE_SCALED:
        return joined(c, e, n);
    case NODE_POWER:
        return raised(c, e, n);
    case NODE_IF:
        return chosen(c, e, n);
    case NODE_TRUTH:
        return n->count == TRUTH_UNKNOWN ? circuit_unknown(c) : evaluated(c, e, n);
    case NODE_CALL:
        return called(c, e, n);
    default:
        return evaluated(c, e, n);
    }
}

gate_id evaluate_gate(circuit *c, evaluator *e, const node *n)
{
    e->session->depth++;

    gate_id result = dispatch(c, e, n);

    e->session->depth--;
    return result;
}

bool node_is_formula(const node *n)
{
    for (const node *term = n->kind == NODE_SUM ? n->first : NULL; term; term = term->next)
        if (term->joint == OP_MINUS || term->kind == NODE_PRIME || node_is_formula(term))
            return true;
    return n->kind == NODE_PRODUCT || n->kind == NODE_SCALED || n->kind == NODE_NEGATION ||
           n->kind == NODE_POWER;
}
