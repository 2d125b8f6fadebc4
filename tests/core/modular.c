/* Sequences of primes, and the interpolation of random sparse fractions. */
#include "check.h"

#include <flint/fmpz_mpoly.h>
#include <flint/ulong_extras.h>

#include "algebra/modular/interpolate.h"
#include "algebra/modular/primes.h"
#include "base/memory.h"
#include "base/random.h"
#include "base/threshold.h"

enum {
    MAX_VARIABLES = 15,
    MAX_GROUPS = 4,
    PRIMES = 3,
};

static bool are_distinct_primes(const ulong *primes, size_t count, unsigned bits)
{
    for (size_t i = 0; i < count; i++) {
        if (!n_is_prime(primes[i]) || FLINT_BIT_COUNT(primes[i]) != bits)
            return false;
        for (size_t k = 0; k < i; k++)
            if (primes[k] == primes[i])
                return false;
    }
    return true;
}

TEST(modular_primes_do_not_repeat)
{
    ulong primes[1100];

    for (size_t i = 0; i < 1100; i++)
        primes[i] = modular_prime(i).n;
    CHECK(are_distinct_primes(primes, 1100, 62));
    CHECK(modular_prime(1099).n == primes[1099]);
}

TEST(modular_prime_streams_do_not_repeat)
{
    ulong primes[10000];
    prime_stream stream = {1}, copy = stream, other = {2};

    for (size_t i = 0; i < 10000; i++)
        primes[i] = prime_stream_next(&stream);
    CHECK(are_distinct_primes(primes, 10000, 31));
    CHECK(prime_stream_next(&copy) == primes[0]);
    CHECK(prime_stream_next(&other) != primes[0]);
}

/* Groups of polynomials without a common factor. The box divides each by the first of its group. */
typedef struct {
    fmpz_mpoly_ctx_t ring;
    size_t variables, groups, total, lengths[MAX_GROUPS];
    fmpz_mpoly_struct *entries;
    size_t probes, fails_after;
    bool noisy; /* the values are those of no fraction, from fails_after probes on */
} fractions;

static bool evaluate_at(uint32_t *out, const fractions *f, const uint32_t *point, nmod_t mod)
{
    ulong at[MAX_VARIABLES], inverse = 0;

    for (size_t v = 0; v < f->variables; v++)
        at[v] = point[v];
    for (size_t g = 0, j = 0; g < f->groups; g++)
        for (size_t entry = 0; entry < f->lengths[g]; entry++, j++) {
            ulong value = fmpz_mpoly_evaluate_all_nmod(f->entries + j, at, f->ring, mod);

            if (!entry && !value)
                return false;
            inverse = entry ? inverse : nmod_inv(value, mod);
            out[j] = (uint32_t)nmod_mul(value, inverse, mod);
        }
    return true;
}

static bool evaluate(void *context, uint32_t *values, const uint32_t *points, size_t count,
                     nmod_t mod)
{
    fractions *f = context;

    CHECK(count && count % 8 == 0);
    for (size_t i = 0; i < count; i++) {
        bool broken = f->probes++ >= f->fails_after;

        if ((broken && !f->noisy) ||
            !evaluate_at(values + i * f->total, f, points + i * f->variables, mod))
            return false;
        if (broken)
            values[i * f->total + 1] = (uint32_t)(random_mix(f->probes) % mod.n);
    }
    return true;
}

/* All entries are zero at first. */
static interpolation *fractions_init(fractions *f, size_t variables, size_t groups,
                                     const size_t *lengths)
{
    *f = (fractions){.variables = variables, .groups = groups, .fails_after = SIZE_MAX};
    fmpz_mpoly_ctx_init(f->ring, (slong)variables, ORD_LEX);
    for (size_t g = 0; g < groups; g++)
        f->total += f->lengths[g] = lengths[g];
    f->entries = allocate(f->total, sizeof *f->entries);
    for (size_t j = 0; j < f->total; j++)
        fmpz_mpoly_init(f->entries + j, f->ring);
    return interpolation_new(&(black_box){variables, groups, f->lengths, evaluate, f});
}

