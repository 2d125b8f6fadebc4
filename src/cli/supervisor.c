#include "cli/supervisor.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "cli/os.h"
#include "lang/diagnostic.h"

static struct {
    _Atomic pid_t worker;
    atomic_int status;
    atomic_int fatal_signal;
    atomic_bool concluded;
} * shared;

/* One end of a socket on which nothing is sent: each side learns that the other is gone. */
static int lifeline;

static void forward_signal(int number)
{
    int error = errno;

    if (number != SIGINT)
        shared->fatal_signal = number;
    kill(shared->worker, number == SIGINT ? SIGNAL_INTERRUPT : number);
    errno = error;
}

/* Ctrl-Z. The shell takes the terminal once this process stops, so the worker is first given time
 * to restore the terminal's modes. */
static void suspend_after_worker(int number)
{
    static const struct timespec restore_time = {.tv_nsec = 50000000};
    int error = errno;
    sigset_t none;

    nanosleep(&restore_time, NULL);
    signal(number, SIG_DFL);
    sigemptyset(&none);
    pthread_sigmask(SIG_SETMASK, &none, NULL);
    raise(number);
    os_on_signal(number, suspend_after_worker);
    errno = error;
}

static void handle_unless_ignored(int number, void (*handler)(int))
{
    if (!os_ignores_signal(number))
        os_on_signal(number, handler);
}

static void handle_requests_to_end(void (*handler)(int))
{
    handle_unless_ignored(SIGHUP, handler);
    handle_unless_ignored(SIGQUIT, handler);
    handle_unless_ignored(SIGTERM, handler);
}

static _Noreturn void supervise(const sigset_t *mask)
{
    char nothing;

    handle_requests_to_end(forward_signal);
    handle_unless_ignored(SIGINT, forward_signal);
    handle_unless_ignored(SIGTSTP, suspend_after_worker);
    pthread_sigmask(SIG_SETMASK, mask, NULL);
    while (wait(NULL) > 0)
        continue;
    while (read(lifeline, &nothing, 1) < 0 && errno == EINTR)
        continue;
    if (shared->concluded)
        _exit(shared->status);
    if (shared->fatal_signal)
        os_end_by_signal(shared->fatal_signal);
    if (os_can_write(STDERR_FILENO, 0))
        diagnose(SEVERITY_ERROR, NULL, (span){0}, "the process that held the workspace was killed");
    os_end_by_signal(SIGKILL);
}

/* A request to end is meant for all of dal, whichever of its processes gets it. */
static void end_all(int number)
{
    shared->fatal_signal = number;
    if (shared->worker != getpid())
        kill(shared->worker, number);
    os_end_by_signal(number);
}

static void end_if_alone(int number)
{
    if (poll(&(struct pollfd){.fd = lifeline, .events = POLLIN}, 1, 0) > 0)
        _exit(128 + number);
}

void supervisor_claim(void)
{
    shared->worker = getpid();
    fcntl(lifeline, F_SETOWN, getpid());
    end_if_alone(SIGIO);
    if (shared->fatal_signal)
        _exit(128 + shared->fatal_signal);
}

bool supervisor_start(void)
{
    void *page =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    sigset_t all, before;
    int ends[2];

    if (page == MAP_FAILED || socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0)
        return false;
    shared = page;
    os_close_on_exec(ends);
#ifdef __linux__
    prctl(PR_SET_CHILD_SUBREAPER, 1); /* elsewhere, init collects the workers */
#endif
    signal(SIGCHLD, SIG_DFL);
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);

    pid_t worker = fork();

    lifeline = ends[!worker];
    close(ends[!!worker]);
    if (worker > 0) {
        atomic_compare_exchange_strong(&shared->worker, &(pid_t){0}, worker);
        supervise(&before);
    }
    if (!worker) {
        signal(SIGINT, SIG_IGN);
        handle_requests_to_end(end_all);
        os_on_signal(SIGIO, end_if_alone);
        fcntl(lifeline, F_SETFL, O_ASYNC);
        supervisor_claim();
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return !worker;
}

void supervisor_conclude(int outcome)
{
    if (!shared)
        return;
    shared->status = outcome;
    shared->concluded = true;
}
