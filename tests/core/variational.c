#include "algebra/function/chain_rule.h"
#include "algebra/function/elementary.h"
#include "algebra/function/simplify.h"
#include "algebra/variational/change.h"
#include "algebra/variational/dependence.h"
#include "algebra/variational/euler.h"
#include "algebra/variational/integrate.h"
#include "check.h"
#include "samples.h"

static fraction random_fraction(random_source *source, const ranking *r, long max_order)
{
    local_poly above = random_poly(source, r, 3, 3, max_order);
    local_poly below = random_poly(source, r, 2, 2, max_order);

    poly_set(&below, poly_pow(below, (ulong)random_between(source, 0, 2)));
    return poly_is_zero(below) ? fraction_from_poly(above) : fraction_new(above, below);
}

/* A polynomial, plus another times an exponential, a sine or a logarithm of a derivative. */
static fraction random_with_function(random_source *source, const ranking *r, long max_order)
{
    static const function_kind kinds[] = {FUNCTION_EXP, FUNCTION_SIN, FUNCTION_LOG};
    local_fraction w = fraction_from_variable(random_variable(source, r, max_order), r);
    local_fraction factor = {random_poly(source, r, 2, 2, max_order), poly_integer(1)};
    fraction sum = {random_poly(source, r, 2, 2, max_order), poly_integer(1)};

    fraction_set(&w, function_apply(kinds[random_between(source, 0, 2)], w, r));
    fraction_add_product(&sum, factor, w);
    return sum;
}

static fraction random_polynomial(random_source *source, const ranking *r, long max_order)
{
    return (fraction){random_poly(source, r, 4, 4, max_order), poly_integer(1)};
}

static fraction divergence(const fraction_list *fluxes, const ranking *r)
{
    fraction sum = fraction_integer(0);

    for (size_t i = 0; i < r->derivation_count; i++) {
        local_fraction slope = function_diff(fluxes->items[i], r->derivations[i], r);

        fraction_set(&sum, fraction_add(sum, slope));
    }
    return sum;
}

typedef fraction sampler(random_source *source, const ranking *r, long max_order);

static fraction random_divergence(random_source *source, sampler *draw, const ranking *r,
                                  long max_order)
{
    local_fractions fluxes = {0};

    for (size_t i = 0; i < r->derivation_count; i++)
        fraction_list_push(&fluxes, draw(source, r, max_order));
    return divergence(&fluxes, r);
}

TEST(the_euler_operator_kills_divergences)
{
    static sampler *const samplers[] = {random_polynomial, random_with_function, random_fraction};
    random_source source = {1};

    for (int round = 0; round < 90; round++) {
        const ranking *r = random_ranking(&source, round % 2 ? "x" : "xy", "uv");
        local_fraction f =
            random_divergence(&source, samplers[round % 3], r, round % 3 == 2 ? 1 : 2);
        local_fraction e = euler_operator(NULL, f, symbol_get("u", SYMBOL_UNKNOWN), r);

        CHECK(fraction_is_zero(e));
    }
}

TEST(the_total_derivative_of_a_fraction_leaves_no_remainder)
{
    random_source source = {2};

    for (int round = 0; round < 300; round++) {
        const ranking *r = random_mixed_ranking(&source, round % 2 ? "x" : "xy", "uv");
        const symbol *x = r->derivations[0];
        local_fraction g =
            round % 3 ? random_fraction(&source, r, 2) : random_with_function(&source, r, 2);
        local_fraction f = function_diff(g, x, r);
        local_fraction remainder = {0};
        local_fraction integral = integrate_by(&remainder, f, x, false, r);

        /* The derivative of log(u) no longer shows the logarithm. */
        if (round % 3 == 0)
            fraction_set(&integral, integrate_by(&remainder, f, x, true, r));
        CHECK(fraction_is_zero(remainder));
        fraction_set(&integral, function_diff(integral, x, r));
        CHECK(function_equal(integral, f));
    }
}

TEST(any_fraction_is_a_derivative_plus_its_remainder)
{
    random_source source = {3};

    for (int round = 0; round < 200; round++) {
        const ranking *r = random_mixed_ranking(&source, "xy", "uv");
        local_fraction f = random_fraction(&source, r, 2);
        local_fraction remainder = {0};
        local_fraction sum = integrate_by(&remainder, f, r->derivations[0], false, r);

        fraction_set(&sum, fraction_diff(sum, r->derivations[0]));
        fraction_set(&sum, fraction_add(sum, remainder));
        CHECK(fraction_equal(sum, f));
    }
}

TEST(fluxes_are_found_for_a_polynomial_divergence)
{
    random_source source = {4};

    for (int round = 0; round < 200; round++) {
        const ranking *r = random_ranking(&source, round % 2 ? "xy" : "xyz", "uv");
        local_fraction f = random_divergence(&source, random_polynomial, r, 2);
        local_symbols unknowns = {0};
        local_fractions fluxes = {0};

        ranking_unknowns(&unknowns, r);
        CHECK(divergence_fluxes(&fluxes, f, &unknowns, r));

        local_fraction again = divergence(&fluxes, r);

        CHECK(fraction_equal(again, f));
    }
}

/* The images of x, y and u, under the same names. */
static fraction changed(fraction f, const char *images, const ranking *r)
{
    local_change c = {r};
    local_polys old = {0};
    local_polys polys = {0};
    local_variables used = {0};

    sample_polys(&old, "x, y, u", r);
    sample_polys(&polys, images, r);
    for (size_t i = 0; i < old.length; i++) {
        PUSH(&c.old, poly_variable(old.items[i], 0));
        fraction_list_push(&c.images, fraction_from_poly(polys.items[i]));
    }
    include_plain_variables(&used, f);
    CHECK(change_prepare(&c, &used) == CHANGE_FINE);
    return change_apply(&c, f);
}

TEST(a_change_of_variables_is_undone_by_its_inverse)
{
    static const char *const pairs[][2] = {
        {"x + a*y, y, u + x^2", "x - a*y, y, u - (x - a*y)^2"},
        {"2*x + y, x + y, u", "x - y, 2*y - x, u"},
        {"u, y, x", "u, y, x"},
        {"x + u, y, u", "x - u, y, u"},
        {"y, x + y^2, u + v", "y - x^2, x, u - v"},
        {"u_x, y, x*u_x - u", "u_x, y, x*u_x - u"},
    };
    random_source source = {5};

    for (int round = 0; round < 120; round++) {
        const ranking *r = random_ranking(&source, "xy", "uv");
        local_fraction f =
            round % 5 ? random_fraction(&source, r, 1) : random_polynomial(&source, r, 2);
        local_fraction there = changed(f, pairs[round % 6][0], r);
        local_fraction back = changed(there, pairs[round % 6][1], r);

        CHECK(fraction_equal(back, f));
    }
}
