/* The choice of a method. Linear systems and models have their own. Otherwise splitting under an
 * elimination ranking can make huge polynomials where the same system is easy under an orderly one,
 * or as a Groebner basis; so these ways race. */
#include "algebra/decompose/strategy.h"

#include "algebra/chain/essential.h"
#include "algebra/chain/prime_components.h"
#include "algebra/groebner/groebner.h"
#include "algebra/linear/linear.h"
#include "algebra/model/model.h"
#include "algebra/prime/pardi.h"
#include "algebra/prime/project.h"
#include "algebra/split/state.h"
#include "base/race.h"
#include "base/report.h"
#include "base/threads.h"
#include "base/threshold.h"

/* The first turn bounds what splitting may do before another way is tried. The winner decides how
 * the solutions are divided into cases, so a change here changes some answers' form. Ten times as
 * long takes 7 times the work on two-elliptic-functions; a tenth, 1.5 times on cyclic-6. */
#define FIRST_TURN THRESHOLD(WORK_PER_SECOND / 25, 100)

/* Shares of the work, beside 1 for splitting. Without derivatives splitting seldom beats a Groebner
 * basis: a full share for it takes 11 times the work on katsura-4. A tenth of the basis's share
 * takes 10 times the work on cyclic-6. A change of ranking follows one path where splitting has
 * many, and so gets more; no benchmark file depends on how much. */
#define ALGEBRAIC_SHARE (1.0 / 32)
#define BASIS_SHARE 0.5
#define CONVERSION_SHARE 8.0

enum {
    TURN_GROWTH = 6,  /* from 2 to 20, no file's work changes by more than a quarter */
    AFTER_BASIS = 12, /* turns for splitting a basis, since giving up would waste it; not tuned */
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
        bool free = !ranking_ignored_derivations(NULL, r, all.items[i]->symbol);

