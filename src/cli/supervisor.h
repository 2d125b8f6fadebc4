/* The supervisor is the process that the shell waits for, since the work may pass from one process
 * to another (see snapshot.h). It forwards signals to the current worker, and exits with the last
 * worker's status. If it is killed, the worker ends too. SIGHUP, SIGQUIT or SIGTERM to any of the
 * processes ends them all. */
#pragma once

#include <signal.h>
#include <stdbool.h>

/* A worker ignores SIGINT, which a terminal sends to all of them, and gets this one instead. */
#define SIGNAL_INTERRUPT SIGUSR1

/* Returns only in the first worker; or at once, with false, if no process can be made. */
bool supervisor_start(void);

/* Makes this process the worker. It ends here if dal has been told to end. */
void supervisor_claim(void);

/* Records the exit status of dal; the caller then exits. */
void supervisor_conclude(int outcome);
