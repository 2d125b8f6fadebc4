/* Elimination for prime ideals of ordinary equations, which never expresses what is eliminated. */
#pragma once

#include "algebra/chain/chain.h"
#include "base/budget.h"

/* The chain of the relations that are free of those unknowns in `gone` that lead an element. Its
 * ranking is near r, or with any_ranking whatever comes cheapest. NULL if the method does not
 * apply, or the budget runs out. */
chain *chain_project(const chain *prime, const symbol_list *gone, const ranking *r,
                     bool any_ranking, work_budget budget);
