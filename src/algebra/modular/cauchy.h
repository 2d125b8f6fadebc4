/* Polynomials and fractions of one variable t modulo a prime below 2^31, from their values at the
 * first powers of a primitive root: t = 1, root, root^2 and so on. */
#pragma once

#include "algebra/modular/series.h"

/* So many of those powers, prepared for interpolation. */
typedef struct {
    node_set set;
    ulong **tree; /* FLINT's tree of partial products */
} cauchy_nodes;

void cauchy_nodes_init(cauchy_nodes *nodes, ulong root, size_t count, nmod_t mod); /* count >= 1 */
void cauchy_nodes_clear(cauchy_nodes *nodes);

/* The polynomial of least degree with these values. */
void cauchy_polynomial(nmod_poly_t out, const cauchy_nodes *nodes, const ulong *values);

/* Seeks a fraction with these values that is so small that two of them are to spare. Sets its
 * denominator and the degree of its numerator, which is 0 for zero. */
bool cauchy_fraction(nmod_poly_t denominator, size_t *degree, const cauchy_nodes *nodes,
                     const ulong *values);

/* Finds the denominators of many fractions whose degrees are known, without spare values. */
typedef struct {
    size_t count, degree;  /* of the values that it takes, and of the denominator */
    ulong *before, *after; /* factors of the values, and of their power sums */
    nmod_poly_t chirp;     /* the coefficient of t^k is root^(k(k - 1)/2) */
} pole_finder;

/* The degree of the denominator is at least 1. */
void pole_finder_init(pole_finder *finder, size_t numerator_degree, size_t denominator_degree,
                      ulong root, nmod_t mod);
void pole_finder_clear(pole_finder *finder); /* also accepts {0} */

/* Sets out to D(0)/D(1) for the denominator D. False if that has another degree, or D(1) = 0. */
bool pole_finder_ratio(uint32_t *out, const pole_finder *finder, const ulong *values);
