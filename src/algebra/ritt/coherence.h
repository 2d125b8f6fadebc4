/* Integrability conditions. All polynomials are in one ranking. */
#pragma once

#include "algebra/poly/fraction.h"

/* For f and g with denominators in the field and leaders of one unknown: separant(g)*f' -
 * separant(f)*g', where f' and g' are their derivatives at the least common derivative of the
 * leaders. If that is one of the leaders, it is instead the remainder, in it, of the polynomial of
 * higher rank (f on ties) by the other or its derivative. */
fraction ritt_delta(fraction f, fraction g);

/* Appends the derivatives of f, which is not in the field, by the derivations on which its leader
 * does not depend. They follow from f = 0, but no reduction by f uses them. */
void ritt_ignored_derivatives(poly_list *out, const poly *f);

/* Appends what must reduce to zero for the set to be coherent: for each element, the derivatives
 * above, and its delta with each earlier one that is led by the same unknown. */
void ritt_conditions(poly_list *out, const poly_list *set);

/* The same with another formula than the delta. `across_unknowns` applies it to all pairs. */
typedef poly *pair_condition(const poly *later, const poly *earlier);
void ritt_conditions_by(poly_list *out, const poly_list *set, pair_condition *condition,
                        bool across_unknowns);

bool ritt_is_coherent(const poly_list *set);
