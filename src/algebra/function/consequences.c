#include "algebra/function/consequences.h"

#include "algebra/mansfield/kolchin_ritt.h"
#include "algebra/poly/factor.h"
#include "algebra/ritt/reduce.h"

/* The remainder by the rules and the equations, and by the identities only where those are done. */
static poly *smooth_remainder(const poly *f, const family *all, const poly_list *equations)
{
    local_polys divisors = {0};

    poly_list_extend(&divisors, &all->rules);
    poly_list_extend(&divisors, equations);

    poly *rest = poly_ref(f);

    do {
        poly_set(&rest, ritt_remainder(rest, &divisors, NULL));
        poly_set(&rest, ritt_remainder(rest, &all->identities, NULL));
    } while (!ritt_is_reduced(rest, &divisors, REDUCE_FULL));
    return rest;
}

/* The lowest condition that leaves a reduced remainder in which no function leads; or NULL. */
static poly *next_condition(const family *all, const poly_list *tidy)
{
    local_polys conditions = {0};

    kolchin_ritt_conditions(&conditions, tidy);
    poly_list_sort(&conditions, poly_compare);
    for (size_t i = 0; i < conditions.length; i++) {
        local_poly rest = smooth_remainder(conditions.items[i], all, tidy);

        if (poly_leader(rest) && !function_of(poly_leader(rest)->symbol) &&
            ritt_is_reduced(rest, tidy, REDUCE_FULL))
            return poly_ref(rest);
    }
    return NULL;
}

void family_conditions(poly_list *out, const family *all, const poly_list *equations)
{
    local_polys known = {0};

    poly_list_extend(&known, equations);
    generators_normalize(&known);
    while (all->identities.length && !is_whole_ring(&known)) {
        local_poly rest = next_condition(all, &known);

        if (!rest)
            return;
        poly_list_append(out, rest);
        poly_list_append(&known, rest);
        generators_normalize(&known);
    }
}

poly *family_remainder(const family *all, const poly_list *tidy)
{
    local_polys conditions = {0};

    if (is_whole_ring(tidy))
        return NULL;
    kolchin_ritt_conditions(&conditions, tidy);
    for (size_t i = 0; i < tidy->length; i++)
        for (size_t j = 0; j < i; j++)
            if (poly_leader(tidy->items[i])->symbol == poly_leader(tidy->items[j])->symbol)
                poly_list_push(&conditions, diff_spoly(tidy->items[i], tidy->items[j]));
    for (size_t i = 0; i < conditions.length; i++) {
        local_poly rest = smooth_remainder(conditions.items[i], all, tidy);

        if (!poly_is_zero(rest))
            return poly_ref(rest);
    }
    return NULL;
}

bool family_reduces(const family *all, const poly_list *members, const poly_list *equations)
{
    for (size_t i = 0; i < members->length; i++) {
        local_poly rest = smooth_remainder(members->items[i], all, equations);

        if (!poly_is_zero(rest))
            return false;
    }
    return true;
}

/* What cannot vanish, and what the solved equations make of it. */
static void find_units(poly_list *out, const family *all, const poly_list *equations)
{
    local_polys solved = {0};

    for (size_t i = 0; i < equations->length; i++)
        if (!poly_in_field(equations->items[i]) && poly_is_solved(equations->items[i]))
            poly_list_append(&solved, equations->items[i]);
    for (size_t i = 0; i < all->nonzero.length; i++) {
        local_poly image = ritt_remainder(all->nonzero.items[i], &solved, NULL);

        if (!poly_in_field(all->nonzero.items[i]))
            poly_include_factors(out, all->nonzero.items[i]);
        if (!poly_in_field(image))
            poly_include_factors(out, image);
    }
}

bool family_cancel(poly_list *out, const family *all, const poly_list *equations, bool lower_only)
{
    local_polys units = {0};
    size_t known = out->length;

    find_units(&units, all, equations);
    for (size_t i = 0; units.length && i < equations->length; i++) {
        const poly *f = equations->items[i];
        local_poly left = poly_without_factors(f, &units);

        if (poly_total_degree(left) == poly_total_degree(f) || poly_has_function_derivative(f))
            continue;

        local_poly rest = lower_only ? ritt_remainder(left, equations, NULL) : poly_ref(left);

        if (!poly_is_zero(rest))
            poly_list_include(out, left);
    }
    return out->length > known;
}
