/* The minimal polynomial of an element of a quotient ring. */
#pragma once

#include "algebra/ideal/ideal.h"

/* The primitive polynomial p of least degree in the variable s, which occurs nowhere else, such
 * that p(f) is in j; 0 if there is none. The denominator of f is in the field. */
poly *ideal_minimal_polynomial(const ideal *j, fraction f, const variable *s);
