#include "algebra/decompose/decompose.h"

#include "algebra/decompose/strategy.h"

/* c, whose ranking also names the unknowns of r that do not occur in it. */
static chain *with_all_unknowns(const chain *c, const ranking *r)
{
    const ranking *own = chain_ranking(c);
    local_symbols named = {0};
    local_symbols occurring = {0};
    local_symbols missing = {0};
    local_polys elements = {0};

    ranking_unknowns(&named, r);
    poly_list_unknowns(&occurring, chain_elements(c), own);
    for (size_t i = 0; i < named.length; i++)
        if (!ranking_names(own, named.items[i]) &&
            !symbol_list_contains(&occurring, named.items[i]))
            PUSH(&missing, named.items[i]);
    if (!missing.length)
        return chain_ref(c);
    own = ranking_stack(ranking_orderly(own, &missing), own);
    poly_list_rerank(&elements, chain_elements(c), own);
    return chain_new(&elements, own, chain_known_prime(c));
}

void rosenfeld_groebner(decomposition *out, const poly_system *system, const ranking *r,
                        const decompose_options *options)
{
    options = options ? options : &(const decompose_options){0};
    find_cases(out, system, r, options, options->any_ranking);
    drop_inessential(out, system, r, options);
    settle_cases(out, options);
    for (size_t i = 0; options->any_ranking && i < out->cases.length; i++) {
        local_chain c = out->cases.items[i];

        out->cases.items[i] = with_all_unknowns(c, r);
    }
}
