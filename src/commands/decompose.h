/* For the commands that decompose a system. */
#pragma once

#include "algebra/split/decomposition.h"
#include "commands/call/call.h"

/* Warns if there is no solution only because the parameters are generic. */
void warn_of_obstacles(call *c, const poly_system *system, const decomposition *found);
