/* A basis of sparse rows modulo a prime, which grows by one row at a time. Unlike a row_space it
 * chooses its pivots for sparsity, and tells how a row in its span is made of those that were
 * added. Each call takes time by the entries that it meets, and not by the width. */
#pragma once

#include "base/memory.h"
#include "base/numbers.h"

typedef struct {
    size_t column;
    ulong value;
} residue_entry;

/* In any order, and entries of one column add up. Start from {0}. */
typedef struct {
    residue_entry *items;
    size_t length, capacity;
} residue_row;

#define local_residue_row SCOPED(residue_row_clear) residue_row
void residue_row_clear(residue_row *row);

typedef struct {
    struct basis_row *items;
    size_t length, capacity; /* the length is the rank */
    struct basis_column *columns;
    nmod_t mod;
} row_basis;

#define local_row_basis SCOPED(row_basis_clear) row_basis

row_basis row_basis_new(size_t width, nmod_t mod);
void row_basis_clear(row_basis *b); /* also accepts {0} */

/* Announces an entry of a row to come. Pivots avoid the columns that have many. */
void row_basis_expect(row_basis *b, size_t column);

/* Adds the row under that label, and returns true; or returns false if it is in the span. Unless
 * `combination` is NULL, it is then set to the factors that are not 0, with labels as columns. */
bool row_basis_add(row_basis *b, const residue_row *row, size_t label, residue_row *combination);

bool row_basis_has_pivot(const row_basis *b, size_t column);
