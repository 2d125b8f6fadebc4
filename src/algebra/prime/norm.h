/* The equation that a solved variable of a chart satisfies over the coordinates. */
#pragma once

#include "algebra/prime/chart.h"

/* The irreducible polynomial of the ideal in v, which has a formula, and the coordinates; NULL if
 * no determinant gives it. */
poly *chart_norm(chart *c, const variable *v);

/* Whether the chart has one constraint, and v, with this norm, generates the same field as its
 * root. */
bool chart_is_generator(chart *c, const poly *norm, const variable *v);

/* The polynomial of the ideal that gives v in the coordinates and such a
 * generator, with an initial free of that; NULL if none is found. */
poly *chart_express(chart *c, const variable *v, const variable *generator);
