/* Gaussian elimination on dense matrices modulo a prime. */
#pragma once

#include <gmp.h>
#include <stdbool.h>
#include <stddef.h>

#include <flint/nmod.h>
#include <flint/nmod_mat.h>

#define MATRIX_ENTRIES_PER_WORK 4 /* in a row operation modulo a prime; an estimate */

/* Brings m to reduced row echelon form and returns its rank; pivots[i] is row i's first column. */
slong matrix_echelon(slong *pivots, nmod_mat_t m);
double matrix_echelon_work(size_t height, size_t width);

/* Row operations that make the entry, which is not 0, the only one in its column, and 1. */
void matrix_pivot(nmod_mat_t m, slong row, slong column);

/* The span of some vectors modulo a prime, which come one at a time. */
typedef struct {
    nmod_mat_t rows;
    slong rank, *pivot_rows, *lengths; /* as FLINT's nmod_mat_reduce_row takes them */
} matrix_span;

void matrix_span_init(matrix_span *span, slong dimension, nmod_t mod);
void matrix_span_clear(matrix_span *span);

/* Adds the vector, and returns whether it is independent of the earlier ones. */
bool matrix_span_add(matrix_span *span, const ulong *vector);
