#include "algebra/field/field.h"

#include "algebra/field/point.h"
#include "algebra/poly/coefficients.h"

void ratio_groups_clear(ratio_groups *groups)
{
    for (size_t i = 0; i < groups->length; i++)
        poly_list_clear(&groups->items[i]);
    free(groups->items);
    *groups = (ratio_groups){0};
}

void ratio_groups_add(ratio_groups *groups, const poly_list *group)
{
    poly_list copy = {0};

    if (group->length < 2)
        return;
    poly_list_extend(&copy, group);
    poly_list_sort(&copy, poly_compare_length);
    PUSH(groups, copy);
}

void ratio_groups_add_fractions(ratio_groups *groups, const fraction_list *list)
{
    for (size_t i = 0; i < list->length; i++) {
        poly *parts[] = {list->items[i].denominator, list->items[i].numerator};

        if (!fraction_is_zero(list->items[i]))
            ratio_groups_add(groups, &(poly_list){parts, 2});
    }
}

void ratio_groups_add_coefficients(ratio_groups *groups, fraction f, const variable_list *by)
{
    local_polys group = {0};

    if (fraction_is_zero(f))
        return;
    poly_collect(&group, NULL, f.denominator, by);
    poly_collect(&group, NULL, f.numerator, by);
    ratio_groups_add(groups, &group);
}

void field_variables(variable_list *out, const fraction_list *list)
{
    for (size_t i = 0; i < 2 * list->length; i++) {
        const poly *f = i % 2 ? list->items[i / 2].denominator : list->items[i / 2].numerator;

        for (size_t k = 0; k < poly_variable_count(f); k++)
            variable_list_include(out, poly_variable(f, k));
    }
}

bool field_holds_any(fraction f, const variable_list *variables)
{
    return poly_has_variable(f.numerator, variables) || poly_has_variable(f.denominator, variables);
}

static fraction substituted(const poly *f, const variable_list *names,
                            const fraction_list *generators, const ranking *r)
{
    local_fractions images = {0};

    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const variable *v = poly_variable(f, i);

        fraction_list_push(&images, variable_list_contains(names, v)
                                        ? fraction_copy(generators->items[field_index(names, v)])
                                        : fraction_from_variable(v, r));
    }
    return poly_substitute(f, images.items);
}

fraction field_substitute(fraction formula, const variable_list *names,
                          const fraction_list *generators, const ranking *r)
{
    local_fraction top = substituted(formula.numerator, names, generators, r);
    local_fraction bottom = substituted(formula.denominator, names, generators, r);

    return fraction_is_zero(bottom) ? (fraction){0} : fraction_div(top, bottom);
}

size_t field_rank(const fraction_list *functions, const variable_list *by)
{
    local_variables variables = {0};

    if (by)
        variable_list_extend(&variables, by);
    field_variables(&variables, functions);

    local_field_point p = field_point_random(&variables, modular_prime(0), 0);
    local_row_space span = row_space_new(by ? by->length : variables.length, p.mod);

    for (size_t i = 0; i < functions->length; i++)
        field_add_gradient(&span, &p, functions->items[i]);
    return span.rank;
}
