/* Errors, warnings and notes, on standard error. */
#pragma once

#include "lang/ast.h"

/* The exit statuses. */
typedef enum {
    STATUS_OK = 0,
    STATUS_ERROR = 1,
    STATUS_SYNTAX = 2,
    STATUS_LIMIT = 3,
    STATUS_INTERRUPTED = 130,
} status;

typedef enum {
    SEVERITY_NOTE,
    SEVERITY_WARNING,
    SEVERITY_ERROR,
} severity;

/* Writes `file:line:column: error: message`, and for an error the line with a caret. What follows a
 * newline in the message is the hint, which comes last. Without a source the place is `dal`. */
void diagnose(severity level, const source *s, span place, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
void vdiagnose(severity level, const source *s, span place, const char *format, va_list arguments)
    __attribute__((format(printf, 4, 0)));

/* For a line of a file that is no script: `file:line: error: message`. */
void diagnose_line(severity level, const char *file, long line, const char *message);

/* The text of `diagnose`, without its last newline. It allocates nothing if out has room. */
void diagnostic_render(text *out, severity level, const source *s, span place, const char *message);

void diagnostic_use_colour(bool on);

/* Lines and columns count from 1, and columns are those of a terminal. */
typedef struct {
    long line, column;
    size_t line_start;
} position;

position source_position(const source *s, size_t offset);
