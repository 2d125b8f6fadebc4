/* Many derivatives of a system at once, as generators of a polynomial ideal. Equations that are
 * linear in their leaders may serve as rules, which rewrite the others and so keep the variables
 * few; Reid, Wittkopf and Boulton's rif makes the same division. Private to decompose/. */
#pragma once

#include "algebra/decompose/problem.h"

typedef enum {
    RULES_VANISHING, /* only equations that set a derivative to 0 */
    RULES_SOLVED,    /* all whose initials do not vanish */
} rule_choice;

typedef struct {
    rule_choice rules;
    long order;   /* the most derivatives */
    size_t terms; /* no further order is begun once there are so many */
} constraint_plan;

/* Appends polynomials that vanish on all solutions. */
void system_constraints(poly_list *out, const problem *p, const constraint_plan *plan,
                        work_budget budget);
