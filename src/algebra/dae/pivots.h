/* At the point of a variety, functions are independent but for their identities. The real ones may
 * have more relations, so a value that is not 0 there is checked by interval arithmetic. */
#pragma once

#include "algebra/dae/variety.h"
#include "algebra/function/doubts.h"

/* Notes f as unproved if it may be zero on an open set of the solutions, although its value is not
 * 0. The unknowns that short constraints define are put in, also inside functions. */
void doubt_pivot(doubts *d, variety *v, const poly *f);
