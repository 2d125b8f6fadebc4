#include "cli/watch.h"

#include <errno.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

#include "base/file.h"
#include "base/output.h"
#include "base/report.h"
#include "cli/faults.h"
#include "cli/meter.h"
#include "cli/os.h"
#include "cli/snapshot.h"
#include "cli/supervisor.h"
#include "commands/call/advice.h"

static const double TICK_SECONDS = 0.01;       /* between checks of the limits */
static const double SILENT_SECONDS = 1;        /* before the progress line appears */
static const double REDRAW_SECONDS = 0.1;      /* between its updates */
static const double WRITE_WAIT_SECONDS = 0.05; /* for a blocked standard error, after Ctrl-C */

static const char TIME_IS_UP[] = "the time limit is reached";
static const char MEMORY_IS_FULL[] = "the memory limit is reached";
static const char MORE_TIME[] = "\na larger --timeout allows more";
static const char MORE_MEMORY[] = "\na larger --memory allows more";
static const char NO_WAY_BACK[] =
    "\ndal cannot go on, since the process that kept the workspace for it was killed";

static struct {
    const session *session;
    double timeout;
    size_t memory;
    bool shows_progress, interactive, survives_stop;
} settings;

/* Signal handlers read these, on any thread. */
static _Atomic(evaluator *) innermost;     /* the statement under way */
static _Atomic(const evaluator *) running; /* the same, while it can be stopped */
static _Atomic double started, drawn_at, writing_since;
static atomic_size_t memory_before;
static atomic_int writers;
static atomic_bool interrupt_waits, interrupt_from_keyboard;

/* A statement is stopped in the middle of anything, so from here to `halt` nothing may allocate or
 * take a lock. */

static const char *advice(status outcome)
{
    if (outcome == STATUS_ERROR)
        return "\nthis is a fault in dal or in a library, not in the input; please report it";
    return advice_for_progress();
}

/* Waits until standard error can be written. Signals are blocked by now, so this gives up if one
 * asks dal to end while the reader is stalled. */
static bool await_reader(status outcome)
{
    while (!os_can_write(STDERR_FILENO, WRITE_WAIT_SECONDS))
        if (outcome == STATUS_INTERRUPTED || os_end_is_pending())
            return false;
    return true;
}

static _Noreturn void end_with(const evaluator *e, const stop_report *why)
{
    static char room[1 << 14];
    text out = {room, 0, sizeof room};

    diagnostic_render(&out, SEVERITY_ERROR, e ? e->source : NULL, e ? e->root->place : (span){0},
                      why->message);
    text_add_char(&out, '\n');
    if (await_reader(why->outcome))
        os_write(STDERR_FILENO, out.bytes);
    supervisor_conclude(why->outcome);

    /* A shell ends its loop or script only if the signal itself ends dal; it reports 130 too. */
    if (why->outcome == STATUS_INTERRUPTED && interrupt_from_keyboard && getsid(0) != getpid())
        os_end_by_signal(SIGINT);
    _exit(why->outcome);
}

static _Noreturn void halt(status outcome, const char *cause, const char *remedy)
{
    static atomic_flag halting = ATOMIC_FLAG_INIT;
    const evaluator *e = running;
    stop_report why = {outcome, "", output_is_mid_result()};
    sigset_t all;

    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, NULL);
    while (atomic_flag_test_and_set(&halting))
        pause(); /* another thread is ending the process */
    writers++;
    file_abandon();
    meter_erase();
    if (outcome == STATUS_INTERRUPTED && isatty(STDERR_FILENO) && await_reader(outcome))
        os_write(STDERR_FILENO, "\n"); /* after the ^C */
    snprintf(why.message, sizeof why.message, "%s%s%s%s%s%s", cause, e ? "\nstopped at " : "",
             e ? meter_read(os_seconds() - started, e->workspace->now.ranking).bytes : "", remedy,
             e ? advice(outcome) : "", snapshot_was_killed() ? NO_WAY_BACK : "");
    snapshot_go_back(&why);
    end_with(e, &why);
}

static void on_stop(stop_reason reason, const char *message)
{
    halt(reason == STOP_FAULT ? STATUS_ERROR : STATUS_LIMIT, message,
         reason == STOP_MEMORY && settings.memory ? MORE_MEMORY : "");
}

static void on_processor_limit(int number)
{
    (void)number;
    halt(STATUS_LIMIT, "the system's limit on processor time is reached", "");
}

/* Between statements, Ctrl-C is kept for the next one, if that has been read and the session
 * survives a stop. */
static void on_interrupt(int number, siginfo_t *origin, void *context)
{
    const input *in = settings.session->input;
    bool has_next =
        in && (in->is_file || in->ended || in->mid_statement || in->position < in->buffer.length);

    (void)context;
    interrupt_from_keyboard = number == SIGINT && !origin->si_pid;
    if (snapshot_replaying())
        return;
    if (!running && (innermost || (in && in->is_prompt) || (has_next && settings.survives_stop)))
        interrupt_waits = true;
    else if (running || !(in ? in->interactive : settings.interactive))
        halt(STATUS_INTERRUPTED, "interrupted", "");
}

