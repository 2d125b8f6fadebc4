#include "base/race.h"

#include <math.h>
#include <stddef.h>

/* The way whose turn it is, or NULL. */
static way *next_way(race *r, bool *alone)
{
    way *next = NULL;

    for (way *w = r->ways; w < r->ways + MAX_WAYS; w++)
        if (w->share > 0) {
            *alone = !next;
            next = next && next->clock <= w->clock ? next : w;
        }
    return next;
}

static int64_t turn_length(const race *r, const way *w, bool alone)
{
    double work = (double)r->turn * (r->growth ? w->share * pow(r->growth, w->clock) : 1);

    return (alone && !w->longest_turn) || work >= (double)WORK_UNLIMITED ? WORK_UNLIMITED
                                                                         : (int64_t)ceil(work);
}

static way_status take_turn(race *r, way *w, int64_t length, work_budget budget)
{
    int64_t start = work_done;
    work_budget turn = budget_within(budget, length);
    int64_t allowed = budget_left(turn);
    way_status status = w->run(r->context, turn);

    /* A turn that is not used counts too, so a way that waits for another keeps in step with it. */
    if (r->growth)
        w->clock++;
    else if (status == WAY_PAUSED)
        w->clock += fmax((double)(work_done - start), (double)allowed) / w->share *
                    (w->handicap ? w->handicap(r->context) : 1);
    return status;
}

way_status race_run(race *r, work_budget budget)
{
    bool alone = false;

    for (way *w; (w = next_way(r, &alone));) {
        int64_t length = turn_length(r, w, alone);
        bool too_long = w->longest_turn && length > w->longest_turn;
        way_status status = too_long ? WAY_ENDED : take_turn(r, w, length, budget);

        if (status == WAY_WON)
            return WAY_WON;
        if (status == WAY_ENDED)
            w->share = 0;
        if (budget_is_spent(budget))
            return WAY_PAUSED;
    }
    return WAY_ENDED;
}
