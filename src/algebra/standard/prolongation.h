/* Derivatives of generators, and combinations of them. A differential operator is kept as the
 * derivative that it makes of an unknown set aside for the purpose. */
#pragma once

#include "algebra/standard/grading.h"

const variable *operator_identity(void);

/* The operator that takes v to its derivative w. */
const variable *operator_from(const variable *v, const variable *w);

/* The operator applied to generator `index`. */
typedef struct {
    poly *polynomial;
    size_t index;
    const variable *by;
} derived;

/* The derivatives that are not 0, by increasing order of the operator. Start from {0}. */
typedef struct {
    derived *items;
    size_t length, capacity;
    size_t newest; /* the first that the last step added */
    long orders;   /* the number of steps */
} prolongation;

#define local_prolongation SCOPED(prolongation_clear) prolongation

void prolongation_clear(prolongation *p);

/* Adds the derivatives by the operators of the next order, 0 at first, as far as they are within
 * the limits, which may be NULL. Returns false if there is none; no later step would add any. */
bool prolongation_step(prolongation *p, const poly_list *generators, const truncation *limits,
                       const ranking *r);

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
