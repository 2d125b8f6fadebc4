/* The search for solutions by which the order of an equation can be reduced. Private to closed/. */
#pragma once

#include "algebra/closed/operator.h"
#include "base/budget.h"

/* Fills the empty list with independent solutions. If the coefficients are rational in x, each is a
 * product of a polynomial, powers of polynomials and the exponential of one, perhaps with a sine
 * and a cosine. Else they are small fractions in the functions of the coefficients. */
void ode_hyperexponential_solutions(fraction_list *out, const linear_ode *l, work_budget budget);
