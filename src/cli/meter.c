#include "cli/meter.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/report.h"
#include "cli/os.h"
#include "lang/unicode.h"
#include "print/printer.h"

static const char *const activity_names[] = {
    [ACTIVITY_CHANGE_OF_RANKING] = "changing the ranking",
    [ACTIVITY_CHARACTERISTIC_SET] = "finding a characteristic set",
    [ACTIVITY_COMPLETION] = "completing",
    [ACTIVITY_ELIMINATION] = "eliminating",
    [ACTIVITY_GROEBNER_BASIS] = "computing a Groebner basis",
    [ACTIVITY_IDENTIFIABILITY] = "judging identifiability",
    [ACTIVITY_LINEAR_COMPLETION] = "completing a linear system",
    [ACTIVITY_SERIES] = "expanding a series",
    [ACTIVITY_SPLITTING] = "splitting",
    [ACTIVITY_TOWER_FACTORING] = "factoring over towers",
    [ACTIVITY_WALK] = "walking to the ranking",
};

enum {
    MAX_LEADER_BYTES = 40 /* a leader with a longer label is left out */
};

static atomic_bool drawn;

__attribute__((format(printf, 2, 3))) static void add(meter_reading *out, const char *format, ...)
{
    size_t length = strlen(out->bytes);
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(out->bytes + length, sizeof out->bytes - length, format, arguments);
    va_end(arguments);
}

static void add_leader(meter_reading *out, const variable *leader, const ranking *r)
{
    char room[256]; /* more than any spelling of so short a label, so nothing is allocated */
    text spelling = {room, 0, sizeof room};
    printer p = printer_new(&spelling, &text_style, r);

    if (leader->symbol->internal || strlen(leader->label) > MAX_LEADER_BYTES)
        return;
    text_style.variable(&p, leader);
    add(out, ", leader %s", text_string(&spelling));
}

meter_reading meter_read(double seconds, const ranking *r)
{
    activity running = progress.activity;
    const char *command = progress.command;
    const variable *leader = progress.leader;
    long tenths = (long)(seconds * 10), done = progress.done, waiting = progress.waiting;
    long terms = progress.terms, pairs = progress.pairs;
    meter_reading out = {""};

    add(&out, "%ld.%ld s, %zu MB", tenths / 10, tenths % 10, os_resident_bytes() >> 20);
    if (running != ACTIVITY_NONE)
        add(&out, ", %s", activity_names[running]);
    else if (command)
        add(&out, ", in %s", command);
    if (running == ACTIVITY_IDENTIFIABILITY && (done || waiting))
        add(&out, ", %ld of %ld settled", done, done + waiting);
    else if (done || waiting)
        add(&out, ", %ld done, %ld waiting", done, waiting);
    if (pairs)
        add(&out, ", %ld pair%s left", pairs, pairs == 1 ? "" : "s");
    if (leader)
        add_leader(&out, leader, r);
    if (terms)
        add(&out, ", %ld term%s", terms, terms == 1 ? "" : "s");
    return out;
}

void meter_draw(meter_reading reading)
{
    meter_reading line = {""};
    int length = (int)strlen(reading.bytes), room = os_terminal_width(STDERR_FILENO) - 3;
    pid_t foreground = tcgetpgrp(STDERR_FILENO);

    if (room < 0 || (foreground > 0 && foreground != getpgrp()))
        return; /* a job in the background does not draw over the shell */
    if (!os_can_write(STDERR_FILENO, 0))
        return; /* Ctrl-S holds the screen, not the computation */
    while (utf8_continues(reading.bytes[length]) || (int)utf8_columns(reading.bytes, length) > room)
        length--;
    add(&line, "\r%.*s\033[K", length, reading.bytes);
    drawn = true;
    os_write(STDERR_FILENO, line.bytes);
}

void meter_erase(void)
{
    if (atomic_exchange(&drawn, false))
        os_write(STDERR_FILENO, "\r\033[K");
}
