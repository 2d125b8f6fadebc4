/* The loops of transform.h, for each set of instructions. Private to modular/.
 *
 * Every level of a transform has the same shape (Pease): items i and half + i of the one side
 * belong to the items 2*i and 2*i + 1 of the other, with the root of number i & mask. Both `half`
 * and mask + 1 are multiples of TRANSFORM_BLOCK. */
#pragma once

#include "algebra/modular/transform.h"

typedef void transform_level(uint32_t *out, const uint32_t *in, size_t half, const uint32_t *roots,
                             size_t mask, transform_modulus m);

typedef struct transform_loops {
    transform_level *split, *join;
    void (*sum_products)(uint32_t *out, const transform_pair *pairs, size_t count, size_t length,
                         transform_modulus m);
} transform_loops;

extern const transform_loops avx2_transform_loops, avx512_transform_loops; /* on x86-64 only */
