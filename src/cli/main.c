#include <errno.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "base/output.h"
#include "base/report.h"
#include "base/threads.h"
#include "cli/options.h"
#include "cli/os.h"
#include "cli/prompt.h"
#include "cli/watch.h"
#include "commands/registry.h"

/* The workspace is freed at exit, for leak checkers, only if the process is smaller than this.
 * Freeing a larger one would keep the user waiting. */
static const size_t MAX_FREED_BYTES = (size_t)128 << 20;

static void show_trace(const char *line)
{
    local_text out = {0};

    text_add(&out, line);
    output_line(stderr, &out);
}

static status show_about(const options *o)
{
    local_text out = {0};

    if (o->help)
        options_usage(&out);
    else
        text_add(&out, "dal " DAL_VERSION "\n");
    if (output_text(stdout, &out))
        return STATUS_OK;
    diagnose(SEVERITY_ERROR, NULL, (span){0}, "cannot write: %s", strerror(errno));
    return STATUS_ERROR;
}

/* Takes over the input. */
static status run_input(session *s, input given)
{
    local_input in = given;
    status outcome = session_run(s, &in);

    if (!in.fault)
        return outcome;
    diagnose(SEVERITY_ERROR, NULL, (span){0}, "cannot read %s: %s", in.name, in.fault);
    return STATUS_SYNTAX;
}

static status run_model_file(session *s, script_source j)
{
    local_text statement = {0};

    text_add(&statement, "M := read_model(");
    print_escaped(&statement, j.text, false);
    if (j.observables) {
        text_add(&statement, ", outputs = ");
        print_escaped(&statement, j.observables, false);
    }
    text_add_char(&statement, ')');
    return run_input(s, input_from_string("<arguments>", statement.bytes));
}

static status run_source(session *s, script_source j)
{
    if (j.is_model)
        return run_model_file(s, j);
    if (!j.is_file)
        return run_input(s, input_from_string("<-e>", j.text));
    return run_input(s,
                     strcmp(j.text, "-") ? input_from_file(j.text) : input_from_standard_input());
}

/* A person has seen the errors, so they do not count in the exit status. */
static status run_prompt(session *s)
{
    if (!s->quiet)
        fputs("dal " DAL_VERSION ". 'help' lists the commands; 'quit' leaves.\n", stderr);
    prompt_run(s);
    return ferror(output_stream(stdout)) ? STATUS_ERROR : STATUS_OK;
}

static status run_sources(session *s, const options *o)
{
    status first = STATUS_OK;
    bool has_script = false; /* a model alone asks nothing yet */

    for (size_t i = 0; i < o->sources.length; i++)
        has_script |= !o->sources.items[i].is_model;
    for (size_t i = 0; i < o->sources.length && !s->finished && (!first || o->keep_going); i++) {
        status outcome = run_source(s, o->sources.items[i]);

        first = first ? first : outcome;
    }
    if (s->finished || ((has_script || first) && !o->interactive))
        return first;
    if (isatty(STDIN_FILENO))
        return run_prompt(s);

    input rest = input_from_standard_input();

    rest.interactive = o->interactive;

    status outcome = run_input(s, rest);

    return first ? first : outcome;
}

static int output_columns(void)
{
    return os_terminal_width(STDOUT_FILENO);
}

static status run(const options *o)
{
    static session s;

    threads_set_limit(o->threads);
    trace_set_handler(o->verbose ? show_trace : NULL);
    session_init(&s, &command_host, o->style);
    s.columns = output_columns;
    s.quiet = o->quiet;
    s.keep_going = o->keep_going;
    s.no_proof = o->no_proof;
    watch_install(&s, o);

    status outcome = run_sources(&s, o);

    if (os_resident_bytes() < MAX_FREED_BYTES)
        session_clear(&s);
    flint_cleanup();
    watch_conclude(outcome);
    return outcome;
}

static int start(int count, char **words)
{
    options o;
    status outcome = STATUS_SYNTAX;

    os_reserve_descriptors();
    output_reserve();
    os_keep_freed_memory();
    setvbuf(stderr, NULL, _IOLBF, BUFSIZ);
    diagnostic_use_colour(os_has_colour(STDERR_FILENO));

    /* A closed pipe or a file that is too large is then an error of the write. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    if (options_read(&o, count, words))
        outcome = o.help || o.version ? show_about(&o) : run(&o);
    free(o.sources.items);
    return outcome;
}

int main(int count, char **words)
{
    return threads_run_main(start, count, words);
}
