/* The one way to standard output and standard error, so that whoever runs the statements can keep
 * them apart from a line of progress, or leave them out. */
#pragma once

#include <stdbool.h>
#include <stdio.h>

#include "base/text.h"

/* FLINT prints to stdout as it gives up. This moves the results to a duplicate of descriptor 1,
 * and leaves the null device to the libraries. */
void output_reserve(void);

/* Where stdout and descriptor 1 have been moved. Any other is returned as it is. */
FILE *output_stream(FILE *stream);
int output_descriptor(int descriptor);

/* Writes the text at once to stdout or stderr; output_line adds a newline. If that fails, errno
 * tells why. */
bool output_text(FILE *stream, const text *lines);
bool output_line(FILE *stream, const text *line);

/* For a signal handler: whether standard output may hold a part of a line. */
bool output_is_mid_result(void);

/* Called before each text, which is written only if begin returns true; end is called then. */
void output_set_handlers(bool (*begin)(void), void (*end)(void));
