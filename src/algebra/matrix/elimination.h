/* Gaussian elimination: modulo a prime, over the rationals and over fractions of polynomials. */
#pragma once

#include "algebra/poly/fraction.h"

#include <flint/fmpq_mat.h>
#include <flint/nmod_mat.h>

#define MATRIX_ENTRIES_PER_WORK 4 /* in a row operation modulo a prime; an estimate */

/* Brings m to reduced row echelon form and returns its rank; pivots[i] is row i's first column. */
slong matrix_echelon(slong *pivots, nmod_mat_t m);
double matrix_echelon_work(size_t height, size_t width);

/* Row operations that make the entry, which is not 0, the only one in its column, and 1. */
void matrix_pivot(nmod_mat_t m, slong row, slong column);

/* The same by column operations, for the entry's row: the exchange step of a simplex tableau. */
void matrix_pivot_columns(fmpq_mat_t m, slong row, slong column);

/* The span of some vectors modulo a prime, which come one at a time. */
typedef struct {
    nmod_mat_t rows;
    slong rank, *pivot_rows, *lengths; /* as FLINT's nmod_mat_reduce_row takes them */
} matrix_span;

void matrix_span_init(matrix_span *span, slong dimension, nmod_t mod);
void matrix_span_clear(matrix_span *span);

/* Adds the vector, and returns whether it is independent of the earlier ones. */
bool matrix_span_add(matrix_span *span, const ulong *vector);

/* Solves A*x = b, where the entries are (A | b), row by row, with NULL allowed for 0. Sets the
 * width - 1 fractions of x; or sets none and returns false, unless the solution is unique. */
bool matrix_solve(fraction *x, poly *const *entries, size_t height, size_t width);
