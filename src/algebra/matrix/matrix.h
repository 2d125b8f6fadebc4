/* Matrices of fractions: determinants, ranks and null spaces over the field of all fractions. */
#pragma once

#include "algebra/matrix/bareiss.h"
#include "algebra/poly/fraction.h"

/* It owns its entries, which come row by row and are in one ranking. */
typedef struct {
    fraction *entries;
    size_t height, width;
} matrix;

#define local_fraction_matrix SCOPED(matrix_clear) matrix

matrix matrix_new(size_t height, size_t width); /* with the entries {0}, for the caller to set */
void matrix_clear(matrix *a);                   /* also accepts {0} */

/* a is square, and not empty. */
fraction matrix_determinant(const matrix *a);

/* In these two, `test` is NULL if the variables are independent. Unless `minor` is NULL, *minor is
 * set to a polynomial on which the answer rests: the answer is right if that is not zero. */
size_t matrix_rank(const matrix *a, entry_test *test, poly **minor);

/* Appends a basis of the vectors x with a*x = 0, each as a->width polynomials without a common
 * factor. There is a vector for each column without a pivot. Its entry there has a positive first
 * term, and its entries in the other such columns are 0. */
void matrix_nullspace(poly_list *out, const matrix *a, entry_test *test, poly **minor);

/* Appends the multiple of a vector, which is not 0, whose entries are polynomials without a common
 * factor. The signs of their first terms stay. */
void vector_primitive(poly_list *out, const fraction *vector, size_t length);
