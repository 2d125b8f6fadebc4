/* Threads for independent tasks. None outlives the call that started it, so the process may fork
 * between statements. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* The most threads that may work at once; 1 at first. */
void threads_set_limit(int count);
int threads_limit(void);

/* Says whether this thread must do all its tasks itself, and returns what was said before. */
bool threads_forbid(bool forbid);

/* The number of processors on which this process may run. */
int threads_available(void);

/* Lets the first thread's stack grow as large as those of the others; false if that is refused. */
bool threads_widen_stack(void);

/* Runs the program on a stack of that size, whatever the system's limit, and returns its exit
 * status or exits with it. The program gets every signal, and may fork. */
int threads_run_main(int (*program)(int count, char **words), int count, char **words);

/* Calls task(context, i) once for each i below count, in any order, on the caller's thread and
 * on as many others as the limit leaves free. Their work counts as the caller's. Calls may nest. */
void threads_run(size_t count, void (*task)(void *context, size_t index), void *context);

/* The same for tasks that do not recurse deeply, whose threads start sooner. They run on the
 * caller's thread alone unless they are long enough to repay another. */
void threads_run_if(bool repays, size_t count, void (*task)(void *context, size_t index),
                    void *context);
