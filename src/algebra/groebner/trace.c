/* The trace of F4, after Traverso. Repeating it needs no monomials, no pairs and none of the rows
 * that reduced to 0. */
#include "algebra/groebner/f4.h"

#include <string.h>

#include "base/random.h"

static bool replay_step(const sparse_matrix *m, entry_array *entries, const lane_moduli *moduli)
{
    sparse_echelon *e = sparse_echelon_new(m, entries, moduli, SIZE_MAX);
    row_list found =
        sparse_echelon_run(e, NO_BUDGET) == WAY_WON ? sparse_echelon_result(e) : (row_list){0};
    bool same = found.length == m->rows.length;

    for (size_t i = 0; i < found.length; i++) {
        same =
            same && rows_have_same_columns(&found.items[i], &m->pivots[found.items[i].columns[0]]);
        free(found.items[i].columns);
    }
    free(found.items);
    sparse_echelon_free(e);
    return same;
}

/* Learning */

void trace_confirm_at(f4 *run, sample second)
{
    const recipe *r = &run->recipe;

    run->second = second;
    run->second_entries.stride = 1;
    for (size_t i = 0; i < r->inputs.length; i++) {
        const sparse *f = r->inputs.items[i];

        if (!sample_image(entries_extend(&run->second_entries, f->length), f, second))
            run->stage = F4_UNLUCKY;
    }
}

/* Whether the matrix replays at the second sample, and a random sum of idle rows gives 0. */
static bool is_confirmed(f4 *run, const row_list *idle)
{
    const sparse_matrix *m = &run->step.matrix;
    entry_array *entries = &run->second_entries;
    lane_moduli moduli = lane_moduli_alike(run->second.prime);
    uint64_t square = moduli.squares.at[0];
    random_source source = {run->second.seed};

    if (!replay_step(m, entries, &moduli))
        return false;

    SCOPED(sweeper_clear) sweeper s = sweeper_new(m->width);

    for (const sparse_row *row = idle->items; row < ITEMS_END(idle); row++) {
        uint64_t factor = random_next(&source) % run->second.prime;

        for (size_t i = 0; i < row->length; i++) {
            uint64_t *sum = sweeper_sum(&s, row->columns[i]);

            *sum += factor * *entries_at(entries, row->start + i);
            *sum -= *sum >= square ? square : 0;
        }
        work_add(row->length / 8);
    }
    lanes_sweep(&s, &(pivot_rows){m->pivots, m->width, entries->items, 1, &moduli});
    return !s.rest.length;
}

bool trace_add(f4 *run, const row_list *found)
{
    sparse_matrix *m = &run->step.matrix;
    SCOPED(sparse_matrix_clear) sparse_matrix idle = {0};
    LOCAL bool *useful = allocate(m->rows.length, sizeof *useful);
    size_t first = run->recipe.shapes.length - found->length, kept = 0;

    for (size_t i = 0; i < found->length; i++) {
        sparse_row pivot = found->items[i];

        useful[pivot.source] = true;
        pivot.source = first + i;
        m->pivots[pivot.columns[0]] = pivot;
    }
    for (size_t i = 0; i < m->rows.length; i++)
        if (useful[i])
            m->rows.items[kept++] = m->rows.items[i];
        else
            PUSH(&idle.rows, m->rows.items[i]);
    m->rows.length = kept;
    if (run->second.prime && !is_confirmed(run, &idle.rows))
        return false;
    if (kept) {
        sparse_matrix_prune(m);
        PUSH(&run->trace, run->step);
        run->step = (macaulay){0};
    }
    return true;
}

/* Pruning */

static bool gives_needed(const sparse_matrix *m, const bool *needed)
{
    for (size_t c = m->known; c < m->width; c++)
        if (m->pivots[c].length && needed[m->pivots[c].source])
            return true;
    return false;
}

static void mark_sources(bool *needed, const sparse_row *rows, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (rows[i].length)
            needed[rows[i].source] = true;
}

static void set_starts(sparse_row *rows, size_t count, const shape_list *shapes)
{
    for (size_t i = 0; i < count; i++)
        rows[i].start = shapes->items[rows[i].source].start;
}

static void keep_shapes(recipe *r, const bool *needed)
{
    r->entries.length = 0;
    for (size_t i = 0; i < r->shapes.length; i++) {
        shape *s = &r->shapes.items[i];

        if (i >= r->inputs.length && !needed[i]) {
            free(s->monomials);
            *s = (shape){0};
            continue;
        }
        memmove(entries_at(&r->entries, r->entries.length), entries_at(&r->entries, s->start),
                s->length * sizeof *r->entries.items);
        s->start = r->entries.length;
        r->entries.length += s->length;
    }
}

void trace_prune(f4 *run, const size_t *wanted, size_t count)
{
    LOCAL bool *needed = allocate(run->recipe.shapes.length, sizeof *needed);
    trace_list *trace = &run->trace;
    size_t kept = 0;

    for (size_t i = 0; i < count; i++)
        needed[wanted[i]] = true;
    for (size_t i = trace->length; i-- > 0;) {
        const sparse_matrix *m = &trace->items[i].matrix;

        if (!gives_needed(m, needed))
            macaulay_clear(&trace->items[i]);
        mark_sources(needed, m->pivots, m->width);
        mark_sources(needed, m->rows.items, m->rows.length);
    }
    keep_shapes(&run->recipe, needed);
    free(run->second_entries.items);
    run->second_entries = (entry_array){0};
    for (size_t i = 0; i < trace->length; i++) {
        sparse_matrix *m = &trace->items[i].matrix;

        set_starts(m->pivots, m->width, &run->recipe.shapes);
        set_starts(m->rows.items, m->rows.length, &run->recipe.shapes);
        if (m->width)
            trace->items[kept++] = trace->items[i];
    }
    trace->length = kept;
}

/* Replaying */

bool trace_replay(const recipe *r, entry_array *entries, const lane_moduli *m)
{
    const trace_list *trace = &((const f4 *)r)->trace;

    for (size_t i = 0; i < trace->length; i++)
        if (!replay_step(&trace->items[i].matrix, entries, m))
            return false;
    return true;
}
