/* Counted work, and limits on it. Work is counted and never timed, so that a computation gives up,
 * and a race is won, at the same point on every machine.
 *
 * Each thread has a counter. The arithmetic adds to it: sums, products, quotients, gcds, factors
 * and modular images of polynomials, and the steps of a Groebner basis. An algorithm built on those
 * counts nothing itself; it only asks whether its budget is spent. What threads do between the
 * failure of a shared search and their noticing it depends on timing, so no budget may span that.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* A unit is about the product of two small terms. docs/performance.md compares it with time. */
#define WORK_PER_SECOND INT64_C(100000000)
#define WORK_UNLIMITED INT64_MAX

extern _Thread_local int64_t work_done;

static inline void work_add(int64_t work)
{
    work_done += work;
}

/* For a formula in the sizes of the operands, which may be too large for an integer. */
void work_add_estimate(double work);

/* The value of this thread's counter at which to give up. {0} never runs out. To carry a budget to
 * another thread, pass budget_left() and make a new one there. */
typedef struct {
    int64_t end;
    bool limited;
} work_budget;

#define NO_BUDGET ((work_budget){0})

/* So much work from now on; budget_within also ends where the outer budget does. */
work_budget budget_of(int64_t work);
work_budget budget_within(work_budget outer, int64_t work);

int64_t budget_left(work_budget budget);

static inline bool budget_is_spent(work_budget budget)
{
    return budget.limited && work_done >= budget.end;
}

/* To be asked before a step that cannot be interrupted, with an estimate of its work. If that is
 * more than is left, the rest is forfeited, so that the budget is spent for all who share it. */
bool budget_affords(work_budget budget, double work);
