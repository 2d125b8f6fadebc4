/* A polynomial as a polynomial in some of its variables, with coefficients in the others. */
#pragma once

#include "algebra/poly/poly.h"

/* Appends the monomials in the variables `by` that occur in f, in decreasing lexicographic order
 * under the ranking of f, and their coefficients: f is the sum of the products. Either list may be
 * NULL. It takes time n log n for n terms. */
void poly_collect(poly_list *coefficients, poly_list *monomials, const poly *f,
                  const variable_list *by);

/* f with 1 for v. */
poly *poly_at_one(const poly *f, const variable *v);

/* The monomials of poly_collect one at a time, for a caller that may stop early. It borrows f. */
typedef struct monomial_walk monomial_walk;

#define local_monomial_walk SCOPED(monomial_walk_free_at) monomial_walk *
void monomial_walk_free_at(monomial_walk **slot);

/* `by` may be NULL, for all the variables outside the field. */
monomial_walk *monomial_walk_new(const poly *f, const variable_list *by);

/* Moves to the first or the next monomial. Returns the length of its coefficient; 0 at the end. */
size_t monomial_walk_next(monomial_walk *walk);

poly *monomial_walk_coefficient(const monomial_walk *walk);
poly *monomial_walk_monomial(const monomial_walk *walk);
slong monomial_walk_degree(const monomial_walk *walk, const variable *v); /* v is among `by` */
