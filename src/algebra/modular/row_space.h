/* A space of rows modulo a prime, which grows by one row at a time. */
#pragma once

#include "base/memory.h"
#include "base/numbers.h"

typedef struct {
    size_t width, rank;
    nmod_t mod;
    ulong **pivots; /* by column: NULL, or a row that is 0 before it and 1 there */
} row_space;

#define local_row_space SCOPED(row_space_clear) row_space

row_space row_space_new(size_t width, nmod_t mod);
void row_space_clear(row_space *s); /* also accepts {0} */

/* The rows of s that are 0 before that column, without the columns before it. */
row_space row_space_from(const row_space *s, size_t column);

/* Returns the column of the new pivot; or the width, if the row is in the space already. */
size_t row_space_add(row_space *s, const ulong *row);
bool row_space_contains(const row_space *s, const ulong *row);

/* The same two for the row that is 1 in that column and else 0. The first says whether it is new.
 */
bool row_space_add_unit(row_space *s, size_t column);
bool row_space_has_unit(const row_space *s, size_t column);

/* For a column without a pivot: the vector that all rows take to 0, which is 1 there and 0 in the
 * other such columns. */
void row_space_null_vector(ulong *out, const row_space *s, size_t column);
