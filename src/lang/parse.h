/* Text to syntax trees. */
#ifndef DAL_LANG_PARSE_H
#define DAL_LANG_PARSE_H

#include "lang/diagnostic.h"
#include "lang/input.h"

/* Reads a line and those that continue it. Returns NULL if the input has ended. After an error,
 * which is reported and sets *outcome, the source has no statements. */
source *parse_line(input *in, status *outcome);

#endif
