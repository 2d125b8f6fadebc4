/* Determinants of small matrices of polynomials, without division. */
#pragma once

#include "algebra/poly/poly.h"
#include "base/budget.h"

/* The entries come row by row. Sparse rows are best put last. */
poly *poly_determinant(const poly_list *entries, size_t size);

/* The same; or NULL if the budget does not afford it. */
poly *poly_determinant_within(const poly_list *entries, size_t size, work_budget budget);

/* The same by expansion, which takes 2^size minors and so is limited to this size. */
enum {
    MAX_MINORS_SIZE = 14
};

poly *poly_determinant_by_minors(const poly_list *entries, size_t size);

/* For a matrix with one column more than rows, and at most MAX_MINORS_SIZE: appends the minors that
 * leave out the first column, the second, and so on. */
void poly_maximal_minors(poly_list *out, const poly_list *entries, size_t height);

/* Divides a row or a column by the part of its entries' gcd that is free of v. */
void matrix_cancel_line(poly **first, size_t size, size_t stride, const variable *v);

/* The same for every row and column. */
void matrix_cancel(poly_list *entries, size_t size, const variable *v);
