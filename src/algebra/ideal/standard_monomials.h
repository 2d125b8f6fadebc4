/* The monomials that no leading monomial of an ideal divides: a basis of its quotient ring. */
#pragma once

#include "algebra/ideal/ideal.h"

/* Each appends them in increasing order, and returns false if there are more than the limit. The
 * first is for an ideal with finitely many zeros. */
bool ideal_standard_monomials(poly_list *out, const ideal *j, size_t limit);
bool ideal_standard_monomials_of_degree(poly_list *out, const ideal *j, slong degree, size_t limit);
