/* Integration of a fraction in one variable v. All other variables, functions too, are fixed. */
#pragma once

#include "algebra/poly/fraction.h"

/* A fraction g such that a - dg/dv is proper in v, with a squarefree denominator (Hermite). That
 * difference is 0 if a is the derivative of any fraction. */
fraction hermite_integral(fraction a, const variable *v, const ranking *r);
