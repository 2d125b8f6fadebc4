/* Shows that an integer is small from its residues alone. Private to modular/.
 *
 * For M the product of the primes, the Chinese remainder theorem makes z/M the sum of the residues
 * of z times one fraction for each prime, modulo 1. That sum is taken in fixed point, to just
 * enough digits. */
#pragma once

#include "algebra/modular/reconstruct.h"

typedef struct {
    size_t primes, margin;
    size_t blocks;    /* of LANES digits */
    lanes *fractions; /* rounded down; by block, the lowest first, and then by prime */
} gauge;

gauge gauge_new(const prime_product *p, size_t margin); /* of a multiple of LANES primes */
void gauge_clear(gauge *g);

/* True proves that an integer with these residues has an absolute value below M/2^margin; and it is
 * true if one is four times smaller. The room has a word for each two primes. */
bool gauge_is_small(const gauge *g, const lanes *residues, ulong *room);
