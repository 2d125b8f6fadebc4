#include "cli/prompt.h"

#include <errno.h>
#include <locale.h>
#include <string.h>
#include <sys/select.h>
#include <unistd.h>

#include <readline/readline.h>

#include "base/file.h"
#include "cli/complete.h"
#include "cli/history.h"
#include "cli/screen.h"
#include "cli/supervisor.h"
#include "cli/system.h"
#include "cli/watch.h"
#include "print/printer.h"

static struct {
    char *line; /* NULL after Ctrl-D */
    bool complete;
} entry;

static bool leaving;

static void accept_line(char *line)
{
    entry.line = line;
    entry.complete = true;
    rl_callback_handler_remove();
}

/* Returns false after Ctrl-C. */
static bool await_key(void)
{
    sigset_t interrupts, before;
    bool interrupted = false, ready = false;

    sigemptyset(&interrupts);
    sigaddset(&interrupts, SIGNAL_INTERRUPT);
    while (!interrupted && !ready) {
        fd_set keyboard;

        FD_ZERO(&keyboard);
        FD_SET(STDIN_FILENO, &keyboard);
        sigprocmask(SIG_BLOCK, &interrupts, &before);
        interrupted = watch_take_interrupt();
        if (!interrupted)
            ready = pselect(STDIN_FILENO + 1, &keyboard, NULL, NULL, NULL, &before) > 0 ||
                    errno != EINTR;
        sigprocmask(SIG_SETMASK, &before, NULL);
        rl_check_signals();
    }
    return !interrupted;
}

static void cancel_line(void)
{
    rl_free_line_state();
    rl_callback_sigcleanup();
    rl_point = rl_end;
    rl_redisplay();
    fputs("^C\n", rl_outstream);
    rl_callback_handler_remove();
}

static void end_line_after_control_d(void)
{
#ifdef RL_STATE_EOF /* from 8.2 on, Readline may do it itself, and then after every line */
    rl_eof_found = 0;
    RL_UNSETSTATE(RL_STATE_EOF);
    if (strcmp(rl_variable_value("enable-bracketed-paste"), "on") == 0)
        return;
#endif
    fputc('\n', rl_outstream);
}

/* Fills `entry`; returns false after Ctrl-C. */
static bool read_entry(bool continued)
{
    local_text prompt = {0};

    text_format(&prompt,
                terminal_has_colour(fileno(rl_outstream)) ? "\1\033[1m\2%s\1\033[0m\2" : "%s",
                continued ? "...> " : "dal> ");
    entry.complete = false;
    watch_take_interrupt(); /* one that came too late for its statement */
    rl_callback_handler_install(prompt.bytes, accept_line);
    while (!entry.complete && await_key())
        rl_callback_read_char();
    if (!entry.complete)
        cancel_line();
    else if (!entry.line)
        end_line_after_control_d();
    fflush(rl_outstream);
    return entry.complete;
}

/* Ctrl-D in the middle of a statement ends only that. */
static bool fill_from_prompt(input *in, bool continued)
{
    file_contacts++;
    if (!read_entry(continued)) {
        in->fault = "cancelled";
        return false;
    }

    LOCAL char *line = entry.line;

    leaving = !line && !continued;
    if (!line)
        return false;
    history_remember(line, continued);
    text_format(&in->buffer, "%s\n", line);
    return true;
}

static void note_unread(const input *in)
{
    const char *rest = in->position < in->buffer.length ? in->buffer.bytes + in->position : "";

    if (rest[strspn(rest, " \t\r\n")])
        diagnose(SEVERITY_NOTE, NULL, (span){0}, "the lines after line %ld were not run", in->line);
}

void prompt_run(session *s)
{
    const session_host *usual = s->host;
    session_host host = *usual;
    long lines = 0;

    setlocale(LC_CTYPE, "");
    rl_readline_name = "dal";
    rl_outstream = isatty(STDOUT_FILENO) ? stdout : stderr;
    rl_persistent_signal_handlers = 1;
    completion_install(&s->workspace);
    history_open();
    if (isatty(STDOUT_FILENO) && s->style == &text_style)
        host.print = screen_print;
    s->host = &host;
    while (!leaving && !s->finished) {
        local_input in = {.name = "<stdin>",
                          .interactive = true,
                          .is_prompt = true,
                          .fill = fill_from_prompt,
                          .line = lines};

        if (session_run(s, &in))
            note_unread(&in);
        lines = in.line;
    }
    s->host = usual;
}
