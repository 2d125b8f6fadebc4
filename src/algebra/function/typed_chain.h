/* Checks that a system with functions, typed in chain(...) or loaded from a save, is a chain. */
#pragma once

#include "algebra/chain/chain.h"
#include "algebra/poly/system.h"

/* The chain that the system describes, in which the functions have followed their arguments; NULL
 * if there is none. */
chain *extended_chain_check(const poly_system *system, const ranking *r);

/* For a save: the chain that prints exactly these equations; NULL if none can. */
chain *extended_chain_restore(const poly_system *system, const ranking *r);
