/* Algebraic consequences of some members of a differential ideal and of their derivatives, with
 * some free derivatives taken as coefficients. Private to mansfield/.
 *
 * Members that are linear in their leaders, with a coefficient as initial, are rules. The others,
 * and the rules' integrability conditions, are reduced by the rules and become constraints. Only
 * constraints are differentiated. */
#pragma once

#include "algebra/chain/chain.h"
#include "algebra/groebner/groebner.h"

typedef struct {
    const chain *component;
    const variable *bound;
    poly_list rules, constraints;
    poly_list waiting; /* the constraints that have not been differentiated */

    /* With a bound: a basis of the constraints, in which parameters stand for the derivatives. */
    basis *basis;
    variable_list derivatives, parameters;
} consequences;

#define local_consequences SCOPED(consequences_clear) consequences

/* The members are normalized, and the component holds them. The derivatives that are free in it and
 * below the bound, which may be NULL, are coefficients. */
consequences consequences_of(const poly_list *members, const chain *component,
                             const variable *bound, work_budget budget);
void consequences_clear(consequences *c);

/* Differentiates the waiting constraints of the lowest order. */
void consequences_extend(consequences *c, work_budget budget);

/* The rest needs a bound, and a budget that was not spent in the calls above. */

/* For f that the rules do not reduce: its product with a coefficient, which is in the differential
 * ideal; or NULL, if the constraints do not give f or that budget runs out. */
poly *consequences_multiple(consequences *c, const poly *f);

/* A consequence of the constraints, a multiple of which could be one more rule; or NULL. */
poly *consequences_new_rule(consequences *c);

/* If no constraint waits, they generate all members that the rules do not reduce (Reid, Wittkopf
 * and Boulton). Appends their basis under lex. Returns false if the budget runs out, or if a
 * coefficient leads an element. */
bool consequences_lex_basis(poly_list *out, consequences *c, work_budget budget);
