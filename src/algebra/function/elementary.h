/* Elementary functions at an argument. The addition theorems are applied, so that related arguments
 * give expressions in the same functions. */
#pragma once

#include "algebra/function/traverse.h"

fraction function_pi(const ranking *r);

/* The function at a, with sums, small multiples and signs taken out of the argument, and known
 * values put in. The result is {0} where the function does not exist, as for log(0). */
fraction function_apply(function_kind kind, fraction a, const ranking *r);

/* The same for any function w, a power or an arbitrary one too, at other arguments. */
fraction function_reapply(const function *w, const fraction *arguments, const ranking *r);

/* The function at a, with no identity but those for an inverse, such as sin(asin(u)) = u. */
fraction function_at(function_kind kind, fraction a, const ranking *r);

/* What the function of that kind makes of the function `inner`, if the table says; else {0}. */
fraction function_of_inverse(function_kind kind, const function *inner, const ranking *r);

/* f without its factors that are exponentials or symbolic powers, which are never zero. */
poly *poly_without_exponentials(const poly *f);
