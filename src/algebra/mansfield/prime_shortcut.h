/* A short cut for ideals that are plainly prime. */
#pragma once

#include "algebra/chain/chain.h"

/* If another ranking than r solves the generators and their integrability conditions for their
 * leaders, with no division by an unknown, their ideal is prime: returns its chain under r, whose
 * elements lie in that ideal itself. Otherwise returns NULL. */
chain *plainly_prime_chain(const poly_list *generators, const ranking *r);

/* One orderly block of the unknowns that occur, in the order of their highest derivatives. */
const ranking *orderly_ranking_of(const poly_list *list, const ranking *r);
