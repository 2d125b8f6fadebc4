#include "algebra/modular/sparse_matrix.h"

#include <string.h>

#include "base/budget.h"

uint32_t *entries_extend(entry_array *entries, size_t count)
{
    size_t start = entries->length;

    entries->length += count;
    if (entries->length > entries->capacity || !entries->items) {
        entries->capacity = 2 * entries->length;
        entries->items =
            reallocate(entries->items, entries->capacity, entries->stride * sizeof(uint32_t));
    }
    return entries_at(entries, start);
}

void sparse_matrix_clear(sparse_matrix *m)
{
    for (size_t c = 0; c < m->width; c++)
        free(m->pivots[c].columns);
    for (size_t i = 0; i < m->rows.length; i++)
        free(m->rows.items[i].columns);
    free(m->pivots);
    free(m->rows.items);
    *m = (sparse_matrix){0};
}

static void mark_columns(bool *reached, const sparse_row *row)
{
    for (size_t i = 0; i < row->length; i++)
        reached[row->columns[i]] = true;
    work_add(row->length / 16);
}

void sparse_matrix_prune(sparse_matrix *m)
{
    LOCAL bool *reached = allocate(m->width, sizeof *reached);

    for (size_t i = 0; i < m->rows.length; i++)
        mark_columns(reached, &m->rows.items[i]);
    for (size_t c = 0; c < m->known; c++)
        if (reached[c]) {
            mark_columns(reached, &m->pivots[c]);
        } else {
            free(m->pivots[c].columns);
            m->pivots[c] = (sparse_row){0};
        }
}

size_t sparse_matrix_size(const sparse_matrix *m)
{
    size_t size = 0;

    for (size_t c = 0; c < m->width; c++)
        size += m->pivots[c].length;
    return size;
}

lane_vector lane_vector_new(size_t width)
{
    return (lane_vector){reallocate(NULL, width, sizeof(uint32_t)),
                         allocate_aligned(width, sizeof(lanes))};
}

void lane_vector_clear(lane_vector *v)
{
    free(v->columns);
    free(v->values);
}

void lane_vector_set(lane_vector *out, const lane_vector *v)
{
    memcpy(out->columns, v->columns, v->length * sizeof *v->columns);
    memcpy(out->values, v->values, v->length * sizeof *v->values);
    out->length = v->length;
}

sweeper sweeper_new(size_t width)
{
    sweeper s = {allocate_aligned(width, sizeof *s.sums), allocate(width + sizeof(uint64_t), 1),
                 true, lane_vector_new(width), lane_vector_new(width)};

    memset(s.sums, 0, width * sizeof *s.sums);
    return s;
}

void sweeper_clear(sweeper *s)
{
    free(s->sums);
    free(s->marks);
    lane_vector_clear(&s->rest);
    lane_vector_clear(&s->multiples);
}

static inline void load_entry(sweeper *s, size_t column, const uint32_t *entry, size_t stride,
                              size_t lane)
{
    uint64_t *sum = sweeper_sum(s, column);

    if (stride == 1)
        sum[lane] = *entry;
    else
        for (size_t k = 0; k < LANES; k++)
            sum[k] = entry[k];
}

static const lanes ONES = {{1, 1, 1, 1, 1, 1, 1, 1}};

void sweeper_load_one(sweeper *s, size_t column, size_t stride, size_t lane)
{
    load_entry(s, column, ONES.at, stride, lane);
}

void sweeper_load(sweeper *s, const sparse_row *row, const entry_array *entries, size_t lane,
                  const uint32_t *places)
{
    for (size_t i = 1; i < row->length; i++)
        load_entry(s, places ? places[row->columns[i]] : row->columns[i],
                   entries_at(entries, row->start + i), entries->stride, lane);
    work_add(row->length / 8);
}

void sweeper_load_vector(sweeper *s, const lane_vector *v)
{
    for (size_t i = 0; i < v->length; i++)
        load_entry(s, v->columns[i], v->values[i].at, LANES, 0);
    work_add((int64_t)v->length / 8);
}

size_t lane_vector_first(const lane_vector *v, size_t stride, size_t lane)
{
    size_t i = 0;

    while (stride == 1 && i < v->length && !v->values[i].at[lane])
        i++;
    return i;
}

sparse_row row_with_lead(entry_array *entries, size_t column, const lane_vector *v, size_t lane)
{
    sparse_row row = {reallocate(NULL, v->length + 1, sizeof(uint32_t)), 1, 0, entries->length};
    uint32_t *values = entries_extend(entries, v->length + 1);

    row.columns[0] = column;
    memcpy(values, &ONES, entries->stride * sizeof *values);
    if (entries->stride == LANES) {
        memcpy(row.columns + 1, v->columns, v->length * sizeof *v->columns);
        memcpy(values + LANES, v->values, v->length * sizeof *v->values);
        row.length += v->length;
    }
    for (size_t i = 0; entries->stride == 1 && i < v->length; i++) {
        row.columns[row.length] = v->columns[i];
        values[row.length] = v->values[i].at[lane];
        row.length += values[row.length] != 0;
    }
    row.columns = reallocate(row.columns, row.length, sizeof *row.columns);
    entries->length = row.start + row.length;
    work_add(16 + (int64_t)v->length / 4);
    return row;
}

sparse_row row_made_monic(entry_array *entries, const lane_vector *v, size_t lane,
                          const lane_moduli *m)
{
    size_t first = lane_vector_first(v, entries->stride, lane);
    lane_vector tail = {v->columns + first + 1, v->values + first + 1, v->length - first - 1};
    lanes inverse = v->values[first];

    if (entries->stride == LANES && !lanes_invert(&inverse, m))
        return (sparse_row){0};

    sparse_row row = row_with_lead(entries, v->columns[first], &tail, lane);
    uint32_t *values = entries_at(entries, row.start + 1);

    if (entries->stride == LANES) {
        lanes_multiply((lanes *)values, tail.length, &inverse, 0, m);
        return row;
    }

    ulong p = m->mod[0].n, factor = n_invmod(inverse.at[lane], p);
    ulong scaled = n_mulmod_precomp_shoup(factor, p);

    for (size_t i = 0; i + 1 < row.length; i++)
        values[i] = n_mulmod_shoup(factor, values[i], scaled, p);
    return row;
}

bool rows_have_same_columns(const sparse_row *a, const sparse_row *b)
{
    return a->length == b->length &&
           (!a->length || memcmp(a->columns, b->columns, a->length * sizeof *a->columns) == 0);
}
