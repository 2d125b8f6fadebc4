/* Splitting under an elimination ranking can swell without bound where the same system is easy
 * under an orderly one, or as a Groebner basis. So the ways take turns, with growing limits on
 * their work. Work is counted, not timed: the same way wins on every machine. */
#include "algebra/decompose/strategy.h"

#include <limits.h>

#include "algebra/chain/essential.h"
#include "algebra/chain/prime_components.h"
#include "algebra/decompose/eliminate.h"
#include "algebra/groebner/groebner.h"
#include "algebra/linear/linear.h"
#include "algebra/model/model.h"
#include "algebra/prime/pardi.h"
#include "algebra/prime/project.h"
#include "algebra/split/state.h"
#include "base/report.h"
#include "base/threads.h"

enum {
    FIRST_LIMIT = 100000,
    LIMIT_GROWTH = 6,
    CONVERSION_SHARE = 8, /* a change of ranking, or a basis, gets so many times the limit */
    BASIS_SHARE = 64,
    BASIS_WORK_PER_UNIT = 50
};

typedef struct {
    bool algebraic; /* no derivative occurs */
    bool plain;     /* every unknown depends on every derivation */
    symbol_list unknowns;
} shape;

static void shape_clear(shape *s)
{
    symbol_list_clear(&s->unknowns);
}

static shape shape_of(const poly_list *equations, const ranking *r)
{
    shape s = {.algebraic = true, .plain = true};
    local_variables all = {0};
    local_variables bases = {0};

    poly_list_variables(&all, equations, r);
    for (size_t i = 0; i < all.length && !variable_in_field(all.items[i]); i++) {
        bool free = true;

        for (size_t k = 0; k < r->derivation_count; k++)
            free &= symbol_depends_on(all.items[i]->symbol, r->derivations[k]);
        if (free)
            PUSH(&bases, variable_of(all.items[i]->symbol));
        s.algebraic &= !all.items[i]->order;
        s.plain &= free;
    }
    ranking_sort(r, bases.items, bases.length);
    for (size_t i = 0; i < bases.length; i++)
        if (!i || bases.items[i] != bases.items[i - 1])
            PUSH(&s.unknowns, bases.items[i]->symbol);
    return s;
}

/* False if the limit was reached. No component has more unknowns among its leaders than there are
 * equations: that is Ritt's theorem for one equation, and Krull's for those without derivatives. */
static bool split(decomposition *out, const poly_system *system, const ranking *r,
                  const decompose_options *options, long limit)
{
    SCOPED(shape_clear) shape s = shape_of(&system->equations, r);
    search shared = {.ranking = r, .options = *options, .path_limit = limit};

    if (s.plain && (s.algebraic || system->equations.length == 1) && !options->first_only)
        shared.max_led = system->equations.length;
    progress.activity = ACTIVITY_SPLITTING;
    search_run(out, &shared, system);
    if (out->exhausted && limit) {
        trace("that way takes more than %ld units of work", limit);
        decomposition_clear(out);
        return false;
    }
    return true;
}

static void solve_linear(decomposition *out, const poly_system *system, const ranking *r)
{
    local_polys rows = {0};
    local_poly contradiction = linear_basis(&rows, &system->equations, r);

    if (contradiction) {
        include_obstacle(&out->obstacles, contradiction);
        return;
    }

    local_chain c = chain_new(&rows, r, true);

    for (size_t i = 0; i < system->inequations.length; i++)
        if (chain_contains(c, system->inequations.items[i]))
            return;
    chain_list_push(&out->cases, chain_ref(c));
}

static bool split_basis(decomposition *out, const poly_system *system, const ranking *r,
                        const decompose_options *options, long limit)
{
    local_system easier = {0};

    progress.activity = ACTIVITY_GROEBNER_BASIS;
    if (!groebner_basis(&easier.equations, &system->equations, ORDER_LEX, r,
                        &(int64_t){limit * BASIS_WORK_PER_UNIT}))
        return false;
    poly_list_extend(&easier.inequations, &system->inequations);
    return split(out, &easier, r, options, limit * LIMIT_GROWTH);
}

static bool split_into_primes(decomposition *out, const poly_system *system, const ranking *r,
                              long limit)
{
    local_chains primes = {0};

    if (!split(out, system, r, &(decompose_options){0}, limit))
        return false;
    chain_list_tidy(&out->cases);
    for (size_t i = 0; i < out->cases.length; i++)
        chain_primes(&primes, out->cases.items[i]);
    chain_list_clear(&out->cases);
    out->cases = primes;
    primes = (chain_list){0};
    return true;
}

