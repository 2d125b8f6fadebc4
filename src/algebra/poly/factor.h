/* Greatest common divisors, contents and factorization over the integers. */
#ifndef DAL_POLY_FACTOR_H
#define DAL_POLY_FACTOR_H

#include "algebra/poly/poly.h"

/* f or -f, whichever has a positive first term. */
poly *poly_positive(const poly *f);

/* With a positive first term; 0 only if both are. */
poly *poly_gcd(const poly *f, const poly *g);
poly *poly_list_gcd(const poly_list *list);

/* Divides the items by their gcd, unless all are 0. */
void poly_list_remove_gcd(poly_list *list);

/* The gcd of the coefficients of f as a polynomial in v. */
poly *poly_content(const poly *f, const variable *v);

/* That content, with the sign of f, which is not 0; *rest is set to what it leaves of f. */
poly *poly_split_content(poly **rest, const poly *f, const variable *v);

/* f, which is not 0, divided by that content; with a positive first term. */
poly *poly_without_content(const poly *f, const variable *v);

/* f divided by each of the irreducible polynomials, as often as can be. */
poly *poly_without_factors(const poly *f, const poly_list *factors);

/* The gcd of the terms of f. */
poly *poly_term_content(const poly *f);

/* The element c of the field for which f/c is primitive; 1 for f = 0. */
poly *poly_field_content(const poly *f);

/* f without content in the field and with a positive first term: 1 for a non-zero element of the
 * field, 0 for 0. */
poly *poly_primitive(const poly *f);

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

/* For FLINT's abort handler. Before 3.2, FLINT gives up on a few valid polynomials; if this thread
 * is factoring, the call does not return, and the work starts again by a slower way. */
void factor_recover(void);

#endif
