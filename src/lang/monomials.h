/* A sum of monomials, gathered one factor at a time, so that a long polynomial is read without
 * making a polynomial of each term. Start from {0}. */
#ifndef DAL_LANG_MONOMIALS_H
#define DAL_LANG_MONOMIALS_H

#include "algebra/poly/fraction.h"

typedef struct {
    const variable *variable;
    uint32_t exponent, column;
} monomial_factor;

typedef struct {
    fmpq coefficient;
    size_t end; /* of its factors */
} monomial;

typedef struct {
    struct {
        monomial_factor *items;
        size_t length, capacity;
    } factors;
    struct {
        monomial *items;
        size_t length, capacity;
    } terms;
} monomials;

void monomials_clear(monomials *sum);

/* Multiplies the open term by a power. */
void monomials_multiply(monomials *sum, const variable *v, uint32_t exponent);

/* Closes the open term, and leaves it in the sum or takes it out. */
void monomials_add(monomials *sum, const fmpq_t coefficient);
fraction monomials_take(monomials *sum, const fmpq_t coefficient, const ranking *r);

fraction monomials_total(monomials *sum, const ranking *r);

#endif
