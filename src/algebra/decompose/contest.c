/* Splitting under an elimination ranking can make huge polynomials where the same system is easy
 * under an orderly one, or as a Groebner basis, or by a detour; so these ways race. */
#include "algebra/decompose/contest.h"

#include "algebra/chain/essential.h"
#include "algebra/chain/prime_components.h"
#include "algebra/decompose/detour.h"
#include "algebra/decompose/other_rankings.h"
#include "algebra/groebner/groebner.h"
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

/* Of the systems of `make crosscheck` that splitting does not finish in half a second, it finishes
 * one in fifty in five times as long. So the detours get most of the work, unless the caller allows
 * little. */
#define DETOUR_SHARE 4.0

enum {
    TURN_GROWTH = 6, /* from 2 to 20, no file's work changes by more than a quarter */
    DETOUR_SLICE = WORK_PER_SECOND / 20, /* between two looks for a probable answer */
    AFTER_BASIS = 12, /* turns for splitting a basis, since giving up would waste it; not tuned */

    /* The most for a turn, once only a change of ranking is left. Without it, eliminating the
     * pressure and one velocity from Euler's equations takes over ten times as long. */
    DETOUR_AFTER_PRIMES = WORK_PER_SECOND / 4,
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

/* No component has more unknowns among its leaders than there are equations: that is Ritt's theorem
 * for one equation, and Krull's for those without derivatives. */
static search search_for(const poly_system *system, const ranking *r,
                         const decompose_options *options)
{
    SCOPED(shape_clear) shape s = shape_of(&system->equations, r);
    bool bounded =
        s.plain && (s.algebraic || system->equations.length == 1) && !options->first_only;

    return (search){.ranking = r,
                    .options = *options,
                    .max_led = bounded ? system->equations.length : 0,
                    .algebraic = s.algebraic};
}

bool split_plainly(decomposition *out, const poly_system *system, const ranking *r,
                   const decompose_options *options, int64_t path_work)
{
    search shared = search_for(system, r, options);

    progress.activity = ACTIVITY_SPLITTING;
    return search_run(out, &shared, system, path_work);
}

/* One orderly block of the unknowns, above the constants; NULL if r is like that already. */
static const ranking *orderly_ranking(const ranking *r, const symbol_list *unknowns)
{
    const ranking *own = ranking_restrict(r, unknowns);

    if (!unknowns->length || (own->block_count == 1 && own->blocks[0].kind == BLOCK_ORDERLY))
        return NULL;
    return ranking_orderly(r, unknowns);
}

/* A splitting that starts at its first turn. */
typedef struct {
    search search;
    splitting *tree;
} resumable;

typedef struct {
    decomposition *out; /* until a way has won, the most cases that splitting has found */
    problem problem;
    bool ranked;
    resumable direct, orderly;
    bool have_primes;
    decomposition primes; /* under the orderly ranking, or converted */
    detour *detour;
    int64_t credit; /* the turns of the detour, less its work */
    bool told;      /* of the probable cases */
} contest;

static void contest_clear(contest *c)
{
    splitting_free(c->direct.tree);
    splitting_free(c->orderly.tree);
    decomposition_clear(&c->primes);
    detour_free(c->detour);
}

static bool resume(decomposition *out, resumable *r, const contest *c, work_budget turn)
{
    bool is_last = budget_left(turn) == budget_left(c->problem.options->budget);
    int64_t path_work = is_last ? WORK_UNLIMITED : budget_left(turn);

    progress.activity = ACTIVITY_SPLITTING;
    if (!r->tree)
        r->tree = splitting_new(&r->search, c->problem.system);
    if (!splitting_run(out, r->tree, path_work) && !is_last)
        trace("that way takes more than %ld units of work", (long)path_work);
    return !out->exhausted;
}

static void take_result(contest *c, decomposition *result)
{
    decomposition_clear(c->out);
    *c->out = *result;
    *result = (decomposition){0};
}

static way_status offer_result(contest *c, decomposition *result)
{
    bool done = !result->exhausted;

    if (done || result->cases.length >= c->out->cases.length)
        take_result(c, result);
    return done ? WAY_WON : WAY_PAUSED;
}

static way_status by_splitting(void *context, work_budget turn)
{
    contest *c = context;
    local_decomposition result = {0};

    resume(&result, &c->direct, c, turn);
    return offer_result(c, &result);
}

static way_status by_basis(void *context, work_budget turn)
{
    contest *c = context;
    const problem *p = &c->problem;
    local_system easier = {0};
    local_decomposition result = {0};
    int64_t work = FLINT_MIN(budget_left(turn), WORK_UNLIMITED / AFTER_BASIS) * AFTER_BASIS;

    progress.activity = ACTIVITY_GROEBNER_BASIS;
    if (!groebner_basis(&easier.equations, &p->system->equations, ORDER_LEX, p->ranking, turn))
        return WAY_PAUSED;
    poly_list_extend(&easier.inequations, &p->system->inequations);
    split_plainly(&result, &easier, p->ranking, p->options, work);
    return offer_result(c, &result);
}

static way_status by_orderly_primes(void *context, work_budget turn)
{
    contest *c = context;

    decomposition_clear(&c->primes);
    if (!resume(&c->primes, &c->orderly, c, turn))
        return WAY_PAUSED;
    chain_list_tidy(&c->primes.cases);
    split_into_primes(&c->primes.cases);
    settle_cases(&c->primes, c->problem.options);
    c->have_primes = true;
    if (!c->problem.any_ranking)
        return WAY_ENDED;
    c->ranked = false;
    take_result(c, &c->primes);
    return WAY_WON;
}

static way_status by_conversion(void *context, work_budget turn)
{
    contest *c = context;

    if (!c->have_primes || !convert_primes(&c->primes.cases, &c->problem, budget_left(turn)))
        return WAY_PAUSED;
    take_result(c, &c->primes);
    return WAY_WON;
}

static void tell_probable(contest *c)
{
    const decompose_options *options = c->problem.options;
    local_decomposition probable = {0};

    if (c->told || !options->on_probable)
        return;
    detour_results(&probable, c->detour, true);
    c->told = !probable.unfinished.length;
    if (!c->told)
        return;
    settle_cases(&probable, options);
    options->on_probable(&probable.cases, options->context);
}

static way_status run_detour(contest *c)
{
    bool forbidden = threads_forbid(true);
    way_status status = WAY_PAUSED;

    while (status == WAY_PAUSED && c->credit > 0 && !budget_is_spent(c->problem.options->budget)) {
        int64_t start = work_done;

        progress.activity = ACTIVITY_SPLITTING;
        status =
            detour_run(c->detour, problem_budget(&c->problem, FLINT_MIN(c->credit, DETOUR_SLICE)));
        c->credit -= work_done - start;
        if (status == WAY_PAUSED)
            tell_probable(c);
    }
    threads_forbid(forbidden);
    return status;
}

static way_status by_detour(void *context, work_budget turn)
{
    contest *c = context;
    local_decomposition result = {0};

    if (!c->detour) {
        problem p = c->problem;

        /* The low power theorem needs one ranking for all cases. */
        p.any_ranking &=
            !essential_test_applies(&p.system->equations, p.options->coefficients, p.ranking);
        c->detour = detour_new(&p, ALL_DETOURS);
    }
    c->credit +=
        FLINT_MIN(budget_left(turn), c->have_primes ? DETOUR_AFTER_PRIMES : WORK_UNLIMITED / 2);

    way_status status = run_detour(c);

    if (status != WAY_WON)
        return status;
    detour_results(&result, c->detour, false);
    for (size_t i = 0; i < result.cases.length; i++)
        c->ranked &= chain_ranking(result.cases.items[i]) == c->problem.ranking;
    if (!c->ranked) {
        chain_list_tidy(&result.cases);
        split_into_primes(&result.cases);
    }
    take_result(c, &result);
    return WAY_WON;
}

bool contest_run(decomposition *out, const problem *p)
{
    SCOPED(shape_clear) shape s = shape_of(&p->system->equations, p->ranking);
    const ranking *orderly = s.algebraic ? NULL : orderly_ranking(p->ranking, &s.unknowns);
    decompose_options all = {.budget = p->options->budget,
                             .coefficients = p->options->coefficients};
    bool is_brief = p->options->budget.limited && !p->options->effort;
    SCOPED(contest_clear) contest c = {out, *p, .ranked = true};
    race ways = {&c,
                 FIRST_TURN,
                 TURN_GROWTH,
                 {{by_splitting, s.algebraic ? ALGEBRAIC_SHARE : 1},
                  {by_basis, s.algebraic ? BASIS_SHARE : 0},
                  {by_orderly_primes, orderly ? 1 : 0},
                  {by_conversion, orderly ? CONVERSION_SHARE : 0},
                  {by_detour, s.algebraic ? ALGEBRAIC_SHARE
                              : is_brief  ? 1
                                          : DETOUR_SHARE}}};

    c.direct.search = search_for(p->system, p->ranking, p->options);
    if (orderly)
        c.orderly.search = search_for(p->system, orderly, &all);

    bool won = race_run(&ways, p->options->budget) == WAY_WON;

    out->exhausted = !won;
    if (!won && p->options->effort && c.detour)
        detour_results(out, c.detour, false);
    return c.ranked;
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
