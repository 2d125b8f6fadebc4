/* A first, cheap round of follow.h. */
#pragma once

#include "algebra/poly/system.h"

/* Sets *out to the system after its functions have followed its linear equations without
 * derivatives, such as y = x, and says whether any has. That takes no decomposition, and so works
 * for a model of any size. `gone`, which may be NULL, is to be eliminated. */
bool follow_linear(poly_system *out, const poly_system *system, const symbol_list *gone,
                   const ranking *r);
