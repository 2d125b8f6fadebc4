/* The ring and the ranking that an ideal gets. */
#pragma once

#include "lang/workspace.h"

/* Includes the variables, other than coefficients, in a list of expressions. */
void ring_include_occurring(variable_list *ring, const value *generators, const ranking *r);

/* Includes the declared unknowns: those that r names, and the constants and functions. */
void ring_include_declared(variable_list *ring, const workspace *w, const ranking *r);

/* r, with the unknowns of the ring that it leaves out as a block on top, where it has them anyway.
 */
const ranking *ranking_naming(const ranking *r, const variable_list *ring);

/* Whether r is the ranking `own`, but for more unknowns that are not in the ring. */
bool ranking_extends(const ranking *r, const ranking *own, const variable_list *ring);

/* The ranking for work on the ideal j and other values, of which some may be NULL. It is that of j,
 * unless they use what only the current ranking knows. */
const ranking *ranking_for_ideal(const value *j, const ranking *current, const value *const *values,
                                 size_t count);
