/* Differential S-polynomials and the Kolchin-Ritt completion, after Mansfield, "Differential
 * Groebner bases", chapter 2. All polynomials are in one ranking. */
#pragma once

#include "algebra/chain/chain.h"
#include "algebra/mansfield/generators.h"
#include "base/budget.h"

/* Takes f and g to the least common derivative of their leaders, if there is one, and returns the
 * multiple of f less the multiple of g in which their heads, initial*rank, cancel. */
poly *kolchin_ritt_spoly(const poly *f, const poly *g);

/* Appends the integrability conditions that imply all others if the lowest elements are a regular
 * chain. */
void kolchin_ritt_conditions(poly_list *out, const poly_list *normalized);

/* A completion. Start from {r}, with the generators in `elements` and any of the variations. */
typedef struct kolchin_ritt_run {
    const ranking *ranking;
    poly_list elements;

    /* Whether each round begins with generators_simplify, and not just generators_normalize. */
    bool simplify;

    /* If not NULL, takes the place of kolchin_ritt_remainder. */
    poly *(*find)(struct kolchin_ritt_run *run);

    /* If not NULL, takes the place of appending a remainder. It returns false to stop the run. */
    bool (*add)(struct kolchin_ritt_run *run, const poly *remainder);
    void *context;

    /* If it is spent, and there is no proof, a run that has ended may not be complete. */
    work_budget budget;

    poly_list seen; /* the conditions that have been reduced in earlier rounds */
    chain *proof;   /* see kolchin_ritt_remainder */
} kolchin_ritt_run;

#define local_kolchin_ritt SCOPED(kolchin_ritt_clear) kolchin_ritt_run
void kolchin_ritt_clear(kolchin_ritt_run *run);

/* For normalized elements other than 1, looks for a condition that leaves a remainder: a
 * differential S-polynomial, or a derivative by a derivation on which a leader does not depend.
 * Returns that remainder, a reduced member of the ideal; or NULL, if the elements are coherent.
 *
 * In that case `proof` is set if the lowest elements are a regular chain. The chain's ideal then
 * holds all elements and no reduced polynomial but 0, so they are a differential Groebner basis. */
poly *kolchin_ritt_remainder(kolchin_ritt_run *run);

/* Adds remainders until there is none or the elements are [1], and leaves them normalized. Returns
 * false if `add` has stopped it before. */
bool kolchin_ritt_complete(kolchin_ritt_run *run);

/* The completion of a list, in place and with no variation. */
void kolchin_ritt(poly_list *list, const ranking *r);
