/* Hurwitz's lemma, as in Denef and Lipshitz, "Power series solutions of algebraic differential
 * equations", for a system: when a truncated solution extends to exactly one solution.
 *
 * Let n be the order of the system, and z a correction of order K or more to a member of a jet. The
 * coefficients of the linearized equations are recurrences for the coefficients z[k] of z. Shifted
 * and combined, they take the form M(k)*z[k] + (terms in lower coefficients), with a matrix M(k)
 * whose determinant, the indicial polynomial, is not 0. They then use the coefficients of the
 * equations up to the degree k + shift. The terms that are not linear in z hold only lower
 * coefficients if K > shift + 2*n. So if also K is above the integer roots, and the jet's order is
 * above K + shift, then exactly one solution agrees with the member below the order K.
 *
 * No separant may vanish on that solution, which is therefore a zero of the chain's ideal. */
#pragma once

#include "algebra/series/jet.h"

/* Start from {0}. */
typedef struct {
    long shift;
    long least;     /* the least K that will do, but for the roots */
    long resonance; /* the largest integer root, or -1; at most SERIES_MAX_RESONANCE + 1 */
    poly_list
        generic; /* irreducible, in series_index() and more: taken to have no root from K on */
    poly_list nonzero; /* irreducible, without series_index(): taken not to vanish */
} hurwitz_bound;

void hurwitz_bound_clear(hurwitz_bound *bound);

/* Fills the empty bound for a settled jet without pending conditions. Returns false unless the
 * jet's order is above least + shift. */
bool hurwitz_bound_find(hurwitz_bound *bound, jet *j);
