#include "algebra/matrix/elimination.h"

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
