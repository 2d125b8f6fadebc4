/* What a ranking works out once in order to compare variables quickly. Private to ring/. */
#pragma once

#include "algebra/ring/ranking.h"

/* For a ranking whose matrices are valid; NULL if it names an unknown twice. */
struct ranking_index *ranking_index_new(const ranking *r);
void ranking_index_free(struct ranking_index *index, const ranking *r);
