/* The search of the tree of states. Siblings are independent, so threads share them out; results
 * are gathered in the order of the tree. */
#include "algebra/split/state.h"

#include "base/report.h"
#include "base/threads.h"

typedef struct {
    state *state;
    int64_t work; /* that its paths may still take */
    decomposition result;
} subtree;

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
    branch_free(result->tree);
    *result = (decomposition){0};
}

static void gather(decomposition *out, decomposition *part)
{
    for (size_t i = 0; i < part->cases.length; i++)
        chain_list_push(&out->cases, chain_ref(part->cases.items[i]));
    for (size_t i = 0; i < part->obstacles.length; i++)
        poly_list_include(&out->obstacles, part->obstacles.items[i]);
    out->partial |= part->partial;
    if (part->tree)
        PUSH(&out->tree->children, part->tree);
    part->tree = NULL;
    decomposition_clear(part);
}

static void explore(decomposition *out, state *s, int64_t work);

static void explore_subtree(void *subtrees, size_t index)
{
    subtree *part = (subtree *)subtrees + index;

    progress.waiting--;
    explore(&part->result, part->state, part->work);
}

static void explore_parts(decomposition *out, const state_list *parts, const search *shared,
                          int64_t work)
{
    LOCAL subtree *subtrees = allocate(parts->length, sizeof *subtrees);
    bool in_turn = shared->options.first_only || tracing();

    progress.waiting += (long)parts->length;
    for (size_t i = 0; i < parts->length; i++)
        subtrees[i] = (subtree){parts->items[i], work};
    if (!in_turn)
        threads_run(parts->length, explore_subtree, subtrees);
    for (size_t i = 0; i < parts->length; i++) {
        if (shared->options.first_only && out->cases.length) {
            out->partial = true;
            state_free(parts->items[i]);
            continue;
        }
        if (in_turn)
            explore_subtree(subtrees, i);
        gather(out, &subtrees[i].result);
    }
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

static bool goes_on(state *s)
{
    return !s->search->abandoned && reducer_affords(&s->set, 0);
}

/* Takes over the state. */
static void explore(decomposition *out, state *s, int64_t work)
{
    search *shared = s->search;
    state_list parts = {0};

    s->set.budget = budget_within(shared->options.budget, work);
    trace_branch(s);
    if (shared->options.keep_tree) {
        out->tree = allocate(1, sizeof *out->tree);
        out->tree->reason = s->reason;
        out->tree->subject = s->subject ? poly_ref(s->subject) : NULL;
    }
    while (s->tasks.length && !parts.length && goes_on(s))
        state_step(&parts, s);
    if (!parts.length && goes_on(s))
        state_finish(&out->cases, s);
    if (s->set.status == REDUCER_EXHAUSTED)
        shared->abandoned = true;
    work = budget_left(s->set.budget);
    for (size_t i = 0; out->tree && i < out->cases.length; i++)
        chain_list_push(&out->tree->chains, chain_ref(out->cases.items[i]));
    progress.done += !parts.length;
    poly_list_move(&out->obstacles, &s->obstacles);
    state_free(s);
    explore_parts(out, &parts, shared, work);
    free(parts.items);
}

void search_run(decomposition *out, search *shared, const poly_system *system, int64_t path_work)
{
    const coefficient_field *field = shared->options.coefficients;
    state *root = state_new(shared);
    local_system ranked = {0};

    poly_list_rerank(&ranked.equations, &system->equations, shared->ranking);
    poly_list_rerank(&ranked.inequations, &system->inequations, shared->ranking);
    /* These are not factored: no case is made on the sign of abs(t). */
    for (size_t i = 0; field && i < chain_elements(field->relations)->length; i++) {
        local_poly relation =
            poly_rerank(chain_elements(field->relations)->items[i], shared->ranking);

        state_insert(root, relation);
    }
    for (size_t i = 0; i < ranked.equations.length; i++)
        state_add_equation(root, ranked.equations.items[i]);
    for (size_t i = 0; i < ranked.inequations.length; i++)
        if (poly_is_zero(ranked.inequations.items[i]))
            reducer_contradict(&root->set);
        else
            state_assume(root, ranked.inequations.items[i]);
    *out = (decomposition){0};
    explore(out, root, path_work);
    out->exhausted = shared->abandoned;
}
