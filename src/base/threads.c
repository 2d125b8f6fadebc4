#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for sched_getaffinity */
#include "base/threads.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/budget.h"
#include "base/memory.h"
#include "base/numbers.h"

enum {
    STACK_BYTES = 64 << 20,
    SMALL_STACK_BYTES = 4 << 20, /* the C library keeps such a stack for the next thread */
};

static int limit = 1;
static _Thread_local bool forbidden;

/* Threads at work beside the first. One that only waits for others is not counted. */
static atomic_int extra;

typedef struct {
    size_t count, stack;
    atomic_size_t next;
    atomic_int working;
    _Atomic(int64_t) helpers_work;
    void (*task)(void *, size_t);
    void *context;
} job;

void threads_set_limit(int count)
{
    limit = count < 1 ? 1 : count;
}

int threads_limit(void)
{
    return limit;
}

bool threads_forbid(bool forbid)
{
    bool before = forbidden;

    forbidden = forbid;
    return before;
}

int threads_available(void)
{
#ifdef __linux__
    cpu_set_t allowed[8]; /* room for the kernel's most processors, 8192 */

    if (sched_getaffinity(0, sizeof allowed, allowed) == 0)
        return CPU_COUNT_S(sizeof allowed, allowed);
#endif
    return (int)FLINT_MAX(sysconf(_SC_NPROCESSORS_ONLN), 1);
}

bool threads_widen_stack(void)
{
    struct rlimit stack;

    if (getrlimit(RLIMIT_STACK, &stack) != 0)
        return false;
    stack.rlim_cur = FLINT_MAX(stack.rlim_cur, (rlim_t)STACK_BYTES);
    return setrlimit(RLIMIT_STACK, &stack) == 0;
}

static bool create(pthread_t *thread, size_t stack, void *(*function)(void *), void *argument)
{
    pthread_attr_t attributes;

    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stack);

    bool created = pthread_create(thread, &attributes, function, argument) == 0;

    pthread_attr_destroy(&attributes);
    return created;
}

typedef struct {
    int (*program)(int, char **);
    int count;
    char **words;
    sigset_t mask;
} main_call;

/* It cannot return: after a fork, there is no first thread to take the status. */
static void *stand_in_for_main(void *argument)
{
    const main_call *call = argument;

    pthread_sigmask(SIG_SETMASK, &call->mask, NULL);
    exit(call->program(call->count, call->words));
}

/* The first thread is preferred, since malloc is faster there and reserves no address space. */
int threads_run_main(int (*program)(int count, char **words), int count, char **words)
{
    main_call call = {program, count, words};
    pthread_t thread;
    sigset_t all;

    if (threads_widen_stack())
        return program(count, words);
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &call.mask);
    if (create(&thread, STACK_BYTES, stand_in_for_main, &call))
        pthread_join(thread, NULL);
    pthread_sigmask(SIG_SETMASK, &call.mask, NULL);
    return program(count, words);
}

static bool claim_place(void)
{
    int seen = extra;

    while (seen + 1 < limit)
        if (atomic_compare_exchange_weak(&extra, &seen, seen + 1))
            return true;
    return false;
}

/* The last to leave a job hands its place to the caller, who goes on. */
static void leave(job *work)
{
    if (atomic_fetch_sub(&work->working, 1) > 1)
        extra--;
}

static void *help(void *argument)
{
    job *work = argument;

    for (size_t i; (i = work->next++) < work->count;)
        work->task(work->context, i);
    work->helpers_work += work_done;
    flint_cleanup();
    leave(work);
    return NULL;
}

static bool start(pthread_t *thread, job *work)
{
    if (forbidden || !claim_place())
        return false;
    work->working++;

    bool started = create(thread, work->stack, help, work);

    if (!started)
        leave(work);
    return started;
}

static void run(size_t stack, size_t count, void (*task)(void *context, size_t index),
                void *context)
{
    job work = {.count = count, .stack = stack, .working = 1, .task = task, .context = context};
    LOCAL pthread_t *threads = allocate(count, sizeof *threads);
    size_t started = 0;

    for (size_t i; (i = work.next++) < count;) {
        while (i + 1 + started < count && start(&threads[started], &work))
            started++;
        task(context, i);
    }
    leave(&work);
    for (size_t i = 0; i < started; i++)
        pthread_join(threads[i], NULL);
    work_add(work.helpers_work);
}

void threads_run(size_t count, void (*task)(void *context, size_t index), void *context)
{
    run(STACK_BYTES, count, task, context);
}

void threads_run_if(bool repays, size_t count, void (*task)(void *context, size_t index),
                    void *context)
{
    if (repays)
        run(SMALL_STACK_BYTES, count, task, context);
    for (size_t i = 0; !repays && i < count; i++)
        task(context, i);
}
