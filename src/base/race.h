/* Several ways to one answer, each quick on some inputs and hopeless on others. They take turns, on
 * one thread and by counted work, until one has the answer. A new way is one more entry. */
#pragma once

#include "base/budget.h"

typedef enum {
    WAY_PAUSED, /* it wants another turn */
    WAY_ENDED,  /* it has done what it can, and leaves the race */
    WAY_WON,
} way_status;

typedef struct {
    way_status (*run)(void *context, work_budget turn);
    double share;         /* of the work, relative to the other ways; with 0 it does not run */
    int64_t longest_turn; /* if not 0, it leaves the race rather than take more */
    double (*handicap)(void *context); /* if not NULL, its last turn counts so many times */
    double clock;                      /* starts at 0; the way that is furthest behind runs next */
} way;

enum {
    MAX_WAYS = 8
};

/* With a `growth` of 0, every way goes on from where it paused. Turns then have one length, and
 * each way gets as many as its share of the work allows.
 *
 * Otherwise a way may have to start afresh. The ways then run in rounds, in the order of the table.
 * A turn is `turn` times the way's share, and `growth` times as long in each later round, which
 * bounds the work that is thrown away.
 *
 * A way that is left alone gets all of the budget. */
typedef struct {
    void *context;
    int64_t turn;
    int growth;
    way ways[MAX_WAYS];
} race;

/* WAY_WON if a way has won, WAY_ENDED if all have ended, and WAY_PAUSED if the budget is spent;
 * another call then goes on from there. So a race can be a way in another. */
way_status race_run(race *r, work_budget budget);
