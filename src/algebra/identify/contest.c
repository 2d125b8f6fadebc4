#include "algebra/identify/contest.h"

#include <math.h>

#include "algebra/identify/relations.h"
#include "algebra/identify/ways.h"
#include "base/report.h"

enum {
    TURN = 50000
};

#define LEAST_SHARE 0.02

enum {
    WORDS,
    RELATIONS,
    WEIGHTED_TAYLOR,
    PLAIN_TAYLOR,
    BLOCKS,
    WAY_COUNT,
};

typedef struct {
    knowledge knowledge;
    word_way *words;
    relation_way relations;
    taylor_way weighted, plain;
    block_way blocks;

    size_t idle_at[WAY_COUNT]; /* 1 more than the version at which it had nothing to add, or 0 */
    int64_t work[WAY_COUNT], useful[WAY_COUNT]; /* in all, and until it last added something */
} contest;

static bool run_way(contest *c, int which, work_budget turn)
{
    knowledge *k = &c->knowledge;

    switch (which) {
    case WORDS:
        return words_run(&c->words, k, turn);
    case RELATIONS:
        return relations_run(&c->relations, k, turn);
    case BLOCKS:
        return blocks_run(&c->blocks, k, turn);
    default:
        return taylor_run(which == PLAIN_TAYLOR ? &c->plain : &c->weighted, k, turn);
    }
}

static bool all_are_idle(const contest *c)
{
    for (int i = 0; i < WAY_COUNT; i++)
        if (c->idle_at[i] <= c->knowledge.version)
            return false;
    return true;
}

static way_status take_turn(contest *c, int which, work_budget turn)
{
    knowledge *k = &c->knowledge;
    size_t version = k->version, facts = k->facts.length;
    int64_t start = work_done;

    if (c->idle_at[which] <= version && !run_way(c, which, turn))
        c->idle_at[which] = version + 1;

    bool is_over = knowledge_is_complete(k);

    c->work[which] += work_done - start;
    if (is_over || k->version > version || k->facts.length > facts)
        c->useful[which] = c->work[which];
    return is_over || all_are_idle(c) ? WAY_WON : WAY_PAUSED;
}

static way_status by_words(void *context, work_budget turn)
{
    return take_turn(context, WORDS, turn);
}

static way_status by_relations(void *context, work_budget turn)
{
    return take_turn(context, RELATIONS, turn);
}

static way_status by_weighted_taylor(void *context, work_budget turn)
{
    return take_turn(context, WEIGHTED_TAYLOR, turn);
}

static way_status by_plain_taylor(void *context, work_budget turn)
{
    return take_turn(context, PLAIN_TAYLOR, turn);
}

static way_status by_blocks(void *context, work_budget turn)
{
    return take_turn(context, BLOCKS, turn);
}

/* Inputs make words short and input-output equations long. The shares are measured on the models of
 * docs/identifiability.md. */
static const struct {
    way_status (*run)(void *context, work_budget turn);
    unsigned flag;
    double share, share_with_inputs;
} entries[] = {
    [WORDS] = {by_words, BY_LIE_WORDS, 0.5, 4},
    [RELATIONS] = {by_relations, BY_RELATIONS, 12, 1},
    [WEIGHTED_TAYLOR] = {by_weighted_taylor, BY_TAYLOR_SERIES, 1, 1},
    [PLAIN_TAYLOR] = {by_plain_taylor, BY_TAYLOR_SERIES, 1, 1},
    [BLOCKS] = {by_blocks, BY_BLOCKS, 0.5, 0.5},
};

static void contest_clear(contest *c)
{
    words_free(c->words);
    relations_clear(&c->relations);
    taylor_clear(&c->weighted);
    taylor_clear(&c->plain);
    blocks_clear(&c->blocks);
    knowledge_clear(&c->knowledge);
}

/* At a second solution, the shares are the work that was useful at the first. */
static double share_of(int which, const contest *c, const contest *first)
{
    double most = 1;

    if (!first)
        return study_has_role(c->knowledge.study, ROLE_INPUT) ? entries[which].share_with_inputs
                                                              : entries[which].share;
    for (int i = 0; i < WAY_COUNT; i++)
        most = fmax(most, (double)first->useful[i]);
    return fmax((double)first->useful[which] / most, LEAST_SHARE);
}

static void run_contest(contest *c, const contest *first, unsigned ways, int64_t effort)
{
    race r = {c, TURN};

    c->relations.budget = budget_of(effort);
    c->weighted.is_weighted = true;
    for (int i = 0; i < WAY_COUNT; i++) {
        double share = ways & entries[i].flag ? share_of(i, c, first) : 0;

        r.ways[i] = (way){entries[i].run, share, TURN, .clock = share ? TURN / share : 0};
        c->idle_at[i] = share ? 0 : SIZE_MAX;
    }
    if (!knowledge_is_complete(&c->knowledge))
        race_run(&r, c->relations.budget);
}

bool judge_plan(identifiability *out, const plan *p, int64_t effort, unsigned ways)
{
    SCOPED(relation_list_clear) relation_list relations = {0};
    SCOPED(contest_clear) contest first = {.relations = {&relations}};
    SCOPED(contest_clear) contest second = first;
    plan again = {p->equations, p->ranks, p->known};

    /* An elimination gives up before the effort is spent, but not before this part of it is. */
    work_budget part = budget_of(effort / 4);
    bool is_settled = true;

    if (knowledge_draw(&first.knowledge, p, 0))
        run_contest(&first, NULL, ways, effort);
    for (size_t i = 0; i < p->goals.length; i++)
        if (first.knowledge.verdicts[i] != IDENTIFIABLE_UNDECIDED)
            PUSH(&again.goals, p->goals.items[i]);
    trace("confirming %zu verdicts", again.goals.length);
    if (knowledge_draw(&second.knowledge, &again, 1))
        run_contest(&second, &first, relations.is_found ? ways : ways & ~BY_RELATIONS, effort);
    for (size_t i = 0, k = 0; i < p->goals.length; i++) {
        out[i] = first.knowledge.verdicts[i];
        if (out[i] != IDENTIFIABLE_UNDECIDED && second.knowledge.verdicts[k++] != out[i])
            out[i] = IDENTIFIABLE_UNDECIDED;
        is_settled &= out[i] != IDENTIFIABLE_UNDECIDED;
    }
    gate_list_clear(&again.goals);
    return is_settled || !budget_is_spent(part);
}
