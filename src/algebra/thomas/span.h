/* The rows that are left once the triangular set has finitely many free derivatives. They are
 * linear forms in those, and what remains to be found is the rank of them and their derivatives.
 * That needs no ranking, so any entry may be a pivot. Private to thomas/. */
#pragma once

#include "algebra/thomas/rows.h"

/* Start from {0}. */
typedef struct {
    poly_list solved;     /* each is free of the pivots of the earlier ones */
    variable_list pivots; /* their coefficients there do not vanish */
    poly_list waiting;
} row_span;

void span_clear(row_span *span);
row_span span_copy(const row_span *span);

/* As rows_dimension, with the solved rows. */
long span_dimension(const row_span *span, const state *rows, const row_problem *p);

/* As rows_complete, for rows of finite dimension, whose tasks are among the waiting. The set stays
 * as it is. */
poly *span_complete(row_span *span, state *rows, const poly_list *zeros, const row_problem *p);

/* Reduces the solved rows, after rows_narrow. */
void span_narrow(row_span *span, state *rows);
