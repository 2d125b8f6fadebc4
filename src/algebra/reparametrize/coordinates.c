#include "algebra/reparametrize/coordinates.h"

#include "algebra/field/simplicity.h"
#include "algebra/reparametrize/translation.h"
#include "base/report.h"

/* The effort is divided by these. They are not tuned. */
enum {
    TRIAL_SHARE = 10,    /* for the model in the given generators */
    FORMULA_SHARE = 100, /* to write one coefficient in the shorter ones */
};

/* Appends the rates of the generators, and the outputs. */
static void right_sides(fraction_list *out, const fraction_list *generators, const dynamics *d)
{
    for (size_t i = 0; i < generators->length; i++)
        fraction_list_push(out, dynamics_derivative(d, generators->items[i]));
    fraction_list_extend(out, &d->outputs);
}

static bool translates(const fraction_list *functions, const fraction_list *generators,
                       const dynamics *d, work_budget budget)
{
    local_translation t = translation_new(d, generators, NULL, budget);

    for (size_t i = 0; i < functions->length; i++) {
        local_fraction formula = translation_of(&t, functions->items[i]);

        if (!formula.numerator)
            return false;
    }
    return true;
}

/* f, less those multiples of the states that the fixed generators can express. */
static fraction shortened(fraction f, const fraction_list *states, const fraction_list *generators,
                          const variable_list *moving, work_budget budget)
{
    local_fractions list = {0};
    local_variables variables = {0};

    for (size_t i = 0; i < generators->length; i++)
        if (!field_holds_any(generators->items[i], moving))
            fraction_list_push(&list, fraction_copy(generators->items[i]));
    fraction_list_extend(&list, states);
    fraction_list_push(&list, generator_normalized(f));
    field_variables(&variables, &list);
    generators_subduce(&list, moving, &variables, 0, budget);
    return fraction_copy(list.items[list.length - 1]);
}

/* The lowest derivatives of the outputs that are independent over the parameters. */
static void find_states(fraction_list *states, const fraction_list *generators, const dynamics *d,
                        work_budget budget)
{
    local_variables moving = {0};
    local_fractions waiting = {0};

    dynamics_moving(&moving, d);
    fraction_list_add_variables(&waiting, &d->given, d->inquiry->model->ranking);
    for (size_t i = 0; i < d->outputs.length; i++)
        dynamics_coefficients(&waiting, d, d->outputs.items[i]);
    for (size_t i = 0; i < waiting.length && !budget_is_spent(budget); i++) {
        fraction_list_push(states, fraction_copy(waiting.items[i]));

        bool is_new = field_rank(states, &moving) == states->length;

        fraction_clear(&states->items[--states->length]);
        if (!is_new)
            continue;
        fraction_list_push(states,
                           shortened(waiting.items[i], states, generators, &moving, budget));

        local_fraction rate = dynamics_derivative(d, states->items[states->length - 1]);

        dynamics_coefficients(&waiting, d, rate);
    }
}

/* False unless the rates and the outputs are rational in the states. */
static bool find_parameters(fraction_list *parameters, const fraction_list *states,
                            const dynamics *d, work_budget budget)
{
    local_translation t = translation_new(d, states, NULL, budget);
    local_fractions sides = {0};
    local_fractions coefficients = {0};
    int64_t allowance = budget_left(budget) / FORMULA_SHARE;

    right_sides(&sides, states, d);
    for (size_t i = 0; i < sides.length; i++)
        if (!translation_coefficients(&coefficients, &t, sides.items[i]))
            return false;
    generators_sort(&coefficients, &t.moving);
    for (size_t i = 0; i < coefficients.length; i++) {
        fraction_list next = {&coefficients.items[i], 1};

        if (!translates(&next, parameters, d, budget_within(budget, allowance)))
            fraction_list_push(parameters, generator_normalized(coefficients.items[i]));
    }
    return !budget_is_spent(budget);
}

void choose_coordinates(fraction_list *generators, const dynamics *d, work_budget budget)
{
    local_fractions sides = {0};
    local_fractions states = {0};
    local_fractions parameters = {0};

    if (d->functions.length)
        return;
    right_sides(&sides, generators, d);
    if (translates(&sides, generators, d, budget_within(budget, budget_left(budget) / TRIAL_SHARE)))
        return;
    trace("taking derivatives of the outputs as states");
    find_states(&states, generators, d, budget);
    if (!find_parameters(&parameters, &states, d, budget_within(budget, budget_left(budget) / 3)))
        return;
    fraction_list_clear(generators);
    fraction_list_extend(generators, &parameters);
    fraction_list_extend(generators, &states);
}
