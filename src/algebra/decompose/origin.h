/* If every derivative in some polynomials is itself a polynomial in the independent variable x, as
 * where u_xx = 0, then they vanish at x = 0 too. That removes x from the coefficients. The values
 * at 0 are polynomials again: that of u is u - x*u_x. Private to decompose/. */
#pragma once

#include "algebra/poly/fraction.h"

typedef struct {
    variable_list vanishing; /* derivatives that are 0 */
    symbol_list fixed;       /* the independent variables that are set to 0 */
    const ranking *ranking;
} origin;

void origin_clear(origin *o);

/* Replaces the polynomials, which vanish wherever the equations do, by what they are at the origin.
 * Their derivatives then stand for their values there. */
origin origin_move(poly_list *polys, const poly_list *equations, const ranking *r);

/* Whether f has the same value at the origin as everywhere. */
bool origin_keeps(const origin *o, const poly *f);

/* A multiple of f, a polynomial in the values at the origin, written in the derivatives. */
poly *origin_restore(const origin *o, const poly *f);
