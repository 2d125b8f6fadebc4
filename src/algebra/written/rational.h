/* From functions as they were written to those of the algebra: each becomes a variable, with its
 * argument expanded and the identities applied. There must be no switch. */
#pragma once

#include "algebra/model/model.h"

/* NULL if a function does not exist at its argument, or if its argument divides by zero. The gate
 * of that function is then the culprit. */
model *model_rational(gate_id *culprit, const model *m);

/* The gate as one fraction; {0} if it has no value. */
fraction written_expand(const circuit *c, gate_id root, const ranking *r);
