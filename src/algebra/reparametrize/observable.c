/* The generators are shortened after each differentiation, so that high derivatives of the outputs
 * are mostly never formed. */
#include "algebra/reparametrize/observable.h"

#include "algebra/field/field.h"
#include "base/report.h"

enum {
    FIRST_SHARE = WORK_PER_SECOND / 2,
    DEEPENED = 8, /* functions, after each failure; not tuned, like the next */
    MOST_DEEPENED_TERMS = 2000,
};

static bool join(fraction_list *functions, const fraction_list *more, const dynamics *d,
                 work_budget budget)
{
    local_ratio_groups groups = {0};
    local_variables moving = {0};
    fraction_list joined = {0};

    dynamics_moving(&moving, d);
    ratio_groups_add_fractions(&groups, functions);
    ratio_groups_add_fractions(&groups, more);
    if (!field_generators(&joined, &groups, &moving, d->inquiry->model->ranking, budget))
        return false;
    fraction_list_clear(functions);
    *functions = joined;
    return true;
}

/* Appends what the derivatives of the functions add to their field. */
static bool find_new(fraction_list *out, const fraction_list *functions, const dynamics *d,
                     work_budget budget)
{
    local_fractions derived = {0};

    for (size_t i = 0; i < functions->length && !budget_is_spent(budget); i++) {
        local_fraction rate = dynamics_derivative(d, functions->items[i]);

        dynamics_coefficients(&derived, d, rate);
    }

    LOCAL bool *is_old = allocate(derived.length, sizeof *is_old);

    if (!field_probably_contains(is_old, functions, &derived, budget))
        return false;
    for (size_t i = 0; i < derived.length; i++)
        if (!is_old[i])
            fraction_list_push(out, fraction_copy(derived.items[i]));
    return true;
}

/* Appends the derivatives of the shortest of the functions from *next on, which it moves before
 * the others. */
static void deepen(fraction_list *list, size_t *next, const dynamics *d, work_budget budget)
{
    for (size_t k = 0; k < DEEPENED && *next < list->length && !budget_is_spent(budget); k++) {
        fraction *shortest = &list->items[*next];

        for (fraction *f = shortest; f < ITEMS_END(list); f++)
            if (poly_length(f->numerator) < poly_length(shortest->numerator))
                shortest = f;

        fraction f = *shortest;

        if (fraction_length(f) > MOST_DEEPENED_TERMS)
            return;

        local_fraction rate = dynamics_derivative(d, f);

        *shortest = list->items[*next];
        list->items[(*next)++] = f;
        dynamics_coefficients(list, d, rate);
    }
}

/* A field that is too hard is mostly easier with more derivatives, which leave fewer solutions. */
static bool join_deeper(fraction_list *functions, fraction_list *more, const dynamics *d,
                        work_budget budget)
{
    size_t next = 0;

    for (int64_t share = FIRST_SHARE; !budget_is_spent(budget); share += share / 2) {
        trace("joining %zu functions to %zu", more->length, functions->length);
        if (join(functions, more, d, budget_within(budget, share)))
            return true;
        deepen(more, &next, d, budget);
    }
    return false;
}

bool observable_field(fraction_list *functions, const dynamics *d, work_budget budget)
{
    local_fractions more = {0};

    fraction_list_add_variables(&more, &d->given, d->inquiry->model->ranking);
    for (size_t i = 0; i < d->outputs.length; i++)
        dynamics_coefficients(&more, d, d->outputs.items[i]);
    do {
        if (!join_deeper(functions, &more, d, budget))
            return false;
        fraction_list_clear(&more);
        if (!find_new(&more, functions, d, budget))
            return false;
    } while (more.length);
    return true;
}
