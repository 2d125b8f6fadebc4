/* Bareiss's elimination on a matrix of polynomials. It needs no gcd: every entry that it makes is
 * a minor of the matrix, so its divisions are exact. */
#pragma once

#include "algebra/poly/poly.h"

typedef enum {
    ENTRY_ZERO,
    ENTRY_UNDECIDED,
    ENTRY_NONZERO,
} entry_verdict;

/* Where the variables satisfy identities, tells whether a polynomial other than 0 is zero. */
typedef entry_verdict entry_test(const poly *f);

typedef struct {
    size_t row, column;

    /* The minor in the rows and columns of this pivot and the earlier ones, in that order. For a
     * matrix of integers it may be another integer, but not 0. */
    poly *minor;
} tableau_pivot;

typedef struct {
    poly_list entries; /* row by row */
    size_t height, width;
    entry_test *test; /* NULL if the variables are independent */
    struct {
        tableau_pivot *items;
        size_t length, capacity;
    } pivots;
} tableau;

#define local_tableau SCOPED(tableau_clear) tableau
void tableau_clear(tableau *m);

/* Finds as many pivots as the rank, in an order that keeps the matrix sparse. An undecided entry is
 * taken only if all others are zero. The rank is right if the last minor is not zero. */
void tableau_eliminate(tableau *m);

/* The same, but the pivots are as far left as can be, and each is made the only entry of its
 * column. Their rows are then multiples of those of the reduced row echelon form. */
void tableau_reduce(tableau *m);

/* The determinant of a square matrix without a test. It changes the entries. */
poly *tableau_determinant(tableau *m);

static inline poly *tableau_entry(const tableau *m, size_t row, size_t column)
{
    return m->entries.items[row * m->width + column];
}
