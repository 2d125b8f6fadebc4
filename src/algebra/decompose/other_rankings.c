#include "algebra/decompose/other_rankings.h"

#include <math.h>

#include "algebra/chain/prime_components.h"
#include "algebra/prime/pardi.h"
#include "base/random.h"
#include "base/report.h"
#include "base/threads.h"

/* Where a ranking helps at all, one in ten or twenty finishes within 0.02 s of work. */
enum {
    FIRST_TRY = WORK_PER_SECOND / 1000,
    TRY_GROWTH = 3,
    FIRST_COUNT = 12,      /* of the tries at a level; the next has half as many more */
    CONVERSION_FACTOR = 4, /* the work for a change of ranking, in tries */
};

typedef struct {
    chain_list *primes;
    const problem *problem;
    int64_t work;
} conversion;

static void convert_one(void *context, size_t index)
{
    const conversion *c = context;
    chain *converted = chain_pardi_within(
        c->primes->items[index], c->problem->ranking, &c->problem->system->equations,
        budget_within(c->problem->options->budget, c->work), NULL);

    if (converted) {
        chain_release(c->primes->items[index]);
        c->primes->items[index] = converted;
    }
}

bool convert_primes(chain_list *primes, const problem *p, int64_t work)
{
    bool all = true;

    threads_run(primes->length, convert_one, &(conversion){primes, p, work});
    for (size_t i = 0; i < primes->length; i++)
        all &= chain_ranking(primes->items[i]) == p->ranking;
    return all;
}

static void shuffle(symbol_list *list, random_source *source)
{
    for (size_t i = list->length; i > 1; i--) {
        size_t k = random_next(source) % i;
        const symbol *last = list->items[i - 1];

        list->items[i - 1] = list->items[k];
        list->items[k] = last;
    }
}

/* Constants and functions of unknowns are left out, and so take their usual places. */
static const ranking *draw_ranking(const problem *p, random_source *source)
{
    local_symbols occurring = {0};
    local_symbols unknowns = {0};
    local_symbols derivations = {0};

    poly_system_unknowns(&occurring, p->system, p->ranking);
    for (size_t i = 0; i < occurring.length; i++)
        if (occurring.items[i]->kind == SYMBOL_UNKNOWN ||
            occurring.items[i]->kind == SYMBOL_FUNCTION)
            PUSH(&unknowns, occurring.items[i]);
    for (size_t i = 0; i < p->ranking->derivation_count; i++)
        PUSH(&derivations, p->ranking->derivations[i]);
    shuffle(&unknowns, source);
    shuffle(&derivations, source);

    LOCAL ranking_block *blocks = allocate(unknowns.length, sizeof *blocks);
    block_kind kind = random_between(source, 0, 2) ? BLOCK_ORDERLY : BLOCK_LEX;
    long cuts = random_between(source, 0, 2); /* of two */
    size_t count = 0;

    for (size_t i = 0; i < unknowns.length; i++) {
        if (!i || random_between(source, 0, 1) < cuts)
            blocks[count++] = (ranking_block){kind, 0, unknowns.items + i};
        blocks[count - 1].count++;
    }
    return ranking_get(derivations.items, derivations.length, blocks, count, NULL);
}

void ranking_tries_clear(ranking_tries *t)
{
    free(t->attempted.items);
}

/* Records the try, unless it has been made at this level. */
static bool is_new(ranking_tries *t, ranking_try next)
{
    for (size_t i = 0; i < t->attempted.length; i++)
        if (t->attempted.items[i].ranking == next.ranking &&
            t->attempted.items[i].thrifty == next.thrifty)
            return false;
    PUSH(&t->attempted, next);
    return true;
}

/* A level begins with the lowest task first, under the ranking that is wanted. */
static ranking_try next_try(ranking_tries *t, const problem *p)
{
    for (;;) {
        if (t->draws++ >= FIRST_COUNT * pow(1.5, t->level)) {
            t->level++;
            t->draws = 1;
            t->attempted.length = 0;
        }

        ranking_try next = t->draws == 1
                               ? (ranking_try){p->ranking}
                               : (ranking_try){draw_ranking(p, &t->source), t->draws % 4 != 0};

        if (is_new(t, next))
            return next;
    }
}

bool try_another_ranking(chain_list *out, ranking_tries *t, const problem *p)
{
    ranking_try next = next_try(t, p);
    double work = FIRST_TRY * pow(TRY_GROWTH, t->level);
    search shared = problem_search(p, next.ranking, next.thrifty, work);
    local_decomposition found = {0};

    if (!search_run(&found, &shared, p->system, WORK_UNLIMITED))
        return false;
    trace("another ranking gives %zu cases", found.cases.length);
    if (next.ranking != p->ranking && !p->any_ranking) {
        decompose_options limited = {.budget = problem_budget(p, CONVERSION_FACTOR * work)};

        chain_list_tidy(&found.cases);
        split_into_primes(&found.cases);
        if (!convert_primes(&found.cases, &(problem){p->system, p->ranking, &limited},
                            WORK_UNLIMITED))
            return false;
    }
    chain_list_extend(out, &found.cases);
    return true;
}
