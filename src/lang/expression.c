#include "lang/expression.h"

#include "algebra/function/chain_rule.h"

void expression_add_divisor(value *v, const poly *divisor)
{
    if (!poly_in_field(divisor))
        poly_list_include(&v->divisors, divisor);
}

void expression_inherit(value *v, const value *operand)
{
    for (size_t i = 0; i < operand->divisors.length; i++)
        poly_list_include(&v->divisors, operand->divisors.items[i]);
}

static bool is_constant(const poly *f, const symbol *derivation)
{
    local_poly derivative = poly_diff(f, derivation);

    return poly_is_zero(derivative);
}

static fraction diff_repeatedly(const value *v, const symbol *derivation, long times,
                                const ranking *r)
{
    fraction a = fraction_rerank(v->fraction, r);

    if (times > 1 && !fraction_has_function(a) && is_constant(a.denominator, derivation)) {
        local_poly numerator = poly_diff_times(a.numerator, derivation, times);

        fraction_set(&a, fraction_new(numerator, a.denominator));
        return a;
    }
    for (long k = 0; k < times && !fraction_is_zero(a); k++)
        fraction_set(&a, function_diff(a, derivation, r));
    return a;
}

value *expression_diff(const value *v, const symbol *derivation, long times, const ranking *r)
{
    value *result = expression_new(diff_repeatedly(v, derivation, times, r));

    expression_inherit(result, v);
    if (fraction_has_function(v->fraction))
        expression_add_divisor(result, result->fraction.denominator);
    return result;
}

long expression_order(const value *v)
{
    return FLINT_MAX(poly_order(v->fraction.numerator), poly_order(v->fraction.denominator));
}

value *expression_difference(const value *v)
{
    if (v->kind == VALUE_EXPRESSION)
        return value_ref(v);

    value *result = expression_new(fraction_sub(v->left->fraction, v->right->fraction));

    expression_inherit(result, v->left);
    expression_inherit(result, v->right);
    return result;
}
