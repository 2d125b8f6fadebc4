/* Proofs that a list is a differential Groebner basis, for when no single chain gives one. */
#pragma once

#include "algebra/poly/poly.h"

/* Whether the cases of a tidy list, which is not the whole ring, show that no reduced polynomial
 * but 0 vanishes on all its solutions. It gives up after a fixed amount of work. */
bool cases_prove_basis(const poly_list *tidy, const ranking *r);

/* The same conclusion for a list with multiple roots, which no case can tell from simple ones. */
bool thickening_proves_basis(const poly_list *tidy, const ranking *r);
