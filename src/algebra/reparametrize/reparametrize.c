#include "algebra/reparametrize/reparametrize.h"

#include "algebra/function/simplify.h"
#include "algebra/model/cone.h"
#include "algebra/reparametrize/translation.h"

void new_coordinates_clear(new_coordinates *n)
{
    variable_list_clear(&n->names);
    fraction_list_clear(&n->generators);
    variable_list_clear(&n->outputs);
}

static fraction translated(const translation *t, fraction f, const ranking *r);

static fraction translated_function(const variable *v, const ranking *r, const void *context)
{
    const translation *t = context;
    local_fractions arguments = {0};

    dynamics_arguments(&arguments, t->dynamics, v);
    for (fraction *a = arguments.items; a < ITEMS_END(&arguments); a++) {
        fraction_set(a, translated(t, *a, r));
        if (!a->numerator)
            return (fraction){0};
    }
    return arguments.length ? function_reapply(function_of(v->symbol), arguments.items, r)
                            : fraction_from_variable(v, r);
}

/* f in the new names and the inputs; or {0}. */
static fraction translated(const translation *t, fraction f, const ranking *r)
{
    local_fraction formula = translation_of(t, f);

    if (!formula.numerator)
        return (fraction){0};
    fraction_set(&formula, fraction_rerank(formula, r));
    return function_map(formula, translated_function, t, r);
}

static bool add_side(gate_list *out, model *m, fraction f, const translation *t)
{
    local_fraction formula = translated(t, f, m->ranking);

    if (formula.numerator)
        fraction_set(&formula, function_simplify(formula, m->ranking));
    if (formula.numerator)
        PUSH(out, circuit_fraction(&m->circuit, formula));
    return formula.numerator;
}

model *reparametrized(const dynamics *d, const new_coordinates *n, work_budget budget)
{
    local_model m = model_new(n->ranking, d->inquiry->model->time);
    local_translation t = translation_new(d, &n->generators, &n->names, budget);

    for (size_t i = 0; i < n->names.length; i++) {
        if (variable_is_fixed(n->names.items[i]) || function_of(n->names.items[i]->symbol) ||
            variable_list_contains(&d->given, n->names.items[i]))
            continue;

        local_fraction rate = dynamics_derivative(d, n->generators.items[i]);

        PUSH(&m->states, n->names.items[i]);
        if (!add_side(&m->rates, m, rate, &t))
            return NULL;
    }
    for (size_t i = 0; i < n->outputs.length; i++) {
        if (variable_list_contains(&m->outputs, n->outputs.items[i]))
            continue;
        PUSH(&m->outputs, n->outputs.items[i]);
        if (!add_side(&m->definitions, m, d->outputs.items[i], &t))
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
