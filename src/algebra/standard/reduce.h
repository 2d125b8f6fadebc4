/* Reduction of every term, with no multiplier, by all derivatives of some polynomials (Zobnin, "On
 * Testing the Membership to Differential Ideals", Algorithm 4). */
#pragma once

#include "algebra/standard/combination.h"
#include "base/budget.h"

/* Remembers the derivatives that it has needed. */
typedef struct standard_reducer standard_reducer;

#define local_standard_reducer SCOPED(standard_reducer_free_at) standard_reducer *

/* Unless `times` is NULL, the divisors' derivatives are multiplied by all of its derivatives. */
standard_reducer *standard_reducer_new(const poly_list *divisors, const poly_list *times,
                                       monomial_order order, const ranking *r);
void standard_reducer_free_at(standard_reducer **slot); /* *slot may be NULL */

/* For divisors whose leading monomial is a single derivative. Only the operators that do not
 * take it to 0 are used, so that every derivative used is led by a derivative of it. */
standard_reducer *standard_reducer_of_solved(const poly_list *divisors, monomial_order order,
                                             const ranking *r);

/* Appends a divisor. */
void standard_reducer_add(standard_reducer *s, const poly *g);

/* Whether the leading term of f, which is not 0, can be reduced. */
bool standard_reducer_fits(standard_reducer *s, const poly *f);

/* The highest term goes first, by the first divisor that fits and its lowest operator. Returns {0}
 * if the budget runs out. Unless `quotients` is NULL, as it must be with `times`, f less the
 * remainder is added to it. */
fraction standard_remainder(standard_reducer *s, const poly *f, combination *quotients,
                            work_budget budget);