static void fractions_clear(fractions *f, interpolation *it)
{
    interpolation_free(it);
    for (size_t j = 0; j < f->total; j++)
        fmpz_mpoly_clear(f->entries + j, f->ring);
    free(f->entries);
    fmpz_mpoly_ctx_clear(f->ring);
}

/* One fraction in x1, x2 and so on. */
static interpolation *fraction_init(fractions *f, size_t variables, const char *numerator,
                                    const char *denominator)
{
    interpolation *it = fractions_init(f, variables, 1, (size_t[]){2});
    const char *names[] = {"x1", "x2", "x3"};

    CHECK(!fmpz_mpoly_set_str_pretty(f->entries, denominator, names, f->ring));
    CHECK(!fmpz_mpoly_set_str_pretty(f->entries + 1, numerator, names, f->ring));
    return it;
}

static void random_group(fmpz_mpoly_struct *entries, size_t length, const fractions *f, long terms,
                         long degree, random_source *source)
{
    ulong exponents[MAX_VARIABLES];
    fmpz_mpoly_t common;

    fmpz_mpoly_init(common, f->ring);
    for (size_t j = 0; j < length; j++) {
        for (long i = random_between(source, !j, terms); i > 0; i--) {
            for (size_t v = 0; v < f->variables; v++)
                exponents[v] = random_between(source, 0, degree);
            fmpz_mpoly_set_coeff_si_ui(entries + j, 2 * random_between(source, -500, 500) + 1,
                                       exponents, f->ring);
        }
        CHECK(fmpz_mpoly_gcd(common, common, entries + j, f->ring));
    }
    for (size_t j = 0; j < length; j++)
        CHECK(fmpz_mpoly_divides(entries + j, entries + j, common, f->ring));
    fmpz_mpoly_clear(common, f->ring);
}

static nmod_t modulus(ulong prime)
{
    nmod_t mod;

    nmod_init(&mod, prime);
    return mod;
}

static interpolation_status run(interpolation *it, fractions *f, ulong prime)
{
    interpolation_status status;

    f->probes = 0;
    interpolation_start(it, modulus(prime), 1);
    do
        status = interpolation_step(it);
    while (status == INTERPOLATION_GOES_ON);
    return status;
}

/* Whether the result has all the terms of a group, with coefficients in the right proportion. */
static bool group_matches(const interpolation *it, const fractions *f, size_t g,
                          const fmpz_mpoly_struct *entries, nmod_t mod)
{
    const uint32_t *coefficients = interpolation_coefficients(it, g);
    ulong exponents[MAX_VARIABLES], first = 0;
    size_t terms = 0, last = 0;

    for (size_t j = 0; j < f->lengths[g]; j++)
        terms += entries[j].length;
    if (terms != interpolation_term_count(it, g))
        return false;
    for (size_t i = 0; i < terms; i++) {
        size_t entry = interpolation_term(exponents, it, g, i);
        slong exact = fmpz_mpoly_get_coeff_si_ui(entries + entry, exponents, f->ring);
        ulong residue = (ulong)(exact % (slong)mod.n + (slong)mod.n) % mod.n;

        first = i ? first : residue;
        if (entry < last || !exact || nmod_mul(coefficients[i], first, mod) != residue)
            return false;
        last = entry;
    }
    return coefficients[0] == 1;
}

static bool recovers(interpolation *it, fractions *f, ulong prime)
{
    if (run(it, f, prime) != INTERPOLATION_DONE)
        return false;
    for (size_t g = 0, start = 0; g < f->groups; start += f->lengths[g++])
        if (!group_matches(it, f, g, f->entries + start, modulus(prime)))
            return false;
    return true;
}

