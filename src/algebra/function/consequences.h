/* Members of an ideal with functions that a completion would miss, or find only with extraneous
 * factors, since it takes the functions for plain unknowns. All is in the extension's symbols. */
#pragma once

#include "algebra/function/extension.h"

/* Appends remainders of the differential S-polynomials of the equations, and of those remainders.
 * A cosine is differentiated by its rule, so that it does not come in as a separant. */
void consequences_of_pairs(poly_list *out, const extension *e, const poly_list *equations);

/* The first remainder that is not 0 among those of the differential S-polynomials, or NULL. It
 * holds the derivative of a function if the extension has too few partial derivatives. */
poly *consequences_remainder(const extension *e, const poly_list *normalized);

/* Whether the equations and the relations reduce all the members to 0. */
bool consequences_reduce(const extension *e, const poly_list *members, const poly_list *equations);

/* Divides the equations by their factors that cannot vanish, and includes the quotients in out;
 * with `lower_only`, only those that the equations do not reduce to 0. Says whether any is new. */
bool consequences_cancel(poly_list *out, const extension *e, const poly_list *equations,
                         bool lower_only);

/* Appends the list, rewritten and without its factors that are exponentials. */
void consequences_generators(poly_list *out, const extension *e, const poly_list *list);
