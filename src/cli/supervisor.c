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

#include "cli/system.h"

static struct {
    _Atomic pid_t worker;
    atomic_int status;
    atomic_int fatal_signal;
    atomic_bool concluded;
} * shared;

/* One end of a socket on which nothing is sent: each side learns that the other is gone. */
static int lifeline;

static void hand_on(int number)
{
    int error = errno;

    if (number != SIGINT)
        shared->fatal_signal = number;
    kill(shared->worker, number == SIGINT ? SIGNAL_INTERRUPT : number);
    errno = error;
}

/* The shell takes the terminal once this process stops; the worker must restore it before. */
static void stop_last(int number)
{
    int error = errno;
    sigset_t none;

    nanosleep(&(struct timespec){.tv_nsec = 50000000}, NULL);
    signal(number, SIG_DFL);
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    raise(number);
    handle_signal(number, stop_last);
    errno = error;
}

static void handle_unless_ignored(int number, void (*handler)(int))
{
    if (!signal_is_ignored(number))
        handle_signal(number, handler);
}

static _Noreturn void supervise(const sigset_t *mask)
{
    static const int handed_on[] = {SIGINT, SIGHUP, SIGQUIT, SIGTERM};
    char nothing;

    for (size_t i = 0; i < sizeof handed_on / sizeof *handed_on; i++)
        handle_unless_ignored(handed_on[i], hand_on);
    handle_unless_ignored(SIGTSTP, stop_last);
    sigprocmask(SIG_SETMASK, mask, NULL);
    while (wait(NULL) > 0)
        continue;
    while (read(lifeline, &nothing, 1) < 0 && errno == EINTR)
        continue;
    if (shared->concluded)
        _exit(shared->status);
    end_by_signal(shared->fatal_signal ? shared->fatal_signal : SIGKILL);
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
#ifdef __linux__
    prctl(PR_SET_CHILD_SUBREAPER, 1); /* elsewhere, init collects the workers */
#endif
    signal(SIGCHLD, SIG_DFL);
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);

    pid_t worker = fork();

    lifeline = ends[!worker];
    close(ends[!!worker]);
    if (worker > 0) {
        atomic_compare_exchange_strong(&shared->worker, &(pid_t){0}, worker);
        supervise(&before);
    }
    if (!worker) {
        signal(SIGINT, SIG_IGN);
        handle_signal(SIGIO, end_if_alone);
        fcntl(lifeline, F_SETFL, O_ASYNC);
        supervisor_claim();
    }
    sigprocmask(SIG_SETMASK, &before, NULL);
    return !worker;
}

void supervisor_conclude(int status)
{
    if (!shared)
        return;
    shared->status = status;
    shared->concluded = true;
}
