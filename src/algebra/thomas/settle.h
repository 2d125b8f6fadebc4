/* The states of split/, as the disjoint decompositions use them. Private to thomas/. */
#pragma once

#include "algebra/split/state.h"

#define local_states SCOPED(state_list_free) state_list
void state_list_free(state_list *list); /* with its states */

/* Takes over s. Appends states without tasks that share out its solutions, the most general one
 * first; each has some. Returns false if the budget of s runs out, and some are missing. */
bool settle(state_list *out, state *s);

/* A copy of s with that budget. */
state *settle_copy(const state *s, work_budget budget);

/* Asks rosenfeld_groebner, which has ways around swell, for the cases of s, whose tasks are
 * equations. Gives s equations that hold on all of them, which is 1 if there is none. Returns
 * false, and leaves s as it is, if the budget runs out. */
bool settle_consult(state *s, work_budget budget);

/* False if f reduces to zero. Otherwise s keeps the solutions on which f does not vanish, and a
 * state for the others, if there can be any, is appended to `special`. */
bool settle_split(state_list *special, state *s, const poly *f);
