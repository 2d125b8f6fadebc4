/* Members of a chain's ideal that can be regular at a point where its equations are not. If the
 * chain has functions, they come from the whole chain of start->calculus, if there is one. */
#pragma once

#include "algebra/series/initial_values.h"

/* The numerator of v minus its normal form, for a proper derivative v of a leader; or NULL. */
poly *chain_solved_equation(const chain *c, const initial_values *start, const variable *v);

/* Appends other members with the rank of the equation f. A canonical initial is free of leaders, so
 * it also vanishes where only a conjugate does: (1 + cos(y))*y' - 1 gets the initial sin(y)^2. */
void chain_other_forms(poly_list *out, const chain *c, const initial_values *start, const poly *f);
