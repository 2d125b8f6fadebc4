/* The equation that a solved variable of a chart satisfies over the coordinates. */
#ifndef DAL_CHAIN_NORM_H
#define DAL_CHAIN_NORM_H

#include "algebra/chain/chart.h"

/* The irreducible polynomial of the ideal in v, which has a formula, and the coordinates; NULL if
 * no determinant gives it. */
poly *chart_norm(chart *c, const variable *v);

#endif
