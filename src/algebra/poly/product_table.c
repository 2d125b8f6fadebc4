#include "algebra/poly/product_table.h"

#include <string.h>

#include "base/memory.h"
#include "base/report.h"

#define SPREAD UINT64_C(0x9e3779b97f4a7c15)
#define SPREAD_INVERSE UINT64_C(0xf1de83e19937733d)

/* Added to the key of a product, so that a key of 0 marks a free slot. */
#define OCCUPIED (UINT64_C(1) << 63)

/* A table has at least 2^LEAST_BITS slots, and SPARSITY slots a term. A sparsity of 2 or 16, or a
 * limit for insertion sort of 8 or 128, changes nothing beyond noise on tests/compare. */
enum {
    LEAST_BITS = 6,
    SPARSITY = 4,
    INSERTION_SORT_LIMIT = 32
};

uint64_t key_of_monomial(uint64_t monomial)
{
    return monomial * SPREAD;
}

void product_table_clear(product_table *sum)
{
    free(sum->slots);
    free(sum->sorted);
    free(sum->spare);
    free(sum->used);
    *sum = (product_table){0};
}

static inline summed_term *slot_for(product_table *sum, uint64_t key)
{
    size_t at = key >> (64 - sum->bits);

    while (__builtin_expect(sum->slots[at].monomial != key, 0)) {
        if (!sum->slots[at].monomial) {
            sum->slots[at].monomial = key;
            sum->used[sum->count++] = (uint32_t)at;
            break;
        }
        at = (at + 1) & (((size_t)1 << sum->bits) - 1);
    }
    return &sum->slots[at];
}

/* Moves the terms that are not zero to sum->sorted, and returns their number. */
static size_t drain(product_table *sum)
{
    size_t count = 0;

    for (size_t i = 0; i < sum->count; i++) {
        summed_term *slot = &sum->slots[sum->used[i]];

        sum->sorted[count] = *slot;
        count += slot->low || slot->high;
        *slot = (summed_term){0};
    }
    sum->count = 0;
    return count;
}

void product_table_start(product_table *sum, size_t expected)
{
    for (sum->bits = LEAST_BITS; (size_t)1 << sum->bits < SPARSITY * expected;)
        sum->bits++;
    if (sum->bits > 32)
        stop(STOP_LIMIT, "a product with too many terms");
    if (sum->room >= (size_t)1 << sum->bits)
        return;
    sum->room = (size_t)1 << sum->bits;
    free(sum->slots);
    sum->slots = allocate(sum->room, sizeof *sum->slots);
    sum->used = reallocate(sum->used, sum->room / 2, sizeof *sum->used);
    sum->sorted = reallocate(sum->sorted, sum->room / 2, sizeof *sum->sorted);
    sum->spare = reallocate(sum->spare, sum->room / 2, sizeof *sum->spare);
}

static void enlarge(product_table *sum, size_t more)
{
    size_t count = drain(sum);

    product_table_start(sum, 2 * count + more);
    for (size_t i = 0; i < count; i++)
        *slot_for(sum, sum->sorted[i].monomial) = sum->sorted[i];
}

void product_table_add(product_table *sum, const hashed_term *a, size_t a_count,
                       const hashed_term *b, size_t b_count)
{
    if (a_count > b_count) {
        product_table_add(sum, b, b_count, a, a_count);
        return;
    }
    for (size_t i = 0; i < a_count; i++) {
        if (SPARSITY * sum->count + 2 * b_count > (size_t)1 << sum->bits)
            enlarge(sum, b_count);

        product_table local = *sum; /* so that the compiler may keep it in registers */
        uint64_t key = a[i].key + OCCUPIED;
        __int128 coefficient = a[i].coefficient;

        for (const hashed_term *term = b; term < b + b_count; term++) {
            summed_term *slot = slot_for(&local, key + term->key);
            unsigned __int128 total = (unsigned __int128)slot->high << 64 | slot->low;

            total += (unsigned __int128)(coefficient * term->coefficient);
            slot->low = (uint64_t)total;
            slot->high = (uint64_t)(total >> 64);
        }
        sum->count = local.count;
    }
}

static void insertion_sort(summed_term *terms, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        summed_term term = terms[i];
        size_t at = i;

        for (; at && terms[at - 1].monomial > term.monomial; at--)
            terms[at] = terms[at - 1];
        terms[at] = term;
    }
}

/* By the highest eight bits in which the monomials differ, then within each bucket. */
static void radix_sort(summed_term *terms, summed_term *spare, size_t count)
{
    if (count <= INSERTION_SORT_LIMIT) {
        insertion_sort(terms, count);
        return;
    }

    uint32_t ends[257] = {0};
    uint64_t varying = 0x80;

    for (size_t i = 1; i < count; i++)
        varying |= terms[i].monomial ^ terms[0].monomial;

    int shift = 56 - __builtin_clzll(varying);

    for (size_t i = 0; i < count; i++)
        ends[(terms[i].monomial >> shift & 0xff) + 1]++;
    for (size_t k = 1; k < 256; k++)
        ends[k] += ends[k - 1];
    for (size_t i = 0; i < count; i++)
        spare[ends[terms[i].monomial >> shift & 0xff]++] = terms[i];
    memcpy(terms, spare, count * sizeof *terms);
    for (size_t k = 0, start = 0; k < 256; start = ends[k++])
        if (ends[k] - start > 1)
            radix_sort(terms + start, spare, ends[k] - start);
}

size_t product_table_finish(product_table *sum)
{
    size_t count = drain(sum);

    for (size_t i = 0; i < count; i++)
        sum->sorted[i].monomial = (sum->sorted[i].monomial - OCCUPIED) * SPREAD_INVERSE;
    radix_sort(sum->sorted, sum->spare, count);
    return count;
}
