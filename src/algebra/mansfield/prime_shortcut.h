/* The chains of ideals that are known to be prime without any factoring. */
#pragma once

#include "algebra/chain/chain.h"

/* The chain of a linear system; NULL if it has no solution. */
chain *prime_shortcut_linear(const poly_list *equations, const ranking *r);

/* If another ranking than r solves the generators and their integrability conditions for their
 * leaders, with no division by an unknown, their ideal is prime: returns its chain under r, whose
 * elements lie in that ideal itself. Otherwise returns NULL. */
chain *prime_shortcut_solved(const poly_list *generators, const ranking *r);
