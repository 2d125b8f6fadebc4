/* Sums and products. The numbers and powers of variables in a term go straight into a sum of
 * monomials; only other factors are multiplied as polynomials. */
#include <string.h>

#include "lang/evaluate.h"
#include "lang/expression.h"
#include "lang/functions.h"
#include "lang/ideal_arithmetic.h"
#include "lang/limits.h"
#include "lang/term_sum.h"

typedef struct {
    evaluator *evaluator;
    term_sum plain;
    value *terms; /* those that are not monomials */
    fmpq_t coefficient, number;
    value *factors; /* the other factors of the open term, or NULL */

    /* Where ideals take part. */
    value *ideal_factor, *ideal_total; /* of the open term, and of the closed ones; or NULL */
    size_t other_terms;
} gathering;

bool check_expression(evaluator *e, const node *at, const value *v)
{
    if (v->kind == VALUE_EXPRESSION)
        return true;
    return fail(e, at, "expected an expression, not %s\n%s", value_noun(v),
                v->kind == VALUE_RELATION ? "its sides are lhs(...) and rhs(...)"
                : v->kind == VALUE_MODEL  ? "to add equations to a model, write [M, ...]"
                : v->kind == VALUE_LIST   ? "to work on each item, write [... for f in L]"
                                          : "");
}

/* Combines the two halves recursively, so that the operands stay alike in size. */
static fraction fold(fraction (*join)(fraction, fraction), value *const *items, size_t count,
                     const ranking *r)
{
    if (count == 1)
        return fraction_rerank(items[0]->fraction, r);

    local_fraction left = fold(join, items, count / 2, r);
    local_fraction right = fold(join, items + count / 2, count - count / 2, r);

    return join(left, right);
}

static value *combine(fraction (*join)(fraction, fraction), value *const *items, size_t count,
                      const ranking *r)
{
    value *result = expression_new(fold(join, items, count, r));

    for (size_t i = 0; i < count; i++)
        expression_inherit(result, items[i]);
    return result;
}

value *expression_sum(value *const *terms, size_t count, const ranking *r)
{
    return count ? combine(fraction_add, terms, count, r) : value_integer(0);
}

value *expression_product(evaluator *e, const node *at, value *const *factors, size_t count)
{
    slong above = 0, below = 0;

    for (size_t i = 0; i < count; i++) {
        above += poly_bits(factors[i]->fraction.numerator);
        below += poly_bits(factors[i]->fraction.denominator);
    }
    if (above > MAX_NUMBER_BITS || below > MAX_NUMBER_BITS)
        return refuse(e, at, "a number would have more than %d bits", MAX_NUMBER_BITS);
    if (!count)
        return value_integer(1);
    return combine(fraction_mul, factors, count, e->workspace->now.ranking);
}

static bool gather_ideal(gathering *g, const node *at, const value *j, slong exponent)
{
    local_value power = ideal_value_power(g->evaluator, at, j, exponent);

    if (!power)
        return false;
    value_set(&g->ideal_factor, g->ideal_factor
                                    ? ideal_value_product(g->evaluator, at, g->ideal_factor, power)
                                    : value_ref(power));
    return g->ideal_factor != NULL;
}

static bool gather_value(gathering *g, const node *at, const value *v, slong exponent)
{
    if (v->kind == VALUE_IDEAL)
        return gather_ideal(g, at, v, exponent);
    if (v->kind == VALUE_LIST && (g->ideal_factor || g->ideal_total))
        return fail(
            g->evaluator, at,
            "expected an ideal or a polynomial, not a list\nwrite ideal(...) for its ideal");
    if (!check_expression(g->evaluator, at, v))
        return false;

    const variable *lone = v->divisors.length ? NULL : value_get_variable(v);

    if (lone && exponent > 0) {
        term_sum_multiply(&g->plain, lone, exponent);
        return true;
    }
    if (!g->factors)
        g->factors = value_list();
    return value_push(g->factors, expression_power(g->evaluator, at, v, exponent));
}

static bool gather_number(gathering *g, const node *n, bool divides)
{
    if (!evaluate_number(g->number, g->evaluator, n))
        return false;
    if (divides && fmpq_is_zero(g->number))
        return fail(g->evaluator, n, "division by zero");
    if (fmpq_height_bits(g->number) + fmpq_height_bits(g->coefficient) > MAX_NUMBER_BITS)
        return refuse(g->evaluator, n, "a number would have more than %d bits", MAX_NUMBER_BITS);
    (divides ? fmpq_div : fmpq_mul)(g->coefficient, g->coefficient, g->number);
    return true;
}

/* The exponent of a power if it is written as a few digits; else -1. */
static slong plain_exponent(const node *n)
{
    const node *exponent = n->kind == NODE_POWER ? n->first->next : NULL;

    if (!exponent || exponent->kind != NODE_NUMBER ||
        strlen(exponent->text) > SHORT_NUMBER_DIGITS ||
        exponent->text[strspn(exponent->text, "0123456789")])
        return -1;
    return strtol(exponent->text, NULL, 10);
}

static bool gather_factor(gathering *g, const node *n, bool divides)
{
    for (; n->kind == NODE_NEGATION; n = n->first)
        fmpq_neg(g->coefficient, g->coefficient);
    if (n->kind == NODE_NUMBER)
        return gather_number(g, n, divides);
    if (n->kind == NODE_PRODUCT || n->kind == NODE_SCALED) {
        for (const node *factor = n->first; factor; factor = factor->next)
            if (!gather_factor(g, factor, factor->joint == OP_DIVIDE))
                return false;
        return true;
    }

    slong exponent = plain_exponent(n);
    const node *base = exponent < 0 ? n : n->first;
    local_value v = evaluate(g->evaluator, base);

    return v && gather_value(g, n, v, (divides ? -1 : 1) * labs(exponent));
}

