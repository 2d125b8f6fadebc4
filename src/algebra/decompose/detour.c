#include "algebra/decompose/detour.h"

#include <math.h>

#include "algebra/decompose/consequences.h"
#include "algebra/decompose/other_rankings.h"
#include "base/chance.h"
#include "base/report.h"

enum {
    TURN = WORK_PER_SECOND / 1000,

    /* The cost of a task at which a branch is set aside, and how that grows with the depth. */
    FIRST_COST = 60,
    COST_GROWTH = 8,

    /* Once a system has split, its branches are likelier to end than it is. */
    SPLIT_LEAD = 4,

    /* Places in the race. */
    BRANCH_WAY = 2,
    FIRST_CONSEQUENCE_WAY = 3,
};

struct detour {
    poly_system system;
    problem problem;
    int depth;
    race race;
    int64_t spent;
    bool won;
    chain_list cases; /* all, if it has won; else those beside its branches */

    search thrifty;
    splitting *thrift;
    double thrift_work; /* of the next turn; it grows, since a step must fit in one */
    ranking_tries rankings;
    consequence_way consequences[ASPECT_KINDS];

    double division_work;
    bool divided;
    struct {
        detour **items;
        size_t length, capacity;
    } branches; /* that have not won */
};

/* Frees all but the cases. */
static void drop_ways(detour *d)
{
    splitting_free(d->thrift);
    d->thrift = NULL;
    for (size_t i = 0; i < ASPECT_KINDS; i++)
        consequence_way_clear(&d->consequences[i]);
    while (d->branches.length)
        detour_free(d->branches.items[--d->branches.length]);
}

void detour_free(detour *d)
{
    if (!d)
        return;
    drop_ways(d);
    ranking_tries_clear(&d->rankings);
    free(d->branches.items);
    chain_list_clear(&d->cases);
    poly_system_clear(&d->system);
    free(d);
}

static way_status win_with(detour *d, const chain_list *cases, const char *how)
{
    trace("a branch of depth %d has %zu cases, by %s", d->depth, cases->length, how);
    chain_list_clear(&d->cases);
    chain_list_extend(&d->cases, cases);
    return WAY_WON;
}

static way_status by_thrift(void *context, work_budget turn)
{
    detour *d = context;
    local_decomposition found = {0};

    (void)turn;
    if (!d->thrift) {
        d->thrifty = problem_search(&d->problem, d->problem.ranking, true, 0);
        d->thrift = splitting_new(&d->thrifty, &d->system);
    }
    d->thrifty.options.budget = problem_budget(&d->problem, d->thrift_work *= 2);
    return splitting_run(&found, d->thrift, WORK_UNLIMITED)
               ? win_with(d, &found.cases, "the cheapest steps")
               : WAY_PAUSED;
}

static way_status by_rankings(void *context, work_budget turn)
{
    detour *d = context;
    local_chains cases = {0};

    (void)turn;
    return try_another_ranking(&cases, &d->rankings, &d->problem)
               ? win_with(d, &cases, "another ranking")
               : WAY_PAUSED;
}

static way_status by_consequences(detour *d, aspect_kind kind, work_budget turn)
{
    consequence_way *w = &d->consequences[kind];
    double *share = &d->race.ways[FIRST_CONSEQUENCE_WAY + kind].share;
    double lead = consequence_way_lead(w);
    way_status status = consequence_way_run(w, &d->problem, turn);

    *share *= consequence_way_lead(w) / lead;
    return status == WAY_WON ? win_with(d, &w->cases, "short consequences") : status;
}

static way_status by_plain(void *d, work_budget turn)
{
    return by_consequences(d, ASPECT_PLAIN, turn);
}

/* It only makes a proof easier, so it waits until there is something to prove. */
static way_status by_symbolic(void *d, work_budget turn)
{
    return ((detour *)d)->consequences[ASPECT_PLAIN].gleaning
               ? by_consequences(d, ASPECT_SYMBOLIC, turn)
               : WAY_PAUSED;
}

static way_status by_moving(void *d, work_budget turn)
{
    return by_consequences(d, ASPECT_MOVING, turn);
}

static way_status by_rewritten(void *d, work_budget turn)
{
    return by_consequences(d, ASPECT_REWRITTEN, turn);
}

