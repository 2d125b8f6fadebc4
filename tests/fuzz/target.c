/* For libFuzzer: runs its input as a script that keeps going; or, if it starts with <, reads it as
 * an SBML file, with a table of observables after a zero byte. A long or large computation is no
 * finding: it ends the process with a status that the fuzzer's fork mode passes over. */
#include <signal.h>
#include <string.h>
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
static text saved, model_file, table_file;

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
    const text *file = strcmp(path, "model") == 0   ? &model_file
                       : strcmp(path, "table") == 0 ? &table_file
                                                    : &saved;

    return input_from_string(path, text_string(file));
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

/* A model that was read must be exported, and load again from a save. */
static void add_import(text *script, const char *bytes, size_t length)
{
    size_t end = strnlen(bytes, length);

    text_add_bytes(&model_file, bytes, end);
    if (end < length)
        text_add_bytes(&table_file, bytes + end + 1, length - end - 1);
    text_format(script,
                "M := read_model(\"model\"%s)\n"
                "format(M, python); format(M, c); format(M, latex); M.values; set_switches(M)\n"
                "save(\"s\"); reset; load(\"s\")\n",
                end < length ? ", outputs = \"table\"" : "");
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    local_input in = input_from_string("<fuzz>", "");
    session s;

    if (length && *bytes == '<')
        add_import(&in.buffer, (const char *)bytes, length);
    else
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
    text_clear(&model_file);
    text_clear(&table_file);
    return 0;
}
