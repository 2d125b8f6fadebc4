/* The states of split/, as the disjoint decompositions use them. Private to thomas/. */
#pragma once

#include "algebra/split/state.h"

/* The state with the solutions of the system, which may be in any ranking. */
state *settle_start(search *shared, const poly_system *system);

/* Takes over s. Appends open states without tasks that share out its solutions, the most general
 * one first. Some may have none. */
void settle(state_list *out, state *s);

/* Whether a state without tasks has a solution. */
bool settled_has_solution(state *s);

/* Records that f, which need not be reduced, does not vanish. */
void settle_assume(state *s, const poly *f);

/* False if f reduces to zero. Otherwise s keeps the solutions on which f does not vanish, and a
 * state for the others, if there can be any, is appended to `special`. */
bool settle_split(state_list *special, state *s, const poly *f);
