#include "algebra/matrix/determinant.h"
#include "algebra/matrix/resultant.h"
#include "algebra/poly/factor.h"
#include "algebra/poly/fraction.h"
#include "algebra/poly/gcd.h"
#include "algebra/poly/pseudo_division.h"
#include "check.h"
#include "samples.h"

TEST(derivations_obey_leibniz_and_commute)
{
    random_source source = {3};

    for (int round = 0; round < 300; round++) {
        const ranking *r = random_mixed_ranking(&source, "xy", "uv");
        const symbol *x = r->derivations[0], *y = r->derivations[1];
        local_poly f = random_poly(&source, r, 6, 4, 3);
        local_poly g = random_poly(&source, r, 6, 4, 3);
        local_poly product = poly_mul(f, g);
        local_poly left = poly_diff(product, x);
        local_poly df = poly_diff(f, x);
        local_poly dg = poly_diff(g, x);
        local_poly minus = poly_neg(f);
        local_poly right = poly_cross(df, g, minus, dg);

        CHECK(poly_equal(left, right));
        poly_set(&left, poly_diff(df, y));
        poly_set(&right, poly_diff(f, y));
        poly_set(&right, poly_diff(right, x));
        CHECK(poly_equal(left, right));
    }
}

TEST(arithmetic_does_not_depend_on_the_ranking)
{
    random_source source = {4};

    for (int round = 0; round < 300; round++) {
        char names[MAX_NAMES];
        const ranking *r = random_ranking(&source, "xy", random_kinds(names, &source, "uvw"));
        const ranking *other = random_ranking(&source, "xy", names);
        local_poly f = random_poly(&source, r, 8, 5, 2);
        local_poly g = random_poly(&source, r, 8, 5, 2);

        poly_set(&f, poly_shift(f, random_variable(&source, r, 2), round * round, r));

        local_poly moved = poly_rerank(f, other);
        local_poly here = poly_cross(f, g, g, g);
        local_poly there = poly_cross(moved, g, g, g);

        CHECK(poly_equal(here, there));
        CHECK(poly_compare(here, there) == 0);
    }
}

TEST(pseudo_divisions_expand_to_their_identity)
{
    random_source source = {5};
    const ranking *r = sample_ranking("t", "uv");

    for (int round = 0; round < 600; round++) {
        const variable *v = random_variable(&source, r, 0);
        local_poly f = random_poly(&source, r, 8, 6, 0);
        local_poly g = random_poly(&source, r, 4, 3, 0);
        SCOPED(pseudo_division_clear) pseudo_division d = {0};

        if (poly_is_zero(g))
            continue;
        (round % 2 ? poly_pseudo_divide : poly_divide_sparingly)(&d, f, g, v);

        local_poly difference = poly_cross(d.multiplier, f, d.quotient, g);

        CHECK(poly_equal(difference, d.remainder) && !poly_is_zero(d.multiplier));
        CHECK(poly_is_zero(d.remainder) || poly_degree(d.remainder, v) < poly_degree(g, v));
    }
}

static poly *sylvester(const poly *f, const poly *g, const variable *v)
{
    slong m = poly_degree(f, v), n = poly_degree(g, v);
    local_polys entries = {0};

    for (slong i = 0; i < m + n; i++)
        for (slong j = 0; j < m + n; j++)
            poly_list_push(&entries, i < n ? poly_coefficient(f, v, m + i - j)
                                           : poly_coefficient(g, v, i - j));
    return poly_determinant(&entries, m + n);
}

TEST(resultants_are_sylvesters_determinant)
{
    random_source source = {6};

    for (int round = 0; round < 300; round++) {
        const ranking *r = sample_ranking("t", round % 2 ? "uv" : "uvwz");
        const variable *v = random_variable(&source, r, 0);
        local_poly f = random_poly(&source, r, 6, 4, round % 2 ? 0 : 1);
        local_poly g = random_poly(&source, r, 6, 4, round % 2 ? 0 : 1);
        local_poly top = random_poly(&source, r, 2, 1, 1);

        poly_set(&top, poly_shift(top, v, round % 4, r));
        poly_set(&f, poly_add(f, top));
        poly_set(&g, poly_sub(g, top));
        if (poly_is_zero(f) || poly_is_zero(g))
            continue;

        local_poly found = poly_resultant(f, g, v);
        local_poly expected = sylvester(f, g, v);

        CHECK(poly_equal(found, expected));
    }
}

