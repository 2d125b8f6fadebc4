/* Auxiliary unknowns, such as those that `resolvent` declares. They have blocks of their own in the
 * current ranking, and a command sees such a block only if its arguments hold one of them. So they
 * change no answer about other unknowns. The same holds for coordinates, which are the last
 * derivations of the current ranking. */
#pragma once

#include "lang/value.h"

/* How many derivations are no coordinates. */
size_t ranking_own_derivations(const ranking *r);

/* Whether the derivatives of s are written with primes: one derivation is all that it can have. */
bool ranking_gives_primes(const ranking *r, const symbol *s);

bool ranking_is_auxiliary(const ranking *r, const symbol *s);

/* r with each auxiliary block as an orderly one. */
const ranking *ranking_with_auxiliaries(const ranking *r);

/* The same, but without the blocks and the coordinates that no value uses. Values that use a
 * coordinate and no plain unknown get no plain unknown either. A value may be NULL. */
const ranking *ranking_for_values(const ranking *r, const value *const *values, size_t count);
