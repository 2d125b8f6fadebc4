/* The prime components of a chain, over the coefficient field. */
#pragma once

#include "algebra/chain/chain.h"

/* Appends the chains of the minimal primes of c's ideal. They have the leaders of c. */
void chain_primes(chain_list *out, const chain *c);

bool chain_is_prime(const chain *c);

/* A cheap test for polynomials by increasing leader, each irreducible over the integers: true means
 * that none of them factors over those before it. */
bool tower_looks_prime(const poly_list *triangular);

/* Replaces the chains by their prime components, and tidies those. */
void split_into_primes(chain_list *cases);
