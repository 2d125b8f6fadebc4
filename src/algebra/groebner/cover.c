/* A smallest set of variables that meets every leading monomial, by branch and bound. */
#include "algebra/groebner/engine.h"

#include <string.h>

typedef enum {
    COLUMN_OPEN,
    COLUMN_TAKEN,
    COLUMN_BARRED,
} column_state;

/* The columns of the variables of a leading monomial, increasing. */
typedef struct {
    size_t *items;
    size_t length, capacity;
} support;

typedef struct {
    size_t width, fewest;
    unsigned char *states, *best;
} cover_search;

static size_t count_in_state(const cover_search *s, const support *lead, column_state state)
{
    size_t count = 0;

    for (size_t i = 0; i < lead->length; i++)
        count += s->states[lead->items[i]] == state;
    return count;
}

/* The number of some leads that share no open variable: each needs its own. */
static size_t lower_bound(const cover_search *s, const support *leads, size_t count)
{
    LOCAL bool *used = allocate(s->width, sizeof *used);
    size_t bound = 0;

    for (const support *lead = leads; lead < leads + count; lead++) {
        bool apart = true;

        for (size_t i = 0; i < lead->length; i++)
            apart = apart && !used[lead->items[i]];
        for (size_t i = 0; apart && i < lead->length; i++)
            used[lead->items[i]] = s->states[lead->items[i]] == COLUMN_OPEN;
        bound += apart;
    }
    return bound;
}

static void search_cover(cover_search *s, const support *leads, size_t count, size_t taken)
{
    LOCAL support *unmet = allocate(count, sizeof *unmet);
    size_t left = 0, choices = SIZE_MAX;
    support hardest = {0};

    work_add(4 * (int64_t)count);
    for (size_t i = 0; i < count; i++) {
        if (count_in_state(s, &leads[i], COLUMN_TAKEN))
            continue;

        size_t open = count_in_state(s, &leads[i], COLUMN_OPEN);

        unmet[left++] = leads[i];
        hardest = open < choices ? leads[i] : hardest;
        choices = FLINT_MIN(choices, open);
    }
    if (taken + lower_bound(s, unmet, left) >= s->fewest)
        return;
    if (!left) {
        s->fewest = taken;
        memcpy(s->best, s->states, s->width);
        return;
    }

    LOCAL unsigned char *before = duplicate(s->states, s->width, 1);

    for (size_t i = 0; i < hardest.length; i++)
        if (s->states[hardest.items[i]] == COLUMN_OPEN) {
            s->states[hardest.items[i]] = COLUMN_TAKEN;
            search_cover(s, unmet, left, taken + 1);
            s->states[hardest.items[i]] = COLUMN_BARRED;
        }
    memcpy(s->states, before, s->width);
}

void basis_dependent_variables(variable_list *out, const basis *b)
{
    const monomial_table *t = &b->table;
    size_t width = t->variables.length, count = 0;
    LOCAL support *leads = allocate(b->elements.length, sizeof *leads);
    LOCAL unsigned char *states = allocate(width, 1);
    LOCAL unsigned char *best = allocate(width, 1);

    for (const basis_element *e = b->elements.items; e < ITEMS_END(&b->elements); e++) {
        for (size_t column = 0; !e->retired && column < width; column++)
            if (monomial_exponent(t, e->lead, column))
                PUSH(&leads[count], column);
        count += !e->retired;
    }
    search_cover(&(cover_search){width, SIZE_MAX, states, best}, leads, count, 0);
    for (size_t column = 0; column < width; column++)
        if (best[column] == COLUMN_TAKEN)
            PUSH(out, t->variables.items[column]);
    for (size_t i = 0; i < count; i++)
        free(leads[i].items);
}
