/* Small operations on the expressions of this folder, to which it is private. A variable in them is
 * a coefficient, or else a derivative of a function that is sought. */
#pragma once

#include "algebra/function/chain_rule.h"
#include "algebra/function/simplify.h"

/* Whether the derivation x occurs in it, if only as an argument. NULL stands for any derivation. */
bool variable_varies(const variable *v, const symbol *x);
bool poly_varies(const poly *f, const symbol *x);
bool fraction_varies(fraction a, const symbol *x);

/* Includes those variables of f in out. */
void poly_varying_variables(variable_list *out, const poly *f, const symbol *x);

/* Appends the variables of f that are no coefficients. */
void poly_sought_variables(variable_list *out, const poly *f);

void fraction_scale(fraction *a, slong numerator, slong denominator);

/* The derivative by x, shortened by the identities between functions. */
fraction tidy_derivative(fraction a, const symbol *x, const ranking *r);

bool poly_is_proved_nonzero(const poly *f);
