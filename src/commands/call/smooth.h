/* From a model as it was written to one for the algebra. Each gives NULL after an error. */
#pragma once

#include "commands/call/call.h"

/* With each switch as it is just after the moment; see written/estimate.h. What is thereby assumed
 * is appended to `assumed`. Without a moment it is the start, and abs and sign stay. */
model *call_set_switches(text *assumed, call *c, const argument *at, const model *m,
                         const model_data *moment);

/* With its switches as they are at the start, of which it warns, and with a rational circuit. */
model *call_rational_model(call *c, const argument *at, const model *m);
model *rational_model_quietly(const model *m); /* reports nothing */

/* The equations of that one, expanded. */
value *call_expand_model(call *c, const argument *at, const model *m);
