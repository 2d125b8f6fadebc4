/* Sparse matrices modulo primes. A matrix says where its entries are, and an entry_array what they
 * are; so many rows can share their entries, and one matrix serves for many primes. */
#pragma once

#include "algebra/modular/lanes.h"
#include "base/memory.h"

/* Start from {.stride = 1} for one prime, or {.stride = LANES}. The caller frees the items. */
typedef struct {
    uint32_t *items;
    size_t length, capacity; /* in entries */
    size_t stride;
} entry_array;

/* Appends entries that are not yet set, and returns the first. */
uint32_t *entries_extend(entry_array *entries, size_t count);

static inline uint32_t *entries_at(const entry_array *entries, size_t index)
{
    return entries->items + index * entries->stride;
}

typedef struct {
    sparse_row *items;
    size_t length, capacity;
} row_list;

/* Rows to be reduced, and pivots by column, as in pivot_rows. It owns their lists of columns. */
typedef struct {
    size_t width;
    size_t known; /* the given pivots all start before this column */
    sparse_row *pivots;
    row_list rows;
} sparse_matrix;

void sparse_matrix_clear(sparse_matrix *m); /* leaves {0} */

/* Drops the given pivots that no row can lead to. */
void sparse_matrix_prune(sparse_matrix *m);

/* The number of entries in the pivots. */
size_t sparse_matrix_size(const sparse_matrix *m);

/* Room for so many entries. */
lane_vector lane_vector_new(size_t width);
void lane_vector_clear(lane_vector *v);
void lane_vector_set(lane_vector *out, const lane_vector *v);

sweeper sweeper_new(size_t width);
void sweeper_clear(sweeper *s);

/* The sum of a column, to be set. */
static inline uint64_t *sweeper_sum(sweeper *s, size_t column)
{
    s->marks[column] = 1;
    return s->sums[column].at;
}

/* Here and below, a stride of 1 means that only the given lane counts; else that is lane 0, and all
 * count. */
void sweeper_load_one(sweeper *s, size_t column, size_t stride, size_t lane);

/* Loads the entries of a row after its first, each at its column, or at places[column] if that is
 * not NULL. */
void sweeper_load(sweeper *s, const sparse_row *row, const entry_array *entries, size_t lane,
                  const uint32_t *places);
void sweeper_load_vector(sweeper *s, const lane_vector *v);

/* The place of the first entry that is not 0, or the length. */
size_t lane_vector_first(const lane_vector *v, size_t stride, size_t lane);

/* The row that has 1 in that column, and then the vector. Its entries are appended. */
sparse_row row_with_lead(entry_array *entries, size_t column, const lane_vector *v, size_t lane);

/* The same for a vector that is not 0, divided by its first entry. The row is empty if the lanes
 * disagree on which that is. */
sparse_row row_made_monic(entry_array *entries, const lane_vector *v, size_t lane,
                          const lane_moduli *m);

bool rows_have_same_columns(const sparse_row *a, const sparse_row *b);
