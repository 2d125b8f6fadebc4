#include "cli/watch.h"

#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

#include "base/report.h"

static double timeout;
static _Atomic(const evaluator *) running;

static _Noreturn void end_with(status outcome, const char *message)
{
    const evaluator *e = running;
    position at = e ? source_position(e->source, e->root->place.start) : (position){0};
    char line[1024]; /* nothing may be allocated or locked here */

    if (e)
        snprintf(line, sizeof line, "%.400s:%ld:%ld: error: %s\n", e->source->file, at.line,
                 at.column, message);
    else
        snprintf(line, sizeof line, "dal: error: %s\n", message);
    _exit(write(STDERR_FILENO, line, strlen(line)) < 0 ? STATUS_ERROR : outcome);
}

static void on_stop(stop_reason reason, const char *message)
{
    end_with(reason == STOP_FAULT ? STATUS_ERROR : STATUS_LIMIT, message);
}

static void on_alarm(int number)
{
    (void)number;
    end_with(STATUS_LIMIT, "the time limit is reached");
}

static void set_alarm(double seconds)
{
    long microseconds = seconds > 0 ? FLINT_MAX((long)(seconds * 1e6), 1) : 0;
    struct itimerval alarm = {.it_value = {microseconds / 1000000, microseconds % 1000000}};

    setitimer(ITIMER_REAL, &alarm, NULL);
}

static status watch(evaluator *e, status (*run)(evaluator *e))
{
    const evaluator *outer = running;

    running = e;
    if (timeout > 0)
        set_alarm(timeout);

    status outcome = run(e);

    if (timeout > 0)
        set_alarm(0);
    running = outer;
    return outcome;
}

static void *allocate_block(size_t size)
{
    return reallocate(NULL, size, 1);
}

static void *resize_block(void *block, size_t size)
{
    return reallocate(block, size, 1);
}

static void *resize_digits(void *block, size_t before, size_t size)
{
    (void)before;
    return reallocate(block, size, 1);
}

void watch_install(session *s, const options *o)
{
    timeout = o->timeout;
    s->watch = watch;
    signal(SIGALRM, on_alarm);
    stop_set_handler(on_stop);
    mp_set_memory_functions(allocate_block, resize_digits, NULL);
    __flint_set_memory_functions(allocate_block, allocate, resize_block, free);
    if (o->memory)
        setrlimit(RLIMIT_DATA, &(struct rlimit){o->memory, o->memory});
}
