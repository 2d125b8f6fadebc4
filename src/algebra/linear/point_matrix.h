/* The derivatives of homogeneous linear equations, at a point modulo a prime, as a matrix in
 * echelon form. It grows by one order at a time. Private to linear/. */
#pragma once

#include "algebra/chain/coefficients.h"
#include "base/race.h"

typedef struct point_matrix point_matrix;

/* NULL if an equation is not homogeneous, or if a coefficient that is not 0 at a point might still
 * be 0 or a zero divisor in the field. The field is NULL for the rational functions. */
point_matrix *point_matrix_new(const poly_list *equations, const coefficient_field *field,
                               const ranking *r);
void point_matrix_free(point_matrix *m); /* m may be NULL */

/* It wins each time that one more order is done, and ends when it is too large. */
way_status point_matrix_grow(point_matrix *m, work_budget budget);

/* These tell of the last order that is done. The columns are all derivatives of the unknowns up to
 * that order, and the rows all derivatives of the equations that hold no others. */
const variable_list *point_matrix_columns(const point_matrix *m);
size_t point_matrix_nullity(const point_matrix *m);

/* Appends the derivatives that the rows make 0, by increasing order. */
void point_matrix_vanishing(variable_list *out, const point_matrix *m);
