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

static value *map_expression(const value *v, expression_map *map, const void *context)
{
    fraction a = map(v->fraction, context);
    local_value result = a.numerator ? value_take_fraction(a) : NULL;

    for (size_t i = 0; result && i < v->divisors.length; i++) {
        local_fraction divisor = fraction_from_poly(v->divisors.items[i]);

        fraction_set(&divisor, map(divisor, context));
        if (!divisor.numerator || fraction_is_zero(divisor))
            return NULL;
        expression_add_divisor(result, divisor.numerator);
    }
    return result ? value_ref(result) : NULL;
}

static value *map_items(const value *v, expression_map *map, const void *context)
{
    local_value result = v->kind == VALUE_LIST ? value_list() : value_record();

    for (size_t i = 0; i < v->length; i++) {
        value *item = value_map(v->items[i], map, context);

        if (!item)
            return NULL;
        if (v->kind == VALUE_LIST)
            value_push(result, item);
        else
            value_put(result, v->keys[i], item);
    }
    return value_ref(result);
}

value *value_map(const value *v, expression_map *map, const void *context)
{
    if (v->kind == VALUE_EXPRESSION)
        return map_expression(v, map, context);
    if (v->kind == VALUE_LIST || v->kind == VALUE_RECORD)
        return map_items(v, map, context);
    if (v->kind != VALUE_RELATION)
        return value_ref(v);

    local_value left = map_expression(v->left, map, context);
    value *right = left ? map_expression(v->right, map, context) : NULL;

    return right ? value_relation(v->relation, value_ref(left), right) : NULL;
}
