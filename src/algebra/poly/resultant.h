/* Pseudo-division, resultants and subresultants with respect to one variable. */
#ifndef DAL_POLY_RESULTANT_H
#define DAL_POLY_RESULTANT_H

#include "algebra/poly/poly.h"

/* multiplier*f = quotient*g + remainder, with the remainder of lower degree in v than g. */
typedef struct {
    poly *multiplier, *quotient, *remainder;
} pseudo_division;

void pseudo_division_clear(pseudo_division *division);

/* The multiplier is g's leading coefficient to the power max(deg f - deg g + 1, 0). g is not 0. */
void poly_pseudo_divide(pseudo_division *out, const poly *f, const poly *g, const variable *v);

/* The remainder alone. */
poly *poly_pseudo_remainder(const poly *f, const poly *g, const variable *v);

/* As poly_pseudo_divide, but each step cancels one leading coefficient and multiplies only by what
 * their gcd leaves of g's, taken with a positive first term. */
void poly_divide_sparingly(pseudo_division *out, const poly *f, const poly *g, const variable *v);

/* The remainder of a division whose multiplier divides a power of g's leading coefficient.
 * *multiplier, unless multiplier is NULL, is multiplied by it. */
poly *poly_remainder(const poly *f, const poly *g, const variable *v, poly **multiplier);

/* The determinant of Sylvester's matrix; 0 if f or g is. */
poly *poly_resultant(const poly *f, const poly *g, const variable *v);

/* For m = deg f >= deg g > 0, appends row by row an m by m matrix whose determinant is the
 * resultant. Each row, highest power first, is a combination of f and g. */
void poly_bezout_matrix(poly_list *out, const poly *f, const poly *g, const variable *v);

/* For deg f >= deg g > j, the subresultant of index j up to its sign; it may be given as 0 if its
 * degree is below j. */
poly *poly_subresultant(const poly *f, const poly *g, const variable *v, slong j);

/* For deg f >= deg g > 0, appends the subresultants of index 0 to deg g - 1, each up to its sign.
 * Those of a lower degree than their index are given as 0. */
void poly_subresultants(poly_list *out, const poly *f, const poly *g, const variable *v);

#endif