TEST(modular_interpolation_recovers_random_fractions)
{
    random_source source = {1};
    prime_stream primes = {1};
    bool was_lowered = thresholds_lowered;

    for (size_t round = 0; round < 72; round++) {
        size_t variables = 1 + round % 12, lengths[MAX_GROUPS];
        size_t groups = random_between(&source, 1, MAX_GROUPS);
        fractions f;

        thresholds_lowered = round / 12 % 2;
        for (size_t g = 0; g < groups; g++)
            lengths[g] = random_between(&source, 1, 5);

        interpolation *it = fractions_init(&f, variables, groups, lengths);

        for (size_t g = 0, start = 0; g < groups; start += lengths[g++])
            random_group(f.entries + start, lengths[g], &f, random_between(&source, 1, 12),
                         random_between(&source, 0, 1 + 24 / (long)variables), &source);
        for (int i = 0; i < PRIMES; i++)
            CHECK(recovers(it, &f, prime_stream_next(&primes)));
        fractions_clear(&f, it);
    }
    thresholds_lowered = was_lowered;
}

TEST(modular_interpolation_takes_few_probes_on_small_fractions)
{
    static const struct {
        size_t variables;
        const char *numerator, *denominator;
        size_t first, later;
    } cases[] = {
        {1, "x1^2 + 3", "2*x1^3 - x1", 8, 8},
        {3, "x1*x2 + 3*x3", "5", 16, 8},
        {3, "x1*x2 + 3*x3", "x1*x3", 32, 8},
        {2, "x1 + 2", "x1 - x2", 32, 24},
    };
    prime_stream primes = {2};

    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        fractions f;
        interpolation *it =
            fraction_init(&f, cases[i].variables, cases[i].numerator, cases[i].denominator);

        CHECK(recovers(it, &f, prime_stream_next(&primes)) && f.probes <= cases[i].first);
        CHECK(recovers(it, &f, prime_stream_next(&primes)) && f.probes <= cases[i].later);
        fractions_clear(&f, it);
    }
}

/* The box fails at each batch in turn, at a first prime and at a later one. With several variables
 * it also turns to noise, after the first line. */
TEST(modular_interpolation_survives_a_failing_box)
{
    prime_stream primes = {3};

    for (size_t round = 0; round < 5; round++) {
        size_t variables = 1 + (round + 1) / 2;
        fractions f;
        interpolation *it = fraction_init(&f, variables, "x1^7 + 3*x1^2 - 1", "x1^4 + 5*x1 + 2");

        f.noisy = round && round % 2 == 0;
        for (int i = 0; i < PRIMES; i++) {
            ulong prime = prime_stream_next(&primes);

            f.fails_after = f.noisy ? 16 : 0;
            while (run(it, &f, prime) == INTERPOLATION_FAILED && f.probes > f.fails_after)
                f.fails_after += 8;
            CHECK(f.fails_after > 0 && recovers(it, &f, prime));
        }
        fractions_clear(&f, it);
    }
}

/* 2147483647 is a prime. A term that it hides is missed at the next prime, but does no harm once
 * it is known. */
TEST(modular_interpolation_notices_a_hidden_term)
{
    static const char *const cases[][2] = {
        {"x1^2 + 2147483647*x1 + 1", "x1 + 2"}, {"2147483647*x1^3 + x1 + 1", "x1 + 2"},
        {"x1 + 1", "x1^2 + 2147483647*x1 + 3"}, {"x1 + 1", "2147483647*x1 + 3"},
        {"x1 + 1", "x1 + 2147483647"},          {"2147483647", "1"},
    };
    const ulong unlucky = 2147483647, lucky = 2147483629;

    for (size_t i = 0; i < 2 * (sizeof cases / sizeof *cases); i++) {
        fractions f;
        interpolation *it = fraction_init(&f, 1 + i % 2, cases[i / 2][0], cases[i / 2][1]);

        CHECK(run(it, &f, unlucky) == INTERPOLATION_DONE);
        CHECK(run(it, &f, lucky) == INTERPOLATION_FAILED);
        fractions_clear(&f, it);
        it = fraction_init(&f, 1 + i % 2, cases[i / 2][0], cases[i / 2][1]);
        CHECK(recovers(it, &f, lucky));
        CHECK(recovers(it, &f, unlucky) ||
              (i / 2 > 1 && run(it, &f, unlucky) == INTERPOLATION_FAILED));
        CHECK(recovers(it, &f, lucky));
        fractions_clear(&f, it);
    }
}
