/* The mend for a line that was pasted from another system. Rules rewrite its text, and the result
 * is shown only if it parses and its calls have a meaning. Nothing is rewritten unless it has
 * failed, and nothing that is rewritten is run. */
#pragma once

#include "lang/evaluate.h"

/* If the statement failed at that node because it is of another system, appends the mend. */
bool foreign_translate(text *out, const evaluator *e, const node *at);
