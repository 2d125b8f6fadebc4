/* What a ranking remembers in order to compare variables quickly. Private to ring/. */
#ifndef DAL_RING_COMPARE_H
#define DAL_RING_COMPARE_H

#include "algebra/ring/ranking.h"

struct ranking_cache *ranking_cache_new(const ranking *r);

/* The block that names s, and s's place in it; false if there is none. */
bool ranking_locate(const ranking *r, const symbol *s, size_t *block, size_t *place);

#endif
