/* The reduced echelon form of a sparse matrix, modulo one prime or in all lanes at once. The result
 * and the counted work do not depend on the threads, which share the rows. */
#pragma once

#include "algebra/modular/sparse_matrix.h"
#include "base/race.h"

typedef struct sparse_echelon sparse_echelon;

/* The caller may know a bound on the number of new pivots; else it is SIZE_MAX. The matrix is only
 * read. It, the entries and the moduli must outlive the result. */
sparse_echelon *sparse_echelon_new(const sparse_matrix *m, entry_array *entries,
                                   const lane_moduli *moduli, size_t bound);
void sparse_echelon_free(sparse_echelon *e); /* e may be NULL */

/* It ends if the lanes disagree on where a pivot starts. */
way_status sparse_echelon_run(sparse_echelon *e, work_budget budget);

/* Runs only until the number of new pivots is known, and returns it; SIZE_MAX if the budget runs
 * out first. For one prime. sparse_echelon_run can go on from there. */
size_t sparse_echelon_rank(sparse_echelon *e, work_budget budget);

/* When it has won: hands over the new pivots, from left to right. Their entries have been appended
 * in that order, and are 0 in the columns of all other pivots. The source of each is the index of a
 * row; those rows and the given pivots span the matrix. */
row_list sparse_echelon_result(sparse_echelon *e);
