#include "algebra/reparametrize/dynamics.h"

#include "algebra/field/field.h"
#include "algebra/model/cone.h"

enum {
    MOST_TERMS = 50000 /* of one right side; a cap on memory, not tuned */
};

void dynamics_clear(dynamics *d)
{
    function_closure_clear(&d->closure);
    variable_list_clear(&d->functions);
    variable_list_clear(&d->parameters);
    variable_list_clear(&d->states);
    variable_list_clear(&d->inputs);
    variable_list_clear(&d->given);
    fraction_list_clear(&d->rates);
    fraction_list_clear(&d->outputs);
    fraction_list_clear(&d->known);
}

/* The rate of a state, or the definition of a name; else NULL. */
static const gate_id *right_side(const model *m, const variable *v)
{
    for (size_t i = 0; i < m->states.length; i++)
        if (m->states.items[i] == v)
            return &m->rates.items[i];
    for (size_t i = 0; i < m->outputs.length; i++)
        if (m->outputs.items[i] == v)
            return &m->definitions.items[i];
    return NULL;
}

static void keep_highest_inputs(dynamics *d, const symbol *time)
{
    for (size_t i = 0; i < d->inputs.length; i++)
        for (size_t k = 0; k < d->inputs.length; k++)
            for (const variable *v = d->inputs.items[i];
                 v != d->inputs.items[k] && variable_divides(v, d->inputs.items[k]);
                 v = variable_diff(v, time, 1))
                variable_list_include(&d->given, v);
    for (size_t i = 0; i < d->given.length; i++)
        if (variable_list_contains(&d->inputs, d->given.items[i]))
            variable_list_remove(&d->inputs, d->given.items[i]);
}

/* Functions */

static bool moves(const variable *v)
{
    const function *w = function_of(v->symbol);

    for (size_t i = 0; w && i < w->inside.length; i++)
        if (moves(w->inside.items[i]))
            return true;
    return !w && !variable_is_fixed(v);
}

static fraction slope(const dynamics *d, const function *w, const variable *by)
{
    const ranking *r = d->inquiry->model->ranking;
    local_fraction itself = function_value(w, r);
    local_fraction partial = function_diff_partially(itself, by, r);

    return function_closure_apply(&d->closure, partial);
}

void dynamics_arguments(fraction_list *out, const dynamics *d, const variable *v)
{
    const function *w = function_of(v->symbol);

    for (size_t i = 0; i < w->arity; i++) {
        local_fraction a = fraction_rerank(w->arguments[i], d->inquiry->model->ranking);

        fraction_list_push(out, function_closure_apply(&d->closure, a));
    }
}

/* Takes over a, which may be {0}. */
static void meet(variable_list *met, fraction a)
{
    field_variables(met, &(fraction_list){&a, a.numerator != NULL});
    fraction_clear(&a);
}

static void meet_function(variable_list *met, dynamics *d, const variable *v)
{
    const model *m = d->inquiry->model;
    const function *w = function_of(v->symbol);
    local_fraction a = function_closure_rewrite(&d->closure, v);
    local_fractions arguments = {0};

    if (!a.numerator || function_alone(a) != w) {
        meet(met, a.numerator ? fraction_copy(a) : a);
        variable_leaves(met, v);
        return;
    }
    PUSH(&d->functions, v);
    d->tied = function_closure_ties(&d->closure, v) ? v : d->tied;
    dynamics_arguments(&arguments, d, v);
    field_variables(met, &arguments);
    for (size_t i = 0; i < w->inside.length; i++) {
        if (moves(w->inside.items[i]))
            meet(met, slope(d, w, w->inside.items[i]));
        if (model_has_input(m, w->inside.items[i]))
            variable_list_include(met, variable_diff(w->inside.items[i], m->time, 1));
    }
}

/* By the chain rule, once the states of the model have their rates. */
static fraction rate_of_function(const dynamics *d, const function *w)
{
    fraction sum = fraction_integer(0);

    for (size_t i = 0; i < w->inside.length; i++) {
        if (!moves(w->inside.items[i]))
            continue;

        local_fraction v = fraction_from_variable(w->inside.items[i], d->inquiry->model->ranking);
        local_fraction outer = slope(d, w, w->inside.items[i]);
        local_fraction inner = dynamics_derivative(d, v);
        local_fraction term = fraction_mul(outer, inner);

        fraction_set(&sum, fraction_add(sum, term));
    }
    return sum;
}

bool dynamics_has_private(const dynamics *d, fraction a, const variable *v)
{
    local_variables own = {0};
    local_variables others = {0};

    field_variables(&others, &d->rates);
    field_variables(&others, &d->outputs);
    field_variables(&others, &d->known);
    for (size_t i = 0; i < d->functions.length; i++)
        if (d->functions.items[i] != v)
            variable_leaves(&others, d->functions.items[i]);
    field_variables(&own, &(fraction_list){&a, 1});
    for (size_t i = 0; i < own.length; i++)
        if (variable_is_fixed(own.items[i]) && !variable_list_contains(&others, own.items[i]))
            return true;
    return false;
}

/* The whole */

