/* Number-theoretic transforms modulo a prime c*2^k + 1 below 2^31. They take a polynomial to its
 * values at the roots of unity of an order 2^j, which is called the size.
 *
 * Products are Montgomery's: each is divided by 2^32, which transform_factor makes up for. */
#pragma once

#include "algebra/modular/lanes.h"
#include "base/memory.h"

typedef struct {
    uint32_t prime, inverse; /* the latter of the prime, modulo 2^32 */
} transform_modulus;

typedef struct {
    nmod_t mod;
    transform_modulus modulus;
    const struct transform_loops *loops;
    uint32_t *roots, *inverse_roots, *spare;
} transformer;

/* The least size for a product of two polynomials of that length. */
size_t transform_size(size_t length);

/* A random prime of 31 bits that allows the size, which is at most MAX_TRANSFORM_SIZE. */
nmod_t transform_prime(size_t size, uint64_t seed);
bool transform_allows(nmod_t mod, size_t size);

enum {
    TRANSFORM_BLOCK = 16,        /* the residues in the widest register */
    MAX_TRANSFORM_SIZE = 1 << 20 /* leaves about a hundred primes */
};

/* For all sizes up to one that the prime allows. */
transformer transformer_new(nmod_t mod, size_t size);
void transformer_clear(transformer *t);

/* So many zeros and a block more, at an address that suits the registers. The caller frees them. */
uint32_t *transform_array(size_t length);

/* Both work in place. One after the other, they multiply by the size. */
void transform_forward(uint32_t *items, size_t size, const transformer *t);
void transform_back(uint32_t *items, size_t size, const transformer *t);

static inline uint32_t transform_factor(ulong x, const transformer *t)
{
    return (uint32_t)((x << 32) % t->mod.n);
}

typedef struct {
    const uint32_t *left, *right;
    bool negated;
} transform_pair;

/* Sets out[i] to the sum of left[i]*right[i]/2^32, or its negative, over the pairs, for i < length.
 * That is rounded up to a multiple of TRANSFORM_BLOCK. One of the arrays may be `out`. */
void transform_sum_products(uint32_t *out, const transform_pair *pairs, size_t count, size_t length,
                            const transformer *t);
