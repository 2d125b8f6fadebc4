#include "algebra/reparametrize/reparametrize.h"

#include "algebra/field/field.h"
#include "algebra/model/cone.h"

void new_coordinates_clear(new_coordinates *n)
{
    variable_list_clear(&n->names);
    fraction_list_clear(&n->generators);
    variable_list_clear(&n->outputs);
}

/* Appends the gate of f in the new names and the inputs. */
static bool add_side(gate_list *out, model *m, fraction f, const dynamics *d,
                     const new_coordinates *n, work_budget budget)
{
    const ranking *r = d->inquiry->model->ranking;
    local_fractions generators = {0};
    local_variables names = {0};

    fraction_list_extend(&generators, &n->generators);
    for (size_t i = 0; i < n->names.length; i++)
        PUSH(&names, n->names.items[i]);
    for (size_t i = 0; i < d->inputs.length; i++) {
        fraction_list_push(&generators, fraction_from_variable(d->inputs.items[i], r));
        PUSH(&names, d->inputs.items[i]);
    }

    local_fraction formula = field_formula(f, &generators, &names, r, budget);

    if (!formula.numerator)
        return false;
    fraction_set(&formula, fraction_rerank(formula, m->ranking));
    PUSH(out, circuit_fraction(&m->circuit, formula));
    return true;
}

model *reparametrized(const dynamics *d, const new_coordinates *n, work_budget budget)
{
    local_model m = model_new(n->ranking, d->inquiry->model->time);

    for (size_t i = 0; i < n->names.length; i++) {
        if (variable_is_fixed(n->names.items[i]) ||
            variable_list_contains(&d->given, n->names.items[i]))
            continue;

        local_fraction rate = dynamics_derivative(d, n->generators.items[i]);

        PUSH(&m->states, n->names.items[i]);
        if (!add_side(&m->rates, m, rate, d, n, budget))
            return NULL;
    }
    for (size_t i = 0; i < n->outputs.length; i++) {
        if (variable_list_contains(&m->outputs, n->outputs.items[i]))
            continue;
        PUSH(&m->outputs, n->outputs.items[i]);
        if (!add_side(&m->definitions, m, d->outputs.items[i], d, n, budget))
            return NULL;
    }
    model_finish(m);
    return model_ref(m);
}

/* Includes the variables of the old definitions that are needed. Each holds only earlier ones. */
static void find_needed(variable_list *needed, const dynamics *d)
{
    const model *old = d->inquiry->model;

    for (size_t i = 0; i < d->inquiry->outputs.length; i++)
        fraction_leaves(needed, d->inquiry->outputs.items[i]);
    for (size_t i = 0; i < old->states.length; i++)
        if (variable_list_contains(&d->states, old->states.items[i]))
            circuit_leaves(needed, &old->circuit, &old->rates.items[i], 1);
    for (size_t i = old->outputs.length; i-- > 0;)
        if (variable_list_contains(needed, old->outputs.items[i]))
            circuit_leaves(needed, &old->circuit, &old->definitions.items[i], 1);
}

model *restricted_model(const dynamics *d, const new_coordinates *n)
{
    const model *old = d->inquiry->model;
    model *m = model_new(n->ranking, old->time);
    local_variables needed = {0};

    find_needed(&needed, d);
    for (size_t i = 0; i < old->states.length; i++)
        if (variable_list_contains(&d->states, old->states.items[i])) {
            PUSH(&m->states, old->states.items[i]);
            PUSH(&m->rates, cone_copy(&m->circuit, &old->circuit, old->rates.items[i], NULL, NULL));
        }
    for (size_t i = 0; i < old->outputs.length; i++)
        if (variable_list_contains(&needed, old->outputs.items[i])) {
            PUSH(&m->outputs, old->outputs.items[i]);
            PUSH(&m->definitions,
                 cone_copy(&m->circuit, &old->circuit, old->definitions.items[i], NULL, NULL));
        }
    for (size_t i = 0; i < n->outputs.length; i++)
        if (!variable_list_contains(&m->outputs, n->outputs.items[i])) {
            PUSH(&m->outputs, n->outputs.items[i]);
            PUSH(&m->definitions, circuit_fraction(&m->circuit, d->inquiry->outputs.items[i]));
        }
    model_finish(m);
    return m;
}
