/* How the elements of a basis arose. Each is noted in terms of earlier ones, and cofactors are
 * multiplied out only for those that a division has used. Private to groebner/. Start from {0}. */
#pragma once

#include "algebra/groebner/accumulator.h"

/* divisor*element = the sum of the quotients times their origins; a generator has no divisor. */
typedef struct {
    poly *divisor;
    quotient_list parts;
} cofactors_entry;

typedef struct {
    cofactors_entry *items;
    size_t length, capacity;
} lineage;

void cofactors_clear(lineage *h);

/* Both return the origin by which the new entry is known. */
size_t cofactors_add_generator(lineage *h);

/* For the remainder of r over its content, where r was loaded with `factor` times `source`. */
size_t cofactors_add_remainder(lineage *h, accumulator *r, monomial factor, size_t source,
                               const scalar *content);

/* Writes the sum of the parts in the generators: appends a numerator for each of them, and returns
 * the common denominator. */
poly *cofactors_expand(poly_list *out, const lineage *h, const quotient_list *parts);
