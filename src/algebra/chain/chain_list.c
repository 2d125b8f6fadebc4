/* Lists of chains, and the removal of those that are redundant. */
#include "algebra/chain/chain.h"

#include "algebra/chain/prefix_tree.h"
#include "base/threads.h"
#include "base/threshold.h"

enum {
    BATCH = 16 /* chains that threads test at once; not tuned */
};

void chain_list_clear(chain_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        chain_release(list->items[i]);
    free(list->items);
    *list = (chain_list){0};
}

void chain_list_push(chain_list *list, chain *c)
{
    PUSH(list, c);
}

void chain_list_extend(chain_list *list, const chain_list *more)
{
    for (size_t i = 0; i < more->length; i++)
        PUSH(list, chain_ref(more->items[i]));
}

void chain_list_remove(chain_list *list, size_t index)
{
    chain_release(list->items[index]);
    for (list->length--; index < list->length; index++)
        list->items[index] = list->items[index + 1];
}

bool chain_list_contains(const chain_list *list, const poly *f)
{
    for (size_t i = 0; i < list->length; i++)
        if (!chain_contains(list->items[i], f))
            return false;
    return true;
}

bool chain_list_contains_all(const chain_list *list, const poly_list *polys)
{
    for (size_t i = 0; i < polys->length; i++)
        if (!chain_list_contains(list, polys->items[i]))
            return false;
    return true;
}

/* Whether the separants of the elements, and their initials, are units modulo c. */
static bool stay_regular(const poly_list *elements, const chain *c, modular_zero *zero)
{
    local_polys multipliers = {0};

    for (size_t i = 0; i < elements->length; i++) {
        poly_list_push(&multipliers, poly_initial(elements->items[i]));
        if (poly_leading_degree(elements->items[i]) > 1)
            poly_list_push(&multipliers, poly_separant(elements->items[i]));
    }
    for (size_t i = 0; i < multipliers.length; i++)
        if (!modular_zero_excludes(zero, multipliers.items[i]) &&
            chain_contains(c, multipliers.items[i]))
            return false;
    for (size_t i = 0; i < multipliers.length; i++)
        if (!chain_is_unit(c, multipliers.items[i]))
            return false;
    return true;
}

/* True proves that the solutions of `special` are among those of `general`. */
static bool covers(const chain *general, const chain *special, modular_zero *zero)
{
    const poly_list *elements = chain_elements(general);

    for (size_t i = 0; i < elements->length; i++)
        if (modular_zero_excludes(zero, elements->items[i]))
            return false;
    if (!stay_regular(elements, special, zero)) {
        elements = chain_equations(general);
        if (!stay_regular(elements, special, zero))
            return false;
    }
    for (size_t i = 0; i < elements->length; i++)
        if (!chain_contains(special, elements->items[i]))
            return false;
    return true;
}

static bool is_covered(const chain *c, modular_zero *zero, chain *const *others, size_t count)
{
    for (size_t k = 0; k < count; k++)
        if (covers(others[k], c, zero))
            return true;
    return false;
}

/* Threads test a batch of chains against those kept before it. */
typedef struct {
    const prefix_tree *kept;
    chain **fresh;
    modular_zero *zeros[BATCH];
    bool redundant[BATCH];
} batch;

static void test_fresh(void *context, size_t i)
{
    batch *b = context;
    local_chains near = {0};

    b->zeros[i] = modular_zero_new(chain_elements(b->fresh[i]), 0);
    prefix_tree_select(&near, b->kept, b->zeros[i]);
    b->redundant[i] = is_covered(b->fresh[i], b->zeros[i], near.items, near.length);
}

typedef struct {
    chain *chain;
    size_t place;
    size_t group; /* the first place of a chain with its ranking */
} placed_chain;

static int highest_first(const void *first, const void *second)
{
    const placed_chain *a = first, *b = second;

    if (a->group != b->group)
        return a->group < b->group ? -1 : 1;

    int sign = chain_compare(b->chain, a->chain);

    return sign ? sign : (a->place > b->place) - (a->place < b->place);
}

/* Chains of the same rank keep their order. */
static void sort_by_rank(chain_list *list)
{
    LOCAL placed_chain *placed = allocate(list->length, sizeof *placed);

    for (size_t i = 0; i < list->length; i++) {
        size_t group = 0;

        while (chain_ranking(list->items[group]) != chain_ranking(list->items[i]))
            group++;
        placed[i] = (placed_chain){list->items[i], i, group};
    }
    qsort(placed, list->length, sizeof *placed, highest_first);
    for (size_t i = 0; i < list->length; i++)
        list->items[i] = placed[i].chain;
}

void chain_list_tidy(chain_list *list)
{
    SCOPED(prefix_tree_clear) prefix_tree tree = {0};
    size_t kept = 0, in_tree = 0;

    sort_by_rank(list);
    for (size_t start = 0; start < list->length; start += THRESHOLD(BATCH, 2)) {
        size_t count = FLINT_MIN(THRESHOLD(BATCH, 2), list->length - start);
        batch b = {&tree, list->items + start, {0}, {0}};

        while (in_tree < kept)
            prefix_tree_add(&tree, list->items[in_tree++]);
        for (size_t i = 0; !kept && i < count; i++)
            b.zeros[i] = i ? modular_zero_new(chain_elements(b.fresh[i]), 0) : NULL;
        if (kept)
            threads_run(count, test_fresh, &b);
        for (size_t i = 0; i < count; i++) {
            if (b.redundant[i] ||
                is_covered(b.fresh[i], b.zeros[i], list->items + in_tree, kept - in_tree))
                chain_release(b.fresh[i]);
            else
                list->items[kept++] = b.fresh[i];
            modular_zero_free(b.zeros[i]);
        }
    }
    list->length = kept;
}
