#include "algebra/modular/transform_loops.h"

#include <flint/ulong_extras.h>

#include "base/budget.h"
#include "base/random.h"

enum {
    PRODUCTS_PER_WORK =
        64, /* measured with AVX-512 on reaction networks. Other loops count the same */
};

/* Portable loops */

static uint32_t difference(uint32_t a, uint32_t b, transform_modulus m)
{
    return a - b + (m.prime & -(uint32_t)(a < b));
}

static uint32_t sum(uint32_t a, uint32_t b, transform_modulus m)
{
    return difference(a, m.prime - b, m);
}

static uint32_t product(uint32_t a, uint32_t b, transform_modulus m)
{
    uint64_t whole = (uint64_t)a * b;
    uint32_t quotient = (uint32_t)whole * m.inverse;

    return difference(whole >> 32, (uint64_t)quotient * m.prime >> 32, m);
}

static void split(uint32_t *out, const uint32_t *in, size_t half, const uint32_t *roots,
                  size_t mask, transform_modulus m)
{
    for (size_t i = 0; i < half; i++) {
        uint32_t low = in[i], high = product(in[half + i], roots[i & mask], m);

        out[2 * i] = sum(low, high, m);
        out[2 * i + 1] = difference(low, high, m);
    }
}

static void join(uint32_t *out, const uint32_t *in, size_t half, const uint32_t *roots, size_t mask,
                 transform_modulus m)
{
    for (size_t i = 0; i < half; i++) {
        uint32_t even = in[2 * i], odd = in[2 * i + 1];

        out[i] = sum(even, odd, m);
        out[half + i] = product(difference(even, odd, m), roots[i & mask], m);
    }
}

static void sum_products(uint32_t *out, const transform_pair *pairs, size_t count, size_t length,
                         transform_modulus m)
{
    for (size_t i = 0; i < length; i++) {
        uint32_t total = 0;

        for (const transform_pair *p = pairs; p < pairs + count; p++) {
            uint32_t part = product(p->left[i], p->right[i], m);

            total = p->negated ? difference(total, part, m) : sum(total, part, m);
        }
        out[i] = total;
    }
}

static const transform_loops *best_loops(void)
{
    static const transform_loops portable = {split, join, sum_products};
    static const transform_loops *const all[] = {
        [LANES_PORTABLE] = &portable,
#ifdef __x86_64__
        [LANES_AVX2] = &avx2_transform_loops,
        [LANES_AVX512] = &avx512_transform_loops,
#endif
    };
    lane_instructions best = lanes_best();

    return all[FLINT_MIN(best, lanes_allowed)];
}

static size_t whole_blocks(size_t length)
{
    return (length + TRANSFORM_BLOCK - 1) / TRANSFORM_BLOCK * TRANSFORM_BLOCK;
}

uint32_t *transform_array(size_t length)
{
    size_t room = whole_blocks(length) + TRANSFORM_BLOCK;

    return memset(allocate_aligned(room, sizeof(uint32_t)), 0, room * sizeof(uint32_t));
}

/* Primes and roots */

size_t transform_size(size_t length)
{
    size_t size = 2 * (size_t)TRANSFORM_BLOCK;

    while (size < 2 * length)
        size *= 2;
    return size;
}

nmod_t transform_prime(size_t size, uint64_t seed)
{
    random_source source = {seed};
    ulong candidate;
    nmod_t mod;

    do
        candidate = (UWORD(1) << 30 | random_next(&source) >> 34) / size * size + 1;
    while (!n_is_prime(candidate));
    nmod_init(&mod, candidate);
    return mod;
}

bool transform_allows(nmod_t mod, size_t size)
{
    return !(mod.n >> 31) && mod.n % size == 1;
}

static ulong root_of_unity(size_t order, nmod_t mod)
{
    ulong nonsquare = 2;

    while (nmod_pow_ui(nonsquare, mod.n / 2, mod) == 1)
        nonsquare++;
    return nmod_pow_ui(nonsquare, mod.n / order, mod);
}

/* Level k has 2^k roots, whose exponents are in bit-reversed order; they are the first of the next
 * level too. Those of the levels with fewer than TRANSFORM_BLOCK are repeated to that number, and
 * come first.
 */
enum {
    SHORT_LEVELS = 4,
    SHORT_ROOTS = SHORT_LEVELS * TRANSFORM_BLOCK,
};

static uint32_t *table_of_roots(ulong root, size_t size, const transformer *t)
{
    uint32_t *table = transform_array(SHORT_ROOTS + size / 2), *roots = table + SHORT_ROOTS;

    roots[0] = transform_factor(1, t);
    for (size_t count = 1; count < size / 2; count *= 2) {
        uint32_t factor = transform_factor(nmod_pow_ui(root, size / 4 / count, t->mod), t);

        for (size_t i = 0; i < count; i++)
            roots[count + i] = product(roots[i], factor, t->modulus);
    }
    for (size_t i = 0; i < SHORT_ROOTS; i++)
        table[i] = roots[i % ((size_t)1 << i / TRANSFORM_BLOCK)];
    work_add(50 + (int64_t)size / 16);
    return table;
}

transformer transformer_new(nmod_t mod, size_t size)
{
    transformer t = {mod, {mod.n, n_invmod(mod.n, UWORD(1) << 32)}, best_loops()};
    ulong root = root_of_unity(size, mod);

    t.roots = table_of_roots(root, size, &t);
    t.inverse_roots = table_of_roots(nmod_inv(root, mod), size, &t);
    t.spare = transform_array(size);
    return t;
}

void transformer_clear(transformer *t)
{
    free(t->roots);
    free(t->inverse_roots);
    free(t->spare);
}

/* Transforms */

static void run_levels(uint32_t *items, size_t size, bool is_back, const transformer *t)
{
    const uint32_t *roots = is_back ? t->inverse_roots : t->roots;
    transform_level *run = is_back ? t->loops->join : t->loops->split;
    uint32_t *sides[] = {items, t->spare};
    size_t levels = FLINT_BIT_COUNT(size) - 1;

    for (size_t i = 0; i < levels; i++) {
        size_t level = is_back ? levels - 1 - i : i;

        run(sides[1 - i % 2], sides[i % 2], size / 2,
            roots + FLINT_MIN(level, SHORT_LEVELS) * TRANSFORM_BLOCK,
            ((size_t)1 << FLINT_MAX(level, SHORT_LEVELS)) - 1, t->modulus);
    }
    if (levels % 2)
        memcpy(items, t->spare, size * sizeof *items);
    work_add(2 + (int64_t)(levels * size / 2 / PRODUCTS_PER_WORK));
}

void transform_forward(uint32_t *items, size_t size, const transformer *t)
{
    run_levels(items, size, false, t);
}

void transform_back(uint32_t *items, size_t size, const transformer *t)
{
    run_levels(items, size, true, t);
}

void transform_sum_products(uint32_t *out, const transform_pair *pairs, size_t count, size_t length,
                            const transformer *t)
{
    t->loops->sum_products(out, pairs, count, whole_blocks(length), t->modulus);
    work_add(1 + (int64_t)(count * length / PRODUCTS_PER_WORK));
}