/* One orderly block of the unknowns, above the constants; NULL if r is like that already. */
static const ranking *orderly_ranking(const ranking *r, const symbol_list *unknowns)
{
    ranking_block block = {.count = unknowns->length, .unknowns = unknowns->items};
    const ranking *own = ranking_restrict(r, unknowns);

    if (!unknowns->length || (own->block_count == 1 && own->blocks[0].kind == BLOCK_ORDERLY))
        return NULL;
    return ranking_get(r->derivations, r->derivation_count, &block, 1, NULL);
}

typedef struct {
    chain_list *primes;
    const ranking *ranking;
    const poly_list *members;
    long limit;
} conversion;

static void convert_one(void *context, size_t index)
{
    const conversion *c = context;
    chain *converted =
        chain_pardi_within(c->primes->items[index], c->ranking, c->members, c->limit, NULL);

    if (converted) {
        chain_release(c->primes->items[index]);
        c->primes->items[index] = converted;
    }
}

/* Brings as many of the primes under r as the limit allows, and tells whether all are. */
static bool convert(chain_list *primes, const ranking *r, const poly_list *members, long limit)
{
    bool all = true;

    threads_run(primes->length, convert_one, &(conversion){primes, r, members, limit});
    for (size_t i = 0; i < primes->length; i++)
        all &= chain_ranking(primes->items[i]) == r;
    return all;
}

static bool take_turns(decomposition *out, const poly_system *system, const ranking *r,
                       const decompose_options *options, bool primes_serve)
{
    SCOPED(shape_clear) shape s = shape_of(&system->equations, r);
    const ranking *orderly = s.algebraic ? NULL : orderly_ranking(r, &s.unknowns);
    local_decomposition primes = {0};
    bool have_primes = false;

    long first = options->patience ? options->patience : FIRST_LIMIT;

    for (long limit = s.algebraic || orderly ? first : 0;; limit *= LIMIT_GROWTH) {
        if (limit > LONG_MAX / LIMIT_GROWTH / CONVERSION_SHARE / BASIS_WORK_PER_UNIT)
            limit = 0;
        if (split(out, system, r, options,
                  s.algebraic ? (limit + BASIS_SHARE - 1) / BASIS_SHARE : limit) ||
            (s.algebraic && split_basis(out, system, r, options, limit)))
            return true;
        if (orderly && !have_primes) {
            have_primes = split_into_primes(&primes, system, orderly, limit);
            settle_cases(&primes, options);
        }
        if (have_primes && (primes_serve || convert(&primes.cases, r, &system->equations,
                                                    limit * CONVERSION_SHARE))) {
            *out = primes;
            primes = (decomposition){0};
            return !primes_serve;
        }
    }
}

/* The cases of a prime ideal all lie in the highest one. */
static bool draw_splitting(decomposition *out, const poly_system *system, const ranking *r,
                           decompose_options options)
{
    local_chain prime = model_chain(system, r);

    options.first_only &= !prime;
    split(out, system, r, &options, 0);
    if (prime) {
        settle_cases(out, &(decompose_options){.first_only = true});
        out->partial = false;
    }
    return true;
}

bool find_cases(decomposition *out, const poly_system *system, const ranking *r,
                const decompose_options *options, bool primes_serve)
{
    *out = (decomposition){0};
    if (options->plain || options->budget)
        return split(out, system, r, options, 0);
    if (options->keep_tree)
        return draw_splitting(out, system, r, *options);

    bool linear = poly_list_is_linear(&system->equations);
    chain *prime = linear && !primes_serve ? NULL : model_chain(system, r);

    if (linear && !prime) {
        solve_linear(out, system, r);
        return true;
    }
    if (!prime)
        return take_turns(out, system, r, options, primes_serve);
    chain *projected = primes_serve || chain_keeps_leaders(prime, r)
                           ? NULL
                           : chain_project(prime, &(symbol_list){0}, r, false);

    if (projected)
        chain_release(prime);
    chain_list_push(&out->cases, projected ? projected : prime);
    return !primes_serve && convert(&out->cases, r, NULL, 0);
}

void drop_inessential(decomposition *result, const poly_system *system, const ranking *r)
{
    if (result->partial || result->exhausted || !low_power_applies(&system->equations, r))
        return;
    chain_list_tidy(&result->cases);
    keep_essential(&result->cases, &system->equations);
}

void settle_cases(decomposition *result, const decompose_options *options)
{
    chain_list_tidy(&result->cases);
    while (options->first_only && result->cases.length > 1) {
        chain_release(result->cases.items[--result->cases.length]);
        result->partial = true;
    }
    if (result->cases.length)
        poly_list_clear(&result->obstacles);
}
