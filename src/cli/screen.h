/* Results for a person at a terminal. */
#pragma once

#include "lang/evaluate.h"

/* Prints as text, in lines that fit the terminal and still read back. A huge result is shortened,
 * with a note that tells how to get all of it. */
bool screen_print(evaluator *e, const node *at, const value *result);