static void on_tick(int number)
{
    double now = os_seconds(), seconds = now - started;
    int error = errno;

    (void)number;
    if (!running || writers)
        return;
    if (settings.timeout && seconds >= settings.timeout)
        halt(STATUS_LIMIT, TIME_IS_UP, MORE_TIME);
    if (settings.memory && os_resident_bytes() > memory_before + settings.memory)
        halt(STATUS_LIMIT, MEMORY_IS_FULL, MORE_MEMORY);
    if (settings.shows_progress && seconds >= SILENT_SECONDS && now - drawn_at >= REDRAW_SECONDS) {
        drawn_at = now;
        meter_draw(meter_read(seconds, settings.session->workspace.now.ranking));
    }
    errno = error;
}

/* Parsing cannot be rolled back, since it consumes the input, so the parser polls this instead. It
 * measures processor time, which leaves out the wait for input. */
static status watch_reading(text *message, bool first)
{
    static clock_t began;
    static size_t held;

    if (snapshot_replaying())
        return STATUS_OK;
    if (first) {
        began = clock();
        held = settings.memory ? os_resident_bytes() : 0;
    }

    bool interrupted = watch_take_interrupt();
    bool late = settings.timeout && (double)(clock() - began) / CLOCKS_PER_SEC >= settings.timeout;

    if (!interrupted && !late && !(settings.memory && os_resident_bytes() > held + settings.memory))
        return STATUS_OK;
    file_contacts++; /* a replay of this line would not stop at the same place */
    text_add(message, interrupted ? "interrupted" : late ? TIME_IS_UP : MEMORY_IS_FULL);
    text_add(message, "\nstopped while reading, at this place");
    text_add(message, interrupted ? "" : late ? MORE_TIME : MORE_MEMORY);
    return interrupted ? STATUS_INTERRUPTED : STATUS_LIMIT;
}

/* A limit never cuts a line short, and the time spent waiting for a reader does not count. */
static bool begin_output(void)
{
    if (snapshot_replaying())
        return false;
    if (!writers++)
        writing_since = os_seconds();
    meter_erase();
    return true;
}

static void end_output(void)
{
    if (writers == 1)
        started = started + (os_seconds() - writing_since);
    writers--;
}

static void set_ticking(bool on)
{
    struct timeval tick = {.tv_usec = on ? (long)(TICK_SECONDS * 1e6) : 0};

    if (settings.timeout || settings.memory || settings.shows_progress)
        setitimer(ITIMER_REAL, &(struct itimerval){tick, tick}, NULL);
}

/* Starts the limits afresh for e; or reports that the work after this point was stopped. */
static status begin(evaluator *e)
{
    running = NULL;

    const stop_report *why = snapshot_checkpoint();

    if (why) {
        diagnose(SEVERITY_ERROR, e->source, e->root->place, "%s", why->message);
        if (why->cuts_result && !isatty(output_descriptor(STDOUT_FILENO)))
            output_line(stdout, &(text){0}); /* the next result needs a line of its own */
        interrupt_waits = false; /* the snapshot may have been taken with this one waiting */
        return why->outcome;
    }
    if (snapshot_replaying())
        return STATUS_OK;
    progress_reset();
    memory_before = settings.memory ? os_resident_bytes() : 0;
    started = os_seconds();
    running = e;
    set_ticking(true);
    if (watch_take_interrupt())
        halt(STATUS_INTERRUPTED, "interrupted", "");
    return STATUS_OK;
}

/* Runs one statement. After a statement of a loaded file, the `load` gets a new checkpoint, so that
 * a rollback keeps what has been loaded. */
static status watch(evaluator *e, status (*run)(evaluator *e))
{
    evaluator *outer = innermost;
    const input *in = e->session->input;

    innermost = e;

    status outcome = begin(e);

    outcome = outcome ? outcome : run(e);
    running = NULL;
    set_ticking(false);
    meter_erase();
    snapshot_commit(!outer && !e->root->next && in->position == in->buffer.length);
    innermost = outer;

    status afterwards = outer ? begin(outer) : STATUS_OK;

    return outcome ? outcome : afterwards;
}

void watch_install(session *s, const options *o)
{
    bool interactive = o->interactive || (!o->sources.length && isatty(STDIN_FILENO));

    settings.session = s;
    settings.timeout = o->timeout;
    settings.memory = o->memory;
    settings.shows_progress = !o->quiet && os_is_ansi_terminal(STDERR_FILENO);
    settings.interactive = interactive;
    settings.survives_stop = interactive || o->keep_going;
    s->watch = watch;
    s->watch_reading = watch_reading;
    output_set_handlers(begin_output, end_output);
    stop_set_handler(on_stop);
    os_on_signal(SIGALRM, on_tick);
    os_on_signal_info(SIGNAL_INTERRUPT, on_interrupt);
    if (!os_ignores_signal(SIGINT))
        os_on_signal_info(SIGINT, on_interrupt);
    if (settings.survives_stop) {
        os_on_signal(SIGXCPU, on_processor_limit);
        snapshots_enable();
    }
    faults_catch(o->memory);
}

bool watch_sees_interrupt(void)
{
    return interrupt_waits;
}

bool watch_take_interrupt(void)
{
    return atomic_exchange(&interrupt_waits, false);
}

void watch_conclude(status outcome)
{
    snapshot_commit(true);
    supervisor_conclude(outcome);
}
