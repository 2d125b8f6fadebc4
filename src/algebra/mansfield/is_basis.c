/* What can be proved of a list: whether it is a basis, and whether S(G) meets its ideal. */
#include "algebra/mansfield/dgb.h"

#include "algebra/decompose/decompose.h"
#include "algebra/groebner/groebner.h"
#include "algebra/mansfield/basis_proofs.h"
#include "algebra/ritt/reduce.h"

enum {
    MEETING_WORK = 2 * WORK_PER_SECOND
};

static bool all_units(const chain *c, const poly_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        if (!chain_is_unit(c, list->items[i]))
            return false;
    return true;
}

meeting dgb_meets_ideal(const dgb *result, const ranking *r)
{
    local_system system = {0};
    local_decomposition cases = {0};

    singular_factors(&system.inequations, &result->elements);
    if (is_whole_ring(&result->elements) ||
        (result->proof && all_units(result->proof, &system.inequations)))
        return MEETING_NO;
    poly_list_extend(&system.equations, &result->elements);
    rosenfeld_groebner(&cases, &system, r,
                       &(decompose_options){.first_only = true, .budget = budget_of(MEETING_WORK)});
    if (cases.cases.length)
        return MEETING_NO;
    return cases.exhausted ? MEETING_UNDECIDED : MEETING_YES;
}

/* Whether the lowest elements are a chain whose ideal holds the others. */
static bool has_chain(const poly_list *tidy, const ranking *r)
{
    local_polys lowest = {0};
    local_poly witness = NULL;
    chain_fault fault;

    lowest_elements(&lowest, tidy);

    local_chain c = chain_check(&lowest, NULL, r, &fault, &witness);

    for (size_t i = 0; c && i < tidy->length; i++)
        if (!poly_list_contains(&lowest, tidy->items[i]) && !chain_contains(c, tidy->items[i]))
            return false;
    return c != NULL;
}

dgb_verdict dgb_is_basis(poly **witness, const poly_list *list, const ranking *r)
{
    local_polys tidy = {0};
    local_polys seen = {0};
    local_polys algebraic = {0};
    local_chain proof = NULL;

    poly_list_extend(&tidy, list);
    generators_normalize(&tidy);
    *witness = NULL;
    if (is_whole_ring(&tidy) || has_chain(&tidy, r))
        return VERDICT_BASIS;
    *witness = kolchin_ritt_remainder(&proof, &tidy, &seen, r);
    if (*witness)
        return VERDICT_INCOHERENT;
    if (cases_prove_basis(&tidy, r))
        return VERDICT_BASIS;

    /* As in Theorem 1, a list whose S(G) meets its ideal is not vouched for. */
    if (thickening_proves_basis(&tidy, r) &&
        dgb_meets_ideal(&(dgb){.elements = tidy}, r) == MEETING_NO)
        return VERDICT_BASIS;
    if (!groebner_basis(&algebraic, &tidy, ORDER_LEX, r, budget_of(10 * WORK_PER_SECOND)))
        return VERDICT_TOO_LARGE;
    *witness = ritt_first_remainder(&algebraic, &tidy);
    return *witness ? VERDICT_ALGEBRAIC : VERDICT_SINGULAR;
}
