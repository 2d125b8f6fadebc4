/* The rows come in waves. Threads reduce a wave by all pivots known so far, which is nearly all the
 * work; one thread then makes pivots of what is left. At the end, threads reduce each new pivot by
 * the others. */
#include "algebra/modular/echelon.h"

#include <stdatomic.h>
#include <string.h>

#include "base/threads.h"
#include "base/threshold.h"

/* The entries in the pivots from which a wave repays a thread; measured on katsura-9. */
#define MIN_SHARED_SIZE THRESHOLD(30000, 10)

enum {
    WAVE = 16 /* sweeps */
};

/* The rows of one sweep. */
typedef struct {
    const sparse_row *rows;
    size_t count;
    lane_vector rest;
} block;

struct sparse_echelon {
    const sparse_matrix *matrix;
    entry_array *entries;
    const lane_moduli *moduli;
    size_t bound, start, size;

    sparse_row *pivots;
    row_list found;
    size_t next; /* of the rows; then, while `substituting`, of those found */
    bool substituting;
    row_list reduced;
    entry_array reduced_entries;

    block wave[WAVE];
    size_t blocks;
    atomic_size_t taken;
    sweeper sweepers[WAVE];
};

sparse_echelon *sparse_echelon_new(const sparse_matrix *m, entry_array *entries,
                                   const lane_moduli *moduli, size_t bound)
{
    sparse_echelon *e = allocate(1, sizeof *e);

    *e = (sparse_echelon){m, entries, moduli, bound, entries->length, sparse_matrix_size(m)};
    e->pivots = allocate(m->width, sizeof *e->pivots);
    memcpy(e->pivots, m->pivots, m->known * sizeof *e->pivots);
    e->reduced_entries.stride = entries->stride;
    work_add(100 + (int64_t)m->width);
    return e;
}

static void row_list_clear(row_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        free(list->items[i].columns);
    free(list->items);
}

void sparse_echelon_free(sparse_echelon *e)
{
    if (!e)
        return;
    for (size_t i = 0; i < WAVE; i++) {
        lane_vector_clear(&e->wave[i].rest);
        sweeper_clear(&e->sweepers[i]);
    }
    row_list_clear(&e->found);
    row_list_clear(&e->reduced);
    free(e->reduced_entries.items);
    free(e->pivots);
    free(e);
}

static void sweep_block(const sparse_echelon *e, sweeper *s, block *b)
{
    const sparse_matrix *m = e->matrix;

    lanes_sweep(
        s, &(pivot_rows){e->pivots, m->width, e->entries->items, e->entries->stride, e->moduli});
    if (!b->rest.columns)
        b->rest = lane_vector_new(m->width - m->known);
    lane_vector_set(&b->rest, &s->rest);
}

static void reduce_block(const sparse_echelon *e, sweeper *s, block *b)
{
    for (size_t lane = 0; lane < b->count; lane++) {
        sweeper_load(s, &b->rows[lane], e->entries, lane, NULL);
        if (!e->substituting)
            sweeper_load_one(s, b->rows[lane].columns[0], e->entries->stride, lane);
    }
    sweep_block(e, s, b);
}

static sweeper *sweeper_at(sparse_echelon *e, size_t index)
{
    if (!e->sweepers[index].sums)
        e->sweepers[index] = sweeper_new(e->matrix->width);
    return &e->sweepers[index];
}

static void reduce_share(void *context, size_t index)
{
    sparse_echelon *e = context;

    for (size_t i; (i = e->taken++) < e->blocks;)
        reduce_block(e, sweeper_at(e, index), &e->wave[i]);
}

static void reduce_wave(sparse_echelon *e, const row_list *rows, size_t size)
{
    size_t each = LANES / e->entries->stride;

    for (e->blocks = 0; e->blocks < WAVE && e->next < rows->length; e->blocks++) {
        block *b = &e->wave[e->blocks];

        b->rows = rows->items + e->next;
        b->count = FLINT_MIN(each, rows->length - e->next);
        e->next += b->count;
    }
    e->taken = 0;
    threads_run_if(size >= MIN_SHARED_SIZE, FLINT_MIN(e->blocks, (size_t)threads_limit()),
                   reduce_share, e);
}

/* `seen` is the number of new pivots by which the block has been reduced. */
static bool take_pivots(sparse_echelon *e, block *b, size_t seen)
{
    for (size_t lane = 0; lane < b->count && b->rest.length; lane++) {
        if (seen < e->found.length) {
            sweeper_load_vector(sweeper_at(e, 0), &b->rest);
            sweep_block(e, sweeper_at(e, 0), b);
            seen = e->found.length;
        }
        if (lane_vector_first(&b->rest, e->entries->stride, lane) == b->rest.length)
            continue;

        sparse_row row = row_made_monic(e->entries, &b->rest, lane, e->moduli);

        if (!row.length)
            return false;
        row.source = b->rows + lane - e->matrix->rows.items;
        e->pivots[row.columns[0]] = row;
        PUSH(&e->found, row);
    }
    return true;
}

static bool find_pivots(sparse_echelon *e)
{
    size_t seen = e->found.length;

    reduce_wave(e, &e->matrix->rows, e->size + e->entries->length - e->start);
    for (size_t i = 0; i < e->blocks && e->found.length < e->bound; i++)
        if (!take_pivots(e, &e->wave[i], seen))
            return false;
    return true;
}

static void start_substituting(sparse_echelon *e)
{
    e->found.length = 0;
    for (size_t c = e->matrix->known; c < e->matrix->width; c++)
        if (e->pivots[c].length)
            PUSH(&e->found, e->pivots[c]);
    e->substituting = true;
    e->next = 0;
}

static void substitute_back(sparse_echelon *e)
{
    reduce_wave(e, &e->found, e->entries->length - e->start);
    for (block *b = e->wave; b < e->wave + e->blocks; b++)
        for (size_t lane = 0; lane < b->count; lane++) {
            sparse_row row =
                row_with_lead(&e->reduced_entries, b->rows[lane].columns[0], &b->rest, lane);

            row.source = b->rows[lane].source;
            row.start += e->start;
            PUSH(&e->reduced, row);
        }
}

static bool has_all_pivots(const sparse_echelon *e)
{
    return e->substituting || e->next == e->matrix->rows.length || e->found.length >= e->bound;
}

size_t sparse_echelon_rank(sparse_echelon *e, work_budget budget)
{
    while (!has_all_pivots(e) && !budget_is_spent(budget))
        find_pivots(e);
    return has_all_pivots(e) ? e->found.length : SIZE_MAX;
}

way_status sparse_echelon_run(sparse_echelon *e, work_budget budget)
{
    while (!e->substituting || e->next < e->found.length) {
        if (budget_is_spent(budget))
            return WAY_PAUSED;
        if (e->substituting)
            substitute_back(e);
        else if (has_all_pivots(e))
            start_substituting(e);
        else if (!find_pivots(e))
            return WAY_ENDED;
    }
    return WAY_WON;
}

row_list sparse_echelon_result(sparse_echelon *e)
{
    const entry_array *own = &e->reduced_entries;
    row_list result = e->reduced;

    e->reduced = (row_list){0};
    e->entries->length = e->start;
    if (own->length)
        memcpy(entries_extend(e->entries, own->length), own->items,
               own->length * own->stride * sizeof *own->items);
    return result;
}
