/* Determinants of small matrices of polynomials, without division. */
#pragma once

#include "algebra/poly/poly.h"

/* The entries come row by row. Sparse rows are best put last. */
poly *poly_determinant(const poly_list *entries, size_t size);

/* Divides a row or a column by the part of its entries' gcd that is free of v. */
void matrix_cancel_line(poly **first, size_t size, size_t stride, const variable *v);

/* The same for every row and column. */
void matrix_cancel(poly_list *entries, size_t size, const variable *v);
