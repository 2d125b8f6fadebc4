/* A seeded generator (SplitMix64) that gives the same numbers with every FLINT. */
#pragma once

#include <stdint.h>

typedef struct {
    uint64_t state;
} random_source;

/* A bijection that spreads every bit of its argument over the result. */
static inline uint64_t random_mix(uint64_t x)
{
    x = (x ^ (x >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    x = (x ^ (x >> 27)) * UINT64_C(0x94d049bb133111eb);
    return x ^ (x >> 31);
}

static inline uint64_t random_next(random_source *source)
{
    source->state += UINT64_C(0x9e3779b97f4a7c15);
    return random_mix(source->state);
}

/* An integer from low to high, both included. */
static inline long random_between(random_source *source, long low, long high)
{
    return low + (long)(random_next(source) % (uint64_t)(high - low + 1));
}
