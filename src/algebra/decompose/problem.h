/* What the ways to decompose one system share. Private to decompose/. */
#pragma once

#include "algebra/split/search.h"
#include "base/race.h"

/* What the pointers refer to must outlive every way that is given it. */
typedef struct {
    const poly_system *system;
    const ranking *ranking;
    const decompose_options *options; /* a detour reads the budget, coefficients and effort */
    bool any_ranking;                 /* cases under other rankings serve too */
} problem;

/* So much work from now on, within the budget of the problem. */
static inline work_budget problem_budget(const problem *p, double work)
{
    return budget_within(p->options->budget, (int64_t)FLINT_MIN(work, 1e15));
}

/* A search for all cases under r, within so much work. */
static inline search problem_search(const problem *p, const ranking *r, bool thrifty, double work)
{
    return (search){
        .ranking = r,
        .options = {.budget = problem_budget(p, work), .coefficients = p->options->coefficients},
        .thrifty = thrifty};
}
