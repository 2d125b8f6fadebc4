/* The loops of transform.c with AVX2 and with AVX-512.
 *
 * An instruction multiplies only the even lanes, to 64 bits; so the odd ones are shifted there. A
 * sum of such products is kept below prime*2^32, and reduced once. */
#include "algebra/modular/transform_loops.h"

#ifdef __x86_64__
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2")))
#define AVX512 __attribute__((target("avx512f")))
#define INLINED static inline __attribute__((always_inline))

/* AVX2 */

AVX2 INLINED __m256i load_avx2(const uint32_t *from)
{
    return _mm256_loadu_si256((const __m256i *)from);
}

AVX2 INLINED void store_avx2(uint32_t *to, __m256i a)
{
    _mm256_storeu_si256((__m256i *)to, a);
}

/* For a from -p to p - 1. */
AVX2 INLINED __m256i residue_avx2(__m256i a, __m256i p)
{
    return _mm256_min_epu32(a, _mm256_add_epi32(a, p));
}

AVX2 INLINED __m256i difference_avx2(__m256i a, __m256i b, __m256i p)
{
    return residue_avx2(_mm256_sub_epi32(a, b), p);
}

AVX2 INLINED __m256i sum_avx2(__m256i a, __m256i b, __m256i p)
{
    __m256i whole = _mm256_add_epi32(a, b);

    return _mm256_min_epu32(whole, _mm256_sub_epi32(whole, p));
}

AVX2 INLINED __m256i odd_products_avx2(__m256i a, __m256i b)
{
    return _mm256_mul_epu32(_mm256_srli_epi64(a, 32), _mm256_srli_epi64(b, 32));
}

AVX2 INLINED __m256i reduce_avx2(__m256i even, __m256i odd, __m256i p, __m256i inverse)
{
    even = _mm256_sub_epi32(even, _mm256_mul_epu32(_mm256_mul_epu32(even, inverse), p));
    odd = _mm256_sub_epi32(odd, _mm256_mul_epu32(_mm256_mul_epu32(odd, inverse), p));
    return residue_avx2(_mm256_or_si256(_mm256_srli_epi64(even, 32), odd), p);
}

AVX2 INLINED __m256i product_avx2(__m256i a, __m256i b, __m256i p, __m256i inverse)
{
    return reduce_avx2(_mm256_mul_epu32(a, b), odd_products_avx2(a, b), p, inverse);
}

AVX2 static void split_avx2(uint32_t *out, const uint32_t *in, size_t half, const uint32_t *roots,
                            size_t mask, transform_modulus m)
{
    const __m256i p = _mm256_set1_epi32((int)m.prime), inverse = _mm256_set1_epi32((int)m.inverse);

    for (size_t i = 0; i < half; i += LANES) {
        __m256i low = load_avx2(in + i);
        __m256i high =
            product_avx2(load_avx2(in + half + i), load_avx2(roots + (i & mask)), p, inverse);
        __m256i even = sum_avx2(low, high, p), odd = difference_avx2(low, high, p);
        __m256i a = _mm256_unpacklo_epi32(even, odd), b = _mm256_unpackhi_epi32(even, odd);

        store_avx2(out + 2 * i, _mm256_permute2x128_si256(a, b, 0x20));
        store_avx2(out + 2 * i + LANES, _mm256_permute2x128_si256(a, b, 0x31));
    }
}

AVX2 static void join_avx2(uint32_t *out, const uint32_t *in, size_t half, const uint32_t *roots,
                           size_t mask, transform_modulus m)
{
    const __m256i p = _mm256_set1_epi32((int)m.prime), inverse = _mm256_set1_epi32((int)m.inverse);

    for (size_t i = 0; i < half; i += LANES) {
        __m256i first = load_avx2(in + 2 * i), second = load_avx2(in + 2 * i + LANES);
        __m256 a = _mm256_castsi256_ps(_mm256_permute2x128_si256(first, second, 0x20));
        __m256 b = _mm256_castsi256_ps(_mm256_permute2x128_si256(first, second, 0x31));
        __m256i even = _mm256_castps_si256(_mm256_shuffle_ps(a, b, _MM_SHUFFLE(2, 0, 2, 0)));
        __m256i odd = _mm256_castps_si256(_mm256_shuffle_ps(a, b, _MM_SHUFFLE(3, 1, 3, 1)));
        __m256i root = load_avx2(roots + (i & mask));

        store_avx2(out + i, sum_avx2(even, odd, p));
        store_avx2(out + half + i, product_avx2(difference_avx2(even, odd, p), root, p, inverse));
    }
}

AVX2 static void sum_products_avx2(uint32_t *out, const transform_pair *pairs, size_t count,
                                   size_t length, transform_modulus m)
{
    const __m256i p = _mm256_set1_epi32((int)m.prime), inverse = _mm256_set1_epi32((int)m.inverse);
    const __m256i bound = _mm256_slli_epi64(p, 32);

    for (size_t i = 0; i < length; i += LANES) {
        __m256i even = _mm256_setzero_si256(), odd = even;

        for (const transform_pair *pair = pairs; pair < pairs + count; pair++) {
            __m256i a = load_avx2(pair->left + i), b = load_avx2(pair->right + i);
            __m256i minus = pair->negated ? a : _mm256_sub_epi32(p, a);

            even = residue_avx2(_mm256_sub_epi64(even, _mm256_mul_epu32(minus, b)), bound);
            odd = residue_avx2(_mm256_sub_epi64(odd, odd_products_avx2(minus, b)), bound);
        }
        store_avx2(out + i, reduce_avx2(even, odd, p, inverse));
    }
}

