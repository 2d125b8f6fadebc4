/* Questions about systems with functions, whose answer may stay open. */
#pragma once

#include "algebra/function/doubts.h"

/* Ordered so that `and` is the minimum. */
typedef enum {
    VERDICT_NO,
    VERDICT_OPEN,
    VERDICT_YES,
} verdict;

/* Whether f is zero, whatever its unknowns and arbitrary functions are. */
verdict verdict_is_zero(const poly *f);

/* Whether every solution of `given` solves `claimed`, and so lets its functions exist. If that is
 * open, the doubts tell why. */
verdict verdict_implies(doubts *d, const poly_system *given, const poly_system *claimed,
                        const ranking *r);
