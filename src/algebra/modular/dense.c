#include "algebra/modular/dense.h"

#include <flint/nmod_vec.h>

#include "base/budget.h"
#include "base/memory.h"

double matrix_echelon_work(size_t height, size_t width)
{
    return (double)(height * width) *
           (1 + (double)FLINT_MIN(height, width) / MATRIX_ENTRIES_PER_WORK / 4);
}

slong matrix_echelon(slong *pivots, nmod_mat_t m)
{
    slong rank = nmod_mat_rref(m);

    work_add_estimate(matrix_echelon_work(m->r, m->c));
    for (slong i = 0, column = 0; i < rank; pivots[i++] = column)
        while (!nmod_mat_entry(m, i, column))
            column++;
    return rank;
}

void matrix_pivot(nmod_mat_t m, slong row, slong column)
{
    ulong *pivot = &nmod_mat_entry(m, row, 0);

    _nmod_vec_scalar_mul_nmod(pivot, pivot, m->c, nmod_inv(pivot[column], m->mod), m->mod);
    for (slong i = 0; i < m->r; i++)
        if (i != row && nmod_mat_entry(m, i, column)) {
            _nmod_vec_scalar_addmul_nmod(&nmod_mat_entry(m, i, 0), pivot, m->c,
                                         nmod_neg(nmod_mat_entry(m, i, column), m->mod), m->mod);
            work_add(1 + (m->c - 1) / MATRIX_ENTRIES_PER_WORK);
        }
}

void matrix_span_init(matrix_span *span, slong dimension, nmod_t mod)
{
    *span = (matrix_span){.pivot_rows = allocate(dimension, sizeof(slong)),
                          .lengths = allocate(dimension + 1, sizeof(slong))};
    nmod_mat_init(span->rows, dimension + 1, dimension, mod.n);
    for (slong i = 0; i < dimension; i++)
        span->pivot_rows[i] = -1;
}

void matrix_span_clear(matrix_span *span)
{
    nmod_mat_clear(span->rows);
    free(span->pivot_rows);
    free(span->lengths);
}

bool matrix_span_add(matrix_span *span, const ulong *vector)
{
    slong n = span->rows->c;

    _nmod_vec_set(&nmod_mat_entry(span->rows, span->rank, 0), vector, n);
    span->lengths[span->rank] = n;

    slong pivot = nmod_mat_reduce_row(span->rows, span->pivot_rows, span->lengths, span->rank);

    for (slong i = 0; i < n && i != pivot; i++)
        work_add(vector[i] ? (n - i) / MATRIX_ENTRIES_PER_WORK : 0);
    span->rank += pivot >= 0;
    return pivot >= 0;
}
