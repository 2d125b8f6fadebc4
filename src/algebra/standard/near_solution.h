/* Refuting membership near a constant solution. With the solution moved to 0, let a derivative of
 * order k weigh k + 1. The monomials above some weight generate a differential ideal, which holds
 * all but finitely many derivatives of the generators. So membership in the sum of the two is
 * decided by one Groebner basis, and what is outside that sum is no member. Private to standard/.
 */
#pragma once

#include "algebra/chain/chain.h"
#include "base/race.h"

/* Start from {f, generators, r, max_order}; what the pointers refer to must outlive it. */
typedef struct {
    const poly *f;
    const poly_list *generators;
    const ranking *ranking;
    long max_order; /* the weight goes so far beyond that of the lightest term of f */
    bool has_points;
    chain_list points;
    long excess; /* with `next`, where it goes on */
    size_t next;
} near_solution;

void near_solution_clear(near_solution *s);

/* It wins if it proves that f is no member. */
way_status near_solution_refute(near_solution *s, work_budget budget);
