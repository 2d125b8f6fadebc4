/* The initial data of a chain with functions. */
#pragma once

#include "algebra/chain/chain.h"

/* A plain chain with the same free derivatives as c, and as orderly as c, for series/freedom.h.
 * An equation that an elementary function leads fixes one more derivative, implicitly. One that an
 * arbitrary function leads is a condition on that function, and fixes none. */
chain *chain_outline(const chain *c);
