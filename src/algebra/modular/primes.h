/* Sequences of primes, which are the same in every run. */
#pragma once

#include <gmp.h>
#include <stdint.h>

#include <flint/nmod_vec.h>

/* One of a fixed sequence of distinct 62-bit primes; index < 2^48. Any thread may ask. */
nmod_t modular_prime(uint64_t index);

/* Distinct primes between 2^30 and 2^31, in an order that the seed picks at random. A stream starts
 * from {seed}. It is a plain value, which can be copied. */
typedef struct {
    uint64_t seed, drawn;
} prime_stream;

/* Ends the statement when all 50 million have been drawn. */
uint32_t prime_stream_next(prime_stream *s);
