/* The generic fibre of an ideal: its extension to the field of fractions of as many independent
 * variables as its dimension. That has finitely many zeros, and its primes are those of the ideal
 * in which these variables are independent. Private to primary/. */
#pragma once

#include "algebra/ideal/ideal.h"

typedef struct {
    variable_list dependent; /* the other variables */
    poly_list basis, leads;  /* a minimal Groebner basis over that field */

    /* The irreducible factors of its leading coefficients, short ones first. Saturating by them
     * takes the ideal to the polynomials of the fibre. */
    poly_list denominators;
} fibre;

#define local_fibre SCOPED(fibre_clear) fibre

/* No polynomial of j may be free of the dependent variables, which must be as few as can be. */
fibre fibre_of(const ideal *j, const variable_list *dependent);
void fibre_clear(fibre *f);

/* Whether it has one zero, which is simple. */
bool fibre_is_point(const fibre *f);

/* The polynomials of the fibre of j: the intersection of the components of j in which the other
 * variables are independent. */
ideal *fibre_contraction(const ideal *j, const variable_list *dependent);
