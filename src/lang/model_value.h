/* Models as values of the language. */
#pragma once

#include "algebra/model/model.h"
#include "lang/value.h"

/* Its equations, with each right side as one fraction. NULL if an identity between functions makes
 * a divisor zero. */
value *model_expanded(const model *m);

/* The record of its states, parameters, inputs and outputs. */
value *model_fields(const model *m);
