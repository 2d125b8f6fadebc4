/* Auxiliary unknowns, such as those that `resolvent` declares. They have blocks of their own in the
 * current ranking, and a command sees such a block only if its arguments hold one of them. So they
 * change no answer about other unknowns. */
#pragma once

#include "lang/value.h"

bool ranking_is_auxiliary(const ranking *r, const symbol *s);

/* r with each auxiliary block as an orderly one. */
const ranking *ranking_with_auxiliaries(const ranking *r);

/* The same, but without the blocks that no value uses. A value may be NULL. */
const ranking *ranking_for_values(const ranking *r, const value *const *values, size_t count);