const transform_loops avx2_transform_loops = {split_avx2, join_avx2, sum_products_avx2};

/* AVX-512 */

AVX512 INLINED __m512i residue_avx512(__m512i a, __m512i p)
{
    return _mm512_min_epu32(a, _mm512_add_epi32(a, p));
}

AVX512 INLINED __m512i difference_avx512(__m512i a, __m512i b, __m512i p)
{
    return residue_avx512(_mm512_sub_epi32(a, b), p);
}

AVX512 INLINED __m512i sum_avx512(__m512i a, __m512i b, __m512i p)
{
    __m512i whole = _mm512_add_epi32(a, b);

    return _mm512_min_epu32(whole, _mm512_sub_epi32(whole, p));
}

AVX512 INLINED __m512i odd_products_avx512(__m512i a, __m512i b)
{
    return _mm512_mul_epu32(_mm512_srli_epi64(a, 32), _mm512_srli_epi64(b, 32));
}

AVX512 INLINED __m512i reduce_avx512(__m512i even, __m512i odd, __m512i p, __m512i inverse)
{
    even = _mm512_sub_epi32(even, _mm512_mul_epu32(_mm512_mul_epu32(even, inverse), p));
    odd = _mm512_sub_epi32(odd, _mm512_mul_epu32(_mm512_mul_epu32(odd, inverse), p));
    return residue_avx512(_mm512_or_si512(_mm512_srli_epi64(even, 32), odd), p);
}

AVX512 INLINED __m512i product_avx512(__m512i a, __m512i b, __m512i p, __m512i inverse)
{
    return reduce_avx512(_mm512_mul_epu32(a, b), odd_products_avx512(a, b), p, inverse);
}

AVX512 static void split_avx512(uint32_t *out, const uint32_t *in, size_t half,
                                const uint32_t *roots, size_t mask, transform_modulus m)
{
    const __m512i p = _mm512_set1_epi32((int)m.prime), inverse = _mm512_set1_epi32((int)m.inverse);
    const __m512i first = _mm512_setr_epi32(0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
    const __m512i second = _mm512_add_epi32(first, _mm512_set1_epi32(8));

    for (size_t i = 0; i < half; i += TRANSFORM_BLOCK) {
        __m512i low = _mm512_loadu_si512(in + i);
        __m512i high = product_avx512(_mm512_loadu_si512(in + half + i),
                                      _mm512_loadu_si512(roots + (i & mask)), p, inverse);
        __m512i even = sum_avx512(low, high, p), odd = difference_avx512(low, high, p);

        _mm512_storeu_si512(out + 2 * i, _mm512_permutex2var_epi32(even, first, odd));
        _mm512_storeu_si512(out + 2 * i + TRANSFORM_BLOCK,
                            _mm512_permutex2var_epi32(even, second, odd));
    }
}

AVX512 static void join_avx512(uint32_t *out, const uint32_t *in, size_t half,
                               const uint32_t *roots, size_t mask, transform_modulus m)
{
    const __m512i p = _mm512_set1_epi32((int)m.prime), inverse = _mm512_set1_epi32((int)m.inverse);
    const __m512i evens =
        _mm512_setr_epi32(0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
    const __m512i odds = _mm512_add_epi32(evens, _mm512_set1_epi32(1));

    for (size_t i = 0; i < half; i += TRANSFORM_BLOCK) {
        __m512i first = _mm512_loadu_si512(in + 2 * i),
                second = _mm512_loadu_si512(in + 2 * i + TRANSFORM_BLOCK);
        __m512i even = _mm512_permutex2var_epi32(first, evens, second);
        __m512i odd = _mm512_permutex2var_epi32(first, odds, second);
        __m512i root = _mm512_loadu_si512(roots + (i & mask));

        _mm512_storeu_si512(out + i, sum_avx512(even, odd, p));
        _mm512_storeu_si512(out + half + i,
                            product_avx512(difference_avx512(even, odd, p), root, p, inverse));
    }
}

AVX512 static void sum_products_avx512(uint32_t *out, const transform_pair *pairs, size_t count,
                                       size_t length, transform_modulus m)
{
    const __m512i p = _mm512_set1_epi32((int)m.prime), inverse = _mm512_set1_epi32((int)m.inverse);
    const __m512i bound = _mm512_slli_epi64(p, 32);

    for (size_t i = 0; i < length; i += TRANSFORM_BLOCK) {
        __m512i even = _mm512_setzero_si512(), odd = even;

        for (const transform_pair *pair = pairs; pair < pairs + count; pair++) {
            __m512i a = _mm512_loadu_si512(pair->left + i), b = _mm512_loadu_si512(pair->right + i);
            __m512i minus = pair->negated ? a : _mm512_sub_epi32(p, a);

            even = residue_avx512(_mm512_sub_epi64(even, _mm512_mul_epu32(minus, b)), bound);
            odd = residue_avx512(_mm512_sub_epi64(odd, odd_products_avx512(minus, b)), bound);
        }
        _mm512_storeu_si512(out + i, reduce_avx512(even, odd, p, inverse));
    }
}

const transform_loops avx512_transform_loops = {split_avx512, join_avx512, sum_products_avx512};
#endif
