/* Translates a line that was pasted from another system, as the hint of an error. Rules rewrite its
 * text, and the result is offered only if it parses and its calls have a meaning. Only a line that
 * has failed is translated, and no translation is run. */
#pragma once

#include "lang/evaluate.h"

/* If the statement failed at that node because of another system's syntax, appends the hint. */
bool foreign_translate(text *out, const evaluator *e, const node *at);
