/* The steps of lanes.c with AVX2, which holds the lanes in two registers, and with AVX-512. */
#include "algebra/modular/lane_loops.h"

#ifdef __x86_64__
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2")))
#define AVX512 __attribute__((target("avx512f")))

/* AVX2 */

AVX2 INLINED __m256i load_half(const lane_sums *a, size_t half)
{
    return _mm256_loadu_si256((const __m256i *)a->at + half);
}

AVX2 INLINED __m256i widen_half(const uint32_t *a, size_t half)
{
    return _mm256_cvtepu32_epi64(_mm_loadu_si128((const __m128i *)a + half));
}

/* a - b, plus the modulus where that is negative. */
AVX2 INLINED __m256i difference_avx2(__m256i a, __m256i b, __m256i modulus)
{
    __m256i rest = _mm256_sub_epi64(a, b);
    __m256i negative = _mm256_cmpgt_epi64(_mm256_setzero_si256(), rest);

    return _mm256_add_epi64(rest, _mm256_and_si256(negative, modulus));
}

AVX2 INLINED __m256i residues_avx2(__m256i sum, const lane_moduli *m, size_t half)
{
    __m256i p = load_half(&m->primes, half);
    __m256i top = _mm256_srli_epi64(sum, m->bits - 1);
    __m256i scaled = _mm256_mul_epu32(top, load_half(&m->reciprocals, half));
    __m256i quotient = _mm256_srli_epi64(scaled, m->bits + 1);
    __m256i rest = _mm256_sub_epi64(sum, _mm256_mul_epu32(quotient, p));

    return difference_avx2(difference_avx2(rest, p, p), p, p);
}

AVX2 INLINED bool settle_avx2(lanes *out, lane_sums *sums, const lane_moduli *m)
{
    __m256i low = load_half(sums, 0), high = load_half(sums, 1);
    __m256i both = _mm256_or_si256(low, high);

    if (!_mm256_testz_si256(both, both)) {
        both = _mm256_or_si256(residues_avx2(low, m, 0),
                               _mm256_slli_epi64(residues_avx2(high, m, 1), 32));
        both = _mm256_permutevar8x32_epi32(both, _mm256_setr_epi32(0, 2, 4, 6, 1, 3, 5, 7));
        *sums = (lane_sums){0};
    }
    _mm256_storeu_si256((__m256i *)out, both);
    return !_mm256_testz_si256(both, both);
}

AVX2 INLINED void subtract_avx2(lane_sums *sums, uint8_t *marks, const sparse_row *row,
                                const uint32_t *entries, size_t stride, const lanes *factor,
                                const lane_moduli *m)
{
    const __m256i by[] = {widen_half(factor->at, 0), widen_half(factor->at, 1)};
    const __m256i squares[] = {load_half(&m->squares, 0), load_half(&m->squares, 1)};
    const uint32_t *columns = row->columns;

    for (size_t i = 1, length = row->length; i < length; i++) {
        uint32_t column = columns[i];
        lane_sums *sum = &sums[column];

        if (marks)
            marks[column] = 1;
#pragma GCC unroll 2
        for (size_t half = 0; half < 2; half++) {
            __m256i entry = stride == 1 ? _mm256_set1_epi32((int)entries[i])
                                        : widen_half(entries + i * LANES, half);
            __m256i product = _mm256_mul_epu32(entry, by[half]);

            _mm256_storeu_si256((__m256i *)sum->at + half,
                                difference_avx2(load_half(sum, half), product, squares[half]));
        }
    }
}

AVX2 static int64_t sweep_avx2(sweeper *s, const pivot_rows *by)
{
    return sweep_loop(s, by, settle_avx2, subtract_avx2);
}

AVX2 static void multiply_avx2(lanes *items, size_t count, const lanes *factors, size_t step,
                               const lane_moduli *m)
{
    for (size_t i = 0; i < count; i++) {
        lane_sums product;

        for (size_t half = 0; half < 2; half++)
            _mm256_storeu_si256((__m256i *)product.at + half,
                                _mm256_mul_epu32(widen_half(items[i].at, half),
                                                 widen_half(factors[i * step].at, half)));
        settle_avx2(&items[i], &product, m);
    }
}