/* The product of the expressions in the open term. */
static value *take_product(gathering *g, const node *at)
{
    const ranking *r = g->evaluator->workspace->now.ranking;

    if (!g->factors)
        g->factors = value_list();
    value_push(g->factors, expression_new(term_sum_take(&g->plain, g->coefficient, r)));

    value *term = expression_product(g->evaluator, at, g->factors->items, g->factors->length);

    value_set(&g->factors, NULL);
    return term;
}

static bool close_ideal_term(gathering *g, const node *at)
{
    evaluator *e = g->evaluator;
    local_value term = g->ideal_factor;
    local_value factor = take_product(g, at);

    g->ideal_factor = NULL;
    if (!factor)
        return false;
    if (!fraction_is_one(factor->fraction))
        value_set(&term, ideal_value_product(e, at, term, factor));
    if (term && g->ideal_total)
        value_set(&term, ideal_value_sum(e, at, g->ideal_total, term));
    if (term)
        value_set(&g->ideal_total, value_ref(term));
    return term != NULL;
}

static bool close_term(gathering *g, const node *at)
{
    if (g->ideal_factor)
        return close_ideal_term(g, at);
    g->other_terms++;
    if (g->factors)
        return value_push(g->terms, take_product(g, at));
    term_sum_add(&g->plain, g->coefficient);
    return true;
}

/* The sum of an ideal and of `count` terms, whose own sum is f. */
static value *add_to_ideal(evaluator *e, const node *at, const value *j, const value *f,
                           size_t count)
{
    if (count > 1)
        return fail(e, at,
                    "this sum of an ideal and several terms can be read in two ways\n"
                    "write J + (f + g) for one generator, or J + ideal([f, g]) for two");
    return count ? ideal_value_sum(e, at, j, f) : value_ref(j);
}

static void gathering_init(gathering *g, evaluator *e)
{
    *g = (gathering){.evaluator = e, .terms = value_list()};
    fmpq_init(g->coefficient);
    fmpq_init(g->number);
    fmpq_one(g->coefficient);
}

/* The total, if all went well. */
static value *gathering_finish(gathering *g, const node *at, bool fine)
{
    const ranking *r = g->evaluator->workspace->now.ranking;
    local_value terms = g->terms;
    local_value ideals = g->ideal_total;

    if (fine && g->plain.terms.length)
        value_push(terms, expression_new(term_sum_total(&g->plain, r)));
    term_sum_clear(&g->plain);
    fmpq_clear(g->coefficient);
    fmpq_clear(g->number);
    value_release(g->factors);
    value_release(g->ideal_factor);
    if (!fine)
        return NULL;

    value *total =
        expression_simplify(g->evaluator, at,
                            terms->length == 1 ? value_ref(terms->items[0])
                                               : expression_sum(terms->items, terms->length, r));

    if (total && ideals)
        value_set(&total, add_to_ideal(g->evaluator, at, ideals, total, g->other_terms));
    return total;
}

static bool is_arithmetic(const node *n)
{
    return n->kind == NODE_NUMBER || (n->kind >= NODE_POWER && n->kind <= NODE_PRODUCT);
}

static value *join_terms(evaluator *e, const value *first, const node *rest)
{
    value *whole = value_ref(first);

    for (const node *n = rest; n && whole; n = n->next) {
        local_value next = n->joint == OP_PLUS
                               ? evaluate(e, n)
                               : fail(e, n, "cannot subtract from %s", value_noun(first));

        value_set(&whole, next ? value_join(e, n, whole, next) : NULL);
    }
    return whole;
}

static value *evaluate_sum(evaluator *e, const node *n)
{
    const node *term = n->first;
    local_value first = is_arithmetic(term) ? NULL : evaluate(e, term);
    gathering g;

    if (!first && !is_arithmetic(term))
        return NULL;
    if (first && (first->kind == VALUE_LIST || first->kind == VALUE_STRING))
        return join_terms(e, first, term->next);
    gathering_init(&g, e);

    bool fine = first ? gather_value(&g, term, first, 1) : gather_factor(&g, term, false);

    while (fine && (fine = close_term(&g, term)) && (term = term->next)) {
        fmpq_set_si(g.coefficient, term->joint == OP_MINUS ? -1 : 1, 1);
        fine = gather_factor(&g, term, false);
        if (fine && term->joint == OP_MINUS &&
            (g.ideal_factor || (g.ideal_total && !g.other_terms)))
            fine = fail(e, term,
                        "ideals have no difference\nto remove the zeros of K from those of J, "
                        "write saturate(J, K); to add a generator, J + (f - g)");
    }
    return gathering_finish(&g, n, fine);
}

value *evaluate_arithmetic(evaluator *e, const node *n)
{
    gathering g;

    if (n->kind == NODE_SUM)
        return evaluate_sum(e, n);
    gathering_init(&g, e);
    return gathering_finish(&g, n, gather_factor(&g, n, false) && close_term(&g, n));
}

value *evaluate_division(evaluator *e, const node *dividend, const node *divisor)
{
    gathering g;

    gathering_init(&g, e);
    return gathering_finish(&g, divisor,
                            gather_factor(&g, dividend, false) &&
                                gather_factor(&g, divisor, true) && close_term(&g, divisor));
}
