/* Sums of geometric series modulo a prime below 2^31. */
#pragma once

#include <gmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <flint/nmod.h>
#include <flint/nmod_poly.h>
#include <flint/ulong_extras.h>

/* The work of a product of two polynomials of that length. */
int64_t series_product_work(size_t length);

/* The first count powers of x, from 1 on; the caller frees them. */
ulong *series_powers(ulong x, size_t count, nmod_t mod);

/* out[i] = f(x[i]), for any residues x[i]. */
void series_evaluate(ulong *out, const nmod_poly_t f, const ulong *x, size_t count);

/* Distinct residues x[i], prepared for many computations. */
typedef struct {
    size_t count;
    ulong *nodes;
    nmod_poly_t product; /* of all t - x[i] */
    ulong *weights;      /* 1/product'(x[i]) */
} node_set;

/* Copies count >= 1 nodes. False if two are equal; the set is to be cleared in either case. */
bool node_set_init(node_set *set, const ulong *nodes, size_t count, nmod_t mod);
void node_set_clear(node_set *set);

/* The weights of a sum of geometric series: solves sums[k] = sum of out[i]*x[i]^k for k < count,
 * a transposed Vandermonde system. */
void node_set_split(ulong *out, const node_set *set, const uint32_t *sums);

/* Whether the next sum, sums[count], is that of the same series. */
bool node_set_predicts(const node_set *set, const uint32_t *sums);
