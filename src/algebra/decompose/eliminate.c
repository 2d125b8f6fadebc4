#include "algebra/decompose/eliminate.h"

#include "algebra/decompose/strategy.h"
#include "algebra/prime/pardi.h"
#include "algebra/prime/project.h"

typedef struct {
    const symbol_list *gone;
    const ranking *kept, *whole;
    bool any_ranking;
    work_budget budget;
} goal;

/* r without the unknowns that are gone. */
static const ranking *ranking_without(const ranking *r, const symbol_list *gone)
{
    local_symbols named = {0};
    local_symbols others = {0};

    ranking_unknowns(&named, r);
    for (size_t i = 0; i < named.length; i++)
        if (!symbol_list_contains(gone, named.items[i]))
            PUSH(&others, named.items[i]);
    return ranking_restrict(r, &others);
}

static size_t lower_length(const chain *c, const goal *aim)
{
    const poly_list *elements = chain_elements(c);
    size_t count = 0;

    while (count < elements->length && !poly_has_symbol(elements->items[count], aim->gone))
        count++;
    return count;
}

/* The elements of c that are free of the unknowns that are gone, which rank above the others. */
static chain *lower_part(const chain *c, const goal *aim)
{
    poly_list lower = {chain_elements(c)->items, lower_length(c, aim), 0};

    return chain_new(&lower, aim->kept, chain_known_prime(c));
}

/* NULL if the budget runs out. */
static chain *eliminate_prime(const chain *prime, const goal *aim)
{
    local_chain projected =
        chain_project(prime, aim->gone, aim->whole, aim->any_ranking, aim->budget);

    if (projected && aim->any_ranking &&
        lower_length(projected, aim) == chain_elements(projected)->length &&
        !chain_keeps_leaders(projected, aim->kept))
        return chain_new(chain_elements(projected),
                         ranking_without(chain_ranking(projected), aim->gone), true);

    local_chain whole =
        chain_pardi_within(projected ? projected : prime, aim->whole, NULL, aim->budget, NULL);

    return whole ? lower_part(whole, aim) : NULL;
}

/* The unknowns of the highest block. A block of constants alone would rank below the functions
 * that a ranking leaves out, so an internal unknown is added to it. */
static symbol_list top_block(const symbol_list *gone)
{
    symbol_list top = {0};
    bool constants = gone->length > 0;

    for (size_t i = 0; i < gone->length; i++) {
        PUSH(&top, gone->items[i]);
        constants &= gone->items[i]->kind == SYMBOL_CONSTANT;
    }
    if (constants)
        PUSH(&top, symbol_internal("top", SYMBOL_UNKNOWN, 0));
    return top;
}

const ranking *elimination_ranking(const symbol_list *gone, const ranking *r)
{
    local_symbols top = top_block(gone);

    return ranking_stack(ranking_orderly(r, &top), ranking_without(r, gone));
}

chain *elimination_part(const chain *c, const symbol_list *gone, const ranking *r)
{
    return lower_part(c, &(goal){gone, ranking_without(r, gone)});
}

void eliminate(decomposition *out, const poly_system *system, const symbol_list *gone,
               const ranking *r, const decompose_options *options)
{
    local_symbols top = top_block(gone);
    goal aim = {&top, ranking_without(r, gone), elimination_ranking(gone, r)};

    options = options ? options : &(const decompose_options){0};

    bool ranked = find_cases(out, system, aim.whole, options, r->derivation_count == 1);

    drop_inessential(out, system, aim.whole, options);
    settle_cases(out, options);

    local_chains cases = out->cases;

    out->cases = (chain_list){0};
    aim.any_ranking = options->any_ranking && cases.length == 1;
    aim.budget = options->budget;
    for (size_t i = 0; i < cases.length; i++) {
        chain *lower = (ranked ? lower_part : eliminate_prime)(cases.items[i], &aim);

        if (lower)
            chain_list_push(&out->cases, lower);
        out->exhausted |= !lower;
    }
    settle_cases(out, options);
}
