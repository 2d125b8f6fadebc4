/* Elementary functions at an argument. The addition theorems are applied, so that related arguments
 * give expressions in the same functions. */
#pragma once

#include "algebra/function/function.h"

/* The function at a, with sums, small multiples and signs taken out of the argument, and rational
 * values computed. The result is {0} for the logarithm of 0. */
fraction function_apply(function_kind kind, fraction a, const ranking *r);

/* The exponential, sine or cosine, plain or hyperbolic, of k*a, as a polynomial in those of a. */
fraction function_multiple(function_kind kind, fraction a, slong k, const ranking *r);

/* f without its factors that are exponentials. */
poly *poly_without_exponentials(const poly *f);
