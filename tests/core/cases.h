/* Comparing the cases of two decompositions. */
#pragma once

#include "algebra/chain/chain.h"

/* Whether each prime of a contains one of b. For primes this needs the separants to stay regular,
 * so only what inclusion implies is tested: that some case of b has all its equations there. */
bool lies_in(const chain_list *a, const chain_list *b);

/* Checks that each is a chain. */
void check_chains(const chain_list *cases);
