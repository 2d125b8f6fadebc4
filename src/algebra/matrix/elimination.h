/* Gaussian elimination: over the rationals and over fractions of polynomials. */
#pragma once

#include "algebra/poly/fraction.h"

#include <flint/fmpq_mat.h>

/* Column operations that make the entry, which is not 0, the only one in its row, and 1: the
 * exchange step of a simplex tableau. */
void matrix_pivot_columns(fmpq_mat_t m, slong row, slong column);

/* Solves A*x = b, where the entries are (A | b), row by row, with NULL allowed for 0. Sets the
 * width - 1 fractions of x; or sets none and returns false, unless the solution is unique. */
bool matrix_solve(fraction *x, poly *const *entries, size_t height, size_t width);
