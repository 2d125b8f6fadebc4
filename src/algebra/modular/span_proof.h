/* Proves that the rows of an integer matrix lie in the span of its pivots over Q.
 *
 * A row is reduced modulo many primes, whose product is M. That gives the multiples of the pivots
 * modulo M, and from them integers d and z[i] with
 *     d*row = the sum of z[i]*pivot[i]   modulo M.
 * Once d and the z[i] are so small that neither side can reach M/2, the two sides are equal. No
 * chance is involved, and no long numbers are multiplied. */
#pragma once

#include "algebra/modular/sparse_matrix.h"
#include "base/race.h"

/* Entry i of the rows that have this source. The first entry is not 0, and need not be 1. */
typedef struct {
    const fmpz *(*entry)(const void *context, size_t source, size_t i);
    const void *context;
    size_t sources;
} integer_entries;

typedef struct span_proof span_proof;

/* The starts of the rows are not read. The matrix and the entries must outlive the result. */
span_proof *span_proof_new(const sparse_matrix *m, integer_entries entries, uint64_t seed);
void span_proof_free(span_proof *p); /* p may be NULL */

/* It wins if all rows lie in the span, and ends if one does not. */
way_status span_proof_run(span_proof *p, work_budget budget);
