#include "cli/prompt.h"

#include <errno.h>
#include <fcntl.h>
#include <langinfo.h>
#include <locale.h>
#include <string.h>
#include <sys/select.h>
#include <unistd.h>

#include <readline/readline.h>

#include "base/file.h"
#include "base/output.h"
#include "cli/complete.h"
#include "cli/history.h"
#include "cli/os.h"
#include "cli/screen.h"
#include "cli/supervisor.h"
#include "cli/watch.h"

static struct {
    char *line; /* NULL after Ctrl-D */
    bool complete;
    size_t synthetic_keys; /* how many read_key has made up since Ctrl-C */
} entry;

static const char CANCELLED[] = "cancelled";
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
        pthread_sigmask(SIG_BLOCK, &interrupts, &before);
        interrupted = watch_sees_interrupt();
        if (!interrupted)
            ready = pselect(STDIN_FILENO + 1, &keyboard, NULL, NULL, NULL, &before) > 0 ||
                    errno != EINTR;
        pthread_sigmask(SIG_SETMASK, &before, NULL);

        bool suspended = rl_pending_signal() == SIGTSTP;

        rl_check_signals();
        if (suspended)
            rl_forced_update_display();
    }
    return !interrupted;
}

/* Ctrl-C may discard a key that was ready, so the read must not block. O_NONBLOCK is shared with
 * other programs on the terminal, so it is restored at once. */
static ssize_t read_if_ready(unsigned char *key)
{
    int flags = fcntl(STDIN_FILENO, F_GETFL);

    fcntl(STDIN_FILENO, F_SETFL, flags | O_NONBLOCK);

    ssize_t count = read(STDIN_FILENO, key, 1);
    bool absent = count < 0 && (errno == EAGAIN || errno == EINTR);

    fcntl(STDIN_FILENO, F_SETFL, flags);
    return absent ? 0 : count > 0 ? 1 : -1;
}

/* Readline blocks here inside a bracketed paste or a question. Ctrl-C discards the keys that would
 * end those, so this makes them up: the end of a paste, then Ctrl-G. */
static int read_key(FILE *keyboard)
{
    static const char escape_keys[] = "\033[201~\a";

    (void)keyboard;
    while (await_key()) {
        unsigned char key;
        ssize_t count = read_if_ready(&key);

        if (count)
            return count > 0 ? key : EOF;
    }
    return escape_keys[entry.synthetic_keys++ % strlen(escape_keys)];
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

    text_format(&prompt, os_has_colour(fileno(rl_outstream)) ? "\1\033[1m\2%s\1\033[0m\2" : "%s",
                continued ? "...> " : "dal> ");
    entry.complete = false;
    entry.synthetic_keys = 0;
    watch_take_interrupt(); /* one that came too late for its statement */
    rl_callback_handler_install(prompt.bytes, accept_line);
    rl_reset_screen_size(); /* it may have changed while a statement ran */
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
        in->fault = CANCELLED;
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

/* The language is UTF-8 whatever the locale. Readline reads that from the environment. */
static void choose_locale(void)
{
    static const char *const locales[] = {"", "C.UTF-8", "en_US.UTF-8"};

    for (size_t i = 0; i < sizeof locales / sizeof *locales; i++) {
        if (!setlocale(LC_CTYPE, locales[i]) || strcmp(nl_langinfo(CODESET), "UTF-8") != 0)
            continue;
        if (i)
            setenv("LC_ALL", locales[i], true);
        return;
    }
}

void prompt_run(session *s)
{
    const session_host *usual = s->host;
    session_host host = *usual;
    bool shows_results = isatty(output_descriptor(STDOUT_FILENO));
    long lines = 0;

    choose_locale();
    rl_getc_function = read_key;
    rl_readline_name = "dal";
    rl_outstream = shows_results ? output_stream(stdout) : stderr;
    rl_persistent_signal_handlers = 1;
    completion_install(&s->workspace);
    history_open();
    if (shows_results && s->style == &text_style)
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
        if (in.fault && in.fault != CANCELLED)
            diagnose(SEVERITY_ERROR, NULL, (span){0}, "cannot read the input: %s", in.fault);
        lines = in.line;
    }
    s->host = usual;
}
