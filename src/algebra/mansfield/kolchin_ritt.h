/* Differential S-polynomials and the Kolchin-Ritt completion, after Mansfield, "Differential
 * Groebner bases", chapter 2. All polynomials are in one ranking. */
#pragma once

#include "algebra/chain/chain.h"
#include "algebra/mansfield/generators.h"

/* Takes f and g to the least common derivative of their leaders, if there is one, and returns the
 * multiple of f less the multiple of g in which their heads, initial*rank, cancel. */
poly *diff_spoly(const poly *f, const poly *g);

/* Includes the generators of S(G): the irreducible factors of the initials and separants. */
void singular_factors(poly_list *out, const poly_list *list);

/* Appends the conditions that imply all others, if the lowest elements are regular. */
void kolchin_ritt_conditions(poly_list *out, const poly_list *tidy);

/* Looks for a condition that leaves a remainder: a differential S-polynomial, or a derivative by a
 * derivation on which a leader does not depend. Returns that remainder, a reduced member of the
 * ideal; or NULL, if the list is coherent.
 *
 * In that case *proof, which the caller releases, is set to the chain of the lowest elements if
 * they form one, and otherwise to NULL. A chain holds the ideal and no reduced polynomial but 0, so
 * it proves the list to be a differential Groebner basis.
 *
 * `seen` collects the conditions; those that were in it are put off until all others are met. */
poly *kolchin_ritt_remainder(chain **proof, const poly_list *tidy, poly_list *seen,
                             const ranking *r);

/* Adds remainders to the list until it is coherent, and leaves it tidy. */
void kolchin_ritt(poly_list *list, const ranking *r);
