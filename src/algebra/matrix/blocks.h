/* The block triangular form of a sparse matrix: a matching of rows to columns, and then Tarjan's
 * strongly connected components. */
#pragma once

#include "algebra/matrix/sparse.h"

/* Block k has the rows and the columns at the places from starts[k] up to starts[k + 1]. Its rows
 * have entries only in its own columns and in those of earlier blocks. */
typedef struct {
    size_t count;
    size_t *starts, *rows, *columns;
    size_t *places; /* of each column */
} block_form;

#define local_block_form SCOPED(block_form_clear) block_form
void block_form_clear(block_form *form); /* also accepts {0} */

/* For a square matrix whose determinant is not 0. */
block_form block_form_of(const sparse_vector *const *rows, size_t size);

static inline size_t block_size(const block_form *form, size_t block)
{
    return form->starts[block + 1] - form->starts[block];
}

/* Appends the equations of a block, with the entries in its own columns, which it numbers from 0.
 * Their rests are 0. */
void block_equations(sparse_system *out, const block_form *form, size_t block,
                     const sparse_vector *const *rows);
