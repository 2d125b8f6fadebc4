/* Antiderivatives in closed form. The result is {0} if none is found. */
#pragma once

#include "algebra/closed/expression.h"

/* Of a polynomial in v, with all other variables fixed. */
fraction polynomial_integral(fraction a, const variable *v, const ranking *r);

/* Of a coefficient. */
fraction antiderivative(fraction a, const symbol *x, const ranking *r);

/* Of an expression that is linear in sought functions. */
fraction linear_antiderivative(fraction a, const symbol *x, const ranking *r);

/* A function, not 0, whose logarithmic derivative is the coefficient a. */
fraction exponential_of_integral(fraction a, const symbol *x, const ranking *r);

/* Multiplies the list by the powers of v from low to high. False, with the list as it was, if it
 * would be too long for an ansatz. */
bool ansatz_multiply(fraction_list *terms, const variable *v, slong low, slong high,
                     const ranking *r);
