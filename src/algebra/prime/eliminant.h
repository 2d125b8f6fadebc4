/* Resultants of which only the factors in one variable are wanted. */
#pragma once

#include "algebra/poly/poly.h"
#include "base/budget.h"

/* The resultant in x, up to factors that are free of v. The formula is linear in v, and the
 * constraint is free of it. NULL if the budget does not afford it. */
poly *poly_eliminant(const poly *formula, const poly *constraint, const variable *v,
                     const variable *x, work_budget budget);
