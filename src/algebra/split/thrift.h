/* What the tasks of a state cost, for a search that takes the cheapest first. The lowest equation
 * is often long and nonlinear, and spoils all that it reduces, while a short one would have
 * simplified it. So an equation is reduced and then queued again, weighed. Private to split/. */
#pragma once

#include "algebra/split/state.h"

/* Of a task that is not weighed. */
double task_cost(const state *s, const task *t);

/* Of splitting on these irreducible, reduced polynomials and adopting them. */
double adoption_cost(const state *s, const poly_list *factors);

/* After an insertion: the equations that it reduces are no longer weighed. */
void state_reprice(state *s);
