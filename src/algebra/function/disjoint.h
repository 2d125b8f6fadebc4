/* Disjoint decompositions of systems that may hold elementary functions. A solution of such a
 * system gives just one of the system with its relations, so the parts stay disjoint and lose
 * nothing. But the relations do not fix a function, so a part may be empty; that is a doubt. */
#pragma once

#include "algebra/function/doubts.h"
#include "algebra/thomas/classify.h"

/* A function whose relations do not hold on all solutions, as those of f(u) and of sign(u) do not;
 * or NULL. The system must have none for what follows. */
const function *disjoint_obstacle(const poly_system *system);

/* As thomas_decompose, in the terms of the user. */
void extended_thomas(system_list *out, doubts *d, const poly_system *system, const ranking *r);

/* As classify, which finds the field of the goal itself. No function may hold one of its unknowns.
 */
void extended_classify(linear_case_list *out, doubts *d, const poly_system *system,
                       classify_goal goal);
