#include "lang/model_value.h"

#include <string.h>

#include "algebra/function/simplify.h"
#include "algebra/model/operations.h"
#include "algebra/written/calls.h"
#include "algebra/written/rational.h"
#include "algebra/written/switches.h"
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

bool models_are_same(const model *a, const model *b)
{
    gate_id culprit;
    bool is_smooth = !circuit_has_switch(&a->circuit) && !circuit_has_switch(&b->circuit);
    local_model plain_a = is_smooth ? model_rational(&culprit, a) : NULL;
    local_model plain_b = plain_a ? model_rational(&culprit, b) : NULL;

    return model_equal(plain_b ? plain_a : a, plain_b ? plain_b : b, function_is_zero);
}

/* Values */

static gate_id number_of(circuit *to, const variable *v, void *context)
{
    const model_data *d = context;
    gate_id own = model_data_value(d, v);

    return own == NO_GATE ? circuit_variable(to, v) : cone_spell(to, &d->circuit, own, NULL, NULL);
}

/* {0} if it has none. */
static fraction value_of_name(const model *m, const variable *v, bool in_numbers)
{
    local_circuit written = {0};
    local_circuit smooth = {0};
    local_gates root = {0};
    local_settings settings = {0};
    local_estimator e = {m};
    gate_id own = model_data_value(&m->data, v);

    if (own == NO_GATE)
        return (fraction){0};
    own = cone_spell(&written, &m->data.circuit, own, in_numbers ? number_of : NULL,
                     (void *)&m->data);
    if (!circuit_set_switches(&root, &smooth, &settings, &written, &(gate_list){&own, 1}, &e))
        return (fraction){0};
    return written_expand(&smooth, root.items[0], m->ranking);
}

static void add_values(value *list, const model *m, const variable_list *names, bool in_numbers)
{
    for (size_t i = 0; i < names->length; i++) {
        fraction a = value_of_name(m, names->items[i], in_numbers);

        if (a.numerator)
            value_push(list,
                       value_relation(RELATION_EQUAL, value_variable(names->items[i], m->ranking),
                                      value_take_fraction(a)));
    }
}

value *model_values(const model *m)
{
    local_variables parameters = {0};
    value *list = value_list();

    model_all_parameters(&parameters, m);
    add_values(list, m, &parameters, true);
    add_values(list, m, &m->states, true);
    return list;
}

static value *model_initial(const model *m)
{
    value *list = value_list();

    add_values(list, m, &m->states, false);
    return list;
}

void model_warn_of_starts(evaluator *e, const node *at, const model *m)
{
    for (size_t i = 0; i < m->states.length; i++) {
        gate_id start = model_data_value(&m->data, m->states.items[i]);
        local_circuit own = {0};

        if (start != NO_GATE)
            cone_copy(&own, &m->data.circuit, start, NULL, NULL);
        if (circuit_has_switch(&own))
            diagnose(SEVERITY_WARNING, e->source, at->place,
                     "the initial value of %s has a switch, which is set by the values of the model",
                     m->states.items[i]->symbol->name);
    }
}

static bool is_wanted(const char *key, const char *wanted)
{
    return !wanted || strcmp(key, wanted) == 0;
}

value *model_fields(const model *m, const char *wanted)
{
    local_variables measured = {0};
    value *record = value_record();

    model_measured(&measured, m);
    value_put(record, "states", value_variables(&m->states, m->ranking));
    value_put(record, "parameters", value_variables(&m->parameters, m->ranking));
    value_put(record, "inputs", value_variables(&m->inputs, m->ranking));
    value_put(record, "outputs", value_variables(&measured, m->ranking));
    value_put(record, "values", is_wanted("values", wanted) ? model_values(m) : value_list());
    value_put(record, "initial", is_wanted("initial", wanted) ? model_initial(m) : value_list());
    return record;
}
