/* Proofs that a list is a differential Groebner basis, for when no single chain gives one. */
#pragma once

#include "algebra/poly/poly.h"

/* Whether the cases of a normalized list, which is not the whole ring, show that no reduced
 * polynomial but 0 vanishes on all its solutions. It gives up after a fixed amount of work. */
bool basis_proof_by_cases(const poly_list *normalized, const ranking *r);

/* The same conclusion for a list with multiple roots, which no case can tell from simple ones. */
bool basis_proof_by_larger_ideal(const poly_list *normalized, const ranking *r);
