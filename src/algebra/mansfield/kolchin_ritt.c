#include "algebra/mansfield/kolchin_ritt.h"

#include "algebra/poly/factor.h"
#include "algebra/poly/gcd.h"
#include "algebra/ritt/coherence.h"
#include "algebra/ritt/reduce.h"
#include "base/report.h"

static poly *head_of(const poly *f)
{
    local_poly tail = poly_tail(f);

    return poly_sub(f, tail);
}

poly *diff_spoly(const poly *f, const poly *g)
{
    if (poly_is_zero(f) || poly_is_zero(g))
        return poly_integer(0);

    const variable *u = poly_leader(f), *v = poly_leader(g);
    const variable *common = u && v ? variable_common(u, v) : NULL;
    local_poly left = common ? poly_prolong(f, u, common) : poly_ref(f);
    local_poly right = common ? poly_prolong(g, v, common) : poly_ref(g);
    local_poly left_head = head_of(left);
    local_poly right_head = head_of(right);
    local_poly shared = poly_gcd(left_head, right_head);

    poly_set(&left_head, poly_divide_exactly(left_head, shared));
    poly_set(&right_head, poly_divide_exactly(right_head, shared));
    return poly_cross(right_head, left, left_head, right);
}

void singular_factors(poly_list *out, const poly_list *list)
{
    for (size_t i = 0; i < list->length; i++) {
        if (poly_in_field(list->items[i]))
            continue;

        local_poly initial = poly_initial(list->items[i]);
        local_poly separant = poly_separant(list->items[i]);

        poly_include_factors(out, initial);
        if (poly_leading_degree(list->items[i]) > 1)
            poly_include_factors(out, separant);
    }
}

void kolchin_ritt_conditions(poly_list *out, const poly_list *tidy)
{
    local_polys lowest = {0};

    lowest_elements(&lowest, tidy);
    for (size_t i = 0; i < tidy->length; i++) {
        const poly *divisor = first_divisor(&lowest, tidy->items[i]);

        if (divisor != tidy->items[i])
            poly_list_push(out, diff_spoly(tidy->items[i], divisor));
    }
    ritt_conditions_by(out, &lowest, diff_spoly, false);
}

/* The first remainder that is not 0, lowest condition first; those not yet seen go before. */
static poly *first_remainder(poly_list *conditions, const poly_list *lowest, poly_list *seen)
{
    local_polys again = {0};

    poly_list_sort(conditions, poly_compare);
    for (size_t i = 0; i < conditions->length; i++) {
        if (!poly_list_include(seen, conditions->items[i])) {
            poly_list_append(&again, conditions->items[i]);
            continue;
        }

        local_poly rest = ritt_remainder(conditions->items[i], lowest, NULL);

        if (!poly_is_zero(rest))
            return poly_ref(rest);
    }
    return ritt_first_remainder(&again, lowest);
}

poly *kolchin_ritt_remainder(chain **proof, const poly_list *tidy, poly_list *seen,
                             const ranking *r)
{
    local_polys lowest = {0};
    local_polys conditions = {0};
    local_poly witness = NULL;
    chain_fault fault;

    *proof = NULL;
    if (is_whole_ring(tidy))
        return NULL;
    lowest_elements(&lowest, tidy);
    kolchin_ritt_conditions(&conditions, tidy);

    poly *rest = first_remainder(&conditions, &lowest, seen);

    if (rest)
        return rest;

    /* The other elements have reduced to 0 with multipliers that are units modulo the chain. */
    *proof = chain_check(&lowest, NULL, r, &fault, &witness);
    if (*proof)
        return NULL;
    poly_list_clear(&conditions);
    ritt_conditions_by(&conditions, tidy, diff_spoly, true);
    return first_remainder(&conditions, &lowest, seen);
}

void kolchin_ritt(poly_list *list, const ranking *r)
{
    local_polys seen = {0};

    progress.activity = ACTIVITY_COMPLETION;
    for (;;) {
        local_chain proof = NULL;

        generators_normalize(list);

        poly *rest = kolchin_ritt_remainder(&proof, list, &seen, r);

        if (!rest)
            return;
        poly_list_push(list, rest);
    }
}
