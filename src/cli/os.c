#include "cli/os.h"

#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "base/output.h"

double os_seconds(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static size_t peak_bytes(void)
{
    struct rusage usage;

    getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
    return usage.ru_maxrss;
#else
    return (size_t)usage.ru_maxrss << 10;
#endif
}

size_t os_resident_bytes(void)
{
    char sizes[128] = "";
    int descriptor = open("/proc/self/statm", O_RDONLY);

    if (descriptor < 0)
        return peak_bytes();

    const char *pages = read(descriptor, sizes, sizeof sizes - 1) > 0 ? strchr(sizes, ' ') : NULL;

    close(descriptor);
    return pages ? strtoul(pages, NULL, 10) * sysconf(_SC_PAGESIZE) : peak_bytes();
}

int os_terminal_width(int descriptor)
{
    struct winsize size;
    bool known = ioctl(output_descriptor(descriptor), TIOCGWINSZ, &size) == 0;

    return known && size.ws_col ? size.ws_col : 80;
}

void os_write(int descriptor, const char *string)
{
    for (ssize_t count; *string && (count = write(descriptor, string, strlen(string))) > 0;)
        string += count;
}

bool os_can_write(int descriptor, double seconds)
{
    return poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, (int)(seconds * 1e3)) > 0;
}

/* The action is only read: to ignore a signal for a moment would drop one that is pending. */
bool os_ignores_signal(int number)
{
    struct sigaction action;

    return sigaction(number, NULL, &action) == 0 && action.sa_handler == SIG_IGN;
}

bool os_end_is_pending(void)
{
    sigset_t waiting;

    sigpending(&waiting);
    return sigismember(&waiting, SIGINT) || sigismember(&waiting, SIGHUP) ||
           sigismember(&waiting, SIGQUIT) || sigismember(&waiting, SIGTERM);
}

void os_end_by_signal(int number)
{
    sigset_t just;

    signal(number, SIG_DFL);
    sigemptyset(&just);
    sigaddset(&just, number);
    pthread_sigmask(SIG_UNBLOCK, &just, NULL);
    raise(number);
    _exit(128 + number);
}

void os_on_signal_info(int number, void (*handler)(int, siginfo_t *, void *))
{
    struct sigaction action = {.sa_sigaction = handler, .sa_flags = SA_RESTART | SA_SIGINFO};

    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

void os_on_signal(int number, void (*handler)(int))
{
    struct sigaction action = {
        .sa_handler = handler,
        .sa_flags = SA_RESTART | (number == SIGSEGV || number == SIGBUS ? SA_ONSTACK : 0)};

    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

bool os_is_ansi_terminal(int descriptor)
{
    const char *kind = getenv("TERM");

    return isatty(descriptor) && !(kind && strcmp(kind, "dumb") == 0);
}

bool os_has_colour(int descriptor)
{
    const char *refusal = getenv("NO_COLOR");

    return os_is_ansi_terminal(descriptor) && !(refusal && *refusal);
}

void os_reserve_descriptors(void)
{
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0)
            open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

void os_close_on_exec(const int ends[2])
{
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
}

void os_keep_freed_memory(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 32 << 20);  /* smaller blocks come from the heap */
    mallopt(M_TRIM_THRESHOLD, 128 << 20); /* free bytes that the heap may keep at its top */
#endif
}
