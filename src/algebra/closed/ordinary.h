/* Closed forms for the solutions of one linear ordinary differential equation. Private to closed/.
 */
#pragma once

#include "algebra/closed/operator.h"
#include "base/budget.h"

/* Fills the empty list with solutions of l(y) = 0 that are independent over what is free of x. They
 * are all, if there are as many as the order. This one knows equations of the first order, with
 * constant coefficients, and of Euler's type. */
void ode_plain_solutions(fraction_list *out, const linear_ode *l);

/* The same, with a search for other solutions and reduction of the order. */
void ode_solutions(fraction_list *out, const linear_ode *l, work_budget budget);

/* A solution of l(y) = right, which is linear in sought functions, from all solutions of l(y) = 0;
 * or {0}. */
fraction ode_particular_solution(const linear_ode *l, const fraction_list *basis, fraction right);
