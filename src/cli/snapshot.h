/* Rolls back to the start of a statement, from any point of any library.
 *
 * A snapshot is a forked copy of the process, asleep. To stop a statement, the worker (the process
 * that runs statements) leaves a report in shared memory and exits; the snapshot wakes and becomes
 * the worker. So no value is ever copied, and nothing of the stopped work remains.
 *
 * One snapshot serves a run of quick statements that touch no file and read no input. When it wakes
 * it replays those without output, up to the checkpoint that the worker had reached. */
#pragma once

#include "lang/diagnostic.h"

/* Why a statement was stopped. */
typedef struct {
    status outcome;
    char message[1024];
    bool cuts_result; /* standard output was left in the middle of a line */
} stop_report;

/* Starts the supervisor. Without this call there are no snapshots. */
void snapshots_enable(void);

/* Returns NULL at once. If the work that follows is stopped or its process dies, it returns a
 * second time, with the report, in a process that has done none of that work. */
const stop_report *snapshot_checkpoint(void);

/* The work since the last checkpoint is complete. `idle` tells that input must come next. */
void snapshot_commit(bool idle);

/* Ends this process and goes back to the last checkpoint; returns if that cannot be done. A signal
 * handler may call it. */
void snapshot_go_back(const stop_report *why);

/* Whether the snapshot has died. Only a process that is about to end may ask. */
bool snapshot_was_killed(void);

/* Whether the statements that run now have been run before. */
bool snapshot_replaying(void);
