/* Resultants of which only the factors in one variable are wanted. */
#ifndef DAL_POLY_ELIMINANT_H
#define DAL_POLY_ELIMINANT_H

#include "algebra/poly/poly.h"

/* The resultant in x, up to factors that are free of v. The formula is linear in v, and the
 * constraint is free of it. */
poly *poly_eliminant(const poly *formula, const poly *constraint, const variable *v,
                     const variable *x);

#endif
