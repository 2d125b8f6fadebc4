/* Sparse solutions of linear systems modulo a prime. */
#pragma once

#include "base/numbers.h"

#include <flint/nmod_mat.h>

/* Marks independent columns, as few as a local search finds, of which the last column is a
 * combination; returns their number, or 0 if there are none. The matrix is overwritten. */
size_t small_support(bool *chosen, nmod_mat_t system);
