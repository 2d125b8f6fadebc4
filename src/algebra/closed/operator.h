/* Monic linear differential operators in one derivation. Their coefficients may hold the others.
 * Private to closed/. */
#pragma once

#include "algebra/closed/expression.h"

typedef struct {
    const symbol *x;
    const ranking *ranking;
    fraction_list coefficients; /* of the orders 0, 1, ...; the last is 1 */
} linear_ode;

#define local_linear_ode SCOPED(linear_ode_clear) linear_ode
void linear_ode_clear(linear_ode *l);

size_t ode_order(const linear_ode *l);
fraction ode_apply(const linear_ode *l, fraction y);

/* The operator for z, if y = h*z and h'/h = u. */
linear_ode ode_twist(const linear_ode *l, fraction u);

/* The operator for (y/h)', where h is a solution other than 0. */
linear_ode ode_reduce_order(const linear_ode *l, fraction h);

/* The Wronskian of the solutions other than the one at `omitted`, which may be past the end. */
fraction ode_wronskian(const linear_ode *l, const fraction_list *basis, size_t omitted);

/* True proves it. */
bool ode_are_independent(const linear_ode *l, const fraction_list *solutions);

/* The variable of characteristic and indicial polynomials. */
const variable *ode_exponent(void);

/* The falling factorial e*(e - 1)*..., with k factors, in that variable. */
poly *ode_falling_factorial(size_t k, const ranking *r);
