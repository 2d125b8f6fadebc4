/* The ways around a splitting that swells. They race for the whole system; and one of them splits
 * only while that is cheap, and starts the same race for each branch that is left. They run on one
 * thread. Private to decompose/. */
#pragma once

#include "algebra/decompose/problem.h"

typedef struct detour detour;

enum {
    DETOUR_THRIFT = 1 << 0,       /* splitting with the cheapest task first */
    DETOUR_RANKINGS = 1 << 1,     /* other_rankings.h */
    DETOUR_BRANCHES = 1 << 2,     /* the branches get every way */
    DETOUR_CONSEQUENCES = 1 << 3, /* consequences.h; this bit and the next, one for each kind */
    ALL_DETOURS = 127,
};

detour *detour_new(const problem *p, unsigned ways);
void detour_free(detour *d); /* d may be NULL */

/* It may take a few times its turn. */
way_status detour_run(detour *d, work_budget turn);

/* Appends the cases found so far, and the systems that hold all other solutions. With `probable`,
 * cases count that lack only their proof. */
void detour_results(decomposition *out, const detour *d, bool probable);
