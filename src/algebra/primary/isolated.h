/* The primary components at the minimal primes. Private to primary/. */
#pragma once

#include "algebra/ideal/ideal.h"

/* Appends one for each of the primes, which are all minimal primes of j, by decreasing dimension.
 */
void isolated_components(ideal_list *out, const ideal *j, const ideal_list *primes);

/* True proves that j, which is not the unit ideal, has no embedded prime. */
bool is_plainly_unmixed(const ideal *j);
