#include "base/report.h"

#include <unistd.h>

#include "base/text.h"

progress_state progress;

static void (*stop_handler)(stop_reason, const char *);
static void (*trace_handler)(const char *);

void stop(stop_reason reason, const char *format, ...)
{
    char message[512];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (stop_handler)
        stop_handler(reason, message);
    fprintf(stderr, "error: %s\n", message);
    _exit(reason == STOP_FAULT ? 1 : 3);
}

void stop_set_handler(void (*handler)(stop_reason reason, const char *message))
{
    stop_handler = handler;
}

void trace(const char *format, ...)
{
    if (!trace_handler)
        return;

    local_text line = {0};
    va_list arguments;

    va_start(arguments, format);
    text_vformat(&line, format, arguments);
    va_end(arguments);
    trace_handler(text_string(&line));
}

bool tracing(void)
{
    return trace_handler;
}

void trace_set_handler(void (*handler)(const char *line))
{
    trace_handler = handler;
}

void progress_reset(void)
{
    progress.command = NULL;
    progress.activity = ACTIVITY_NONE;
    progress.leader = NULL;
    progress.terms = 0;
    progress.pairs = 0;
    progress.done = 0;
    progress.waiting = 0;
}
