/* Rankings as matrices of weights, for the walk. */
#pragma once

#include "algebra/poly/weighting.h"

/* Row after row, in the columns of a weighting. */
typedef struct {
    fmpq *entries;
    size_t width, height;
} weight_matrix;

#define local_matrix SCOPED(weight_matrix_clear) weight_matrix
void weight_matrix_clear(weight_matrix *m);

/* Appends a row of zeros, and returns it. It moves when the next one is added. */
fmpq *weight_matrix_add_row(weight_matrix *m);

/* A matrix that ranks the unknowns of `columns`. It does so as r does if r is one block, or blocks
 * of one kind other than matrices. Otherwise it is only near r, since r may order the derivations
 * in one way for one unknown and in another for the next. */
weight_matrix weight_matrix_near(const ranking *r, const weighting *columns);

/* The ranking by w, and then by the matrix; NULL if the weights are too large for a ranking. */
const ranking *weight_matrix_ranking(const weighting *w, const weight_matrix *m);
