/* Pseudo-division with respect to one variable. */
#pragma once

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

/* As poly_pseudo_divide, but each step cancels one leading coefficient and multiplies only by g's
 * divided by the gcd of the two, taken with a positive first term. */
void poly_divide_sparingly(pseudo_division *out, const poly *f, const poly *g, const variable *v);

/* The remainder of a division whose multiplier divides a power of g's leading coefficient.
 * *multiplier, unless multiplier is NULL, is multiplied by it. */
poly *poly_remainder(const poly *f, const poly *g, const variable *v, poly **multiplier);
