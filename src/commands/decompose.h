/* For the commands that decompose a system. */
#pragma once

#include "algebra/split/decomposition.h"
#include "commands/call/call.h"

/* Warns if there is no solution only because the parameters are generic. */
void decompose_warn_if_empty(call *c, const poly_system *system, const decomposition *found);
