#include "algebra/modular/dense.h"

#include <flint/nmod_vec.h>

#include "base/budget.h"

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
