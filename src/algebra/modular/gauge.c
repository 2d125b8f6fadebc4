#include "algebra/modular/gauge.h"

#include "base/budget.h"
#include "base/memory.h"

enum {
    DIGIT_BITS = 31,
    DIGIT_MASK = INT32_MAX,
};

/* The digits of a/prime, where a is the inverse of M/prime. The estimate of each is too small by at
 * most 1. */
static void expand(gauge *g, const prime_product *p, size_t first)
{
    ulong rests[LANES], reciprocals[LANES];
    const ulong *primes = p->primes + first;

    for (size_t k = 0; k < LANES; k++) {
        rests[k] = n_invmod(fmpz_fdiv_ui(p->modulus, primes[k] * primes[k]) / primes[k], primes[k]);
        reciprocals[k] = (UINT64_C(1) << 2 * DIGIT_BITS) / primes[k];
    }
    for (size_t j = g->blocks * LANES; j-- > 0;)
        for (size_t k = 0; k < LANES; k++) {
            ulong digit = rests[k] * reciprocals[k] >> DIGIT_BITS;
            ulong rest = (rests[k] << DIGIT_BITS) - digit * primes[k], lacks = rest >= primes[k];

            g->fractions[j / LANES * g->primes + first + k].at[j % LANES] = digit + lacks;
            rests[k] = rest - (primes[k] & -lacks);
        }
}

/* Rounding makes the sum too small by less than primes*2^31 in its last digit, which is thus less
 * than 2^-(margin + 1). */
gauge gauge_new(const prime_product *p, size_t margin)
{
    size_t bits = margin + 2 + 31 + FLINT_BIT_COUNT(p->count);
    gauge g = {p->count, margin, bits / (DIGIT_BITS * LANES) + 1};

    g.fractions = allocate_aligned(g.blocks * g.primes, sizeof *g.fractions);
    for (size_t k = 0; k < g.primes; k += LANES)
        expand(&g, p, k);
    work_add((int64_t)(g.primes * (12 + g.blocks + g.primes / 40)));
    return g;
}

void gauge_clear(gauge *g)
{
    free(g->fractions);
    g->fractions = NULL;
}

/* The sum is within 2^-(margin + 1) of 0 if its first margin + 1 bits are all 0 or all 1. */
bool gauge_is_small(const gauge *g, const lanes *residues, ulong *room)
{
    size_t unread = g->blocks * LANES * DIGIT_BITS - (g->margin + 1);
    uint64_t carry = 0, zeros = 0, ones = 0;

    for (size_t k = 0; k < g->primes; k += LANES, residues++)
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
