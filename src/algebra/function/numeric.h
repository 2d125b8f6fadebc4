/* Proofs by interval arithmetic that an expression with elementary functions is not zero. They
 * take the place of any conjecture on the independence of such functions.
 *
 * Variables are given values at a few fixed points, small and large, of either sign. An analytic
 * expression that is not zero at a point is not identically zero around it. An identity may
 * still hold beyond a branch point, as log(t^2) = 2*log(-t) does. The signs catch that, and so does
 * trying the neighbouring branches of logarithms, powers and inverse functions.
 *
 * function_proves_nonzero makes no function, so any thread may call it. */
#pragma once

#include "algebra/function/traverse.h"
#include "base/balls.h"

/* Whether f is proved not to be zero at each of the points where it does not overflow. An arbitrary
 * function counts as a variable. */
bool function_proves_nonzero(const poly *f);

/* Whether f, which holds an elementary function, cannot be told from zero at the points whose
 * variables are positive; or at any of them, if it holds abs or sign. That proves nothing. */
bool function_looks_zero(const poly *f);

/* Encloses an elementary function, where `value` encloses each variable of its arguments. */
typedef void variable_ball(acb_t out, const variable *v, void *context);
void function_enclose(acb_t out, const function *w, variable_ball *value, void *context,
                      slong precision);

/* Of a number: 1 or -1 if it is proved to be real and to have that sign; else 0. */
int number_sign(fraction a);

/* Whether a number is proved not to be real. */
bool number_is_complex(fraction a);
