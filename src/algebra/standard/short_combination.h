/* Short ways to write a polynomial in others. */
#pragma once

#include "algebra/standard/combination.h"

/* Looks for a combination of the derivatives that equals f, which is not 0, and has few monomials
 * in its factors; sets *out, which is empty, to it. Returns false if none is found. */
bool short_combination(combination *out, const poly *f, const prolongation *p, work_budget budget);
