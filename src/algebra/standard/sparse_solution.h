/* Sparse solutions of linear systems modulo a prime. */
#pragma once

#include "algebra/modular/dense.h"

/* Marks independent columns, as few as a local search finds, of which the last column is a
 * combination; if there are none, `chosen` is left as it is. The matrix is overwritten. */
void sparse_solution(bool *chosen, nmod_mat_t system);