static void check_factorization(const poly *f, const poly_list *parts)
{
    SCOPED(factorization_clear) factorization factors = {0};
    local_polys expected = {0};

    poly_factor(&factors, f);

    local_poly product = poly_ref(factors.unit);

    for (size_t i = 0; i < factors.bases.length; i++) {
        local_poly power = poly_pow(factors.bases.items[i], factors.exponents[i]);

        poly_set(&product, poly_mul(product, power));
    }
    CHECK(poly_is_integer(factors.unit) && poly_equal(product, f));
    for (size_t i = 0; i < parts->length; i++)
        poly_include_factors(&expected, parts->items[i]);
    for (size_t i = 0; i < expected.length && !poly_is_zero(f); i++)
        CHECK(poly_list_contains(&factors.bases, expected.items[i]));
}

TEST(factors_of_a_product_are_those_of_its_parts)
{
    random_source source = {7};
    const ranking *r = sample_ranking("t", "uv");

    for (int round = 0; round < 300; round++) {
        local_polys parts = {0};

        for (int i = 0; i <= round % 3; i++)
            poly_list_push(&parts, random_poly(&source, r, 4, 3, 1));
        if (round % 5 == 0)
            poly_list_append(&parts, parts.items[0]);

        local_poly f = poly_product(&parts);

        check_factorization(f, &parts);
    }
}

TEST(primitive_parts_drop_the_field_alone)
{
    const ranking *r = sample_ranking("t", "uv");
    local_poly f = sample_poly("-6*a*(a + t)*u*((a - 1)*v + t + 2)", r);
    local_poly expected = sample_poly("u*((a - 1)*v + t + 2)", r);
    local_poly found = poly_primitive(f);

    CHECK(poly_equal(found, expected));
}

TEST(fractions_form_a_differential_field)
{
    random_source source = {8};

    for (int round = 0; round < 150; round++) {
        const ranking *r = random_mixed_ranking(&source, "xy", "uv");
        local_polys p = {0};

        while (p.length < 4) {
            local_poly f = random_poly(&source, r, 3, 2, 1);

            if (!poly_is_zero(f))
                poly_list_append(&p, f);
        }

        local_fraction a = fraction_new(p.items[0], p.items[1]);
        local_fraction b = fraction_new(p.items[2], p.items[3]);
        local_fraction sum = fraction_add(a, b);
        local_fraction slope = fraction_diff(sum, r->derivations[0]);
        local_fraction da = fraction_diff(a, r->derivations[0]);
        local_fraction db = fraction_diff(b, r->derivations[0]);
        local_fraction result = fraction_sub(slope, da);

        CHECK(fraction_equal(result, db));
        fraction_set(&result, fraction_mul(a, b));
        fraction_set(&result, fraction_div(result, b));
        CHECK(fraction_equal(result, a));
    }
}

TEST(substitution_replaces_all_variables_at_once)
{
    const ranking *r = sample_ranking("t", "uv");
    local_polys p = {0};

    sample_polys(&p, "u^3*v - 2*u + v^2, v, u + 1, u, u*v^3 - 2*v*(u+1)^2 + u^2*(u+1)^3, (u+1)^3",
                 r);

    local_fraction first = fraction_new(p.items[1], p.items[2]);
    local_fraction second = fraction_from_poly(p.items[3]);
    local_fraction found = poly_substitute(p.items[0], (fraction[]){first, second});
    local_fraction expected = fraction_new(p.items[4], p.items[5]);

    CHECK(fraction_equal(found, expected));
}
