/* The search of the tree of states. Siblings are independent, so threads share them out; results
 * are gathered in the order of the tree. */
#include "algebra/split/search.h"

#include "base/report.h"
#include "base/threads.h"

enum {
    /* A state that may have to resume is copied whenever it has done so much work for each of its
     * tasks and elements. Copying then takes under a hundredth of the time. */
    WORK_PER_COPIED_ITEM = 2000
};

/* A state that is still at work; or the parts into which it has split, until they are done. */
struct splitting {
    search *search;
    state *state;
    int64_t spent; /* on the path from the root */
    struct {
        splitting *items;
        size_t length, capacity;
    } parts;
    decomposition result;
};

static void branch_free(branch *node)
{
    if (!node)
        return;
    for (size_t i = 0; i < node->children.length; i++)
        branch_free(node->children.items[i]);
    free(node->children.items);
    chain_list_clear(&node->chains);
    poly_release(node->subject);
    free(node);
}

void decomposition_clear(decomposition *result)
{
    chain_list_clear(&result->cases);
    poly_list_clear(&result->obstacles);
    system_list_clear(&result->unfinished);
    branch_free(result->tree);
    *result = (decomposition){0};
}

static bool is_done(const splitting *node)
{
    return !node->state && !node->parts.length;
}

static void add_results(decomposition *out, const splitting *node)
{
    const decomposition *own = &node->result;

    chain_list_extend(&out->cases, &own->cases);
    for (size_t i = 0; i < own->obstacles.length; i++)
        poly_list_include(&out->obstacles, own->obstacles.items[i]);
    for (size_t i = 0; i < own->unfinished.length; i++)
        poly_system_extend(system_list_add(&out->unfinished), &own->unfinished.items[i]);
    out->partial |= own->partial;
    for (size_t i = 0; i < node->parts.length; i++)
        add_results(out, &node->parts.items[i]);
}

static void splitting_clear(splitting *node)
{
    if (node->state)
        state_free(node->state);
    for (size_t i = 0; i < node->parts.length; i++)
        splitting_clear(&node->parts.items[i]);
    free(node->parts.items);
    decomposition_clear(&node->result);
}

/* Takes the results of the parts, and drops those that are not done. */
static void gather(splitting *node)
{
    for (splitting *part = node->parts.items; part != ITEMS_END(&node->parts); part++) {
        add_results(&node->result, part);
        node->result.partial |= !is_done(part);
        if (part->result.tree)
            PUSH(&node->result.tree->children, part->result.tree);
        part->result.tree = NULL;
        splitting_clear(part);
    }
    node->parts.length = 0;
}

static void explore(splitting *node);

static void explore_part(void *parts, size_t index)
{
    progress.waiting--;
    explore((splitting *)parts + index);
}

static void explore_parts(splitting *node)
{
    bool first_only = node->search->options.first_only, done = true;
    bool in_turn = first_only || tracing();

    progress.waiting += (long)node->parts.length;
    if (!in_turn)
        threads_run(node->parts.length, explore_part, node->parts.items);
    for (size_t i = 0; i < node->parts.length; i++) {
        if (in_turn)
            explore_part(node->parts.items, i);
        done &= is_done(&node->parts.items[i]);
        if (done && first_only && node->parts.items[i].result.cases.length)
            break;
    }
    if (done)
        gather(node);
}

static void trace_branch(const state *s)
{
    static const char *const nouns[] = {
        [BRANCH_FACTOR] = "a factor vanishes",     [BRANCH_INITIAL] = "an initial vanishes",
        [BRANCH_SEPARANT] = "a separant vanishes", [BRANCH_GCD] = "a subresultant vanishes",
        [BRANCH_GENERIC] = "nothing vanishes",
    };

    if (s->subject && tracing())
        trace("branch: %s (%s, %zu terms)", nouns[s->reason], poly_leader(s->subject)->label,
              poly_length(s->subject));
}

/* Records the end of a state, which it takes over with its parts. */
static void close_state(splitting *node, state *s, const state_list *parts, int64_t spent)
{
    decomposition *out = &node->result;

    if (node->search->options.keep_tree) {
        out->tree = allocate(1, sizeof *out->tree);
        out->tree->reason = s->reason;
        out->tree->subject = s->subject ? poly_ref(s->subject) : NULL;
        chain_list_extend(&out->tree->chains, &out->cases);
    }
    if (!parts->length && s->tasks.length && state_is_open(s))
        state_system(system_list_add(&out->unfinished), s);
    progress.done += !parts->length;
    poly_list_move(&out->obstacles, &s->obstacles);
    for (size_t i = 0; i < parts->length; i++)
        PUSH(&node->parts, (splitting){node->search, parts->items[i], spent});
    state_free(s);
}

static void keep_state(splitting *node, state *s, int64_t spent)
{
    if (node->state)
        state_free(node->state);
    node->state = s;
    node->spent = spent;
}

static bool goes_on(state *s)
{
    return !s->search->abandoned && reducer_affords(&s->set, 0);
}

/* Works on the state until it splits or ends. If the work runs out first, the step at hand is
 * spoilt, and the node keeps the last copy. */
static void advance(splitting *node)
{
    search *shared = node->search;
    work_budget budget = budget_within(shared->options.budget, shared->path_work - node->spent);
    int64_t origin = work_done - node->spent;
    state *s = state_copy(node->state);
    state_list parts = {0};

    s->set.budget = budget;
    trace_branch(s);
    while (s->tasks.length && !parts.length && goes_on(s) && !state_is_stalled(s)) {
        size_t items = s->tasks.length + s->set.elements.length;

        if (budget.limited &&
            work_done - origin - node->spent > WORK_PER_COPIED_ITEM * (int64_t)items)
            keep_state(node, state_copy(s), work_done - origin);
        state_step(&parts, s);
    }
    if (!parts.length && !s->tasks.length && goes_on(s))
        state_finish(&node->result.cases, s);
    if (s->set.status == REDUCER_EXHAUSTED || shared->abandoned) {
        shared->abandoned = true;
        chain_list_clear(&node->result.cases);
        for (size_t i = 0; i < parts.length; i++)
            state_free(parts.items[i]);
        state_free(s);
    } else {
        keep_state(node, NULL, 0);
        close_state(node, s, &parts, work_done - origin);
    }
    free(parts.items);
}

static void explore(splitting *node)
{
    if (node->state && !node->search->abandoned)
        advance(node);
    if (node->parts.length)
        explore_parts(node);
}

splitting *splitting_new(search *shared, const poly_system *system)
{
    return duplicate(&(splitting){shared, state_of(shared, system)}, 1, sizeof(splitting));
}

void splitting_free(splitting *tree)
{
    if (tree)
        splitting_clear(tree);
    free(tree);
}

bool splitting_run(decomposition *out, splitting *tree, int64_t path_work)
{
    tree->search->path_work = path_work;
    tree->search->abandoned = false;
    explore(tree);
    *out = (decomposition){.exhausted = !is_done(tree)};
    add_results(out, tree);
    if (!out->exhausted) {
        out->tree = tree->result.tree;
        tree->result.tree = NULL;
    }
    return !out->exhausted;
}

bool search_run(decomposition *out, search *shared, const poly_system *system, int64_t path_work)
{
    splitting *tree = splitting_new(shared, system);
    bool done = splitting_run(out, tree, path_work);

    splitting_free(tree);
    return done;
}
