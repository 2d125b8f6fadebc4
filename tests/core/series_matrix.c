/* Transforms, and the two ways to step a row of power series. */
#include "check.h"

#include "algebra/modular/series_steps.h"
#include "algebra/modular/transform.h"
#include "base/random.h"

typedef struct {
    series_entries matrix, row;
    size_t width, count;
    nmod_t mod;
} sample_steps;

static void sample_steps_clear(sample_steps *s)
{
    series_entries_clear(&s->matrix);
    series_entries_clear(&s->row);
}

/* Often 0, 1 or -1, where a reduction is most likely to be off by one. */
static ulong random_residue(random_source *source, nmod_t mod)
{
    ulong edges[] = {0, 1, mod.n - 1}, choice = random_between(source, 0, 7);

    return choice < 3 ? edges[choice] : random_next(source) % mod.n;
}

/* It becomes 0, a constant or a new series; or it stays, but for its sign or its first term. */
static void vary_series(nmod_poly_t f, random_source *source, size_t count)
{
    long kind = random_between(source, 0, 7), lengths[] = {0, 1, 2, (long)count, (long)count + 3};

    if (kind < 5) {
        nmod_poly_zero(f);
        for (long i = 0; i < lengths[kind]; i++)
            nmod_poly_set_coeff_ui(f, i, random_residue(source, f->mod));
    } else if (kind == 5) {
        nmod_poly_neg(f, f);
    } else if (kind == 6) {
        nmod_poly_set_coeff_ui(f, 0, random_residue(source, f->mod));
    }
}

static sample_steps random_steps(random_source *source, size_t count, nmod_t mod)
{
    sample_steps s = {.width = random_between(source, 1, 6), .count = count, .mod = mod};
    SCOPED(nmod_poly_clear) nmod_poly_struct f;

    nmod_poly_init_mod(&f, mod);
    for (size_t i = 0; i < s.width * (s.width + 1); i++) {
        vary_series(&f, source, count);
        if (random_between(source, 0, 2))
            series_entries_add(i < s.width * s.width ? &s.matrix : &s.row, i / s.width, i % s.width,
                               &f);
    }
    return s;
}

/* Coefficient i of entry j of v' + v*A. */
static ulong plain_coefficient(const sample_steps *s, const ulong *v, size_t j, size_t i)
{
    ulong sum = nmod_mul(v[j * s->count + i + 1], i + 1, s->mod);

    for (const series_entry *e = s->matrix.items; e < ITEMS_END(&s->matrix); e++)
        for (size_t k = 0; e->column == j && k <= i && k < (size_t)e->series.length; k++)
            sum = nmod_addmul(sum, e->series.coeffs[k], v[e->row * s->count + i - k], s->mod);
    return sum;
}

static bool agrees_with_plain_sums(const sample_steps *s, const ulong *out)
{
    size_t size = s->width * s->count;
    LOCAL ulong *v = allocate(size, sizeof *v);
    LOCAL ulong *next = allocate(size, sizeof *next);
    bool same = true;

    for (const series_entry *e = s->row.items; e < ITEMS_END(&s->row); e++)
        for (size_t i = 0; i < s->count; i++)
            v[e->column * s->count + i] = nmod_poly_get_coeff_ui(&e->series, (slong)i);
    for (size_t k = 0; k < s->count; k++) {
        for (size_t j = 0; j < s->width; j++) {
            same &= out[k * s->width + j] == v[j * s->count];
            for (size_t i = 0; i + k + 1 < s->count; i++)
                next[j * s->count + i] = plain_coefficient(s, v, j, i);
        }
        memcpy(v, next, size * sizeof *v);
    }
    return same;
}

TEST(series_matrix_ways_agree_with_each_other_and_with_plain_sums)
{
    static const size_t counts[] = {1, 2, 3, 8, 9, 10, 17, 18, 33, 40, 66, 131};
    random_source source = {1};
    size_t nonzero = 0;

    for (size_t round = 0; round < 120; round++) {
        size_t count = counts[round % (sizeof counts / sizeof *counts)];
        SCOPED(sample_steps_clear)
        sample_steps s =
            random_steps(&source, count, transform_prime(transform_size(count), round));
        size_t size = s.width * count;
        LOCAL ulong *plain = allocate(size, sizeof *plain);

        series_steps_by_products(plain, &s.matrix, &s.row, s.width, count, s.mod);
        CHECK(agrees_with_plain_sums(&s, plain));
        nonzero += plain[size - 1] != 0;
        for (int set = LANES_PORTABLE; set <= LANES_AVX512; set++) {
            LOCAL ulong *fast = allocate(size, sizeof *fast);

            lanes_allowed = set;
            series_steps_by_transforms(fast, &s.matrix, &s.row, s.width, count, s.mod);
            CHECK(!memcmp(fast, plain, size * sizeof *fast));
        }
    }
    CHECK(nonzero > 50);
}

/* The last prime allows transforms only for the fewer steps. */
TEST(series_matrix_iterates_at_any_prime)
{
    nmod_t primes[] = {series_matrix_prime(2, 1), series_matrix_prime(600, 1), {0}};
    random_source source = {2};

    nmod_init(&primes[2], 97);
    for (size_t round = 0; round < 30; round++) {
        SCOPED(sample_steps_clear)
        sample_steps s = random_steps(&source, round + 1, primes[round % 3]);
        LOCAL ulong *out = allocate(s.width * s.count, sizeof *out);

        series_matrix_iterate(out, &s.matrix, &s.row, s.width, s.count, s.mod);
        CHECK(agrees_with_plain_sums(&s, out));
    }
}

TEST(series_matrix_primes_suit_the_steps)
{
    CHECK(FLINT_BIT_COUNT(series_matrix_prime(2, 0).n) == 62);
    CHECK(FLINT_BIT_COUNT(series_matrix_prime(MAX_TRANSFORM_SIZE, 0).n) == 62);
    for (size_t steps = 100; steps < 200000; steps *= 3) {
        nmod_t mod = series_matrix_prime(steps, steps);

        CHECK(n_is_prime(mod.n) && FLINT_BIT_COUNT(mod.n) == 31);
        CHECK(transform_allows(mod, transform_size(2 * steps)));
        CHECK(mod.n != series_matrix_prime(steps, steps + 1).n);
    }
}

TEST(series_matrix_transforms_multiply_long_polynomials)
{
    enum {
        LENGTH = 2048,
        SIZE = 2 * LENGTH
    };
    random_source source = {3};
    SCOPED(transformer_clear) transformer t = transformer_new(transform_prime(SIZE, 3), SIZE);
    static ulong factors[2][LENGTH], expected[SIZE];
    uint32_t values[2][SIZE] = {{0}}, product[SIZE] = {0};

    for (size_t k = 0; k < 2; k++) {
        for (size_t i = 0; i < LENGTH; i++)
            values[k][i] = factors[k][i] = random_residue(&source, t.mod);
        transform_forward(values[k], SIZE, &t);
    }
    transform_sum_products(product, &(transform_pair){values[0], values[1]}, 1, SIZE, &t);
    transform_back(product, SIZE, &t);
    _nmod_poly_mul(expected, factors[0], LENGTH, factors[1], LENGTH, t.mod);
    for (size_t i = 0; i < SIZE; i++)
        CHECK(transform_factor(product[i], &t) == nmod_mul(expected[i], SIZE, t.mod));
}
