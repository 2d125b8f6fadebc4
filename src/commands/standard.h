/* What other families use of the commands on weights and standard bases. */
#pragma once

#include "commands/call/call.h"

#include "algebra/poly/weighting.h"

/* Whether the argument has a number for each column of w; if not, reports an error. */
bool weight_row_check(call *c, const argument *row, const weighting *w);

/* member(f, F), for generators F. */
value *standard_member(call *c);

/* If the row is too long for so many unknowns, it may have weights for the auxiliary ones too;
 * these are then added to c->ranking. */
void weight_row_admit_auxiliaries(call *c, const argument *row, size_t unknown_count);
