/* What other families use of the commands on weights and standard bases. */
#ifndef DAL_COMMANDS_STANDARD_H
#define DAL_COMMANDS_STANDARD_H

#include "commands/command.h"

#include "algebra/split/weight.h"

/* Whether the argument has a number for each column of w; if not, reports an error. */
bool check_weight_row(call *c, const argument *row, const weighting *w);

/* member(f, F), for generators F. */
value *member_of_generators(call *c);

#endif
