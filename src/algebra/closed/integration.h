/* Solves equations of a parametrization for single functions, and so replaces those by functions of
 * fewer variables. Private to closed/. */
#pragma once

#include "algebra/closed/parametrization.h"

/* Solves the equations such as f_xx = 0, and those that this leads to. They need not be complete.
 */
void integrate_monomials(parametrization *p, work_budget budget);

/* Solves all that it can. The equations are complete before and after. */
void integrate_all(parametrization *p, work_budget budget);

/* For complete equations that integrate_all has left: if some solutions of an ordinary equation for
 * a function are found, keeps only the solutions of p in which it is a combination of those. This
 * is the one step that loses solutions. */
bool restrict_to_closed_forms(parametrization *p, work_budget budget);
