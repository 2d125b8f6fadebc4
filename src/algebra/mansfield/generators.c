#include "algebra/mansfield/generators.h"

#include "algebra/poly/gcd.h"
#include "algebra/ritt/reduce.h"

bool is_whole_ring(const poly_list *tidy)
{
    return tidy->length && poly_in_field(tidy->items[0]);
}

void generators_normalize(poly_list *list)
{
    local_polys tidy = {0};

    for (size_t i = 0; i < list->length; i++) {
        local_poly f = poly_primitive(list->items[i]);

        if (!poly_is_zero(f))
            poly_list_include(&tidy, f);
    }
    poly_list_sort(&tidy, poly_compare);
    while (is_whole_ring(&tidy) && tidy.length > 1)
        poly_list_remove(&tidy, tidy.length - 1);
    poly_list_move(list, &tidy);
}

const poly *first_divisor(const poly_list *list, const poly *f)
{
    for (size_t i = 0; i < list->length; i++)
        if (variable_divides(poly_leader(list->items[i]), poly_leader(f)))
            return list->items[i];
    return NULL;
}

void lowest_elements(poly_list *out, const poly_list *tidy)
{
    local_polys lowest = {0};

    for (size_t i = 0; i < tidy->length; i++)
        if (!first_divisor(&lowest, tidy->items[i]))
            poly_list_append(&lowest, tidy->items[i]);
    poly_list_extend(out, &lowest);
}

static bool all_in_field(const poly_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        if (!poly_in_field(list->items[i]))
            return false;
    return true;
}

bool poly_is_solved(const poly *f)
{
    local_poly separant = poly_separant(f);

    return poly_in_field(separant);
}

/* Reduces an element by the earlier ones whose separants are in the field; false if none can be. */
static bool substitute_once(poly_list *tidy)
{
    local_polys solved = {0};

    for (size_t i = 0; i < tidy->length; i++) {
        if (!ritt_is_reduced(tidy->items[i], &solved, REDUCE_FULL)) {
            poly_set(&tidy->items[i], ritt_remainder(tidy->items[i], &solved, NULL));
            return true;
        }
        if (poly_is_solved(tidy->items[i]))
            poly_list_append(&solved, tidy->items[i]);
    }
    return false;
}

void simplify_generators(poly_list *list)
{
    do
        generators_normalize(list);
    while (substitute_once(list));
}

/* Whether f reduces to 0 with no multiplier outside the field, which puts it in the ideal. */
static bool plainly_follows(const poly *f, const poly_list *list)
{
    local_polys multipliers = {0};
    local_poly rest = ritt_remainder(f, list, &multipliers);

    return poly_is_zero(rest) && all_in_field(&multipliers);
}

bool all_plainly_follow(const poly_list *members, const poly_list *list)
{
    for (size_t i = 0; i < members->length; i++)
        if (!poly_list_contains(list, members->items[i]) &&
            !plainly_follows(members->items[i], list))
            return false;
    return true;
}

void trim_basis(poly_list *elements, const poly_list *generators)
{
    local_polys lowest = {0};
    local_polys solved = {0};
    local_polys kept = {0};

    lowest_elements(&lowest, elements);
    poly_list_extend(&kept, &lowest);
    for (size_t i = 0; i < lowest.length; i++)
        if (poly_is_solved(lowest.items[i]))
            poly_list_append(&solved, lowest.items[i]);
    for (size_t i = 0; i < generators->length; i++) {
        local_poly rest = ritt_remainder(generators->items[i], &solved, NULL);

        if (!plainly_follows(rest, &lowest))
            poly_list_append(&kept, rest);
    }
    generators_normalize(&kept);
    poly_list_clear(&solved);
    lowest_elements(&solved, &kept);
    if (poly_list_equal(&solved, &lowest))
        poly_list_move(elements, &kept);
}
