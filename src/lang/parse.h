/* Text to syntax trees. */
#pragma once

#include "lang/diagnostic.h"
#include "lang/input.h"

/* Asked every few thousand tokens of a long line; `first` tells that the line is a new one. To end
 * the reading, it returns an error and sets the message. */
typedef status (*reading_watch)(text *message, bool first);

/* Reads a line and those that continue it. Returns NULL if the input has ended. A syntax error
 * becomes the only statement, and is reported when that is run, since its hint depends on what the
 * names mean. After another error, which is reported and sets *outcome, the source has no
 * statements. watch may be NULL. */
source *parse_line(input *in, reading_watch watch, status *outcome);

/* NULL unless the string is one line, with its continuations, that parses. */
source *parse_quietly(const char *string);

/* Whether a script that has been printed is within the limits on nesting; if not, reports where. */
bool parse_allows_nesting(const char *name, const text *script);
