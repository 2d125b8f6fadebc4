/* Shows that a number is small from its residues alone. Private to modular/.
 *
 * For M the product of the primes, and z = d*x modulo M, the Chinese remainder theorem makes z/M
 * the sum of the residues of x times fractions that depend on d and on the prime. That sum is taken
 * modulo 1 in fixed point, to just enough digits. */
#pragma once

#include "algebra/modular/reconstruct.h"

typedef struct {
    size_t primes, margin;
    size_t blocks;    /* of LANES digits */
    lanes *fractions; /* rounded down; by block, the lowest first, and then by prime */
} gauge;

/* The primes are a multiple of LANES in number. weights[k] is the inverse of M/prime modulo prime
 * k. */
gauge gauge_new(const prime_list *primes, const ulong *weights, const fmpz_t d, size_t margin);
void gauge_clear(gauge *g);

/* True proves that some z has an absolute value below M/2^margin; and it is true if one is four
 * times smaller. Each LANES residues lie `step` lanes after the former. The room has a word for
 * each two primes. */
bool gauge_is_small(const gauge *g, const lanes *residues, size_t step, ulong *room);
