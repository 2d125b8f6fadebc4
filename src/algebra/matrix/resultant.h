/* Resultants and subresultants with respect to one variable. */
#pragma once

#include "algebra/poly/poly.h"
#include "base/budget.h"

/* The determinant of Sylvester's matrix; 0 if f or g is. */
poly *poly_resultant(const poly *f, const poly *g, const variable *v);

/* For m = deg f >= deg g > 0, appends row by row an m by m matrix whose determinant is the
 * resultant. Each row, highest power first, is a combination of f and g. */
void poly_bezout_matrix(poly_list *out, const poly *f, const poly *g, const variable *v);

/* For deg f >= deg g > j, the subresultant of index j up to its sign; it may be given as 0 if its
 * degree is below j. */
poly *poly_subresultant(const poly *f, const poly *g, const variable *v, slong j);

/* The same; or NULL if the budget runs out. */
poly *poly_subresultant_within(const poly *f, const poly *g, const variable *v, slong j,
                               work_budget budget);

/* For deg f >= deg g > 0, appends the subresultants of index 0 to deg g - 1, each up to its sign.
 * Those of a lower degree than their index are given as 0. */
void poly_subresultants(poly_list *out, const poly *f, const poly *g, const variable *v);
