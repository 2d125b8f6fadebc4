/* Systems whose form shows that they are prime: under some ranking each equation is solved for a
 * derivative of its own unknown, as in x' = f(x, u), y = g(x, u). */
#pragma once

#include "algebra/chain/chain.h"
#include "algebra/poly/system.h"

/* The chain of such a system, in a ranking of its own with the derivations of r. NULL if none is
 * seen, or if an inequation is in the ideal. */
chain *model_chain(const poly_system *system, const ranking *r);
