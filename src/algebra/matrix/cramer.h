/* Echelon forms by Cramer's rule. Expansion multiplies minors by entries only, where elimination
 * multiplies minors by minors, so it is far quicker for a small matrix in many variables. */
#pragma once

#include "algebra/matrix/bareiss.h"

/* The rank at one point modulo a prime, which is at most the rank in independent variables. */
size_t tableau_rank_at_a_point(const tableau *m);

/* Does what tableau_reduce does, with the last minor for every pivot. Returns false, and changes
 * nothing, if the matrix does not suit the method, or if the pivots that a point modulo a prime
 * suggests are not confirmed exactly. */
bool tableau_reduce_by_minors(tableau *m);
