#include "algebra/modular/gauge.h"

#include "base/budget.h"
#include "base/memory.h"

enum {
    DIGIT_BITS = 31,
    DIGIT_MASK = INT32_MAX,
};

/* Rounding makes the sum too small by less than primes*2^31 in its last digit, which is thus less
 * than 2^-(margin + 1). */
gauge gauge_new(const prime_list *primes, const ulong *weights, const fmpz_t d, size_t margin)
{
    size_t count = primes->length, bits = margin + 2 + 31 + FLINT_BIT_COUNT(count);
    gauge g = {count, margin, bits / (DIGIT_BITS * LANES) + 1};

    g.fractions = allocate_aligned(g.blocks * count, sizeof *g.fractions);
    for (size_t k = 0; k < count; k++) {
        ulong prime = primes->items[k], rest = fmpz_fdiv_ui(d, prime) * weights[k] % prime;

        for (size_t j = g.blocks * LANES; j-- > 0;) {
            g.fractions[j / LANES * count + k].at[j % LANES] = (rest << DIGIT_BITS) / prime;
            rest = (rest << DIGIT_BITS) % prime;
        }
    }
    work_add((int64_t)(count * (4 + 3 * g.blocks + fmpz_size(d) / 16)));
    return g;
}

void gauge_clear(gauge *g)
{
    free(g->fractions);
    g->fractions = NULL;
}

/* The sum is within 2^-(margin + 1) of 0 if its first margin + 1 bits are all 0 or all 1. */
bool gauge_is_small(const gauge *g, const lanes *residues, size_t step, ulong *room)
{
    size_t unread = g->blocks * LANES * DIGIT_BITS - (g->margin + 1);
    uint64_t carry = 0, zeros = 0, ones = 0;

    for (size_t k = 0; k < g->primes; k += LANES, residues += step)
        for (size_t lane = 0; lane < LANES; lane += 2)
            room[(k + lane) / 2] = residues->at[lane] | (ulong)residues->at[lane + 1] << 32;
    for (size_t block = 0; block < g->blocks; block++) {
        lane_sums low, high;

        lanes_combine(&low, &high, room, g->primes / 2, g->fractions + block * g->primes);
        for (size_t lane = 0; lane < LANES; lane++) {
            size_t skipped = FLINT_MIN(unread, DIGIT_BITS);

            carry += low.at[lane];
            ones |= (carry & DIGIT_MASK) >> skipped;
            zeros |= (~carry & DIGIT_MASK) >> skipped;
            carry = (carry >> DIGIT_BITS) + (high.at[lane] << (32 - DIGIT_BITS));
            unread -= skipped;
        }
    }
    return !ones || !zeros;
}
