#include "algebra/prime/pardi.h"

#include "algebra/split/search.h"
#include "base/report.h"

bool chain_keeps_leaders(const chain *c, const ranking *r)
{
    const poly_list *elements = chain_elements(c);

    for (size_t i = 0; i < elements->length; i++) {
        local_poly f = poly_rerank(elements->items[i], r);

        if (poly_leader(f) != poly_leader(elements->items[i]))
            return false;
    }
    return true;
}

chain *chain_pardi_within(const chain *c, const ranking *r, const poly_list *members,
                          work_budget budget, long *reductions)
{
    local_system system = {0};
    local_decomposition result = {0};

    poly_list_rerank(&system.equations, chain_elements(c), r);
    poly_list_sort(&system.equations, poly_compare_rank);
    if (chain_keeps_leaders(c, r))
        return chain_new(&system.equations, r, true);

    local_prime_ideal guide = prime_ideal_of(c);
    search shared = {.ranking = r, .guide = &guide, .options.budget = budget};

    shared.stops_early = r->derivation_count == 1 && guide.zero;
    if (members && shared.stops_early)
        poly_list_extend(&system.equations, members);
    progress.activity = ACTIVITY_CHANGE_OF_RANKING;
    search_run(&result, &shared, &system, WORK_UNLIMITED);
    if (reductions)
        *reductions += shared.reductions;
    REQUIRE(result.exhausted || result.cases.length == 1);
    return result.exhausted ? NULL : chain_ref(result.cases.items[0]);
}

chain *chain_pardi(const chain *c, const ranking *r, long *reductions)
{
    return chain_pardi_within(c, r, NULL, NO_BUDGET, reductions);
}
