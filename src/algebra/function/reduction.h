/* Ritt's reduction, where the polynomials may hold functions. */
#pragma once

#include "algebra/ritt/reduce.h"

/* The remainder of f by the divisors and the relations; denominators are as for ritt_reduce. The
 * multiplier may hold an exponential, a root or the argument of a logarithm. */
fraction extended_remainder(fraction f, const poly_list *divisors, const poly_list *denominators,
                            reduce_mode mode, const ranking *r);

/* As ritt_reduce with a certificate, whose terms for the relations are left out. The functions are
 * not rewritten in one another, so that it holds as it prints. `divisors` is set to those given,
 * in the working symbols to which the terms refer. The mode is not partial. */
void extended_certify(reduction *out, const poly *f, poly_list *divisors,
                      const poly_list *denominators, reduce_mode mode, const ranking *r);

bool extended_is_reduced(const poly *f, const poly_list *divisors, reduce_mode mode,
                         const ranking *r);
