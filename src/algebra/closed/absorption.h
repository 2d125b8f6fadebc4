/* Frees constants from the equations that are left, by particular solutions. Private to closed/. */
#pragma once

#include "algebra/closed/parametrization.h"

/* If f_t = f_xx + c, then f becomes f + c*t, and c is free. The equations are complete before and
 * after. */
void absorb_constants(parametrization *p, work_budget budget);
