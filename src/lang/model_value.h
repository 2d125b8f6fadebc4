/* Models as values of the language. */
#pragma once

#include "algebra/model/model.h"
#include "lang/evaluate.h"

/* The equations of a rational model, with each right side as one fraction. NULL if an identity
 * between functions makes a divisor zero. */
value *model_expanded(const model *m);

/* Whether the equations are the same. Switches must be written alike; values do not count. */
bool models_are_same(const model *a, const model *b);

/* The equations that give its parameters their numbers, and then its states those at time 0. */
value *model_values(const model *m);

/* Warns of each initial value that holds a switch, which M.initial settles by the values. */
void model_warn_of_starts(evaluator *e, const node *at, const model *m);

/* The record of its fields. Those that take work are left empty unless they are wanted; NULL wants
 * all. */
value *model_fields(const model *m, const char *wanted);
