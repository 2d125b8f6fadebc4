/* The declarations that a translated line needs before it can run. */
#pragma once

#include "lang/evaluate.h"

/* Tells whether the line would run as meant after some declarations, and appends those, each
 * followed by "; ". If it would not, appends advice or nothing. A new name without arguments is a
 * constant in a line that differentiates, unless `bare_names_vary`. */
bool prerequisites_of(text *out, const evaluator *e, const char *line, bool bare_names_vary);
