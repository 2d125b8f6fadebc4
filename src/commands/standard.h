/* What other families use of the commands on weights and standard bases. */
#pragma once

#include "commands/call/call.h"

#include "algebra/poly/weighting.h"

/* Whether the argument has a number for each column of w; if not, reports an error. */
bool check_weight_row(call *c, const argument *row, const weighting *w);

/* member(f, F), for generators F. */
value *member_of_generators(call *c);

/* A row that is too long for so many unknowns may have weights for the auxiliary ones as well, so
 * c->ranking then takes those in. */
void admit_auxiliary_weights(call *c, const argument *row, size_t unknown_count);
