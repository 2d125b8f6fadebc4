/* What a differential-algebraic system takes as given, and the functions that it holds. */
#pragma once

#include "algebra/function/extension.h"

/* Parameters, the time, declared functions of the time, and functions of those alone. */
bool variable_is_given(const variable *v);
bool poly_is_given(const poly *f);

/* Includes the variable_insides of all the variables of f, unless they are given. */
void poly_include_insides(variable_list *out, const poly *f);

/* The relations among the functions in the polynomials and in their derivatives; NULL if there are
 * no functions. */
extension *relations_for(const poly_list *list, const symbol *time, const ranking *r);

/* a in the plain symbols of the generators; {0} if its denominator is zero. e may be NULL. */
fraction in_generators(const extension *e, fraction a);