static detour *detour_at(const problem *p, unsigned ways, int depth);

/* A branch keeps the relations of the whole, which are often the shortest. */
static void add_branch(detour *d, poly_system *system)
{
    local_system whole = {0};

    poly_list_rerank(&whole.equations, &d->system.equations, d->problem.ranking);
    poly_list_rerank(&whole.inequations, &d->system.inequations, d->problem.ranking);
    for (size_t i = 0; i < whole.equations.length; i++)
        poly_list_include(&system->equations, whole.equations.items[i]);
    for (size_t i = 0; i < whole.inequations.length; i++)
        poly_list_include(&system->inequations, whole.inequations.items[i]);

    problem part = d->problem;

    part.system = system;
    PUSH(&d->branches, detour_at(&part, ALL_DETOURS, d->depth + 1));
}

static void divide(detour *d)
{
    search shared = problem_search(&d->problem, d->problem.ranking, true, d->division_work *= 4);
    local_decomposition found = {0};

    shared.most_cost = FIRST_COST * pow(COST_GROWTH, d->depth);
    d->divided = search_run(&found, &shared, &d->system, WORK_UNLIMITED);
    if (!d->divided)
        return;
    trace("cheap steps leave %zu branches of depth %d", found.unfinished.length, d->depth + 1);
    if (found.unfinished.length > 1)
        d->race.ways[BRANCH_WAY].share *= SPLIT_LEAD;
    chain_list_extend(&d->cases, &found.cases);
    for (size_t i = 0; i < found.unfinished.length; i++)
        add_branch(d, &found.unfinished.items[i]);
}

/* The branch that has had the least work goes next, so none starves the others. */
static way_status by_branches(void *context, work_budget turn)
{
    detour *d = context;
    size_t next = 0;

    if (!d->divided) {
        divide(d);
        return WAY_PAUSED;
    }
    if (!d->branches.length)
        return WAY_WON;
    for (size_t i = 0; i < d->branches.length; i++)
        next = d->branches.items[i]->spent < d->branches.items[next]->spent ? i : next;

    detour *part = d->branches.items[next];

    if (detour_run(part, turn) == WAY_WON) {
        chain_list_extend(&d->cases, &part->cases);
        detour_free(part);
        d->branches.items[next] = d->branches.items[--d->branches.length];
    }
    return d->branches.length ? WAY_PAUSED : WAY_WON;
}

/* The shares suit the files of tests/compare/swell. */
static detour *detour_at(const problem *p, unsigned ways, int depth)
{
    detour *d = allocate(1, sizeof *d);

    poly_system_extend(&d->system, p->system);
    d->depth = depth;
    d->problem = *p;
    d->problem.system = &d->system;
    d->thrift_work = d->division_work = TURN;
    d->race = (race){d, TURN,
                     .ways = {{by_thrift, 1},
                              {by_rankings, 2},
                              {by_branches, p->options->effort ? 30 : 6},
                              {by_plain, 3},
                              {by_symbolic, 6},
                              {by_moving, chance_is_allowed() ? 3 : 1},
                              {by_rewritten, depth ? 6 : 3}}};
    for (size_t i = 0; i < MAX_WAYS; i++)
        d->race.ways[i].share *= ways >> i & 1;
    for (aspect_kind kind = 0; kind < ASPECT_KINDS; kind++)
        d->consequences[kind].kind = kind;
    return d;
}

detour *detour_new(const problem *p, unsigned ways)
{
    return detour_at(p, ways, 0);
}

way_status detour_run(detour *d, work_budget turn)
{
    int64_t start = work_done;
    way_status status = race_run(&d->race, turn);

    d->spent += work_done - start;
    d->won = status == WAY_WON;
    if (d->won)
        drop_ways(d);
    return status;
}

void detour_results(decomposition *out, const detour *d, bool probable)
{
    for (size_t i = 0; probable && i < ASPECT_KINDS; i++)
        if (d->consequences[i].gleaning) {
            chain_list_extend(&out->cases, &d->consequences[i].cases);
            return;
        }
    chain_list_extend(&out->cases, &d->cases);
    for (size_t i = 0; i < d->branches.length; i++)
        detour_results(out, d->branches.items[i], probable);
    if (!d->won && !d->divided)
        poly_system_extend(system_list_add(&out->unfinished), &d->system);
}
