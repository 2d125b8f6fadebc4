/* Derivatives of expressions that hold functions. */
#pragma once

#include "algebra/function/function.h"

fraction function_diff(fraction a, const symbol *derivation, const ranking *r);

/* The derivative by v, with the other variables fixed, but for the functions that depend on v. */
fraction function_diff_partially(fraction a, const variable *v, const ranking *r);

/* a with its raised symbols lowered, and the derivatives of functions worked out. */
fraction function_expand(fraction a, const ranking *r);

/* a, which holds no derivative of a function, with its symbols raised. */
fraction function_raise(fraction a, const ranking *r);
