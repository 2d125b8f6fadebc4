/* The methods for large polynomials, against those for small ones. */
#include "check.h"
#include "samples.h"

#include "algebra/poly/gcd.h"
#include "algebra/poly/modular.h"
#include "base/threads.h"

static ulong value_at(const poly *f, uint64_t seed)
{
    return poly_value_at(f, seed, modular_prime(seed));
}

static poly *large_poly(random_source *source, const ranking *r, long order, const char *scale)
{
    local_polys terms = {0};
    local_poly factor = sample_poly(scale, r);

    while (terms.length < 60)
        poly_list_push(&terms, random_poly(source, r, 20, 5, order));

    local_poly sum = poly_sum(&terms);

    return poly_mul(sum, factor);
}

TEST(large_products_have_the_right_values)
{
    const char *const scales[] = {"1", "2^50", "2^56", "2^62", "u^200*v^90"};
    const ranking *r = sample_ranking("t", "uvwz");
    random_source source = {21};

    for (int round = 0; round < 15; round++) {
        local_polys f = {0};
        nmod_t mod = modular_prime(round);

        while (f.length < 4)
            poly_list_push(&f, large_poly(&source, r, round / 5 * 3, scales[round % 5]));
        threads_set_limit(1 + round % 2);

        local_poly cross = poly_cross(f.items[0], f.items[1], f.items[2], f.items[3]);
        local_poly nothing = poly_cross(f.items[0], f.items[1], f.items[1], f.items[0]);
        local_poly product = poly_mul(f.items[0], f.items[1]);
        local_poly back = poly_divide(product, f.items[0]);
        ulong left = nmod_mul(value_at(f.items[0], round), value_at(f.items[1], round), mod);
        ulong right = nmod_mul(value_at(f.items[2], round), value_at(f.items[3], round), mod);

        CHECK(value_at(cross, round) == nmod_sub(left, right, mod));
        CHECK(poly_is_zero(nothing));
        CHECK(back && poly_equal(back, f.items[1]));
    }
    threads_set_limit(1);
}

TEST(a_planted_gcd_is_found)
{
    const char *const planted[] = {"1", "6", "u^2*w", "4*u-2*a", "(u+v)^2*w'", "u*v*w*z*t*a+1"};
    const ranking *r = sample_ranking("t", "uvwz");
    random_source source = {22};
    local_poly one = poly_integer(1);

    for (int round = 0; round < 18; round++) {
        local_poly common = sample_poly(planted[round % 6], r);
        local_poly a = large_poly(&source, r, round % 2, "1");
        local_poly b = large_poly(&source, r, round % 2, "1");

        poly_set(&b, poly_mul(b, round % 3 ? one : common));

        local_poly coprime = poly_add(a, one);
        local_poly f = poly_mul(coprime, common);
        local_poly g = poly_mul(b, common);
        local_poly found = poly_gcd(f, g);

        CHECK(poly_equal(found, common));
    }
}
