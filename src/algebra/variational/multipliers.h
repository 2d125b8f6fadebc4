/* The multipliers of conservation laws: factors L, one for each equation F of a system, such that
 * the sum of the products L*F is a divergence. That is so if the Euler operator of each unknown
 * kills the sum (Anco and Bluman). */
#pragma once

#include "algebra/symmetry/solved_form.h"
#include "algebra/symmetry/vector_field.h"

/* All is borrowed. */
typedef struct {
    const fraction_list *equations;
    const symbol_list *unknowns;
    const variable_list *jets; /* on which the multipliers depend, beside the derivations */
    const ranking *ranking;
} multiplier_problem;

/* Appends the free jets of the unknowns up to that order, lowest first. False if they are over
 * `most`. */
bool free_jets(variable_list *out, const solved_form *form, const symbol_list *unknowns, long order,
               size_t most);

/* Appends a function in the space for each multiplier, and includes in out the linear equations
 * that those must meet, inside the space. The jets must be free in the form of the system. */
void multiplier_equations(poly_list *out, symbol_list *functions, const multiplier_problem *p,
                          solved_form *form, jet_space *space);

/* The same for the weaker condition that holds on the solutions, which is far shorter at a high
 * order. False if the form does not give it. */
bool adjoint_symmetry_equations(poly_list *out, symbol_list *functions, const multiplier_problem *p,
                                solved_form *form, jet_space *space);

/* Appends a basis of the multipliers in the span of independent candidates. */
void multipliers_among(vector_list *out, const vector_list *candidates,
                       const multiplier_problem *p);

/* Extends the independent multipliers in the list, so that they span those that are polynomials of
 * a low degree in the derivations and the jets. Some with reciprocals and functions are tried too.
 * Returns that degree: 2, unless there are many. */
long add_polynomial_multipliers(vector_list *known, const multiplier_problem *p);

/* The sum of the multipliers times the equations. */
fraction multiplied_equations(const fraction_list *multipliers, const multiplier_problem *p);
