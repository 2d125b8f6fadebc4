/* The identities of algebraic numbers, made irreducible over one another. Where an identity
 * factors, as that of sqrt(3 + 2*sqrt(2)) does, intervals tell which factor holds. */
#pragma once

#include "algebra/function/function.h"

/* The minimal polynomial of w if it is the sine of a rational multiple of pi, with a moderate
 * denominator; else NULL. */
poly *number_sine_identity(const function *w, const ranking *r);

/* Replaces, among identities by increasing leader, those of numbers by their true factors. */
void number_tower_resolve(poly_list *identities, const ranking *r);
