/* A differential system seen as a polynomial ideal, whose short members are then consequences of
 * the system. Which aspect has a small Groebner basis depends on the system. Private to decompose/.
 */
#pragma once

#include "algebra/decompose/origin.h"
#include "algebra/decompose/problem.h"
#include "algebra/groebner/order.h"
#include "algebra/poly/scaling.h"

typedef enum {
    ASPECT_PLAIN, /* many derivatives of the equations */

    /* Independent variables and parameters are variables of the ideal. That makes its basis larger,
     * but a proof needs no interpolation. */
    ASPECT_SYMBOLIC,

    /* An unknown u is taken for a coefficient, which removes a dimension. That is right where u_x
     * is not 0 and x does not occur, since u is then transcendental over the other coefficients. */
    ASPECT_MOVING,

    /* A few derivatives, rewritten by the equations that can be solved for their leaders.
     * With an even choice, a variable is assumed not to be 0 if a scaling can then set it to 1. */
    ASPECT_REWRITTEN,
    ASPECT_KINDS
} aspect_kind;

typedef struct {
    poly_list generators;
    monomial_order order;   /* that suits them */
    variable_list inverses; /* of short inequations; a member that holds one is of no use */
    poly *assumed;          /* if not NULL, members hold only where it is not 0 */

    const ranking *ranking;
    variable_list nonzero;
    origin origin;
    scaling scaling;
    variable_list from, to; /* a renaming, into the variables of the ideal */
} aspect;

void aspect_clear(aspect *a);

/* Sets *out, to a size that suits so much work; false if the kind does not apply. `choice` picks
 * one of the aspects of that kind. */
bool aspect_of(aspect *out, const problem *p, aspect_kind kind, size_t choice, double work);

/* The consequence that a member of the ideal stands for. */
poly *aspect_consequence(const aspect *a, const poly *member);
