/* Converts values between plain symbols, which users see, and working symbols. */
#include "commands/functions/functions.h"
#include "lang/expression.h"

void value_functions(function_list *out, const value *v)
{
    if (v->kind == VALUE_EXPRESSION) {
        function_gather(out, v->fraction.numerator);
        function_gather(out, v->fraction.denominator);
        for (size_t i = 0; i < v->divisors.length; i++)
            function_gather(out, v->divisors.items[i]);
    } else if (v->kind == VALUE_RELATION) {
        value_functions(out, v->left);
        value_functions(out, v->right);
    } else if (v->kind == VALUE_CHAIN) {
        function_gather_chain(out, v->chain);
    } else if (v->kind == VALUE_LIST || v->kind == VALUE_RECORD || v->kind == VALUE_CASES) {
        for (size_t i = 0; i < v->length; i++)
            value_functions(out, v->items[i]);
    }
}

long value_order(const value *v)
{
    long order = v->kind == VALUE_EXPRESSION ? expression_order(v) : 0;

    for (size_t i = 0; v->kind == VALUE_LIST && i < v->length; i++) {
        long next = value_order(v->items[i]);

        order = FLINT_MAX(order, next);
    }
    if (v->kind != VALUE_RELATION)
        return order;

    local_value difference = expression_difference(v);

    return expression_order(difference);
}

typedef struct {
    bool inward;
    const family *all;
    rewriting how;
    const ranking *ranking;
} conversion;

static fraction convert_fraction(fraction a, const conversion *to)
{
    if (!to->inward)
        return function_expand(a, to->ranking);
    return to->all ? family_rewrite(to->all, a) : function_to_working(a, to->ranking);
}

static value *convert_expression(const value *v, const conversion *to)
{
    fraction a = convert_fraction(v->fraction, to);

    if (!a.numerator)
        return NULL;

    value *result = value_take_fraction(a);

    for (size_t i = 0; i < v->divisors.length; i++) {
        local_fraction divisor = fraction_from_poly(v->divisors.items[i]);

        fraction_set(&divisor, convert_fraction(divisor, to));
        if (!divisor.numerator || fraction_is_zero(divisor)) {
            value_release(result);
            return NULL;
        }
        expression_add_divisor(result, divisor.numerator);
    }
    return result;
}

/* Whether v is an expression or an equation, with only exponentials in its denominators. */
static bool is_polynomial(const value *v)
{
    if (v->kind == VALUE_RELATION)
        return v->relation == RELATION_EQUAL && is_polynomial(v->left) && is_polynomial(v->right);
    if (v->kind != VALUE_EXPRESSION)
        return false;

    local_poly rest = poly_without_exponentials(v->fraction.denominator);

    return poly_in_field(rest);
}

static value *convert_polynomial(const value *v, const conversion *to)
{
    local_value f = expression_difference(v);
    local_fraction a = convert_fraction(f->fraction, to);

    if (!a.numerator)
        return NULL;
    if (to->how == AS_GENERATORS)
        poly_set(&a.numerator, poly_without_exponentials(a.numerator));
    return poly_in_field(a.denominator) ? value_quotient(a.numerator, a.denominator)
                                        : value_poly(a.numerator);
}

static value *convert(const value *v, const conversion *to);

static value *convert_items(const value *v, const conversion *to)
{
    local_value result = v->kind == VALUE_LIST ? value_list() : value_record();

    for (size_t i = 0; i < v->length; i++) {
        value *item = convert(v->items[i], to);

        if (!item)
            return NULL;
        if (v->kind == VALUE_LIST)
            value_push(result, item);
        else
            value_put(result, v->keys[i], item);
    }
    return value_ref(result);
}

static value *convert(const value *v, const conversion *to)
{
    if (to->inward && value_only_chain(v)) {
        local_value system = value_chain_system(value_only_chain(v));

        return convert(system, to);
    }
    if (to->how != AS_SYSTEM && is_polynomial(v))
        return convert_polynomial(v, to);
    if (v->kind == VALUE_EXPRESSION)
        return convert_expression(v, to);
    if (v->kind == VALUE_LIST || v->kind == VALUE_RECORD)
        return convert_items(v, to);
    if (v->kind != VALUE_RELATION)
        return value_ref(v);

    local_value left = convert_expression(v->left, to);
    value *right = left ? convert_expression(v->right, to) : NULL;

    return right ? value_relation(v->relation, value_ref(left), right) : NULL;
}

value *value_rewrite(const value *v, const family *all, rewriting how, const ranking *r)
{
    return convert(v, &(conversion){true, all, how, r});
}

value *value_expand(value *v, const ranking *r)
{
    local_value owned = v;

    return owned ? convert(owned, &(conversion){.how = AS_SYSTEM, .ranking = r}) : NULL;
}

value *value_with(value *v, const poly_list *more)
{
    if (!v)
        return NULL;

    value *list = value_list();

    value_push(list, v);
    value_push(list, value_polys(more));
    return list;
}
