#include "check.h"
#include "samples.h"

#include "algebra/ideal/elimination.h"
#include "algebra/ideal/minimal_polynomial.h"
#include "algebra/primary/primary.h"

static ideal *sample_ideal(const char *source, const ranking *r)
{
    local_polys generators = {0};

    sample_polys(&generators, source, r);
    return ideal_new(&generators, NULL, r);
}

/* Each is prime, since its quotient ring is plainly a domain. */
static const char *const known_primes[] = {
    "u",
    "u, v",
    "u, v, w",
    "v, w - 1",
    "u - v",
    "u*v - w",
    "u*v - 1, w",
    "u^2 - w, v - u",
    "u^2 - w, v + u",
    "u^2 - 2, v - u",
    "u^2 - 2, v + u",
    "u^2 - 2, v + u, w",
    "u^2 - 2, v^2 - 3, w",
    "u^2 - a, v - u, w",
    "u^2 - a, v + u, w",
    "u^2 - v^3",
    "u - w^2, v - w^3",
    "u^2 - v*w",
};

enum {
    KNOWN_COUNT = sizeof known_primes / sizeof *known_primes
};

static ideal *in_three_variables(const char *source, const ranking *r)
{
    local_ideal ring = sample_ideal("u, v, w", r);
    local_ideal j = sample_ideal(source, r);

    return ideal_beside(ring, ideal_generators(j));
}

static bool has_ideal(const ideal_list *list, const ideal *j)
{
    for (size_t i = 0; i < list->length; i++)
        if (ideal_equal(list->items[i], j))
            return true;
    return false;
}

static bool includes_another(const ideal *p, const ideal_list *primes)
{
    for (size_t i = 0; i < primes->length; i++)
        if (ideal_includes(p, primes->items[i]) && !ideal_equal(p, primes->items[i]))
            return true;
    return false;
}

static ideal *product_of(const ideal *a, const ideal *b)
{
    const poly_list *left = ideal_generators(a), *right = ideal_generators(b);
    local_polys products = {0};

    for (size_t i = 0; i < left->length; i++)
        for (size_t k = 0; k < right->length; k++) {
            local_poly f = poly_mul(left->items[i], right->items[k]);

            poly_list_include(&products, f);
        }
    return ideal_beside(a, &products);
}

/* A product or an intersection of known primes, which may repeat. */
static ideal *planted_ideal(ideal_list *primes, random_source *source, const ranking *r)
{
    ideal *j = in_three_variables("1", r);

    for (long i = random_between(source, 1, 3); i > 0; i--) {
        ideal *p = in_three_variables(known_primes[random_between(source, 0, KNOWN_COUNT - 1)], r);

        ideal_list_push(primes, p);
        ideal_set(&j, random_between(source, 0, 1) ? product_of(j, p) : ideal_intersection(j, p));
    }
    return j;
}

static void check_witnesses(const ideal *j)
{
    local_polys factors = {0}, nilpotent = {0};

    if (!ideal_is_prime(&factors, j)) {
        local_poly product = poly_product(&factors);

        CHECK(factors.length == 2 && ideal_contains(j, product));
        CHECK(!ideal_contains(j, factors.items[0]) && !ideal_contains(j, factors.items[1]));
    }
    if (!ideal_is_radical(&nilpotent, j)) {
        local_poly power =
            poly_pow(nilpotent.items[0], fmpz_get_ui(poly_term_coefficient(nilpotent.items[1], 0)));

        CHECK(factors.length && !ideal_contains(j, nilpotent.items[0]) && ideal_contains(j, power));
    }
}

