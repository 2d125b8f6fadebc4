#include "base/budget.h"

#include <math.h>

/* About a day. Capping an estimate there keeps the counter from overflowing. */
#define MAX_ESTIMATE 1e13

_Thread_local int64_t work_done;

void work_add_estimate(double work)
{
    work_add((int64_t)fmin(work, MAX_ESTIMATE));
}

work_budget budget_of(int64_t work)
{
    return work < WORK_UNLIMITED - work_done ? (work_budget){work_done + work, true} : NO_BUDGET;
}

work_budget budget_within(work_budget outer, int64_t work)
{
    return work < budget_left(outer) ? budget_of(work) : outer;
}

int64_t budget_left(work_budget budget)
{
    return !budget.limited ? WORK_UNLIMITED : budget_is_spent(budget) ? 0 : budget.end - work_done;
}

bool budget_affords(work_budget budget, double work)
{
    if (budget.limited && work > (double)budget_left(budget))
        work_add(budget_left(budget));
    return !budget_is_spent(budget);
}
