/* The Euler operator, and the integration by parts from which it comes. */
#pragma once

#include "algebra/function/function.h"

/* The sum of coefficients[i]*jets[i], for distinct derivatives of one unknown: a linear
 * differential operator, applied to that unknown. Start from {0}. */
typedef struct {
    variable_list jets;
    fraction_list coefficients;
} linear_operator;

#define local_operator SCOPED(operator_clear) linear_operator
void operator_clear(linear_operator *op);

/* Adds a*jet. */
void operator_add(linear_operator *op, const variable *jet, fraction a);

/* Adds `factor` times the linearization of f in u: its partial derivative by each derivative of u.
 */
void operator_add_linearization(linear_operator *op, fraction factor, fraction f, const symbol *u,
                                const ranking *r);

/* Takes the highest term a*v out of op, for v = w_x, and returns a. The caller accounts for
 * a*v = (a*w)_x - a_x*w. Returns {0} if no derivative is left. */
fraction operator_take_highest(linear_operator *op, const variable **w, const symbol **x);

/* The coefficient of the unknown itself, once no derivative is left. */
fraction operator_rest(const linear_operator *op);

/* The variational derivative E of f by u. Unless `boundary` is NULL, a fraction is appended for
 * each derivation of r, such that the linearization of f is E*u plus their divergence. */
fraction euler_operator(fraction_list *boundary, fraction f, const symbol *u, const ranking *r);
