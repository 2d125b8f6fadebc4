/* Threads for independent tasks. None outlives the call that started it, so the process may fork
 * between statements. */
#ifndef DAL_BASE_THREADS_H
#define DAL_BASE_THREADS_H

#include <stddef.h>

/* The most threads that may work at once; 1 at first. */
void threads_set_limit(int count);
int threads_limit(void);

/* Lets the first thread's stack grow as large as those of the others, where the system allows. */
void threads_widen_stack(void);

/* Calls task(context, i) once for each i below count, in any order, on the caller's thread and
 * on as many others as the limit leaves free. Calls may nest. */
void threads_run(size_t count, void (*task)(void *context, size_t index), void *context);

#endif
