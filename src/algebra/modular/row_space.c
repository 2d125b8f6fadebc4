#include "algebra/modular/row_space.h"

#include <flint/nmod_vec.h>

#include "algebra/modular/dense.h"
#include "base/budget.h"

row_space row_space_new(size_t width, nmod_t mod)
{
    return (row_space){width, 0, mod, allocate(width, sizeof(ulong *))};
}

void row_space_clear(row_space *s)
{
    for (size_t j = 0; j < s->width; j++)
        free(s->pivots[j]);
    free(s->pivots);
    *s = (row_space){0};
}

row_space row_space_from(const row_space *s, size_t column)
{
    row_space rest = row_space_new(s->width - column, s->mod);

    for (size_t j = column; j < s->width; j++)
        if (s->pivots[j]) {
            rest.pivots[j - column] = duplicate(s->pivots[j] + column, rest.width, sizeof(ulong));
            rest.rank++;
        }
    return rest;
}

/* Subtracts pivots up to the first column in which none helps, and returns that; or the width. */
static size_t reduce_row(ulong *row, const row_space *s)
{
    size_t j = 0;

    for (; j < s->width && (!row[j] || s->pivots[j]); j++)
        if (row[j]) {
            _nmod_vec_scalar_addmul_nmod(row + j, s->pivots[j] + j, (slong)(s->width - j),
                                         nmod_neg(row[j], s->mod), s->mod);
            work_add(1 + (int64_t)(s->width - j) / MATRIX_ENTRIES_PER_WORK);
        }
    return j;
}

size_t row_space_add(row_space *s, const ulong *row)
{
    ulong *rest = duplicate(row, s->width, sizeof *row);
    size_t j = reduce_row(rest, s);

    if (j == s->width) {
        free(rest);
        return j;
    }
    _nmod_vec_scalar_mul_nmod(rest, rest, (slong)s->width, nmod_inv(rest[j], s->mod), s->mod);
    s->pivots[j] = rest;
    s->rank++;
    return j;
}

bool row_space_contains(const row_space *s, const ulong *row)
{
    LOCAL ulong *rest = duplicate(row, s->width, sizeof *row);

    return reduce_row(rest, s) == s->width;
}

bool row_space_add_unit(row_space *s, size_t column)
{
    LOCAL ulong *row = allocate(s->width, sizeof *row);

    row[column] = 1;
    return row_space_add(s, row) < s->width;
}

bool row_space_has_unit(const row_space *s, size_t column)
{
    LOCAL ulong *row = allocate(s->width, sizeof *row);

    row[column] = 1;
    return reduce_row(row, s) == s->width;
}

void row_space_null_vector(ulong *out, const row_space *s, size_t column)
{
    for (size_t j = s->width; j-- > 0;) {
        out[j] = j == column;
        for (size_t k = j + 1; s->pivots[j] && k <= column; k++)
            out[j] = nmod_sub(out[j], nmod_mul(s->pivots[j][k], out[k], s->mod), s->mod);
    }
}
