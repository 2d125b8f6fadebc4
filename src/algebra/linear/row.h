/* Linear differential polynomials as sparse rows. Private to linear/. */
#pragma once

#include "algebra/chain/coefficients.h"

typedef struct {
    const variable *variable; /* NULL for the term without an unknown */
    poly *coefficient;        /* not 0 */
} entry;

/* Highest first. Start from {0}. */
typedef struct {
    entry *items;
    size_t length, capacity;
} row;

#define local_row SCOPED(row_clear) row

void row_clear(row *f);

/* f is linear over the field, which may be NULL, and is in the ranking wanted. */
row row_from_poly(const poly *f, const coefficient_field *field);
poly *row_to_poly(const row *f, const ranking *r);
size_t row_size(const row *f); /* about the words that its coefficients take */
row row_diff(const row *f, const symbol *derivation, const ranking *r);

/* Reduces the coefficients by the relations of the field, unless that is NULL. */
void row_simplify(row *f, const coefficient_field *field, const ranking *r);

/* Divides f by its content; over a field with relations, it first frees the leading coefficient of
 * their leaders. Returns false if that coefficient is not proved to be a unit. */
bool row_make_primitive(row *f, const coefficient_field *field, const ranking *r);

/* A multiple of f less multiples of the divisors, in which their leaders cancel. divisors[i] is
 * NULL, or is led by the variable of entry i. */
row row_eliminate(const row *f, const row *const *divisors, const ranking *r);
