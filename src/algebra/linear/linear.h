/* Systems that are linear in the unknowns. Their ideal is prime or holds 1, so they never split. */
#pragma once

#include "algebra/chain/coefficients.h"
#include "base/budget.h"

/* Appends the coherent autoreduced set, primitive and by increasing leader, that generates the same
 * differential ideal, and returns NULL. If the equations contradict each other, appends nothing and
 * returns a non-zero element of the field that they imply. If the budget is spent on return,
 * the set may be missing. */
poly *linear_basis(poly_list *out, const poly_list *equations, const ranking *r,
                   work_budget budget);

/* Whether the equations are linear over the field, which is NULL for the rational functions. */
bool linear_applies(const poly_list *equations, const coefficient_field *field);

/* As linear_basis, whose result goes to *contradiction, over that field. False, with nothing
 * appended, if it would have to divide by a coefficient that is not proved to be a unit. */
bool linear_basis_over(poly_list *out, poly **contradiction, const poly_list *equations,
                       const coefficient_field *field, const ranking *r, work_budget budget);
