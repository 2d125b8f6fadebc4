/* Change of ranking for a prime ideal: Golubitsky, "Differential Groebner walk". */
#pragma once

#include "algebra/chain/chain.h"

typedef struct {
    long steps;     /* weights at which the chain changed */
    long divisions; /* as chain_pardi counts them */
    long abandoned; /* reductions that ended early, because an initial form vanished */
} walk_counts;

/* The chain under r of the ideal of c, which must be prime. Adds to the counts. */
chain *chain_walk(const chain *c, const ranking *r, walk_counts *counts);
