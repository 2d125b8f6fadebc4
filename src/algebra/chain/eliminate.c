#include "algebra/chain/eliminate.h"

#include "algebra/chain/model.h"

/* The elements of c that are free of the unknowns that are gone, which rank above the others. */
static chain *lower_part(const chain *c, const symbol_list *gone, const ranking *kept)
{
    const poly_list *elements = chain_elements(c);
    size_t count = 0;

    while (count < elements->length &&
           !symbol_list_contains(gone, poly_leader(elements->items[count])->symbol))
        count++;
    return chain_new(&(poly_list){elements->items, count, 0}, kept, chain_known_prime(c));
}

void eliminate(decomposition *out, const poly_system *system, const symbol_list *gone,
               const ranking *r, bool any_ranking, const decompose_options *options)
{
    local_symbols named = {0};
    local_symbols others = {0};

    (void)any_ranking;
    ranking_unknowns(&named, r);
    for (size_t i = 0; i < named.length; i++)
        if (!symbol_list_contains(gone, named.items[i]))
            symbol_list_include(&others, named.items[i]);

    ranking_block block = {.count = gone->length, .unknowns = gone->items};
    const ranking *upper =
        ranking_get(r->derivations, r->derivation_count, &block, gone->length > 0, NULL);
    const ranking *kept = ranking_restrict(r, &others);

    rosenfeld_groebner(out, system, ranking_stack(upper, kept), options);
    for (size_t i = 0; i < out->cases.length; i++) {
        local_chain whole = out->cases.items[i];

        out->cases.items[i] = lower_part(whole, gone, kept);
    }
    chain_list_tidy(&out->cases);
}
