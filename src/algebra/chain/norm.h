/* The equation that a solved variable of a chart satisfies over the coordinates. */
#ifndef DAL_CHAIN_NORM_H
#define DAL_CHAIN_NORM_H

#include "algebra/chain/chart.h"

/* An irreducible polynomial of the ideal, in v and the coordinates, if the formula for v is one or,
 * with `by_norm`, if a determinant gives one; else NULL. */
poly *chart_relation(chart *c, const variable *v, bool by_norm);

#endif
