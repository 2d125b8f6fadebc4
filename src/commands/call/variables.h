/* An argument that lists variables. */
#pragma once

#include "commands/call/call.h"

/* Appends the distinct variables that a lists, or the one that it is; else reports an error. A
 * function such as sin(u) counts as a variable. */
bool call_read_variables(variable_list *out, call *c, const argument *a);

/* The same for variables of a polynomial ring: unknowns and their derivatives. */
bool call_read_ring_variables(variable_list *out, call *c, const argument *a);
