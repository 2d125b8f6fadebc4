/* The generators are taken in batches, smallest first, and only if the level set of the earlier
 * ones does not fix them. More equations often make a basis easier, so one that runs out of its
 * share of work is tried again with the next batch. */
#include "algebra/field/few.h"

enum {
    FIRST_BATCH = 8,
    FIRST_RUN = 16, /* so many in a row are fixed before all the rest are tested at once */
    FIRST_SHARE = WORK_PER_SECOND / 100,
};

typedef struct {
    size_t group, index, size;
} ratio;

typedef struct {
    const ratio_groups *given;
    struct {
        ratio *items;
        size_t length, capacity;
    } queue;
    size_t next;
    fraction_list *taken;
    level_set *level; /* of some of those taken */
} selection;

static void selection_clear(selection *s)
{
    free(s->queue.items);
    level_set_free_at(&s->level);
}

static int compare_ratios(const void *left, const void *right)
{
    const ratio *a = left, *b = right;

    if (a->size != b->size)
        return a->size < b->size ? -1 : 1;
    if (a->group != b->group)
        return a->group < b->group ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

static size_t size_of(const poly *f)
{
    size_t degrees = 0;

    for (size_t i = 0; i < poly_variable_count(f); i++)
        degrees += (size_t)poly_variable_degree(f, i);
    return 4 * poly_length(f) + degrees;
}

static void fill_queue(selection *s)
{
    for (size_t g = 0; g < s->given->length; g++) {
        const poly_list *group = &s->given->items[g];

        for (size_t i = 1; i < group->length; i++)
            PUSH(&s->queue, (ratio){g, i, size_of(group->items[0]) + size_of(group->items[i])});
    }
    if (s->queue.length)
        qsort(s->queue.items, s->queue.length, sizeof(ratio), compare_ratios);
}

static bool rest_is_fixed(const selection *s)
{
    for (size_t g = 0; g < s->given->length; g++) {
        const poly_list *group = &s->given->items[g];
        local_polys rest = {0};

        for (size_t i = s->next; i < s->queue.length; i++)
            if (s->queue.items[i].group == g)
                poly_list_append(&rest, group->items[s->queue.items[i].index]);
        if (rest.length && !level_set_fixes_ratios(s->level, &rest, group->items[0]))
            return false;
    }
    return true;
}

/* Stops early at one that is far larger than the first, which the first may well make needless. */
static void take_batch(selection *s, size_t count, work_budget budget)
{
    size_t run = 0, first_size = 0;

    for (; count && s->next < s->queue.length && !budget_is_spent(budget); s->next++) {
        const ratio *q = &s->queue.items[s->next];
        const poly_list *group = &s->given->items[q->group];

        if (first_size && q->size > 4 * first_size)
            return;
        if (!s->level ||
            !level_set_fixes(s->level, (fraction){group->items[q->index], group->items[0]})) {
            fraction_list_push(s->taken, fraction_new(group->items[q->index], group->items[0]));
            first_size = first_size ? first_size : q->size;
            count--;
        } else if (++run == FIRST_RUN && !first_size && rest_is_fixed(s)) {
            s->next = s->queue.length - 1;
        }
    }
}

static bool is_in_variables(fraction f, const variable_list *allowed)
{
    local_variables held = {0};

    field_variables(&held, &(fraction_list){&f, 1});
    for (size_t i = 0; i < held.length; i++)
        if (!variable_list_contains(allowed, held.items[i]))
            return false;
    return true;
}

/* Puts the variables that are fixed in the place of the generators that hold no others. Returns
 * whether any is new. */
static bool pin_variables(selection *s, const ranking *r)
{
    const variable_list *all = s->level->point.variables;
    local_variables pinned = {0};
    fraction_list kept = {0};
    bool is_new = false;

    for (size_t i = 0; i < all->length; i++) {
        local_fraction v = fraction_from_variable(all->items[i], r);

        if (level_set_fixes(s->level, v)) {
            PUSH(&pinned, all->items[i]);
            fraction_list_push(&kept, fraction_copy(v));
            is_new |= s->level->copies.items[i] != NULL;
        }
    }
    for (size_t i = 0; i < s->taken->length; i++)
        if (!is_in_variables(s->taken->items[i], &pinned))
            fraction_list_push(&kept, fraction_copy(s->taken->items[i]));
    fraction_list_clear(s->taken);
    *s->taken = kept;
    return is_new;
}

level_set *field_few_generators(fraction_list *out, const ratio_groups *given,
                                const variable_list *variables, const ranking *r, uint64_t seed,
                                work_budget budget)
{
    SCOPED(selection_clear) selection s = {given, .taken = out};
    int64_t share = FIRST_SHARE;
    size_t batch = FIRST_BATCH;
    bool is_current = false;

    fill_queue(&s);
    while (!budget_is_spent(budget)) {
        size_t before = out->length;

        take_batch(&s, batch, budget);
        if (is_current && out->length == before && s.next == s.queue.length) {
            level_set *done = s.level;

            s.level = NULL;
            return done;
        }

        level_set *level = level_set_of(
            out, variables, seed, s.next < s.queue.length ? budget_within(budget, share) : budget);

        is_current = level != NULL;
        if (!level) {
            share *= 2;
            batch *= 2;
            continue;
        }
        level_set_free_at(&s.level);
        s.level = level;
        if (pin_variables(&s, r)) { /* remainders are quicker once their values are put in */
            level_set_free_at(&s.level);
            s.level = level_set_of(out, variables, seed, budget);
        }
    }
    return NULL;
}