void dynamics_start(dynamics *d, const inquiry *q)
{
    const model *m = q->model;
    local_variables met = {0};

    d->inquiry = q;
    d->closure = function_closure_of(q);
    field_variables(&met, &q->outputs);
    field_variables(&met, &q->known);
    for (size_t i = 0; i < met.length; i++) {
        const variable *v = met.items[i];

        if (right_side(m, v)) {
            circuit_variables(&met, &m->circuit, right_side(m, v), 1);
        } else if (v->symbol->kind == SYMBOL_ELEMENTARY) {
            meet_function(&met, d, v);
        } else if (v->symbol == m->time) {
            PUSH(&d->given, v);
        } else {
            PUSH(variable_is_fixed(v) ? &d->parameters : &d->inputs, v);
        }
    }
    keep_highest_inputs(d, m->time);
    variables_sort_by_name(&d->parameters);
    for (size_t i = 0; i < m->states.length; i++)
        if (variable_list_contains(&met, m->states.items[i]))
            PUSH(&d->states, m->states.items[i]);
    for (size_t i = 0; i < d->functions.length; i++)
        PUSH(moves(d->functions.items[i]) ? &d->states : &d->parameters, d->functions.items[i]);
}

/* The definitions that have been expanded. */
typedef struct {
    const model *model;
    const function_closure *closure;
    variable_list names;
    fraction_list values;
} definitions;

static void definitions_clear(definitions *known)
{
    variable_list_clear(&known->names);
    fraction_list_clear(&known->values);
}

static fraction expanded_gate(definitions *known, gate_id id);

/* f with the definitions put in; or {0}. */
static fraction expanded(definitions *known, fraction f)
{
    const model *m = known->model;
    local_variables held = {0};

    field_variables(&held, &(fraction_list){&f, 1});
    for (size_t i = 0; i < held.length; i++) {
        const variable *v = held.items[i];

        if (!variable_list_contains(&m->outputs, v) || variable_list_contains(&known->names, v))
            continue;

        fraction value = expanded_gate(known, *right_side(m, v));

        if (!value.numerator)
            return value;
        PUSH(&known->names, v);
        fraction_list_push(&known->values, value);
    }

    local_fraction whole = field_substitute(f, &known->names, &known->values, m->ranking);
    fraction result = function_closure_apply(known->closure, whole);

    if (result.numerator && fraction_length(result) > MOST_TERMS)
        fraction_clear(&result);
    return result;
}

static fraction expanded_gate(definitions *known, gate_id id)
{
    local_fraction f =
        cone_expand(NULL, &known->model->circuit, id, MOST_TERMS, known->model->ranking);

    return f.numerator ? expanded(known, f) : (fraction){0};
}

static bool push_found(fraction_list *out, fraction f)
{
    if (f.numerator)
        fraction_list_push(out, f);
    return f.numerator != NULL;
}

bool dynamics_expand(dynamics *d)
{
    const inquiry *q = d->inquiry;
    SCOPED(definitions_clear) definitions known = {q->model, &d->closure};
    bool fits = true;

    for (size_t i = 0; fits && i < d->states.length; i++) {
        const variable *v = d->states.items[i];

        fits = push_found(&d->rates, function_of(v->symbol)
                                         ? rate_of_function(d, function_of(v->symbol))
                                         : expanded_gate(&known, *right_side(q->model, v)));
    }
    for (size_t i = 0; fits && i < q->outputs.length; i++)
        fits = push_found(&d->outputs, expanded(&known, q->outputs.items[i]));
    for (size_t i = 0; fits && i < q->known.length; i++)
        fits = push_found(&d->known, expanded(&known, q->known.items[i]));
    return fits;
}

void dynamics_moving(variable_list *out, const dynamics *d)
{
    variable_list_extend(out, &d->states);
    variable_list_extend(out, &d->given);
}

static void add_term(fraction *sum, fraction f, const variable *v, fraction rate)
{
    if (!fraction_holds(f, v))
        return;

    local_fraction partial = fraction_partial(f, v);
    local_fraction term = fraction_mul(partial, rate);

    fraction_set(sum, fraction_add(*sum, term));
}

fraction dynamics_derivative(const dynamics *d, fraction f)
{
    const model *m = d->inquiry->model;
    fraction sum = fraction_integer(0);

    for (size_t i = 0; i < d->given.length; i++) {
        local_fraction v = fraction_from_variable(d->given.items[i], m->ranking);
        local_fraction rate = fraction_diff(v, m->time);

        add_term(&sum, f, d->given.items[i], rate);
    }
    for (size_t i = 0; i < d->rates.length; i++)
        add_term(&sum, f, d->states.items[i], d->rates.items[i]);
    return sum;
}

void dynamics_coefficients(fraction_list *out, const dynamics *d, fraction f)
{
    local_ratio_groups groups = {0};

    ratio_groups_add_coefficients(&groups, f, &d->inputs);
    for (size_t i = 1; groups.length && i < groups.items[0].length; i++)
        fraction_list_push(out, fraction_new(groups.items[0].items[i], groups.items[0].items[0]));
}
