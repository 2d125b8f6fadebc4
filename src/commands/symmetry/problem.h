/* The system of a command on symmetries or conservation laws, which is its argument `S`. */
#pragma once

#include "algebra/symmetry/determining.h"
#include "commands/call/call.h"

/* Start from {0}. Each function that takes it returns false after an error. */
typedef struct {
    call *call;
    const argument *argument;
    symbol_list unknowns; /* that occur, in the order of the ranking */
    variable_list axes;   /* the derivations, and those */

    poly_system system;     /* but for the conditions */
    poly_system conditions; /* the part that holds only arbitrary functions and constants */
    solved_form form;
} symmetry_problem;

#define local_problem SCOPED(problem_clear) symmetry_problem
void problem_clear(symmetry_problem *p);

/* Sets all but the form. Unless it `takes_conditions`, an equation among those is an error. */
bool problem_read(symmetry_problem *p, call *c, const argument *system, bool takes_conditions);

/* Sets the form, with leaders of at least that order, and warns if it is one case of several. */
bool problem_solve(symmetry_problem *p, long least_order);

/* Appends the conditions, inside the space, and those that its twins bring. */
void problem_add_conditions(poly_system *out, const symmetry_problem *p, jet_space *space);

/* After that: appends inequations for the choices of arbitrary functions and constants for which
 * the form may not be that of the system, and warns of each. */
void problem_exclude_special(poly_system *out, const symmetry_problem *p, jet_space *space);

/* After equations were made in the space: fails if a function has no form there. */
bool problem_check_space(const symmetry_problem *p, const jet_space *space);

/* Fails if the arguments hold a coordinate of the determining equations. */
bool call_check_plain(call *c);

/* The axes of a field as the user writes it: with all unknowns of the ranking. */
void call_axes(variable_list *out, const call *c);
