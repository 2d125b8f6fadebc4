/* The derivatives of some generators, one order after another, and Groebner bases of them. A
 * differential operator is represented by the derivative that it makes of an internal unknown. */
#pragma once

#include "algebra/groebner/groebner.h"

const variable *operator_identity(void);

/* The operator that takes v to its derivative w. */
const variable *operator_from(const variable *v, const variable *w);

/* The operator `by` applied to generator `index`. */
typedef struct {
    poly *polynomial;
    size_t index;
    const variable *by;
} derived;

/* Start from {generators, r}. What the pointers refer to must outlive it. */
typedef struct {
    const poly_list *generators;
    const ranking *ranking;

    /* If not NULL, a derivative that this refuses is left out, with all its own derivatives. */
    bool (*admits)(const void *limits, const poly *derivative);
    const void *limits;

    /* If not NULL, each generator and derivative is replaced by what this gives, before `admits`.
     */
    poly *(*simplify)(void *rules, const poly *f);
    void *rules;

    derived *items; /* the derivatives that are not 0, by increasing order of the operator */
    size_t length, capacity;
    size_t newest;   /* the first item of the last order that was added */
    long next_order; /* the lowest that has not been added */
} prolongation;

#define local_prolongation SCOPED(prolongation_clear) prolongation

void prolongation_clear(prolongation *p);

/* Adds the derivatives by operators up to this order. Returns false as soon as one order has none,
 * for then no higher one has any. */
bool prolongation_extend(prolongation *p, long order);

/* Appends the items from `first` on. */
void prolongation_polys(poly_list *out, const prolongation *p, size_t first);

/* Sets `elements` to the reduced Groebner basis of all the items, or returns false if the budget
 * runs out. On entry the list is empty, to start afresh, or is the basis for one order less. */
bool prolongation_basis(poly_list *elements, const prolongation *p, monomial_order order,
                        work_budget budget);
