/* Systems that are linear in the unknowns. Their ideal is prime or holds 1, so they never split. */
#pragma once

#include "algebra/poly/poly.h"
#include "base/budget.h"

/* Appends the coherent autoreduced set, primitive and by increasing leader, that generates the same
 * differential ideal, and returns NULL. If the equations contradict each other, appends nothing and
 * returns a non-zero element of the field that they imply. If the budget is spent on return,
 * the set may be missing. */
poly *linear_basis(poly_list *out, const poly_list *equations, const ranking *r,
                   work_budget budget);
