/* Monomial orders. Derivatives are plain variables here, ordered by the ranking; parameters and
 * independent variables belong to the coefficients. A monomial is a polynomial of one term in the
 * derivatives, with coefficient 1. */
#ifndef DAL_BASIS_ORDER_H
#define DAL_BASIS_ORDER_H

#include "algebra/poly/fraction.h"

typedef enum {
    ORDER_LEX,
    ORDER_DEGLEX,
    ORDER_DEGREVLEX,
    ORDER_WDEGREVLEX, /* by the sum of the orders of the factors, then as ORDER_DEGREVLEX */
} monomial_order;

/* Their names, in that order. */
#define MONOMIAL_ORDER_WORDS "lex deglex degrevlex wdegrevlex"

/* Appends the monomials of f, highest first, and their coefficients, which are in the field.
 * Either list may be NULL. */
void poly_ordered_terms(poly_list *monomials, poly_list *coefficients, const poly *f,
                        monomial_order order);

/* 0 for f = 0. */
poly *leading_monomial(const poly *f, monomial_order order);

/* Compares the leading monomials of f and g, which are not 0: negative, zero or positive. */
int compare_leading_monomials(const poly *f, const poly *g, monomial_order order);

/* m*f/lt(f) - m*g/lt(g) for the least common multiple m of the leading monomials; f and g are not
 * 0. */
fraction s_polynomial(const poly *f, const poly *g, monomial_order order);

#endif
