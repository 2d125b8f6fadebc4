#include "algebra/model/natural_chain.h"

#include "algebra/chain/prime_ideal.h"
#include "algebra/chain/reducer.h"
#include "algebra/poly/factor.h"
#include "algebra/poly/gcd.h"
#include "base/table.h"

typedef struct {
    const ranking *ranking;
    poly_list rest;      /* the equations that have no leader yet */
    poly_list nonzero;   /* the factors of the inequations */
    symbol_list outputs; /* each is in one equation only, once those before it are set aside */
    symbol_list states;
} recognition;

static void recognition_clear(recognition *found)
{
    poly_list_clear(&found->rest);
    poly_list_clear(&found->nonzero);
    symbol_list_clear(&found->outputs);
    symbol_list_clear(&found->states);
}

static bool is_solved_for(const recognition *found, const poly *f, const variable *v)
{
    local_polys factors = {0};

    if (variable_in_field(v) || poly_degree(f, v) != 1 ||
        ranking_ignored_derivations(NULL, found->ranking, v->symbol))
        return false;

    local_poly initial = poly_coefficient(f, v, 1);

    if (!found->nonzero.length)
        return poly_in_field(initial);
    poly_include_factors(&factors, initial);
    for (size_t i = 0; i < factors.length; i++) {
        local_poly factor = poly_rerank(factors.items[i], found->ranking);

        poly_set(&factor, poly_positive(factor));
        if (!poly_list_contains(&found->nonzero, factor))
            return false;
    }
    return true;
}

/* How many of the variables of the equations are derivatives of one unknown. */
typedef struct {
    const symbol *unknown;
    long count;
} occurrence;

static bool is_of(const void *item, const void *unknown)
{
    return ((const occurrence *)item)->unknown == unknown;
}

static long *count_of(table *occurrences, const symbol *unknown)
{
    uint64_t hash = hash_combine(0, unknown->pooled.birth);
    occurrence *found = table_find(occurrences, hash, is_of, unknown);

    if (!found) {
        found = duplicate(&(occurrence){unknown, 0}, 1, sizeof *found);
        table_add(occurrences, hash, found);
    }
    return &found->count;
}

static void count_variables(table *occurrences, const poly *f, long change)
{
    for (size_t k = 0; k < poly_variable_count(f); k++)
        *count_of(occurrences, poly_variable(f, k)->symbol) += change;
}

/* Takes an equation that is solved for a derivative of the highest order in it. */
static bool take_state(recognition *found, const poly *f)
{
    slong order = poly_order(f);

    for (size_t k = 0; k < poly_variable_count(f) && order; k++) {
        const variable *v = poly_variable(f, k);

        if (v->order == order && !symbol_list_contains(&found->states, v->symbol) &&
            is_solved_for(found, f, v)) {
            symbol_list_include(&found->states, v->symbol);
            return true;
        }
    }
    return false;
}

/* Sets aside an equation that is solved for an unknown which occurs nowhere else. */
static bool take_output(recognition *found, table *occurrences, long max_order)
{
    for (size_t i = 0; i < found->rest.length; i++) {
        const poly *f = found->rest.items[i];

        for (size_t k = 0; k < poly_variable_count(f) && poly_order(f) <= max_order; k++) {
            const variable *v = poly_variable(f, k);

            if (*count_of(occurrences, v->symbol) == 1 && is_solved_for(found, f, v)) {
                PUSH(&found->outputs, v->symbol);
                count_variables(occurrences, f, -1);
                poly_list_remove(&found->rest, i);
                return true;
            }
        }
    }
    return false;
}

static void take_outputs(recognition *found, long max_order)
{
    SCOPED(table_free_items) table occurrences = {0};

    for (size_t i = 0; i < found->rest.length; i++)
        count_variables(&occurrences, found->rest.items[i], 1);
    while (take_output(found, &occurrences, max_order))
        continue;
}

/* The outputs one by one, then the states together, then the other unknowns. */
static const ranking *natural_ranking(const recognition *found, const poly_list *equations)
{
    LOCAL ranking_block *blocks = allocate(found->outputs.length + 2, sizeof *blocks);
    local_symbols all = {0};
    local_symbols inputs = {0};
    size_t count = 0;

    poly_list_unknowns(&all, equations, found->ranking);
    for (size_t i = 0; i < all.length; i++)
        if (!symbol_list_contains(&found->outputs, all.items[i]) &&
            !symbol_list_contains(&found->states, all.items[i]))
            symbol_list_include(&inputs, all.items[i]);
    for (; count < found->outputs.length; count++)
        blocks[count] = (ranking_block){.count = 1, .unknowns = found->outputs.items + count};
    if (found->states.length)
        blocks[count++] =
            (ranking_block){.count = found->states.length, .unknowns = found->states.items};
    if (inputs.length)
        blocks[count++] = (ranking_block){.count = inputs.length, .unknowns = inputs.items};
    return ranking_get(found->ranking->derivations, found->ranking->derivation_count, blocks, count,
                       NULL);
}

/* The chain of the equations if, under r, they are solved for leaders of different unknowns. */
static chain *solved_chain(const recognition *found, const poly_list *equations, const ranking *r)
{
    local_polys sorted = {0};
    local_symbols led = {0};
    local_reducer set = {0};

    poly_list_rerank(&sorted, equations, r);
    poly_list_sort(&sorted, poly_compare);
    for (size_t i = 0; i < sorted.length; i++) {
        const variable *v = poly_leader(sorted.items[i]);
        local_poly f = poly_rerank(sorted.items[i], found->ranking);

        if (!v || symbol_list_contains(&led, v->symbol) || !is_solved_for(found, f, v))
            return NULL;
        symbol_list_include(&led, v->symbol);
    }
    for (size_t i = 0; i < sorted.length; i++) {
        local_poly simple = reducer_simplify(&set, sorted.items[i]);

        if (!simple)
            return NULL;
        reducer_insert(&set, simple);
    }
    return chain_new(&set.elements, r, true);
}

static chain *natural_chain(recognition *found, const poly_list *equations, long max_order)
{
    poly_list_clear(&found->rest);
    symbol_list_clear(&found->outputs);
    symbol_list_clear(&found->states);
    poly_list_extend(&found->rest, equations);
    take_outputs(found, max_order);
    for (size_t i = 0; i < found->rest.length; i++)
        if (!take_state(found, found->rest.items[i]))
            return NULL;
    return solved_chain(found, equations, natural_ranking(found, equations));
}

chain *model_chain(const poly_system *system, const ranking *r)
{
    SCOPED(recognition_clear) recognition found = {.ranking = r};
    local_polys equations = {0};

    for (size_t i = 0; i < system->inequations.length; i++) {
        local_poly h = poly_rerank(system->inequations.items[i], r);

        poly_include_factors(&found.nonzero, h);
    }
    for (size_t i = 0; i < system->equations.length; i++)
        if (!poly_is_zero(system->equations.items[i]))
            poly_list_push(&equations, poly_rerank(system->equations.items[i], r));

    local_chain c = solved_chain(&found, &equations, r);

    if (!c)
        c = natural_chain(&found, &equations, 0);
    if (!c)
        c = natural_chain(&found, &equations, VARIABLE_MAX_ORDER);
    if (!c)
        return NULL;

    local_prime_ideal ideal = prime_ideal_of(c);

    for (size_t i = 0; i < system->inequations.length; i++)
        if (prime_ideal_contains(&ideal, system->inequations.items[i]))
            return NULL;
    return chain_ref(c);
}
