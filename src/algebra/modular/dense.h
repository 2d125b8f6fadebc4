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
