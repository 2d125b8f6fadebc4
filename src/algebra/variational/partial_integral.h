/* Integration by one variable v, with all others fixed, except for functions of v. */
#pragma once

#include "algebra/poly/fraction.h"

/* The integral of as much of a as can be found; the caller differentiates it to learn what is left.
 * Nothing is left if a holds no function of v and is the derivative of a fraction. For functions
 * the method is a heuristic. With `logarithms`, the integral may hold logarithms and inverse
 * functions that a lacks. */
fraction partial_integral(fraction a, const variable *v, bool logarithms, const ranking *r);
