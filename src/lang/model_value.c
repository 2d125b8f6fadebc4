#include "lang/model_value.h"

#include "algebra/function/simplify.h"
#include "algebra/model/cone.h"
#include "lang/expression.h"

static value *expanded_side(const model *m, gate_id root)
{
    local_polys divisors = {0};
    local_fraction a = cone_expand(&divisors, &m->circuit, root, SIZE_MAX, m->ranking);

    if (a.numerator && fraction_has_function(a))
        fraction_set(&a, function_simplify(a, m->ranking));
    if (!a.numerator)
        return NULL;

    local_value side = expression_new(fraction_copy(a));

    for (size_t i = 0; i < divisors.length; i++) {
        local_fraction divisor = fraction_from_poly(divisors.items[i]);

        if (fraction_has_function(divisor) && function_is_zero(divisor))
            return NULL;
        expression_add_divisor(side, divisors.items[i]);
    }
    if (fraction_has_function(a))
        expression_add_divisor(side, a.denominator);
    return value_ref(side);
}

value *model_expanded(const model *m)
{
    local_variables left = {0};
    local_gates right = {0};
    local_value list = value_list();

    model_sides(&left, &right, m);
    for (size_t i = 0; i < left.length; i++) {
        value *side = expanded_side(m, right.items[i]);

        if (!side)
            return NULL;
        value_push(list,
                   value_relation(RELATION_EQUAL, value_variable(left.items[i], m->ranking), side));
    }
    return value_ref(list);
}

value *model_fields(const model *m)
{
    value *record = value_record();

    value_put(record, "states", value_variables(&m->states, m->ranking));
    value_put(record, "parameters", value_variables(&m->parameters, m->ranking));
    value_put(record, "inputs", value_variables(&m->inputs, m->ranking));
    value_put(record, "outputs", value_variables(&m->outputs, m->ranking));
    return record;
}
