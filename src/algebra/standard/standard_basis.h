/* Standard bases of differential ideals: sets whose derivatives form a Groebner basis (Ollivier,
 * "Standard bases of differential ideals"). Most ideals have no finite one. */
#pragma once

#include "algebra/groebner/groebner.h"
#include "base/budget.h"

typedef enum {
    COMPLETION_PROVED,
    COMPLETION_OPEN,      /* the operators that were allowed gave no proof */
    COMPLETION_EXHAUSTED, /* the budget ran out; nothing was appended */
} completion_status;

/* Appends primitive generators of the same differential ideal, by increasing leading monomial. The
 * leading monomials of their derivatives divide those of all algebraic consequences of the
 * generators' derivatives up to max_order. Linear generators are completed whatever that is. */
completion_status standard_basis(poly_list *out, const poly_list *generators, monomial_order order,
                                 const ranking *r, long max_order, work_budget budget);

/* Whether the list is a standard basis by Zobnin's theorem on [x^p]: the order is one of the two
 * reverse ones, and the list holds powers of derivatives of distinct unknowns, each of which
 * depends on one derivation at most. */
bool standard_basis_of_powers(const poly_list *list, monomial_order order, const ranking *r);
