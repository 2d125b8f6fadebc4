/* Radicals, minimal primes and primary decompositions of polynomial ideals, over the coefficient
 * field. The ideals that come back are canonical (ideal_canonical), and in the ring of j. Lists are
 * sorted by decreasing dimension, and are empty for the unit ideal. */
#pragma once

#include "algebra/ideal/ideal.h"

void ideal_minimal_primes(ideal_list *out, const ideal *j);
ideal *ideal_radical(const ideal *j);

/* Appends the associated primes, and a primary ideal for each. Those intersect to j, and none can
 * be left out. */
void ideal_primary_decomposition(ideal_list *primaries, ideal_list *primes, const ideal *j);

/* If j is not prime and not the unit ideal, and `witness` is not NULL, two polynomials are appended
 * to it that are outside j, with their product inside. */
bool ideal_is_prime(poly_list *witness, const ideal *j);

/* If j is not radical and `witness` is not NULL, f and an integer e are appended to it, with f
 * outside j and f^e inside. */
bool ideal_is_radical(poly_list *witness, const ideal *j);

bool ideal_is_primary(const ideal *j);