        if (free && !variable_is_coefficient(all.items[i]))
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

/* Sets *out, and returns false if the work ran out. No component has more unknowns among its
 * leaders than there are equations: that is Ritt's theorem for one equation, and Krull's for those
 * without derivatives. */
static bool split(decomposition *out, const poly_system *system, const ranking *r,
                  const decompose_options *options, int64_t path_work)
{
    SCOPED(shape_clear) shape s = shape_of(&system->equations, r);
    search shared = {.ranking = r, .options = *options};

    if (s.plain && (s.algebraic || system->equations.length == 1) && !options->first_only)
        shared.max_led = system->equations.length;
    progress.activity = ACTIVITY_SPLITTING;
    search_run(out, &shared, system, path_work);
    if (out->exhausted)
        trace("that way takes more than %ld units of work", (long)path_work);
    return !out->exhausted;
}

/* Returns false, and leaves *out as it is, if a coefficient is not proved to be zero or a unit. */
static bool solve_linear(decomposition *out, const poly_system *system, const ranking *r,
                         const decompose_options *options)
{
    const coefficient_field *field = options->coefficients;
    local_polys rows = {0};
    local_poly contradiction = NULL;

    if (field)
        poly_list_extend(&rows, chain_elements(field->relations));
    if (!linear_basis_over(&rows, &contradiction, &system->equations, field, r, options->budget))
        return false;
    if (contradiction)
        include_obstacle(&out->obstacles, contradiction);
    out->exhausted = !contradiction && budget_is_spent(options->budget);
    if (contradiction || out->exhausted)
        return true;

    local_chain c = chain_new(&rows, r, !field);

    for (size_t i = 0; i < system->inequations.length; i++)
        if (!chain_is_unit(c, system->inequations.items[i]))
            return chain_contains(c, system->inequations.items[i]);
    chain_list_push(&out->cases, chain_ref(c));
    return true;
}

/* One orderly block of the unknowns, above the constants; NULL if r is like that already. */
static const ranking *orderly_ranking(const ranking *r, const symbol_list *unknowns)
{
    const ranking *own = ranking_restrict(r, unknowns);

    if (!unknowns->length || (own->block_count == 1 && own->blocks[0].kind == BLOCK_ORDERLY))
        return NULL;
    return ranking_orderly(r, unknowns);
}

typedef struct {
    chain_list *primes;
    const ranking *ranking;
    const poly_list *members;
    int64_t work;       /* for each */
    work_budget budget; /* for all */
} conversion;

static void convert_one(void *context, size_t index)
{
    const conversion *c = context;
    chain *converted = chain_pardi_within(c->primes->items[index], c->ranking, c->members,
                                          budget_within(c->budget, c->work), NULL);

    if (converted) {
        chain_release(c->primes->items[index]);
        c->primes->items[index] = converted;
    }
}

/* Brings as many of the primes under the ranking as the work allows, and tells whether all are. */
static bool convert(conversion c)
{
    bool all = true;

    threads_run(c.primes->length, convert_one, &c);
    for (size_t i = 0; i < c.primes->length; i++)
        all &= chain_ranking(c.primes->items[i]) == c.ranking;
    return all;
}

/* The race */

typedef struct {
    decomposition *out; /* until a way has won, the most cases that splitting has found */
    const poly_system *system;
    const ranking *ranking, *orderly;
    const decompose_options *options;
    bool primes_serve, ranked;
    bool have_primes;
    decomposition primes; /* under the orderly ranking, or converted */
} contest;

static void take_result(contest *c, decomposition *result)
{
    decomposition_clear(c->out);
    *c->out = *result;
    *result = (decomposition){0};
}

static way_status split_system(contest *c, const poly_system *system, int64_t path_work)
{
    local_decomposition result = {0};
    bool done = split(&result, system, c->ranking, c->options, path_work);

    if (done || result.cases.length >= c->out->cases.length)
        take_result(c, &result);
    return done ? WAY_WON : WAY_PAUSED;
}

static way_status by_splitting(void *context, work_budget turn)
{
    contest *c = context;

    return split_system(c, c->system, budget_left(turn));
}

static way_status by_basis(void *context, work_budget turn)
{
    contest *c = context;
    local_system easier = {0};
    int64_t work = budget_left(turn);

    progress.activity = ACTIVITY_GROEBNER_BASIS;
    if (!groebner_basis(&easier.equations, &c->system->equations, ORDER_LEX, c->ranking, turn))
        return WAY_PAUSED;
    poly_list_extend(&easier.inequations, &c->system->inequations);
    return split_system(c, &easier, FLINT_MIN(work, WORK_UNLIMITED / AFTER_BASIS) * AFTER_BASIS);
}

static way_status by_orderly_primes(void *context, work_budget turn)
{
    contest *c = context;
    local_decomposition found = {0};
    decompose_options all = {.budget = c->options->budget,
                             .coefficients = c->options->coefficients};

    if (!split(&found, c->system, c->orderly, &all, budget_left(turn)))
        return WAY_PAUSED;
    chain_list_tidy(&found.cases);
    for (size_t i = 0; i < found.cases.length; i++)
        chain_primes(&c->primes.cases, found.cases.items[i]);
    poly_list_move(&c->primes.obstacles, &found.obstacles);
    settle_cases(&c->primes, c->options);
    c->have_primes = true;
    if (!c->primes_serve)
        return WAY_ENDED;
    c->ranked = false;
    take_result(c, &c->primes);
    return WAY_WON;
}

static way_status by_conversion(void *context, work_budget turn)
{
    contest *c = context;

    if (!c->have_primes ||
        !convert((conversion){&c->primes.cases, c->ranking, &c->system->equations,
                              budget_left(turn), c->options->budget}))
        return WAY_PAUSED;
    take_result(c, &c->primes);
    return WAY_WON;
}

static bool run_race(decomposition *out, const poly_system *system, const ranking *r,
                     const decompose_options *options, bool primes_serve)
{
    SCOPED(shape_clear) shape s = shape_of(&system->equations, r);
    const ranking *orderly = s.algebraic ? NULL : orderly_ranking(r, &s.unknowns);
    contest c = {out, system, r, orderly, options, primes_serve, .ranked = true};
    race ways = {&c,
                 FIRST_TURN,
                 TURN_GROWTH,
                 {{by_splitting, s.algebraic ? ALGEBRAIC_SHARE : 1},
                  {by_basis, s.algebraic ? BASIS_SHARE : 0},
                  {by_orderly_primes, orderly ? 1 : 0},
                  {by_conversion, orderly ? CONVERSION_SHARE : 0}}};
    bool won = race_run(&ways, options->budget) == WAY_WON;

    out->exhausted = !won;
    decomposition_clear(&c.primes);
    return c.ranked;
}

/* The tree is always that of plain splitting. The cases of a prime ideal all lie in the highest. */
static void draw_splitting(decomposition *out, const poly_system *system, const ranking *r,
                           decompose_options options)
{
    local_chain prime = model_chain(system, r);

    options.first_only &= !prime;
    if (split(out, system, r, &options, WORK_UNLIMITED) && prime) {
        settle_cases(out, &(decompose_options){.first_only = true});
        out->partial = false;
    }
}

static void rank_prime(decomposition *out, const chain *prime, const ranking *r, work_budget budget)
{
    local_chain projected = chain_keeps_leaders(prime, r)
                                ? NULL
                                : chain_project(prime, &(symbol_list){0}, r, false, budget);
    chain *ranked = chain_pardi_within(projected ? projected : prime, r, NULL, budget, NULL);

    if (ranked)
        chain_list_push(&out->cases, ranked);
    out->exhausted = !ranked;
}

static bool choose_method(decomposition *out, const poly_system *system, const ranking *r,
                          const decompose_options *options, bool primes_serve)
{
    bool linear = linear_applies(&system->equations, options->coefficients);
    local_chain prime =
        linear && (!primes_serve || options->coefficients) ? NULL : model_chain(system, r);

    if (prime && primes_serve)
        chain_list_push(&out->cases, chain_ref(prime));
    else if (prime)
        rank_prime(out, prime, r, options->budget);
    else if (!linear || !solve_linear(out, system, r, options))
        return run_race(out, system, r, options, primes_serve);
    return !prime || !primes_serve;
}

bool find_cases(decomposition *out, const poly_system *system, const ranking *r,
                const decompose_options *options, bool primes_serve)
{
    /* With threads, the point at which a budget for the whole runs out would depend on timing. */
    bool forbidden = threads_forbid(true), ranked = true;

    threads_forbid(forbidden || options->budget.limited);
    *out = (decomposition){0};
    if (options->plain)
        split(out, system, r, options, WORK_UNLIMITED);
    else if (options->keep_tree)
        draw_splitting(out, system, r, *options);
    else
        ranked = choose_method(out, system, r, options, primes_serve);
    threads_forbid(forbidden);
    return ranked;
}

void drop_inessential(decomposition *result, const poly_system *system, const ranking *r,
                      const decompose_options *options)
{
    if (result->partial || result->exhausted ||
        (options->coefficients && result->cases.length < 2) ||
        !essential_test_applies(&system->equations, options->coefficients, r))
        return;
    chain_list_tidy(&result->cases);
    essential_keep_components(&result->cases, &system->equations, options->coefficients);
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
