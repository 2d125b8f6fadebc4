/* Sines and cosines, plain or hyperbolic, by the addition theorems. */
#pragma once

#include "algebra/function/function.h"

/* The sine or cosine of the sum of multiples[i]*angles[i], as a polynomial in those of the angles.
 * Sums and small multiples come out of the angles too, and values at multiples of pi are put in. */
fraction circular_of_sum(function_kind kind, const fraction *angles, const slong *multiples,
                         size_t count, const ranking *r);
fraction circular_apply(function_kind kind, fraction a, const ranking *r);

/* Whether a is q*pi for a rational q; if so and `q` is not NULL, it is set. */
bool is_multiple_of_pi(fmpq *q, fraction a);
