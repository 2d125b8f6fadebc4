#include "algebra/ritt/charset.h"
#include "algebra/ritt/coherence.h"
#include "algebra/ritt/reduce.h"
#include "check.h"
#include "samples.h"

static void random_polys(poly_list *out, random_source *source, const ranking *r, long count,
                         long terms, long order)
{
    for (long i = 0; i < count; i++)
        poly_list_push(out, random_poly(source, r, terms, 2, order));
}

/* The remainder plus the terms, over the divisors with their denominators. */
static fraction expand(const reduction *result, const poly_list *up, const poly_list *down)
{
    fraction sum = fraction_from_poly(result->remainder);

    for (size_t i = 0; i < result->terms.length; i++) {
        const certificate_term *term = &result->terms.items[i];
        local_fraction part = fraction_new(up->items[term->index], down->items[term->index]);
        local_fraction factor = fraction_from_poly(term->factor);

        for (const variable *v; (v = poly_leader(part.numerator)) != term->leader;)
            fraction_set(&part, fraction_diff(part, variable_step_toward(v, term->leader)));
        fraction_set(&part, fraction_mul(part, factor));
        fraction_set(&sum, fraction_add(sum, part));
    }
    return sum;
}

TEST(every_certificate_expands_to_its_identity)
{
    random_source source = {31};
    size_t divisions = 0;

    for (int round = 0; round < 2000; round++) {
        const ranking *r = random_mixed_ranking(&source, "xy", "uv");
        reduce_mode mode = (reduce_mode)(round % 3);
        local_poly f = random_poly(&source, r, 3, 2, 2);
        local_polys up = {0};
        local_polys down = {0};
        local_reduction result = {0};
        local_reduction plain = {0};

        random_polys(&up, &source, r, 2, 2, 1);
        sample_polys(&down, round % 2 ? "1, 1" : "2, x + a", r);
        ritt_reduce(&result, f, &up, &down, mode, true);
        ritt_reduce(&plain, f, &up, &down, mode, false);

        local_poly product = poly_mul(result.multiplier, f);
        local_fraction left = fraction_from_poly(product);
        local_fraction right = expand(&result, &up, &down);

        CHECK(fraction_equal(left, right) && !poly_is_zero(result.multiplier));
        CHECK(ritt_is_reduced(result.remainder, &up, mode));
        CHECK(ritt_is_reduced(f, &up, mode) == !result.terms.length);
        CHECK(poly_equal(plain.remainder, result.remainder));
        divisions += result.terms.length;
    }
    CHECK(divisions > 1000);
}

TEST(no_autoreduced_subset_is_below_the_basic_set)
{
    random_source source = {32};

    for (int round = 0; round < 300; round++) {
        local_polys all = {0};
        local_polys basic = {0};

        random_polys(&all, &source, random_mixed_ranking(&source, "xy", "uv"), 5, 2, 2);
        ritt_basic_set(&basic, &all);
        CHECK(ritt_is_autoreduced(&basic, REDUCE_FULL));
        poly_list_sort(&all, poly_compare_rank);
        for (unsigned mask = 0; mask < 32; mask++) {
            local_polys subset = {0};

            for (size_t i = 0; i < all.length; i++)
                if (mask >> i & 1)
                    poly_list_append(&subset, all.items[i]);
            if (ritt_is_autoreduced(&subset, REDUCE_FULL))
                CHECK(ritt_compare_sets(&basic, &subset) <= 0);
        }
    }
}

TEST(a_characteristic_set_reduces_its_input_to_zero)
{
    random_source source = {33};
    int consistent = 0, restricted = 0;

    for (int round = 0; round < 400; round++) {
        const ranking *r = random_mixed_ranking(&source, round % 2 ? "xy" : "x", "uv");
        local_polys input = {0};
        local_polys set = {0};
        local_polys multipliers = {0};

        random_polys(&input, &source, r, 2, 2, 1);
        ritt_autoreduce(&set, &multipliers, &input);
        CHECK(ritt_is_autoreduced(&set, REDUCE_FULL));
        ritt_charset(&set, &input);
        CHECK(ritt_is_autoreduced(&set, REDUCE_FULL) && ritt_is_coherent(&set));
        for (size_t i = 0; i < input.length; i++) {
            local_reduction result = {0};

            ritt_reduce(&result, input.items[i], &set, NULL, REDUCE_FULL, false);
            CHECK(poly_is_zero(result.remainder));
        }
        consistent += set.length == 2;
        restricted += has_restricted_leader(&set, r);
    }
    CHECK(consistent > 50 && restricted > 30);
}
