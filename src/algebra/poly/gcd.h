/* Greatest common divisors and contents over the integers. */
#pragma once

#include "algebra/poly/poly.h"

/* f or -f, whichever has a positive first term. */
poly *poly_positive(const poly *f);

/* With a positive first term; 0 only if both are. */
poly *poly_gcd(const poly *f, const poly *g);
poly *poly_list_gcd(const poly_list *list);

/* The gcd of all their integer coefficients. */
poly *poly_list_integer_content(const poly_list *list);

/* Divides the items by their gcd, unless all are 0. */
void poly_list_remove_gcd(poly_list *list);

/* The gcd of the coefficients of f as a polynomial in v. */
poly *poly_content(const poly *f, const variable *v);

/* That content, with the sign of f, which is not 0; *rest is set to f divided by it. */
poly *poly_split_content(poly **rest, const poly *f, const variable *v);

/* f, which is not 0, divided by that content; with a positive first term. */
poly *poly_without_content(const poly *f, const variable *v);

/* The gcd of the terms of f. */
poly *poly_term_content(const poly *f);

/* f without content in the field and with a positive first term: 1 for a non-zero element of the
 * field, 0 for 0. */
poly *poly_primitive(const poly *f);
