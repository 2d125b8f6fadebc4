/* The splitting of a system into cases, which can pause and resume. */
#pragma once

#include "algebra/split/state.h"

typedef struct splitting splitting;

/* `shared` must outlive it. */
splitting *splitting_new(search *shared, const poly_system *system);
void splitting_free(splitting *tree); /* tree may be NULL */

/* Sets *out to the cases found so far, and tells whether those are all. Beside the budget in the
 * options, which is for this call, each path from the root may take `path_work` in all calls
 * together. Threads share the paths, and that limit does not depend on their timing. */
bool splitting_run(decomposition *out, splitting *tree, int64_t path_work);

/* The same in one call. */
bool search_run(decomposition *out, search *shared, const poly_system *system, int64_t path_work);
