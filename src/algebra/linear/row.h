/* Linear differential polynomials as sparse rows. Private to linear/. */
#pragma once

#include "algebra/poly/poly.h"

typedef struct {
    const variable *variable; /* NULL for the term without an unknown */
    poly *coefficient;        /* in the field, and not 0 */
} entry;

/* Highest first. Start from {0}. */
typedef struct {
    entry *items;
    size_t length, capacity;
} row;

#define local_row SCOPED(row_clear) row

void row_clear(row *f);
row row_from_poly(const poly *f); /* f is linear, and in the ranking wanted */
poly *row_to_poly(const row *f, const ranking *r);
size_t row_size(const row *f); /* about the words that its coefficients take */
row row_diff(const row *f, const symbol *derivation, const ranking *r);

/* Divides f by its content. */
void row_make_primitive(row *f);

/* A multiple of f less multiples of the divisors, in which their leaders cancel. divisors[i] is
 * NULL, or is led by the variable of entry i. */
row row_eliminate(const row *f, const row *const *divisors, const ranking *r);
