/* Relations, comparisons and three-valued logic. */
#include "lang/bare_names.h"
#include "lang/evaluate.h"
#include "lang/ideal_arithmetic.h"
#include "lang/rankings.h"

value *evaluate_relation(evaluator *e, const node *n)
{
    local_value left = evaluate(e, n->first);
    local_value right = left ? evaluate(e, n->first->next) : NULL;

    if (!right)
        return NULL;
    if (node_option_name(n))
        bare_confirm(node_option_name(n)); /* as the output z in z = c*x(t) */
    if (n->kind != NODE_EQUATION && !check_comparable(e, n, left, right))
        return NULL;
    if (n->kind == NODE_SAME)
        return value_boolean(value_equal(left, right));
    if (left->kind == VALUE_EXPRESSION && right->kind == VALUE_EXPRESSION)
        return value_relation(n->kind == NODE_EQUATION ? RELATION_EQUAL : RELATION_UNEQUAL,
                              value_ref(left), value_ref(right));
    if (n->kind == NODE_INEQUATION)
        return value_boolean(!value_equal(left, right));

    bool blame_left = left->kind != VALUE_EXPRESSION;

    return fail(e, blame_left ? n->first : n->first->next,
                "a side of an equation must be an expression, not %s\nto compare, write ==",
                value_noun(blame_left ? left : right));
}

static bool holds(const value *a, node_operator joint, const value *b)
{
    local_fraction gap = fraction_sub(a->fraction, b->fraction);
    int sign = poly_sign(gap.numerator);

    if (sign == 0)
        return joint == OP_AT_MOST || joint == OP_AT_LEAST;
    return (sign < 0) == (joint == OP_LESS || joint == OP_AT_MOST);
}

static value *compare_numbers(evaluator *e, const node *first, const value *operands)
{
    bool all = true;
    size_t i = 0;

    for (const node *n = first; n; n = n->next, i++) {
        if (!value_get_rational(NULL, operands->items[i]))
            return fail(e, n, "only numbers can be compared, and this is %s",
                        value_noun(operands->items[i]));
        all = all && (!i || holds(operands->items[i - 1], n->joint, operands->items[i]));
    }
    return value_boolean(all);
}

/* Whether v is an unknown, or a list such as c[1..4] that starts with one. */
static bool is_rankable(const value *v)
{
    const variable *lone = value_get_variable(v->kind == VALUE_LIST && v->length ? v->items[0] : v);

    return lone && !lone->order && !variable_in_field(lone);
}

static value *rank_unknowns(evaluator *e, const node *first, const value *operands)
{
    local_symbols unknowns = {0};
    size_t i = 0;

    for (const node *n = first; n; n = n->next, i++) {
        if (!is_rankable(operands->items[i]))
            return fail(e, n,
                        "< and > compare two numbers, and > ranks two unknowns\n"
                        "a system takes no inequalities, only = and !=; to compare ranks, write "
                        "compare(f, g)");
        if (i && n->joint != OP_GREATER)
            return fail(e, n, "unknowns are ranked with >, the highest first");
        if (!value_to_unknowns(&unknowns, e, n, operands->items[i]))
            return NULL;
    }

    ranking_block block = {.count = unknowns.length, .unknowns = unknowns.items};
    const ranking *r = ranking_of_block(e, first, block, e->workspace->now.ranking);

    return r ? value_ranking(r) : NULL;
}

value *evaluate_comparison(evaluator *e, const node *n)
{
    local_value operands = evaluate_list(e, n);

    if (!operands)
        return NULL;
    if (value_get_rational(NULL, operands->items[0]))
        return compare_numbers(e, n->first, operands);
    return rank_unknowns(e, n->first, operands);
}

bool evaluate_truth(truth *out, evaluator *e, const node *n)
{
    local_value v = evaluate(e, n);

    if (!v)
        return false;
    if (v->kind == VALUE_TRUTH)
        *out = v->truth;
    else if (v->kind == VALUE_RELATION && v->relation != RELATION_EQUAL)
        *out = value_equal(v->left, v->right) ? TRUTH_FALSE : TRUTH_TRUE;
    else
        return fail(e, n, "expected a truth value, not %s\n%s", value_noun(v),
                    v->kind == VALUE_RELATION ? "to compare, write ==" : "");
    return true;
}

bool evaluate_condition(bool *out, evaluator *e, const node *n)
{
    truth t = TRUTH_UNKNOWN;

    *out = false;
    if (!evaluate_truth(&t, e, n))
        return false;
    if (t == TRUTH_UNKNOWN)
        return fail(e, n, "the condition is unknown\nto take that as false, write (...) == true");
    *out = t == TRUTH_TRUE;
    return true;
}

value *evaluate_logic(evaluator *e, const node *n)
{
    truth decisive = n->kind == NODE_OR ? TRUTH_TRUE : TRUTH_FALSE;
    truth result = TRUTH_TRUE - decisive;

    for (const node *operand = n->first; operand && result != decisive; operand = operand->next) {
        truth t = TRUTH_UNKNOWN;

        if (!evaluate_truth(&t, e, operand))
            return NULL;
        if (t == decisive || t == TRUTH_UNKNOWN)
            result = t;
    }
    return value_truth(n->kind == NODE_NOT ? TRUTH_TRUE - result : result);
}
