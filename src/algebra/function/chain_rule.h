/* Derivatives of expressions that hold functions. */
#pragma once

#include "algebra/function/traverse.h"

fraction function_diff(fraction a, const symbol *derivation, const ranking *r);

/* The partial derivative by v. Other variables are fixed, except for functions of v. */
fraction function_diff_partially(fraction a, const variable *v, const ranking *r);

/* a in plain symbols, with the derivatives of functions expanded by the chain rule. */
fraction function_expand(fraction a, const ranking *r);

/* a, which holds no derivative of a function, in working symbols. */
fraction function_to_working(fraction a, const ranking *r);
