/* If a scaling of the variables keeps the zeros of some polynomials, it takes a variable that is
 * not zero to 1. Each such variable is one dimension less for a Groebner basis; and one that is a
 * coefficient needs no interpolation. */
#pragma once

#include <flint/fmpz_mat.h>

#include "algebra/poly/poly.h"

typedef struct {
    variable_list variables; /* of the polynomials */
    variable_list fixed;     /* those set to 1 */

    /* Row i has the weights of the variables under a scaling that gives fixed variable i the weight
     * `unit`, and the other fixed ones 0. */
    fmpz_mat_t weights;
    fmpz_t unit;
    const ranking *ranking;
} scaling;

void scaling_clear(scaling *s); /* also accepts {0} */

/* Sets variables to 1 in the polynomials: first as many of the `coefficients` as it can, then of
 * the `nonzero`. Only scalings that leave all coefficients alone serve for the latter, since an
 * ideal over the coefficients says nothing where a polynomial in them vanishes. */
scaling scaling_fix(poly_list *polys, const variable_list *coefficients,
                    const variable_list *nonzero, const ranking *r);

/* The lowest variable that a scaling which is left could set to 1; NULL if there is none. */
const variable *scaling_spare(const scaling *s);

/* For a member of the ideal of the new polynomials: one that vanishes wherever the old ones do, and
 * the fixed variables do not. */
poly *scaling_restore(const scaling *s, const poly *f);
