#include "algebra/identify/contest.h"

#include "algebra/identify/relations.h"
#include "algebra/identify/ways.h"
#include "base/report.h"

enum {
    TURN = 50000,
    HELPFUL_SHARE = 16, /* at the second solution, for a way that helped at the first */
};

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
    bool *helped;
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

    if (c->idle_at[which] <= version && !run_way(c, which, turn))
        c->idle_at[which] = version + 1;

    bool is_over = knowledge_is_complete(k);

    c->helped[which] |= is_over || k->version > version || k->facts.length > facts;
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

static const struct {
    way way;
    unsigned flag;
} entries[] = {
    [WORDS] = {{by_words, 1}, BY_LIE_WORDS},
    [RELATIONS] = {{by_relations, 2}, BY_RELATIONS},
    [WEIGHTED_TAYLOR] = {{by_weighted_taylor, 1}, BY_TAYLOR_SERIES},
    [PLAIN_TAYLOR] = {{by_plain_taylor, 1}, BY_TAYLOR_SERIES},
    [BLOCKS] = {{by_blocks, 1}, BY_BLOCKS},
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

static void run_contest(contest *c, unsigned ways, int64_t effort)
{
    race r = {c, TURN};

    c->relations.budget = budget_of(effort);
    c->weighted.is_weighted = true;
    for (int i = 0; i < WAY_COUNT; i++) {
        r.ways[i] = entries[i].way;
        r.ways[i].share *= c->helped[i] ? HELPFUL_SHARE : 1;
        r.ways[i].longest_turn = TURN;
        if (!(ways & entries[i].flag)) {
            r.ways[i].share = 0;
            c->idle_at[i] = SIZE_MAX;
        }
    }
    if (!knowledge_is_complete(&c->knowledge))
        race_run(&r, c->relations.budget);
}

void judge_plan(identifiability *out, const plan *p, int64_t effort, unsigned ways)
{
    SCOPED(relation_list_clear) relation_list relations = {0};
    bool helped[WAY_COUNT] = {0};
    SCOPED(contest_clear) contest first = {.relations = {&relations}, .helped = helped};
    SCOPED(contest_clear) contest second = first;
    plan again = {p->equations, p->ranks, p->known};

    if (knowledge_draw(&first.knowledge, p, 0))
        run_contest(&first, ways, effort);
    for (size_t i = 0; i < p->goals.length; i++)
        if (first.knowledge.verdicts[i] != IDENTIFIABLE_UNDECIDED)
            PUSH(&again.goals, p->goals.items[i]);
    trace("confirming %zu verdicts", again.goals.length);
    if (knowledge_draw(&second.knowledge, &again, 1))
        run_contest(&second, ways, effort);
    for (size_t i = 0, k = 0; i < p->goals.length; i++) {
        out[i] = first.knowledge.verdicts[i];
        if (out[i] != IDENTIFIABLE_UNDECIDED && second.knowledge.verdicts[k++] != out[i])
            out[i] = IDENTIFIABLE_UNDECIDED;
    }
    gate_list_clear(&again.goals);
}
