#include "algebra/mansfield/generators.h"

#include "algebra/poly/gcd.h"
#include "algebra/ritt/reduce.h"

bool generators_are_one(const poly_list *normalized)
{
    return normalized->length && poly_in_field(normalized->items[0]);
}

void generators_normalize(poly_list *list)
{
    local_polys kept = {0};

    for (size_t i = 0; i < list->length; i++) {
        local_poly f = poly_primitive(list->items[i]);

        if (!poly_is_zero(f))
            poly_list_include(&kept, f);
    }
    poly_list_sort(&kept, poly_compare);
    while (generators_are_one(&kept) && kept.length > 1)
        poly_list_remove(&kept, kept.length - 1);
    poly_list_move(list, &kept);
}

const poly *generators_divisor(const poly_list *list, const poly *f)
{
    for (size_t i = 0; i < list->length; i++)
        if (variable_divides(poly_leader(list->items[i]), poly_leader(f)))
            return list->items[i];
    return NULL;
}

void generators_lowest(poly_list *out, const poly_list *normalized)
{
    poly_list_clear(out);
    for (size_t i = 0; i < normalized->length; i++)
        if (!generators_divisor(out, normalized->items[i]))
            poly_list_append(out, normalized->items[i]);
}

bool generators_cover(const poly_list *list, const poly *f)
{
    local_poly one = poly_integer(1);
    local_poly rank =
        poly_in_field(f) ? poly_ref(one)
                         : poly_shift(one, poly_leader(f), poly_leading_degree(f), poly_ranking(f));

    return !ritt_is_reduced(rank, list, REDUCE_FULL);
}

bool poly_is_solved(const poly *f)
{
    local_poly separant = poly_separant(f);

    return poly_in_field(separant);
}

/* Reduces the first element that the earlier solved ones can reduce; false if there is none. */
static bool substitute_once(poly_list *normalized)
{
    local_polys solved = {0};

    for (size_t i = 0; i < normalized->length; i++) {
        if (!ritt_is_reduced(normalized->items[i], &solved, REDUCE_FULL)) {
            poly_set(&normalized->items[i], ritt_remainder(normalized->items[i], &solved, NULL));
            return true;
        }
        if (poly_is_solved(normalized->items[i]))
            poly_list_append(&solved, normalized->items[i]);
    }
    return false;
}

void generators_simplify(poly_list *list)
{
    do
        generators_normalize(list);
    while (substitute_once(list));
}

/* Whether f reduces to 0 with no multiplier outside the field, which puts it in the ideal. */
static bool is_implied(const poly *f, const poly_list *list)
{
    local_polys multipliers = {0};
    local_poly rest = ritt_remainder(f, list, &multipliers);

    return poly_is_zero(rest) && poly_list_all(&multipliers, poly_in_field);
}

bool generators_imply(const poly_list *list, const poly_list *members)
{
    for (size_t i = 0; i < members->length; i++)
        if (!poly_list_contains(list, members->items[i]) && !is_implied(members->items[i], list))
            return false;
    return true;
}

void generators_trim(poly_list *elements, const poly_list *generators)
{
    local_polys lowest = {0};
    local_polys solved = {0};
    local_polys kept = {0};

    generators_lowest(&lowest, elements);
    poly_list_extend(&kept, &lowest);
    for (size_t i = 0; i < lowest.length; i++)
        if (poly_is_solved(lowest.items[i]))
            poly_list_append(&solved, lowest.items[i]);
    for (size_t i = 0; i < generators->length; i++) {
        local_poly rest = ritt_remainder(generators->items[i], &solved, NULL);

        if (!is_implied(rest, &lowest))
            poly_list_append(&kept, rest);
    }
    generators_normalize(&kept);
    generators_lowest(&solved, &kept);
    if (poly_list_equal(&solved, &lowest))
        poly_list_move(elements, &kept);
}

const ranking *generators_orderly_ranking(const poly_list *list, const ranking *r)
{
    local_symbols unknowns = {0};

    poly_list_unknowns(&unknowns, list, r);
    return ranking_orderly(r, &unknowns);
}
