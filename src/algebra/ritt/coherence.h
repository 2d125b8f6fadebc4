/* Integrability conditions. All polynomials are in one ranking. */
#pragma once

#include "algebra/poly/fraction.h"

/* For f and g with denominators in the field and leaders of one unknown: separant(g)*f' -
 * separant(f)*g', where f' and g' are their derivatives at the least common derivative of the
 * leaders. If that is one of the leaders, it is instead the remainder, in it, of the polynomial of
 * higher rank (f on ties) by the other or its derivative. */
fraction ritt_delta(fraction f, fraction g);

/* Appends what must reduce to zero for the set to be coherent: the delta of every pair led by one
 * unknown, and an element's derivatives by the derivations on which its leader does not depend. */
void ritt_conditions(poly_list *out, const poly_list *set);

bool ritt_is_coherent(const poly_list *set);
