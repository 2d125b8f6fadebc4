/* Linear combinations of the derivatives of some generators: the certificates of membership. */
#pragma once

#include "algebra/ritt/prolongation.h"

typedef struct {
    fraction factor;
    size_t index;
    const variable *by;
} combination_term;

/* The sum of the factors times those derivatives of the generators: one term at most for each, by
 * generator and then by operator. Start from {0}. */
typedef struct {
    combination_term *items;
    size_t length, capacity;
} combination;

#define local_combination SCOPED(combination_clear) combination

void combination_clear(combination *c);
void combination_add(combination *c, fraction factor, size_t index, const variable *by);

/* Adds factor times the derivative of (unit times generator `index`), by Leibniz's rule. */
void combination_add_scaled(combination *c, const combination_term *term, fraction unit);

/* The number of monomials in the factors. */
size_t combination_size(const combination *c);

/* The sum, where generator i is numerators[i]/denominators[i]. */
fraction combination_expand(const combination *c, const poly_list *numerators,
                            const poly_list *denominators);
