/* The least solution of a homogeneous linear system in natural numbers. */
#pragma once

#include "base/numbers.h"

/* Sets out to the integer vector w with equations*w = 0 whose first `positive` entries are positive
 * and whose others are not negative: that of least sum, and then the lexicographically least.
 * Returns false if there is none. */
bool integer_program_solve(fmpz *out, const fmpz_mat_t equations, slong positive);
