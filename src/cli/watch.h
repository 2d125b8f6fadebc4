/* Stops a statement from outside: on Ctrl-C, at a limit of time or memory, or on stop(). */
#pragma once

#include "cli/options.h"
#include "lang/evaluate.h"

/* Makes the session run its statements under the limits of the options, and show their progress.
 * A statement that is stopped is an error at its place. If another can follow, the session then
 * goes on as it was before the statement; else the process ends. */
void watch_install(session *s, const options *o);

/* Whether Ctrl-C has come at the prompt, or between two statements, since it was last taken. */
bool watch_sees_interrupt(void);
bool watch_take_interrupt(void);

/* The last call of the process, which must then end with this status. */
void watch_conclude(status outcome);
