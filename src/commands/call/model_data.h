/* The options that say what a model knows beside its equations. Each returns false after an error.
 */
#pragma once

#include "commands/call/call.h"

/* Equations such as k = 1/3 and x = 2*k, kept as they are written. With `is_moment`, the time and
 * the inputs may have values too. The argument is syntax. */
bool call_read_values(model_data *out, call *c, const argument *a, const model *m, bool is_moment);

/* The defined names that are measured. */
bool call_read_outputs(model *m, call *c, const argument *a);

/* A record from names to their ids. */
bool call_read_ids(model *m, call *c, const argument *a);
