/* How the core, which knows no terminal, tells what it is doing and why it cannot go on. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>

typedef enum {
    STOP_MEMORY, /* an allocation failed */
    STOP_LIMIT,  /* a degree, order or size is past what dal can hold */
    STOP_FAULT,  /* a library failed, or an invariant of dal does not hold */
} stop_reason;

/* Ends the statement from any depth and thread, through the handler, which must not return.
 * Without one, the message goes to standard error and the process ends. */
_Noreturn void stop(stop_reason reason, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
void stop_set_handler(void (*handler)(stop_reason reason, const char *message));

/* An invariant, checked in every build: stopping is better than a wrong answer. */
#define REQUIRE(condition)                                                                         \
    ((condition) ? (void)0 : stop(STOP_FAULT, "%s:%d: %s", __FILE__, __LINE__, #condition))

/* One line of the algorithm's trace. Guard costly arguments with tracing(). */
void trace(const char *format, ...) __attribute__((format(printf, 1, 2)));
bool tracing(void);
void trace_set_handler(void (*handler)(const char *line));

/* The algorithm that is running. The progress line names it, and the advice at a limit depends
 * on it. */
typedef enum {
    ACTIVITY_NONE,
    ACTIVITY_CHANGE_OF_RANKING,
    ACTIVITY_CHARACTERISTIC_SET,
    ACTIVITY_COMPLETION,
    ACTIVITY_ELIMINATION,
    ACTIVITY_GROEBNER_BASIS,
    ACTIVITY_IDENTIFIABILITY, /* `done` targets are settled, and `waiting` ones open */
    ACTIVITY_LINEAR_COMPLETION,
    ACTIVITY_SERIES,
    ACTIVITY_SPLITTING,
    ACTIVITY_TOWER_FACTORING,
    ACTIVITY_WALK,
} activity;

/* Written by the algorithms; read at any moment by a thread or a signal handler. Each pointer
 * is valid or NULL. */
typedef struct {
    _Atomic(const char *) command;
    _Atomic(activity) activity;
    _Atomic(const struct variable *) leader;
    atomic_long terms;
    atomic_long pairs; /* that a Groebner basis has still to reduce */
    atomic_long done;
    atomic_long waiting;
} progress_state;

extern progress_state progress;
void progress_reset(void);