AVX2 static void combine_avx2(lane_sums *low, lane_sums *high, const ulong *words, size_t count,
                              const lanes *table)
{
    for (size_t half = 0; half < 2; half++) {
        __m256i whole = _mm256_setzero_si256(), upper = whole;

        for (size_t i = 0; i < count; i++) {
            __m256i word = _mm256_set1_epi64x((long long)words[i]);
            __m256i a = _mm256_mul_epu32(word, widen_half(table[2 * i].at, half));
            __m256i b = _mm256_mul_epu32(_mm256_srli_epi64(word, 32),
                                         widen_half(table[2 * i + 1].at, half));
            __m256i sum = _mm256_add_epi64(a, b);

            whole = _mm256_add_epi64(whole, sum);
            upper = _mm256_add_epi64(upper, _mm256_srli_epi64(sum, 32));
        }
        _mm256_storeu_si256((__m256i *)low->at + half, whole);
        _mm256_storeu_si256((__m256i *)high->at + half, upper);
    }
}

const lane_loops avx2_loops = {sweep_avx2, multiply_avx2, settle_avx2, combine_avx2};

/* AVX-512 */

AVX512 INLINED __m512i widen(const uint32_t *a)
{
    return _mm512_cvtepu32_epi64(_mm256_loadu_si256((const __m256i *)a));
}

AVX512 INLINED __m512i difference_avx512(__m512i a, __m512i b, __m512i modulus)
{
    __m512i rest = _mm512_sub_epi64(a, b);

    return _mm512_min_epu64(rest, _mm512_add_epi64(rest, modulus));
}

AVX512 INLINED bool settle_avx512(lanes *out, lane_sums *sums, const lane_moduli *m)
{
    __m512i sum = _mm512_loadu_si512(sums);

    if (_mm512_test_epi64_mask(sum, sum)) {
        __m512i p = _mm512_loadu_si512(&m->primes);
        __m512i top = _mm512_srli_epi64(sum, m->bits - 1);
        __m512i scaled = _mm512_mul_epu32(top, _mm512_loadu_si512(&m->reciprocals));
        __m512i quotient = _mm512_srli_epi64(scaled, m->bits + 1);

        sum = _mm512_sub_epi64(sum, _mm512_mul_epu32(quotient, p));
        sum = difference_avx512(difference_avx512(sum, p, p), p, p);
        _mm512_storeu_si512(sums, _mm512_setzero_si512());
    }
    _mm256_storeu_si256((__m256i *)out, _mm512_cvtepi64_epi32(sum));
    return _mm512_test_epi64_mask(sum, sum) != 0;
}

AVX512 INLINED void subtract_avx512(lane_sums *sums, uint8_t *marks, const sparse_row *row,
                                    const uint32_t *entries, size_t stride, const lanes *factor,
                                    const lane_moduli *m)
{
    const __m512i by = widen(factor->at), squares = _mm512_loadu_si512(&m->squares);
    const uint32_t *columns = row->columns;

#pragma GCC unroll 4
    for (size_t i = 1, length = row->length; i < length; i++) {
        uint32_t column = columns[i];
        lane_sums *sum = &sums[column];
        __m512i entry =
            stride == 1 ? _mm512_set1_epi32((int)entries[i]) : widen(entries + i * LANES);
        __m512i product = _mm512_mul_epu32(entry, by);

        if (marks)
            marks[column] = 1;
        _mm512_storeu_si512(sum, difference_avx512(_mm512_loadu_si512(sum), product, squares));
    }
}

AVX512 static int64_t sweep_avx512(sweeper *s, const pivot_rows *by)
{
    return sweep_loop(s, by, settle_avx512, subtract_avx512);
}

AVX512 static void multiply_avx512(lanes *items, size_t count, const lanes *factors, size_t step,
                                   const lane_moduli *m)
{
    for (size_t i = 0; i < count; i++) {
        lane_sums product;

        _mm512_storeu_si512(&product,
                            _mm512_mul_epu32(widen(items[i].at), widen(factors[i * step].at)));
        settle_avx512(&items[i], &product, m);
    }
}

AVX512 static void combine_avx512(lane_sums *low, lane_sums *high, const ulong *words, size_t count,
                                  const lanes *table)
{
    __m512i whole = _mm512_setzero_si512(), upper = whole;

    for (size_t i = 0; i < count; i++) {
        __m512i word = _mm512_set1_epi64((long long)words[i]);
        __m512i a = _mm512_mul_epu32(word, widen(table[2 * i].at));
        __m512i b = _mm512_mul_epu32(_mm512_srli_epi64(word, 32), widen(table[2 * i + 1].at));
        __m512i sum = _mm512_add_epi64(a, b);

        whole = _mm512_add_epi64(whole, sum);
        upper = _mm512_add_epi64(upper, _mm512_srli_epi64(sum, 32));
    }
    _mm512_storeu_si512(low, whole);
    _mm512_storeu_si512(high, upper);
}

const lane_loops avx512_loops = {sweep_avx512, multiply_avx512, settle_avx512, combine_avx512};
#endif
