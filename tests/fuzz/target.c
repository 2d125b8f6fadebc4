/* For libFuzzer: runs its input as a script that keeps going. A long or large computation is no
 * finding: it ends the process with a status that the fuzzer's fork mode passes over. */
#include <signal.h>
#include <sys/time.h>
#include <unistd.h>

#include "base/report.h"
#include "base/threads.h"
#include "commands/registry.h"
#include "print/printer.h"

enum {
    PASSED_OVER = 70, /* libFuzzer's status for a timeout */
    MICROSECONDS = 400000
};

/* The linker sends save and load here, so that no file is touched. */
static text saved;

/* NOLINTBEGIN(bugprone-reserved-identifier) */
int __wrap_file_replace(const char *path, const text *contents);
input __wrap_input_from_file(const char *path);
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int __wrap_file_replace(const char *path, const text *contents)
{
    (void)path;
    text_clear(&saved);
    text_add(&saved, text_string(contents));
    return 0;
}

input __wrap_input_from_file(const char *path)
{
    return input_from_string(path, text_string(&saved));
}
/* NOLINTEND(bugprone-reserved-identifier) */

static void pass_over(int number)
{
    (void)number;
    _exit(PASSED_OVER);
}

static void on_stop(stop_reason reason, const char *message)
{
    if (reason != STOP_FAULT)
        pass_over(0);
    fprintf(stderr, "%s\n", message);
    abort();
}

static void allow(long microseconds)
{
    signal(SIGVTALRM, pass_over);
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){.it_value.tv_usec = microseconds}, NULL);
}

/* Writing a report takes time too. */
void __asan_on_error(void); /* NOLINT(bugprone-reserved-identifier) */
void __asan_on_error(void)  /* NOLINT(bugprone-reserved-identifier) */
{
    allow(0);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    local_input in = input_from_string("<fuzz>", "");
    session s;

    text_add_bytes(&in.buffer, (const char *)bytes, length);
    stop_set_handler(on_stop);
    threads_widen_stack();
    session_init(&s, &command_host, length % 4 ? &text_style : &json_style);
    s.keep_going = true;
    allow(MICROSECONDS);
    session_run(&s, &in);
    allow(0);
    session_clear(&s);
    text_clear(&saved);
    return 0;
}
