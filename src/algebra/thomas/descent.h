/* One branch of a classification, followed down the sides on which no pivot vanishes. The other
 * sides are new branches. Private to thomas/. */
#pragma once

#include "algebra/thomas/span.h"

typedef struct {
    state *conditions; /* it has no tasks, except at the root */
    poly_list zeros;   /* further conditions, which are reduced by those but not completed */
    state *rows;
    row_span span;    /* it has solved rows only where the dimension is finite */
    bool has_swollen; /* completing some of the zeros took too long */
} linear_branch;

void linear_branch_clear(linear_branch *b);

/* Appends all its conditions. */
void linear_branch_conditions(poly_system *out, const linear_branch *b);

typedef struct {
    poly_system before;    /* the conditions that were split */
    linear_branch special; /* their part on which the pivot vanishes */
} turning;

typedef struct {
    turning *items; /* from the top */
    size_t length, capacity;
    linear_branch end;
    long dimension; /* of the end; if that is too small, only a bound that is too small as well */
    bool is_empty;  /* the end is proved to have no solution */
    bool is_open;   /* that is not decided */
} descent;

typedef struct {
    descent *items;
    size_t length, capacity;
} descent_list;

#define local_descents SCOPED(descent_list_clear) descent_list
void descent_list_clear(descent_list *list);

/* Fills the empty list with descents whose ends and special sides share out the branch. */
void descend(descent_list *out, const linear_branch *b, const row_problem *p);

/* Appends equations with the solutions of the end, which is not empty and has some; they may
 * hold rows_unit. */
void descent_equations(poly_list *out, const descent *d, const row_problem *p);
