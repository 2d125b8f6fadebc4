/* The one way to standard output and standard error, so that whoever runs the statements can keep
 * them apart from a line of progress, or leave them out. */
#ifndef DAL_BASE_OUTPUT_H
#define DAL_BASE_OUTPUT_H

#include <stdbool.h>
#include <stdio.h>

#include "base/text.h"

/* Writes the text and a newline at once. If that fails, errno tells why. */
bool output_line(FILE *stream, const text *line);

/* For a signal handler: whether standard output may hold a part of a line. */
bool output_is_mid_result(void);

/* Called before each line, which is written only if begin returns true; end is called then. */
void output_set_handlers(bool (*begin)(void), void (*end)(void));

#endif
