#include "algebra/matrix/elimination.h"

#include "base/budget.h"

#include <flint/nmod_vec.h>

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

void matrix_pivot_columns(fmpq_mat_t m, slong row, slong column)
{
    fmpq *old = _fmpq_vec_init(m->c);

    for (slong j = 0; j < m->c; j++)
        fmpq_set(old + j, fmpq_mat_entry(m, row, j));
    for (slong i = 0; i < m->r; i++) {
        fmpq *factor = fmpq_mat_entry(m, i, column);

        fmpq_div(factor, factor, old + column);
        for (slong j = 0; j < m->c && !fmpq_is_zero(factor); j++)
            if (j != column)
                fmpq_submul(fmpq_mat_entry(m, i, j), factor, old + j);
    }
    _fmpq_vec_clear(old, m->c);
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

/* Subtracts the multiple of the pivot row that cancels row[0]. A zero entry is held as {0}. */
static void subtract_row(fraction *row, const fraction *pivot, size_t length)
{
    local_fraction ratio = fraction_div(row[0], pivot[0]);

    for (size_t j = 0; j < length; j++) {
        if (!pivot[j].numerator)
            continue;

        local_fraction part = fraction_mul(ratio, pivot[j]);

        fraction_set(&row[j], row[j].numerator ? fraction_sub(row[j], part) : fraction_neg(part));
        if (fraction_is_zero(row[j]))
            fraction_clear(&row[j]);
    }
}

/* Gauss-Jordan elimination up to the first column without a pivot, which is returned. Sets rows[j]
 * to the row that has the pivot of column j. */
static size_t eliminate_columns(fraction **rows, fraction *m, size_t height, size_t width)
{
    LOCAL bool *used = allocate(height, sizeof *used);

    for (size_t j = 0; j < width; j++) {
        size_t pivot = 0;

        while (pivot < height && (used[pivot] || !m[pivot * width + j].numerator))
            pivot++;
        if (pivot == height)
            return j;
        used[pivot] = true;
        rows[j] = m + pivot * width;
        for (size_t i = 0; i < height; i++)
            if (i != pivot && m[i * width + j].numerator)
                subtract_row(m + i * width + j, rows[j] + j, width - j);
    }
    return width;
}

bool matrix_solve(fraction *x, poly *const *entries, size_t height, size_t width)
{
    LOCAL fraction *m = allocate(height * width, sizeof *m);
    LOCAL fraction **rows = allocate(width, sizeof *rows);
    size_t last = width - 1;

    for (size_t i = 0; i < height * width; i++)
        if (entries[i] && !poly_is_zero(entries[i]))
            m[i] = fraction_from_poly(entries[i]);

    bool solved = eliminate_columns(rows, m, height, width) == last;

    for (size_t j = 0; solved && j < last; j++)
        x[j] =
            rows[j][last].numerator ? fraction_div(rows[j][last], rows[j][j]) : fraction_integer(0);
    for (size_t i = 0; i < height * width; i++)
        fraction_clear(&m[i]);
    return solved;
}
