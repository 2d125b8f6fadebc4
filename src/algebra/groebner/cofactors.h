/* How the elements of a basis arose. Each is recorded in terms of earlier ones, and cofactors are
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
} cofactor_history;

void cofactors_clear(cofactor_history *h);

/* Both return the origin by which the new entry is known. */
size_t cofactors_add_generator(cofactor_history *h);

/* For the remainder of r over its content, where r was loaded with `factor` times `source`. */
size_t cofactors_add_remainder(cofactor_history *h, accumulator *r, monomial factor, size_t source,
                               const scalar *content);

/* Writes the sum of the parts in the generators: appends a numerator for each of them, and returns
 * the common denominator. Returns NULL if the budget runs out. */
poly *cofactors_expand(poly_list *out, const cofactor_history *h, const quotient_list *parts,
                       work_budget budget);
