/* Polynomials and vectors as ordered lists of terms. For groebner/, module/ and standard/. */
#pragma once

#include "algebra/groebner/monomial.h"
#include "algebra/groebner/scalar.h"

typedef struct {
    scalar coefficient;
    monomial monomial;
} sparse_term;

/* Highest first, and none is 0. Start from {0}. */
typedef struct {
    sparse_term *items;
    size_t length, capacity;
} sparse;

#define local_sparse SCOPED(sparse_clear) sparse

void sparse_clear(sparse *f); /* leaves 0 */

sparse sparse_copy(const sparse *f);

/* Puts distinct terms in order. */
void sparse_sort(const monomial_table *t, sparse *f);

/* Appends the terms of m*f. Unless they are the lowest, out must then be sorted. */
void sparse_append_multiple(sparse *out, monomial_table *t, monomial m, const sparse *f);

/* Admits the variables of f to the table. */
sparse sparse_from_poly(monomial_table *t, const poly *f);

/* The terms may come in any order, and repeat. */
poly *sparse_poly(const monomial_table *t, const sparse *f);
poly *sparse_take_poly(const monomial_table *t, sparse *f); /* leaves 0 */
poly *monomial_poly(const monomial_table *t, monomial m);

/* Divides f, which is not 0, by the content that leaves a positive first coefficient. */
void sparse_remove_content(scalar *content, sparse *f);

/* The sum of the sizes of the coefficients. */
int64_t sparse_size(const sparse *f);
slong sparse_sugar(const monomial_table *t, const sparse *f);

static inline monomial sparse_lead(const sparse *f)
{
    return f->items[0].monomial;
}
