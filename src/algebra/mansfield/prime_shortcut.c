#include "algebra/mansfield/prime_shortcut.h"

#include "algebra/decompose/decompose.h"
#include "algebra/mansfield/kolchin_ritt.h"
#include "algebra/prime/pardi.h"
#include "base/report.h"

chain *prime_shortcut_linear(const poly_list *equations, const ranking *r)
{
    local_decomposition result = {0};

    rosenfeld_groebner(&result, &(poly_system){.equations = *equations}, r, NULL);
    REQUIRE(result.cases.length <= 1);
    return result.cases.length ? chain_ref(result.cases.items[0]) : NULL;
}

static const ranking *with_blocks_reversed(const ranking *r)
{
    LOCAL ranking_block *blocks = allocate(r->block_count, sizeof *blocks);

    for (size_t i = 0; i < r->block_count; i++)
        blocks[i] = r->blocks[r->block_count - 1 - i];
    return ranking_get(r->derivations, r->derivation_count, blocks, r->block_count, NULL);
}

static poly *remainder_if_solved(kolchin_ritt_run *run)
{
    return poly_list_all(&run->elements, poly_is_solved) ? kolchin_ritt_remainder(run) : NULL;
}

static bool add_if_solved(kolchin_ritt_run *run, const poly *rest)
{
    poly_list_append(&run->elements, rest);
    return poly_is_solved(rest);
}

/* The completion under r, or NULL as soon as an element is not solved for its leader. */
static chain *solved_chain(const poly_list *generators, const ranking *r)
{
    local_kolchin_ritt run = {r, .simplify = true, .find = remainder_if_solved,
                              .add = add_if_solved};

    poly_list_rerank(&run.elements, generators, r);
    generators_normalize(&run.elements);
    if (poly_list_all(&run.elements, poly_is_solved))
        kolchin_ritt_complete(&run);
    return run.proof ? chain_new(chain_elements(run.proof), r, true) : NULL;
}

chain *prime_shortcut_solved(const poly_list *generators, const ranking *r)
{
    const ranking *others[] = {generators_orderly_ranking(generators, r), with_blocks_reversed(r)};

    for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
        local_chain solved = others[i] == r ? NULL : solved_chain(generators, others[i]);

        if (solved)
            return chain_pardi(solved, r, NULL);
    }
    return NULL;
}
