/* Factorization over the integers. */
#pragma once

#include "algebra/poly/poly.h"

/* f is unit times the product of bases[i]^exponents[i]. The bases are irreducible over the
 * integers, distinct, have a positive first term, and are sorted by poly_compare; they include
 * those in the field. The unit is an integer. */
typedef struct {
    poly *unit;
    poly_list bases;
    slong *exponents;
} factorization;

void poly_factor(factorization *out, const poly *f);
void factorization_clear(factorization *factors);

/* Includes in out, without repeats, the irreducible factors of f outside the field. */
void poly_include_factors(poly_list *out, const poly *f);

/* The same, with those in the field that are not numbers. */
void poly_include_all_factors(poly_list *out, const poly *f);

/* f divided by each of the irreducible polynomials, as often as possible. */
poly *poly_without_factors(const poly *f, const poly_list *factors);

/* For FLINT's abort handler. Before 3.2, FLINT gives up on a few valid polynomials; if this thread
 * is factoring, the call does not return, and the work starts again by a slower way. */
void factor_recover(void);
