/* Sparse matrices of polynomials. Start from {0}. */
#pragma once

#include "algebra/poly/poly.h"

typedef struct {
    size_t column;
    poly *value;
} row_entry;

/* The entries that are not 0, by increasing column. */
typedef struct {
    row_entry *items;
    size_t length, capacity;
} poly_row;

typedef struct {
    poly_row *items;
    size_t length, capacity;
} poly_rows;

#define local_poly_row SCOPED(poly_row_clear) poly_row

void poly_row_clear(poly_row *row);    /* leaves it empty and usable */
void poly_rows_clear(poly_rows *rows); /* likewise */

/* Appends all entries, zeros included. */
void poly_row_dense(poly_list *out, const poly_row *row, size_t width);

/* Negates the row, and says so, if its first entry has a negative first term. */
bool poly_row_make_positive(poly_row *row);
