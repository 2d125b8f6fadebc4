/* The equation of an output, or of a traced state, is observed. It depends on some states and
 * parameters that are not pinned, and those on others. These make a block, with all observed
 * equations that need nothing else. The smallest blocks are tried first. */
#include "algebra/identify/ways.h"

#include <string.h>

#include "base/report.h"

enum {
    FIRST_ALLOWANCE = 300000, /* of work for a block; not tuned */
    ALLOWANCE_GROWTH = 4,
    SPARE_ORDERS = 1,
};

typedef struct {
    size_t observed; /* a quantity */
    bool *members;   /* by quantity */
    size_t unknowns;
} block;

typedef struct {
    block *items;
    size_t length, capacity;
} block_list;

static void block_list_clear(block_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        free(list->items[i].members);
    free(list->items);
}

void blocks_clear(block_way *w)
{
    solving_free(w->solving);
}

static block block_of(knowledge *k, size_t observed)
{
    size_t width = k->study->quantities.length, count = 1;
    block b = {observed, allocate(width, sizeof *b.members)};
    LOCAL size_t *queue = allocate(width + 1, sizeof *queue);

    queue[0] = observed;
    for (size_t next = 0; next < count; next++) {
        const poly *f = study_equation(k->plan->equations, queue[next], 0);

        for (size_t i = 0; i < poly_variable_count(f); i++) {
            size_t index = quantity_index(poly_variable(f, i));
            const quantity *x = &k->study->quantities.items[index];

            if (k->traced[index] || b.members[index])
                continue;
            b.members[index] = true;
            b.unknowns += quantity_is_unknown(x) && !is_pinned(k, x->variable);
            if (x->role == ROLE_STATE || x->role == ROLE_PART)
                queue[count++] = index;
        }
    }
    return b;
}

static int smaller_first(const void *first, const void *second)
{
    const block *a = first, *b = second;

    return a->unknowns != b->unknowns ? (a->unknowns < b->unknowns ? -1 : 1)
                                      : (a->observed < b->observed ? -1 : 1);
}

static void find_blocks(block_list *out, knowledge *k)
{
    for (size_t i = 0; i < k->study->quantities.length; i++) {
        if (!k->traced[i] || !k->plan->equations->sides.items[i].numerator)
            continue;

        block b = block_of(k, i);

        if (b.unknowns)
            PUSH(out, b);
        else
            free(b.members);
    }
    if (out->length)
        qsort(out->items, out->length, sizeof *out->items, smaller_first);
}

static bool is_inside(const block *part, const block *whole, size_t width)
{
    for (size_t i = 0; i < width; i++)
        if (part->members[i] && !whole->members[i])
            return false;
    return true;
}

/* NULL if it is too long, if an earlier block is the same, or if it is the whole study with nothing
 * traced. */
static solving *start_block(knowledge *k, const block_list *all, const block *b)
{
    size_t width = k->study->quantities.length, count = 0, outputs = 0;
    local_polys system = {0};

    for (const block *other = all->items; other < ITEMS_END(all); other++) {
        if (other < b && memcmp(other->members, b->members, width * sizeof *b->members) == 0)
            return NULL;
        count += is_inside(other, b, width);
        outputs += k->study->quantities.items[other->observed].role == ROLE_OUTPUT;
    }
    if (count == all->length && outputs == count)
        return NULL;
    for (const block *other = all->items; other < ITEMS_END(all); other++)
        for (size_t order = 0;
             is_inside(other, b, width) &&
             order < FLINT_MIN(other->unknowns, b->unknowns / count + 1) + SPARE_ORDERS;
             order++)
            add_equation(&system, k->plan->equations, other->observed, order);
    if (!close_equations(&system, k->plan->equations, k->traced))
        return NULL;
    trace("by a block of %zu unknowns and %zu observed equations", b->unknowns, count);
    return solving_new(k, &system, (solving_options){0});
}

/* False if every block has been solved since the last pin. */
static bool start_next(block_way *w, knowledge *k)
{
    SCOPED(block_list_clear) block_list all = {0};

    find_blocks(&all, k);
    if (!w->allowance || w->version != k->version)
        *w = (block_way){.version = k->version, .allowance = FIRST_ALLOWANCE};
    while (!w->solving && (w->next < all.length || w->gave_up)) {
        if (w->next == all.length)
            *w = (block_way){.version = k->version, .allowance = ALLOWANCE_GROWTH * w->allowance};
        w->solving = start_block(k, &all, &all.items[w->next++]);
    }
    w->left = w->allowance;
    return w->solving;
}

bool blocks_run(block_way *w, knowledge *k, work_budget turn)
{
    if (!w->solving && !start_next(w, k))
        return false;

    int64_t start = work_done;

    if (solving_run(&w->solving, budget_within(turn, w->left)))
        return true;
    w->left -= work_done - start;
    if (w->left <= 0 || solving_is_outdated(w->solving)) {
        solving_free(w->solving);
        w->solving = NULL;
        w->gave_up = true;
    }
    return true;
}
