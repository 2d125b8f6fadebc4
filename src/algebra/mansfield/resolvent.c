#include "algebra/mansfield/resolvent.h"

#include "algebra/mansfield/generators.h"
#include "algebra/mansfield/prime_shortcut.h"
#include "algebra/prime/pardi.h"

static int lower_order_first(const poly *f, const poly *g)
{
    slong difference = poly_order(f) - poly_order(g);

    return difference ? (difference > 0) - (difference < 0) : poly_compare(f, g);
}

/* Takes the conditions that do not follow from those of lower order, then drops any that later ones
 * have made needless. */
static void prune(poly_list *conditions, const ranking *r)
{
    const ranking *orderly = generators_orderly_ranking(conditions, r);
    local_polys kept = {0};
    local_chain known = prime_shortcut_linear(&kept, orderly);

    poly_list_sort(conditions, lower_order_first);
    for (size_t i = 0; i < conditions->length; i++) {
        if (chain_contains(known, conditions->items[i]))
            continue;
        poly_list_append(&kept, conditions->items[i]);
        chain_release(known);
        known = prime_shortcut_linear(&kept, orderly);
    }
    for (size_t i = kept.length; i-- > 0;) {
        local_poly f = poly_ref(kept.items[i]);

        poly_list_remove(&kept, i);

        local_chain others = prime_shortcut_linear(&kept, orderly);

        if (others && !chain_contains(others, f))
            poly_list_insert(&kept, i, f);
    }
    poly_list_move(conditions, &kept);
}

/* Solved for the sides, the equations are the chain of a prime ideal. */
static chain *graph_chain(const poly_list *equations, const ranking *sides, const ranking *unknowns)
{
    const ranking *solved = ranking_stack(sides, unknowns);
    local_polys sorted = {0};

    poly_list_rerank(&sorted, equations, solved);
    generators_normalize(&sorted);

    local_chain graph = chain_new(&sorted, solved, true);

    return chain_pardi(graph, ranking_stack(unknowns, sides), NULL);
}

void resolvent(poly_system *out, const poly_list *numerators, const poly_list *denominators,
               const symbol_list *sides, const ranking *r)
{
    const ranking *upper = generators_orderly_ranking(numerators, r),
                  *lower = ranking_restrict(r, sides);
    local_polys equations = {0};
    local_polys conditions = {0};
    bool linear = poly_list_all(numerators, poly_is_linear);

    for (size_t i = 0; i < sides->length; i++) {
        local_poly side = poly_shift(denominators->items[i], variable_of(sides->items[i]), 1, r);

        poly_list_push(&equations, poly_sub(side, numerators->items[i]));
    }

    local_chain whole = linear ? prime_shortcut_linear(&equations, ranking_stack(upper, lower))
                               : graph_chain(&equations, lower, upper);
    const poly_list *elements = chain_elements(whole);

    for (size_t i = 0; i < elements->length; i++)
        if (symbol_list_contains(sides, poly_leader(elements->items[i])->symbol))
            poly_list_push(&conditions, poly_rerank(elements->items[i], r));

    local_chain part = chain_new(&conditions, r, true);

    poly_list_extend(&out->equations, chain_equations(part));
    if (linear)
        prune(&out->equations, r);
    else
        chain_inequations(&out->inequations, part);
}
