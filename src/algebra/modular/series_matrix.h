/* Sparse square matrices A of power series modulo a prime, and the rows v, v' + v*A, and so on. If
 * X' = A*X, these give the derivatives of v*X in terms of X. */
#pragma once

#include "base/memory.h"
#include "base/numbers.h"

typedef struct {
    size_t row, column;
    nmod_poly_struct series;
} series_entry;

/* Start from {0}. */
typedef struct {
    series_entry *items;
    size_t length, capacity;
} series_entries;

#define local_series_entries SCOPED(series_entries_clear) series_entries

void series_entries_clear(series_entries *list);
void series_entries_add(series_entries *list, size_t row, size_t column, const nmod_poly_t series);

/* A prime at which so many steps are quick. It has 62 bits unless that would be slow. */
nmod_t series_matrix_prime(size_t steps, uint64_t seed);

/* Sets out[k*width + j] to the constant term of entry j of the row after k steps, for k < count.
 * The rows of the entries of v are not read. Both are known up to t^(count - 1). */
void series_matrix_iterate(ulong *out, const series_entries *a, const series_entries *v,
                           size_t width, size_t count, nmod_t mod);
