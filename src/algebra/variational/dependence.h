/* How a fraction depends on a variable, directly or inside its functions. */
#pragma once

#include "algebra/function/simplify.h"

/* Whether w is v, or a function with v inside it. */
bool variable_depends_on(const variable *w, const variable *v);
bool poly_depends_on(const poly *f, const variable *v);
bool fraction_depends_on(fraction a, const variable *v);

/* Includes the functions among the variables of f that have v inside them. */
void include_functions_of(variable_list *out, const poly *f, const variable *v);

/* Includes the variables of a, also those inside its functions, but not the functions. */
void include_plain_variables(variable_list *out, fraction a);

/* The polynomial part of a as a fraction in v, with all other variables fixed. */
fraction polynomial_part(fraction a, const variable *v);

/* The coefficient of v^k in the polynomial part of the terms of a that hold no function of v. It
 * does not depend on v. If a is a polynomial in v, this is its coefficient. */
fraction plain_coefficient(fraction a, const variable *v, slong k);
