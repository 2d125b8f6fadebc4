#include "algebra/modular/lane_loops.h"

#include "base/budget.h"
#include "base/memory.h"
#include "base/report.h"

/* In a unit of work, measured on katsura-10 with AVX-512. Other instructions count the same. */
enum {
    ENTRIES_PER_WORK = 10,
    INVERSION_WORK = 8,
};

enum {
    SPARSE_ENTRIES = 8 /* that can be marked in the time of a look at one sum; measured on noon-8 */
};

lane_instructions lanes_allowed = LANES_AVX512;

lane_moduli lane_moduli_of(const uint32_t primes[LANES])
{
    lane_moduli m = {.bits = (int)FLINT_BIT_COUNT(primes[0])};

    for (size_t k = 0; k < LANES; k++) {
        REQUIRE(m.bits < 32 && (int)FLINT_BIT_COUNT(primes[k]) == m.bits);
        m.primes.at[k] = primes[k];
        m.squares.at[k] = (uint64_t)primes[k] * primes[k];
        m.reciprocals.at[k] = (UINT64_C(1) << 2 * m.bits) / primes[k];
        nmod_init(&m.mod[k], primes[k]);
    }
    return m;
}

lane_moduli lane_moduli_alike(uint32_t prime)
{
    uint32_t primes[LANES];

    for (size_t k = 0; k < LANES; k++)
        primes[k] = prime;
    return lane_moduli_of(primes);
}

bool lanes_invert(lanes *a, const lane_moduli *m)
{
    work_add(LANES * INVERSION_WORK);
    for (size_t k = 0; k < LANES; k++) {
        if (!a->at[k])
            return false;
        a->at[k] = nmod_inv(a->at[k], m->mod[k]);
    }
    return true;
}

/* Portable loops */

/* The estimate of the quotient is too small by at most 2. */
INLINED bool settle(lanes *out, lane_sums *sums, const lane_moduli *m)
{
    uint32_t any = 0;

    for (size_t k = 0; k < LANES; k++) {
        uint64_t p = m->primes.at[k];
        uint64_t quotient = (sums->at[k] >> (m->bits - 1)) * m->reciprocals.at[k] >> (m->bits + 1);
        uint64_t rest = sums->at[k] - quotient * p;

        rest -= rest >= p ? p : 0;
        any |= out->at[k] = rest - (rest >= p ? p : 0);
        sums->at[k] = 0;
    }
    return any;
}

INLINED void subtract(lane_sums *sums, uint8_t *marks, const sparse_row *row,
                      const uint32_t *entries, size_t stride, const lanes *factor,
                      const lane_moduli *m)
{
    const lanes by = *factor;

    for (size_t i = 1, length = row->length; i < length; i++) {
        uint64_t *sum = sums[row->columns[i]].at;

        if (marks)
            marks[row->columns[i]] = 1;
        for (size_t k = 0; k < LANES; k++) {
            uint64_t rest = sum[k] - (uint64_t)by.at[k] * entries[i * stride + k % stride];

            sum[k] = rest + (m->squares.at[k] & -(rest >> 63));
        }
    }
}

static int64_t sweep(sweeper *s, const pivot_rows *by)
{
    return sweep_loop(s, by, settle, subtract);
}

static void multiply(lanes *items, size_t count, const lanes *factors, size_t step,
                     const lane_moduli *m)
{
    for (size_t i = 0; i < count; i++) {
        lane_sums product;

        for (size_t k = 0; k < LANES; k++)
            product.at[k] = (uint64_t)items[i].at[k] * factors[i * step].at[k];
        settle(&items[i], &product, m);
    }
}

static void combine(lane_sums *low, lane_sums *high, const ulong *words, size_t count,
                    const lanes *table)
{
    *low = *high = (lane_sums){0};
    for (size_t i = 0; i < 2 * count; i++)
        for (size_t k = 0; k < LANES; k++) {
            uint64_t product = (words[i / 2] >> i % 2 * 32 & UINT32_MAX) * table[i].at[k];

            low->at[k] += product;
            high->at[k] += product >> 32;
        }
}

/* The choice */

lane_instructions lanes_best(void)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512f"))
        return LANES_AVX512;
    if (__builtin_cpu_supports("avx2"))
        return LANES_AVX2;
#endif
    return LANES_PORTABLE;
}

static const lane_loops *loops(void)
{
    static const lane_loops portable = {sweep, multiply, settle, combine};
    static const lane_loops *const all[] = {
        [LANES_PORTABLE] = &portable,
#ifdef __x86_64__
        [LANES_AVX2] = &avx2_loops,
        [LANES_AVX512] = &avx512_loops,
#endif
    };
    lane_instructions best = lanes_best();

    return all[FLINT_MIN(best, lanes_allowed)];
}

void lanes_sweep(sweeper *s, const pivot_rows *by)
{
    int64_t entries = loops()->sweep(s, by), met = (int64_t)(s->rest.length + s->multiples.length);

    memset(s->marks, 0, by->width);
    s->is_sparse = entries < SPARSE_ENTRIES * ((int64_t)by->width - met);
    work_add(4 + (entries + 6 * met + (int64_t)by->width / 8) / ENTRIES_PER_WORK);
}

void lanes_multiply(lanes *items, size_t count, const lanes *factors, size_t step,
                    const lane_moduli *m)
{
    loops()->multiply(items, count, factors, step, m);
    work_add(1 + 2 * (int64_t)count / ENTRIES_PER_WORK);
}

void lanes_combine(lane_sums *low, lane_sums *high, const ulong *words, size_t count,
                   const lanes *table)
{
    loops()->combine(low, high, words, count, table);
    for (size_t k = 0; k < LANES; k++)
        low->at[k] -= high->at[k] << 32;
    work_add(1 + (int64_t)count / ENTRIES_PER_WORK);
}

static void extend_powers(lane_powers *powers, size_t length, const lane_moduli *m)
{
    while (powers->length < length) {
        lanes next;

        for (size_t k = 0; k < LANES; k++)
            next.at[k] = powers->length ? ((ulong)powers->items[powers->length - 1].at[k] << 32) %
                                              m->primes.at[k]
                                        : 1;
        PUSH(powers, next);
        work_add(2);
    }
}

lanes lanes_of_integer(const fmpz_t n, lane_powers *powers, const lane_moduli *m)
{
    const __mpz_struct *big = COEFF_IS_MPZ(*n) ? COEFF_TO_PTR(*n) : NULL;
    size_t count = big ? mpz_size(big) : 1;
    bool negative = big ? mpz_sgn(big) < 0 : *n < 0;
    lane_sums low, high;
    lanes out, upper;

    extend_powers(powers, 2 * count, m);
    lanes_combine(&low, &high, big ? big->_mp_d : &(ulong){FLINT_ABS(*n)}, count, powers->items);
    loops()->settle(&out, &low, m);
    loops()->settle(&upper, &high, m);
    lanes_multiply(&upper, 1, &powers->items[1], 0, m);
    for (size_t k = 0; k < LANES; k++) {
        uint32_t p = m->primes.at[k], sum = out.at[k] + upper.at[k];

        sum -= sum >= p ? p : 0;
        out.at[k] = negative && sum ? p - sum : sum;
    }
    return out;
}
