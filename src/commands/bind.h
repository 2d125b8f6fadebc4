/* Runs a call of a command: its arguments are matched with the row, evaluated, and then converted,
 * once the ranking is known. */
#pragma once

#include "lang/evaluate.h"

value *command_call(evaluator *e, const node *n);
