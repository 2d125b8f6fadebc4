#include "algebra/mansfield/kolchin_ritt.h"

#include "algebra/poly/gcd.h"
#include "algebra/ritt/coherence.h"
#include "algebra/ritt/reduce.h"
#include "base/report.h"

static poly *head_of(const poly *f)
{
    local_poly tail = poly_tail(f);

    return poly_sub(f, tail);
}

poly *kolchin_ritt_spoly(const poly *f, const poly *g)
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

void kolchin_ritt_conditions(poly_list *out, const poly_list *normalized)
{
    local_polys lowest = {0};

    generators_lowest(&lowest, normalized);
    for (size_t i = 0; i < normalized->length; i++) {
        const poly *divisor = generators_divisor(&lowest, normalized->items[i]);

        if (divisor != normalized->items[i])
            poly_list_push(out, kolchin_ritt_spoly(normalized->items[i], divisor));
    }
    ritt_conditions_by(out, &lowest, kolchin_ritt_spoly, false);
}

void kolchin_ritt_clear(kolchin_ritt_run *run)
{
    poly_list_clear(&run->elements);
    poly_list_clear(&run->seen);
    chain_release(run->proof);
}

poly *kolchin_ritt_remainder(kolchin_ritt_run *run)
{
    local_polys lowest = {0};
    local_polys conditions = {0};

    generators_lowest(&lowest, &run->elements);
    kolchin_ritt_conditions(&conditions, &run->elements);

    poly *rest = ritt_next_remainder(&conditions, &lowest, &run->seen, true, run->budget);

    if (rest || budget_is_spent(run->budget))
        return rest;

    /* The other elements have reduced to 0 with multipliers that are units modulo the chain. */
    run->proof = chain_check(&lowest, NULL, run->ranking, NULL, NULL);
    if (run->proof)
        return NULL;
    poly_list_clear(&conditions);
    ritt_conditions_by(&conditions, &run->elements, kolchin_ritt_spoly, true);
    return ritt_next_remainder(&conditions, &lowest, &run->seen, true, run->budget);
}

bool kolchin_ritt_complete(kolchin_ritt_run *run)
{
    for (;;) {
        if (run->simplify)
            generators_simplify(&run->elements);
        else
            generators_normalize(&run->elements);
        if (generators_are_one(&run->elements))
            return true;

        local_poly rest = run->find ? run->find(run) : kolchin_ritt_remainder(run);

        if (!rest)
            return true;
        if (!run->add)
            poly_list_append(&run->elements, rest);
        else if (!run->add(run, rest))
            return false;
    }
}

void kolchin_ritt(poly_list *list, const ranking *r)
{
    local_kolchin_ritt run = {r};

    progress.activity = ACTIVITY_COMPLETION;
    poly_list_move(&run.elements, list);
    kolchin_ritt_complete(&run);
    poly_list_move(list, &run.elements);
}
