/* From the files of a model to a value, with the names that they declare. */
#pragma once

#include "commands/call/call.h"

/* The arguments are paths; that of the observables may be NULL. NULL after an error. */
value *call_read_model_file(call *c, const argument *sbml, const argument *observables);
