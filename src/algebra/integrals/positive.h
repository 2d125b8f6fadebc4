/* A basis of a space of vectors that reads well: sparse, and without negative entries where the
 * space allows it. An entry is a polynomial in parameters, which count as positive. */
#pragma once

#include "algebra/poly/poly.h"
#include "base/numbers.h"

typedef struct {
    size_t column;
    poly *coefficient; /* not 0 */
} law_entry;

/* By increasing column. It owns its coefficients. */
typedef struct {
    law_entry *items;
    size_t length, capacity;
} law;

/* Start from {0}. */
typedef struct {
    law *items;
    size_t length, capacity;
} law_list;

#define local_laws SCOPED(law_list_clear) law_list
void law_clear(law *v);
void law_list_clear(law_list *list);

/* Replaces a basis in which the last column of each vector is in no other. Columns come by
 * increasing degree, and a vector has that of its last. The new basis has as many vectors of each
 * degree. */
void laws_make_positive(law_list *basis, const size_t *degrees, size_t width);
