#include "algebra/modular/primes.h"

#include <flint/ulong_extras.h>

#include "base/random.h"
#include "base/report.h"

enum {
    SCATTERED_PRIMES = 64, /* few enough for their random places to be known to differ */
    CACHED_PRIMES = 1024,  /* the size of the cache of primes; not tuned */
    GAP_BITS = 11,         /* no gap between primes below 2^64 exceeds 1550 */
    INDEX_BITS = 59 - GAP_BITS,
    ODD_BITS = 29, /* there are 2^29 odd numbers between 2^30 and 2^31 */
};

/* The image of x under a permutation of the numbers below 2^bits, which the seed picks. Each of
 * the steps can be undone. */
static uint64_t permute(uint64_t x, int bits, uint64_t seed)
{
    random_source keys = {seed};
    uint64_t mask = ((uint64_t)1 << bits) - 1;

    for (int round = 0; round < 3; round++) {
        x = (x + random_next(&keys)) & mask;
        x = (x * (random_next(&keys) | 1)) & mask;
        x ^= x >> bits / 2;
    }
    return x;
}

/* The first primes lie below 3 * 2^60. Each later one has an interval to itself above 7 * 2^59. */
static ulong find_prime(uint64_t index)
{
    REQUIRE(index >> INDEX_BITS == 0);
    if (index < SCATTERED_PRIMES)
        return n_nextprime((ulong)1 << 61 | random_mix(index + 1) >> 4, 1);
    return n_nextprime((ulong)7 << 59 | permute(index, INDEX_BITS, 0) << GAP_BITS, 1);
}

nmod_t modular_prime(uint64_t index)
{
    static _Atomic(ulong) primes[CACHED_PRIMES];
    nmod_t mod;

    if (index < CACHED_PRIMES && !primes[index])
        primes[index] = find_prime(index);
    nmod_init(&mod, index < CACHED_PRIMES ? primes[index] : find_prime(index));
    return mod;
}

uint32_t prime_stream_next(prime_stream *s)
{
    while (s->drawn >> ODD_BITS == 0) {
        ulong candidate = (ulong)1 << 30 | permute(s->drawn++, ODD_BITS, s->seed) << 1 | 1;

        if (n_is_prime(candidate))
            return (uint32_t)candidate;
    }
    stop(STOP_LIMIT, "the computation has used up all primes of 31 bits");
}
