/* The linear equations of a classification, completed modulo its conditions. They are kept in a
 * state of their own, whose set starts with the elements of the conditions. Private to thomas/.
 *
 * Every row is homogeneous: a term without an unknown is multiplied by rows_unit, which is a
 * constant. So there is no solution exactly where that becomes a leader. */
#pragma once

#include "algebra/split/state.h"
#include "algebra/thomas/classify.h"

const symbol *rows_unit(void);

typedef struct {
    search search;
    symbol_list unknowns; /* highest first */
    bool homogeneous;     /* the unit does not occur */
    long min_dimension;
} row_problem;

/* Appends the rows of the set, reduced. It may find that the conditions have no solution. */
void rows_equations(poly_list *out, state *rows, const row_problem *p);

/* The number of free derivatives, which no completion can raise. */
long rows_dimension(const state *rows, const row_problem *p);

/* Puts narrower conditions, which have no tasks, in the place of the present ones. */
void rows_narrow(state *rows, const state *conditions, const row_problem *p);

/* Completes the rows as far as their leading coefficients are known not to vanish; multiples of the
 * `zeros` count as 0. Returns an irreducible polynomial on which to split next, and leaves the rest
 * of the work as tasks. Returns NULL if there is no such work, if the dimension is below the least
 * that is wanted, or if the state is no longer open. */
poly *rows_complete(state *rows, const poly_list *zeros, const row_problem *p);
