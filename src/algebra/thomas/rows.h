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

/* Reduces the rows of the set by one another, and tells whether the state is still open. */
bool rows_simplify(state *rows, const row_problem *p);

/* Appends the rows of the set. */
void rows_equations(poly_list *out, const state *rows, const row_problem *p);

/* The number of free derivatives, which no completion can raise. */
long rows_dimension(const state *rows, const row_problem *p);

/* Puts narrower conditions, which have no tasks, in the place of the present ones. */
void rows_narrow(state *rows, const state *conditions, const row_problem *p);

/* Whether the rest of a completion can be left out, once the dimension has come down to this. */
bool rows_is_decided(long dimension, const row_problem *p);

/* The row reduced, without the factors that are known not to vanish, and without the terms whose
 * coefficients are multiples of the `zeros`. NULL for 0, and if the state is no longer open. */
poly *rows_reduce(state *rows, const poly *f, const poly_list *zeros);

/* The part of the leading coefficient of a reduced row that may vanish; NULL if there is none. */
poly *rows_open_part(const state *rows, const poly *f);

/* Whether it is better to split on the first of two such parts. */
bool rows_prefers(const poly *first, const poly *second);

/* Does the tasks, as far as the leading coefficients are known not to vanish, and appends the other
 * rows to `waiting`. Returns the best of their open parts; NULL if there is none, if the dimension
 * is decided or has come down to `known`, or if the state is no longer open. */
poly *rows_complete(poly_list *waiting, state *rows, const poly_list *zeros, long known,
                    const row_problem *p);
