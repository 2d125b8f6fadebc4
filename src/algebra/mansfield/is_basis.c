/* What can be proved of a list: whether it is a basis, and whether S(G) meets its ideal. */
#include "algebra/mansfield/dgb.h"

#include "algebra/decompose/decompose.h"
#include "algebra/groebner/groebner.h"
#include "algebra/mansfield/basis_proofs.h"
#include "algebra/ritt/reduce.h"

/* Caps, not tuned, after which the answer is "not decided". */
enum {
    MEETING_WORK = 2 * WORK_PER_SECOND,  /* for the decomposition in dgb_meets_ideal */
    WITNESS_WORK = 10 * WORK_PER_SECOND, /* for the algebraic basis in dgb_is_basis */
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

    ritt_singular_factors(&system.inequations, &result->elements);
    if (generators_are_one(&result->elements) ||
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
static bool has_chain(const poly_list *normalized, const ranking *r)
{
    local_polys lowest = {0};

    generators_lowest(&lowest, normalized);

    local_chain c = chain_check(&lowest, NULL, r, NULL, NULL);

    for (size_t i = 0; c && i < normalized->length; i++)
        if (!poly_list_contains(&lowest, normalized->items[i]) &&
            !chain_contains(c, normalized->items[i]))
            return false;
    return c != NULL;
}

dgb_verdict dgb_is_basis(poly **witness, const poly_list *list, const ranking *r)
{
    local_kolchin_ritt run = {r};
    poly_list *elements = &run.elements;
    local_polys algebraic = {0};

    poly_list_extend(elements, list);
    generators_normalize(elements);
    *witness = NULL;
    if (generators_are_one(elements) || has_chain(elements, r))
        return VERDICT_BASIS;
    *witness = kolchin_ritt_remainder(&run);
    if (*witness)
        return VERDICT_INCOHERENT;
    if (basis_proof_by_cases(elements, r))
        return VERDICT_BASIS;

    /* As in Mansfield's Theorem 1, a list whose S(G) meets its ideal is not called a basis. */
    if (basis_proof_by_larger_ideal(elements, r) &&
        dgb_meets_ideal(&(dgb){.elements = *elements}, r) == MEETING_NO)
        return VERDICT_BASIS;
    if (!groebner_basis(&algebraic, elements, ORDER_LEX, r, budget_of(WITNESS_WORK)))
        return VERDICT_TOO_LARGE;
    *witness = ritt_first_remainder(&algebraic, elements);
    return *witness ? VERDICT_ALGEBRAIC : VERDICT_SINGULAR;
}
