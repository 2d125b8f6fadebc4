/* Where short elements of a subfield are looked for. Each function appends guesses, which the
 * caller must test. Private to field/. */
#pragma once

#include "algebra/field/level_set.h"

/* parts.c: the factors and the terms of f, and its parts without the terms in pinned variables. */
void candidates_from_parts(fraction_list *out, fraction f, const variable_list *pinned);

/* invariants.c: a basis of the polynomials of low degree in the variables `among`. */
void candidates_from_remainders(fraction_list *out, const subfield *k,
                                const variable_list *variables, const variable_list *among,
                                const ranking *r, work_budget budget);

/* coefficients.c: the coefficients of the reduced basis of the generic level set, which together
 * generate the field; but only those whose two degrees add up to at most the bound. */
void candidates_from_basis(fraction_list *out, const subfield *k, const variable_list *variables,
                           size_t bound, const ranking *r, work_budget budget);
