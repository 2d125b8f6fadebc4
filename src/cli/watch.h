/* What ends a statement from outside: its limits, and stop(). */
#ifndef DAL_CLI_WATCH_H
#define DAL_CLI_WATCH_H

#include "cli/options.h"
#include "lang/evaluate.h"

/* Makes the session run its statements under the limits of the options. A statement that is
 * stopped ends the process, with an error at its place. */
void watch_install(session *s, const options *o);

#endif