TEST(primary_finds_the_planted_primes)
{
    random_source source = {1};
    const ranking *r = sample_ranking("t", "uvw");

    for (int round = 0; round < 80; round++) {
        local_ideals planted = {0}, found = {0};
        local_ideal j = planted_ideal(&planted, &source, r);
        local_ideal radical = ideal_radical(j);
        local_ideal meet = ideal_list_intersection(&planted);

        ideal_minimal_primes(&found, j);
        for (size_t i = 0; i < planted.length; i++)
            CHECK(has_ideal(&found, planted.items[i]) !=
                  includes_another(planted.items[i], &planted));
        for (size_t i = 0; i < found.length; i++)
            CHECK(has_ideal(&planted, found.items[i]));
        CHECK(ideal_equal(radical, meet));
        CHECK(ideal_is_radical(NULL, j) == ideal_equal(j, meet));
        CHECK(ideal_is_prime(NULL, j) == (found.length == 1 && ideal_equal(j, meet)));
        check_witnesses(j);
    }
}

static ideal *intersection_without(const ideal_list *list, size_t left_out, const ranking *r)
{
    ideal *meet = in_three_variables("1", r);

    for (size_t i = 0; i < list->length; i++)
        if (i != left_out)
            ideal_set(&meet, ideal_intersection(meet, list->items[i]));
    return meet;
}

/* An element of another prime is a zero divisor modulo a primary ideal only if it is nilpotent. */
static void check_primary(const ideal *q, const ideal *p, const ideal_list *primes)
{
    CHECK(ideal_includes(p, q) && ideal_is_prime(NULL, p) && ideal_is_primary(q));
    for (size_t i = 0; i < primes->length; i++)
        for (size_t k = 0; k < ideal_basis(primes->items[i])->length; k++) {
            const poly *f = ideal_basis(primes->items[i])->items[k];
            local_ideal saturation = ideal_saturation(q, f);

            CHECK(ideal_contains(p, f) ? ideal_is_unit(saturation) : ideal_equal(saturation, q));
        }
}

static size_t check_decomposition(const ideal *j, const ranking *r)
{
    local_ideals primaries = {0}, primes = {0};
    size_t embedded = 0;

    ideal_primary_decomposition(&primaries, &primes, j);
    for (size_t i = 0; i <= primes.length; i++) {
        local_ideal meet = intersection_without(&primaries, i, r);

        CHECK(ideal_equal(meet, j) == (i == primes.length));
    }
    for (size_t i = 0; i < primes.length; i++) {
        CHECK(!has_ideal(&(ideal_list){primes.items, i}, primes.items[i]));
        check_primary(primaries.items[i], primes.items[i], &primes);
        embedded += includes_another(primes.items[i], &primes);
    }
    CHECK(ideal_is_primary(j) == (primes.length == 1));
    return embedded;
}

TEST(primary_components_intersect_to_the_ideal)
{
    random_source source = {2};
    const ranking *r = sample_ranking("t", "uvw");
    size_t embedded = 0;

    for (int round = 0; round < 60; round++) {
        local_ideals planted = {0};
        local_polys generators = {0};
        local_ideal j = planted_ideal(&planted, &source, r);

        for (long i = random_between(&source, 2, 3); i > 0; i--)
            poly_list_push(&generators, random_poly(&source, r, 2, 4, 0));

        local_ideal sparse = ideal_beside(j, &generators);

        embedded += check_decomposition(j, r) + check_decomposition(sparse, r);
    }
    CHECK(embedded >= 10);
}

/* With further variables there are infinitely many zeros, and the other method is used. */
TEST(primary_minimal_polynomials_agree_two_ways)
{
    random_source source = {3};
    const ranking *r = sample_ranking("t", "uvwyz");
    local_poly name = sample_poly("s", r);
    local_ideal points = sample_ideal("u^2 - a*v, v^2 - w, w^2 - u*w", r);
    local_ideal curves = sample_ideal("u^2 - a*v, v^2 - w, w^2 - u*w, z*y - u", r);

    for (int round = 0; round < 10; round++) {
        local_poly f = random_poly(&source, sample_ranking("t", "uvw"), 2, 2, 0);
        local_fraction a = fraction_from_poly(f);
        local_poly first = ideal_minimal_polynomial(points, a, poly_variable(name, 0));
        local_poly second = ideal_minimal_polynomial(curves, a, poly_variable(name, 0));

        CHECK(!poly_is_zero(first) && poly_equal(first, second));
    }
}
