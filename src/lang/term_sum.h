/* A sum of monomials, gathered one factor at a time, so that a long polynomial is read without
 * making a polynomial of each term. Start from {0}. */
#pragma once

#include "algebra/poly/fraction.h"

typedef struct {
    const variable *variable;
    uint32_t exponent, column;
} sum_factor;

typedef struct {
    fmpq coefficient;
    size_t end; /* of its factors */
} sum_term;

typedef struct {
    struct {
        sum_factor *items;
        size_t length, capacity;
    } factors;
    struct {
        sum_term *items;
        size_t length, capacity;
    } terms;
} term_sum;

void term_sum_clear(term_sum *sum);

/* Multiplies the open term by a power. */
void term_sum_multiply(term_sum *sum, const variable *v, uint32_t exponent);

/* Closes the open term, and leaves it in the sum or takes it out. */
void term_sum_add(term_sum *sum, const fmpq_t coefficient);
fraction term_sum_take(term_sum *sum, const fmpq_t coefficient, const ranking *r);

fraction term_sum_total(term_sum *sum, const ranking *r);
