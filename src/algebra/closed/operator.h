/* Monic linear differential operators in one derivation. Their coefficients may hold the others.
 * Private to closed/. */
#pragma once

#include "algebra/closed/expression.h"

typedef struct {
    const symbol *x;
    const ranking *ranking;
    fraction_list coefficients; /* of the orders 0, 1, ...; the last is 1 */
} ode;

#define local_ode SCOPED(ode_clear) ode
void ode_clear(ode *l);

size_t ode_order(const ode *l);
fraction ode_apply(const ode *l, fraction y);

/* The operator for z, if y = h*z and h'/h = u. */
ode ode_twist(const ode *l, fraction u);

/* The operator for (y/h)', where h is a solution other than 0. */
ode ode_reduce_order(const ode *l, fraction h);

/* The Wronskian of the solutions other than the one at `omitted`, which may be past the end. */
fraction ode_wronskian(const ode *l, const fraction_list *basis, size_t omitted);

/* True proves it. */
bool ode_are_independent(const ode *l, const fraction_list *solutions);

/* The variable of characteristic and indicial polynomials. */
const variable *ode_exponent(void);

/* The falling factorial e*(e - 1)*..., with k factors, in that variable. */
poly *ode_falling_factorial(size_t k, const ranking *r);
