/* Membership in a prime differential ideal that is known by a chain. A modular zero proves that a
 * polynomial is outside; reduction proves that it is inside. */
#pragma once

#include "algebra/chain/chain.h"
#include "algebra/chain/modular_zero.h"

typedef struct {
    chain *prime;
    modular_zero *zero; /* NULL if none was found */
} prime_ideal;

#define local_prime_ideal SCOPED(prime_ideal_clear) prime_ideal

prime_ideal prime_ideal_of(const chain *prime);
void prime_ideal_clear(prime_ideal *ideal);
bool prime_ideal_contains(prime_ideal *ideal, const poly *f);

/* The index of a factor that is in the ideal, given that their product is. */
size_t prime_ideal_pick(prime_ideal *ideal, const poly_list *factors);

/* The index of a chain whose elements are in the ideal, given that there is one. */
size_t prime_ideal_pick_chain(prime_ideal *ideal, const chain_list *chains);

/* The irreducible factor of f that is in the ideal, given that f is; f is not 0. */
poly *prime_ideal_factor(prime_ideal *ideal, const poly *f);
