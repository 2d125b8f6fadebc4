#include "base/threads.h"

#include <pthread.h>
#include <stdatomic.h>
#include <sys/resource.h>

#include "base/memory.h"
#include "base/numbers.h"

enum {
    STACK_BYTES = 64 << 20
};

static int limit = 1;

/* Threads at work beside the first. One that only waits for others is not counted. */
static atomic_int extra;

typedef struct {
    size_t count;
    atomic_size_t next;
    atomic_int working;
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

void threads_widen_stack(void)
{
    struct rlimit stack;

    if (getrlimit(RLIMIT_STACK, &stack) != 0 || stack.rlim_cur >= STACK_BYTES)
        return;
    stack.rlim_cur = FLINT_MIN(stack.rlim_max, (rlim_t)STACK_BYTES);
    setrlimit(RLIMIT_STACK, &stack);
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
    flint_cleanup();
    leave(work);
    return NULL;
}

static bool start(pthread_t *thread, job *work)
{
    pthread_attr_t attributes;

    if (!claim_place())
        return false;
    work->working++;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    bool started = pthread_create(thread, &attributes, help, work) == 0;
    pthread_attr_destroy(&attributes);
    if (!started)
        leave(work);
    return started;
}

void threads_run(size_t count, void (*task)(void *context, size_t index), void *context)
{
    job work = {.count = count, .working = 1, .task = task, .context = context};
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
}
