/* Numbers and powers, whose size is checked before they are computed. */
#include <math.h>
#include <string.h>

#include "base/decimal.h"
#include "lang/evaluate.h"
#include "lang/expression.h"
#include "lang/functions.h"
#include "lang/ideal_arithmetic.h"
#include "lang/limits.h"

/* 2e-3 could be 2*e - 3. */
static bool check_exponent_letter(evaluator *e, const node *n, const char *mark)
{
    char letter[] = {*mark, '\0'};
    int length = (int)(mark - n->text);

    if (!*mark || (mark[1] != '-' && mark[1] != '+') || name_is_free(e, letter))
        return true;
    return fail(e, n,
                "%s can be read in two ways, since %s is declared\n"
                "write %.*s*%s %c %s or %.*s*10^(%s)",
                n->text, letter, length, n->text, letter, mark[1], mark + 2, length, n->text,
                mark + 1);
}

bool evaluate_number(fmpq_t out, evaluator *e, const node *n)
{
    size_t whole = strspn(n->text, "0123456789"), length = strcspn(n->text, "eE");

    if (!n->text[whole] && whole <= SHORT_NUMBER_DIGITS) {
        fmpq_set_si(out, strtol(n->text, NULL, 10), 1);
        return true;
    }
    if (!check_exponent_letter(e, n, n->text + length))
        return false;
    if (decimal_size(n->text) * log2(10) > MAX_NUMBER_BITS)
        return refuse(e, n, "a number would have more than %d bits", MAX_NUMBER_BITS);
    decimal_read(out, n->text);
    return true;
}

/* The logarithm of a bound on the number of terms of f^k. */
static double log_terms(const poly *f, double k)
{
    double n = (double)poly_length(f), count = (double)poly_variable_count(f);
    double by_degrees = 0, total = 0;

    for (size_t i = 0; i < poly_variable_count(f); i++) {
        double degree = (double)poly_variable_degree(f, i);

        by_degrees += log(k * degree + 1);
        total += variable_in_field(poly_variable(f, i)) ? degree : 0;
    }
    total = k * (total + (double)poly_total_degree(f));

    double by_terms = lgamma(n + k) - lgamma(n) - lgamma(k + 1);
    double by_total = lgamma(total + count + 1) - lgamma(total + 1) - lgamma(count + 1);

    return fmin(by_terms, fmin(by_degrees, by_total));
}

static double log2_size(const fmpz_t n)
{
    slong exponent;
    double mantissa = fmpz_get_d_2exp(&exponent, n);

    return log2(fabs(mantissa)) + (double)exponent;
}

static bool check_power(evaluator *e, const node *at, const poly *f, double k)
{
    if (poly_is_zero(f))
        return true;
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (k * (double)poly_variable_degree(f, i) > POLY_MAX_DEGREE)
            return refuse(e, at, "a degree would be above %ld", POLY_MAX_DEGREE);

    double height = poly_bits(f) > 1 ? (double)poly_bits(f) - 0.5 : 0;

    if (poly_length(f) == 1)
        height = log2_size(poly_term_coefficient(f, 0));

    double bits = k * (height + log2((double)poly_length(f)));

    if (bits > MAX_NUMBER_BITS)
        return refuse(e, at, "a number would have more than %d bits", MAX_NUMBER_BITS);
    if (k > 2 && poly_length(f) > 1 && log_terms(f, k) + log(16 + bits / 8) > log(MAX_POWER_BYTES))
        return refuse(e, at, "this power would take more than %.0f GB", MAX_POWER_BYTES / 1e9);
    return true;
}

bool check_power_size(evaluator *e, const node *at, const value *base, slong exponent)
{
    double size = fabs((double)exponent);

    return check_power(e, at, base->fraction.numerator, size) &&
           check_power(e, at, base->fraction.denominator, size);
}

value *expression_power(evaluator *e, const node *at, const value *base, slong exponent)
{
    fraction a = base->fraction;

    if (exponent == 1)
        return value_ref(base);
    if (exponent < 0 && fraction_is_zero(a))
        return fail(e, at, "division by zero");
    if (!check_power_size(e, at, base, exponent))
        return NULL;

    value *power = expression_new(fraction_pow(a, exponent));

    expression_inherit(power, base);
    if (exponent < 0)
        expression_add_divisor(power, a.numerator);
    return power;
}

/* y^(4) is how books write a derivative. */
static bool check_not_derivative(evaluator *e, const node *n, const value *base)
{
    const node *exponent = n->first->next;
    const variable *v = value_get_variable(base);
    const ranking *r = e->workspace->now.ranking;

    if (n->first->kind != NODE_NAME || !v || v->order || exponent->kind != NODE_GROUP ||
        (exponent->first->kind != NODE_NUMBER && exponent->first->kind != NODE_NAME))
        return true;
    for (size_t i = 0; i < r->derivation_count; i++)
        if (symbol_depends_on(v->symbol, r->derivations[i]))
            return fail(e, n, "%s can be read in two ways\nwrite %s^%s or diff(%s, %s, %s)",
                        excerpt(e, n), n->first->text, exponent->first->text, n->first->text,
                        r->derivations[i]->name, exponent->first->text);
    return true;
}

value *evaluate_power(evaluator *e, const node *n)
{
    local_value base = evaluate(e, n->first);
    slong k;

    if (base && base->kind == VALUE_IDEAL)
        return evaluate_integer(&k, e, n->first->next) ? ideal_value_power(e, n, base, k) : NULL;
    if (!base || !check_expression(e, n->first, base))
        return NULL;

    local_value exponent = evaluate(e, n->first->next);

    if (!exponent || !check_expression(e, n->first->next, exponent))
        return NULL;
    if (!value_get_integer(&k, exponent) && poly_is_one(exponent->fraction.denominator) &&
        value_get_rational(NULL, exponent))
        return refuse(e, n->first->next, "the exponent is too large");
    if (poly_is_one(exponent->fraction.denominator) && !check_not_derivative(e, n, base))
        return NULL;
    return expression_simplify(e, n, expression_raise(e, n, base, exponent));
}
