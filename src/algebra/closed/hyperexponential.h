/* The search for one solution by which the order of an equation can be reduced. Private to closed/.
 */
#pragma once

#include "algebra/closed/operator.h"
#include "base/budget.h"

/* A solution other than 0; or {0}. If the coefficients are rational in x, it is a product of a
 * polynomial, powers of polynomials and the exponential of one, perhaps with a sine and a cosine. Else it is a small fraction in the
 * functions of the coefficients. */
fraction ode_hyperexponential_solution(const ode *l, work_budget budget);
