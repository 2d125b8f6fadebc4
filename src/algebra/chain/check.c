/* Whether given equations are a regular differential chain. */
#include "algebra/chain/chain.h"

#include "algebra/chain/modular_tower.h"
#include "algebra/chain/reducer.h"
#include "algebra/chain/tower.h"
#include "algebra/poly/gcd.h"
#include "algebra/ritt/coherence.h"

static chain_fault fault_at(chain_fault fault, const poly *f, poly **witness)
{
    if (witness)
        *witness = poly_ref(f);
    return fault;
}

static chain_fault check_leaders(const poly_list *sorted, poly **witness)
{
    local_leader_index leaders = {0};

    for (size_t i = 0; i < sorted->length; i++) {
        if (poly_in_field(sorted->items[i]))
            return fault_at(CHAIN_FIELD_ELEMENT, sorted->items[i], witness);
        if (leader_index_divisor(&leaders, poly_leader(sorted->items[i])) >= 0)
            return fault_at(CHAIN_NOT_TRIANGULAR, sorted->items[i], witness);
        leader_index_insert(&leaders, i, poly_leader(sorted->items[i]));
    }
    return CHAIN_VALID;
}

static bool is_unit(reducer *set, const poly *f)
{
    local_poly rest = reducer_remainder(set, f, NULL);

    return reducer_leads_in(set, rest, NULL) ? tower_is_unit(rest, &set->elements)
                                             : !poly_is_zero(rest);
}

static chain_fault add_element(reducer *set, const poly *f, poly **witness)
{
    local_poly initial = poly_initial(f);
    local_poly simple = is_unit(set, initial) ? reducer_simplify(set, f) : NULL;

    if (!simple)
        return fault_at(CHAIN_INITIAL, f, witness);

    local_poly separant = poly_separant(simple);
    local_pieces parts = {0};

    if (poly_leading_degree(simple) > 1 && !modular_tower_proves_squarefree(simple, &set->elements))
        tower_gcd(&parts, simple, separant, &set->elements);
    for (size_t i = 0; i < parts.length; i++)
        if (!poly_is_one(parts.items[i].answer))
            return fault_at(CHAIN_SEPARANT, f, witness);
    reducer_insert(set, simple);
    return CHAIN_VALID;
}

static chain_fault check_coherence(reducer *set, poly **witness)
{
    local_polys conditions = {0};
    poly *const *elements = set->elements.items;

    for (size_t i = 0; i < set->elements.length; i++) {
        leader_index same_unknown =
            leader_index_of(&set->leaders, poly_leader(elements[i])->symbol);

        ritt_ignored_derivatives(&conditions, elements[i]);
        for (const leader_entry *k = same_unknown.items;
             k != ITEMS_END(&same_unknown) && k->place < i; k++)
            if (!reducer_skips(set, i, k->place))
                poly_list_push(&conditions, reducer_delta(set, i, k->place));
    }
    for (size_t i = 0; i < conditions.length; i++) {
        local_poly rest = reducer_remainder(set, conditions.items[i], NULL);

        poly_set(&rest, poly_primitive(rest));
        if (!poly_is_zero(rest))
            return fault_at(CHAIN_NOT_COHERENT, rest, witness);
    }
    return CHAIN_VALID;
}

static chain_fault add_elements(reducer *set, const poly_list *equations, const ranking *r,
                                poly **witness)
{
    local_polys sorted = {0};
    local_polys all = {0};

    poly_list_rerank(&all, equations, r);
    poly_list_sort(&all, poly_compare_rank);
    for (size_t i = 0; i < all.length; i++)
        if (!poly_is_zero(all.items[i]) && !(i && poly_equal(all.items[i], all.items[i - 1])))
            poly_list_append(&sorted, all.items[i]);

    chain_fault fault = check_leaders(&sorted, witness);

    for (size_t i = 0; i < sorted.length && !fault; i++)
        fault = add_element(set, sorted.items[i], witness);
    return fault;
}

chain *chain_check_algebraically(const poly_list *equations, const ranking *r)
{
    local_reducer set = {0};

    return add_elements(&set, equations, r, NULL) ? NULL : chain_new(&set.elements, r, false);
}

chain *chain_check(const poly_list *equations, const poly_list *inequations, const ranking *r,
                   chain_fault *fault, poly **witness)
{
    local_reducer set = {0};

    if (witness)
        *witness = NULL;

    chain_fault found = add_elements(&set, equations, r, witness);

    if (!found)
        found = check_coherence(&set, witness);
    for (size_t i = 0; inequations && i < inequations->length && !found; i++) {
        local_poly h = poly_rerank(inequations->items[i], r);

        if (!is_unit(&set, h))
            found = fault_at(CHAIN_INEQUATION, h, witness);
    }
    if (fault)
        *fault = found;
    return found ? NULL : chain_new(&set.elements, r, false);
}
