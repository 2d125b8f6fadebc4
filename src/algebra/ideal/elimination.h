/* Operations on ideals that eliminate a variable, in the open or behind the scenes. The generators
 * of a result are not canonical: see ideal_canonical. */
#pragma once

#include "algebra/ideal/ideal.h"

/* Appends a Groebner basis of j, not reduced, and its leading monomials. The order is degrevlex in
 * the variables of the block, and then in the others. */
void ideal_block_basis(poly_list *out, poly_list *leads, const ideal *j,
                       const variable_list *block);

/* The part of j that is free of these variables, in the ring without them. */
ideal *ideal_elimination(const ideal *j, const variable_list *gone);

/* The polynomials that h, or some power of h, takes into j. If h is in the ring of j, the result is
 * j itself exactly when the two are equal. */
ideal *ideal_quotient(const ideal *j, const poly *h);
ideal *ideal_saturation(const ideal *j, const poly *h);

ideal *ideal_intersection(const ideal *a, const ideal *b);
ideal *ideal_list_intersection(const ideal_list *list); /* which is not empty */

/* Whether some power of f is in j. */
bool ideal_radical_contains(const ideal *j, const poly *f);
