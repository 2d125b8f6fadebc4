#include "algebra/mansfield/prime_shortcut.h"

#include "algebra/decompose/eliminate.h"
#include "algebra/mansfield/kolchin_ritt.h"
#include "algebra/prime/pardi.h"

const ranking *orderly_ranking_of(const poly_list *list, const ranking *r)
{
    local_variables variables = {0};
    local_symbols unknowns = {0};

    poly_list_variables(&variables, list, r);
    for (size_t i = 0; i < variables.length; i++)
        if (!variable_in_field(variables.items[i]))
            symbol_list_include(&unknowns, variables.items[i]->symbol);
    return ranking_orderly(r, &unknowns);
}

static const ranking *with_blocks_reversed(const ranking *r)
{
    LOCAL ranking_block *blocks = allocate(r->block_count, sizeof *blocks);

    for (size_t i = 0; i < r->block_count; i++)
        blocks[i] = r->blocks[r->block_count - 1 - i];
    return ranking_get(r->derivations, r->derivation_count, blocks, r->block_count, NULL);
}

static bool all_solved(const poly_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        if (!poly_is_solved(list->items[i]))
            return false;
    return true;
}

/* The completion under r, or NULL as soon as an element is not solved. */
static chain *solved_chain(const poly_list *generators, const ranking *r)
{
    local_polys elements = {0};
    local_polys seen = {0};

    poly_list_rerank(&elements, generators, r);
    generators_normalize(&elements);
    while (all_solved(&elements)) {
        local_chain proof = NULL;

        simplify_generators(&elements);
        if (!all_solved(&elements))
            break;

        poly *rest = kolchin_ritt_remainder(&proof, &elements, &seen, r);

        if (!rest)
            return proof ? chain_new(chain_elements(proof), r, true) : NULL;
        poly_list_push(&elements, rest);
    }
    return NULL;
}

chain *plainly_prime_chain(const poly_list *generators, const ranking *r)
{
    const ranking *others[] = {orderly_ranking_of(generators, r), with_blocks_reversed(r)};

    for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
        local_chain solved = others[i] == r ? NULL : solved_chain(generators, others[i]);

        if (solved)
            return chain_pardi(solved, r, NULL);
    }
    return NULL;
}
