#include "algebra/variational/hermite.h"

#include "algebra/function/elementary.h"
#include "algebra/function/power.h"
#include "algebra/function/table.h"
#include "algebra/poly/factor.h"
#include "algebra/poly/pseudo_division.h"
#include "algebra/variational/dependence.h"

/* A polynomial in v is held as a fraction whose denominator is free of v. */
static fraction modulo(fraction a, const poly *p, const variable *v)
{
    local_poly below = poly_ref(a.denominator);
    local_poly above = poly_remainder(a.numerator, p, v, &below);

    return fraction_new(above, below);
}

/* The polynomial in v of lower degree than p that is f/g modulo p, for g prime to p. Euclid's
 * algorithm keeps each remainder congruent to its cofactor times g. */
static fraction quotient_modulo(const poly *f, const poly *g, const poly *p, const variable *v)
{
    local_poly one = poly_integer(1);
    local_fraction previous = fraction_from_poly(p);
    local_fraction current = modulo((fraction){(poly *)g, one}, p, v);
    local_fraction previous_cofactor = fraction_integer(0);
    local_fraction cofactor = fraction_integer(1);

    while (poly_degree(current.numerator, v)) {
        local_fraction ratio = fraction_div(previous, current);
        local_fraction quotient = polynomial_part(ratio, v);

        fraction_sub_product(&previous, quotient, current);
        fraction_sub_product(&previous_cofactor, quotient, cofactor);

        fraction next = previous, next_cofactor = previous_cofactor;

        previous = current;
        previous_cofactor = cofactor;
        current = next;
        cofactor = next_cofactor;
    }

    local_fraction result = modulo((fraction){(poly *)f, one}, p, v);

    fraction_set(&cofactor, fraction_div(cofactor, current));
    fraction_set(&result, fraction_mul(result, cofactor));
    return modulo(result, p, v);
}

/* The fraction b/p^(m - 1) whose derivative has the same pole of order m at p as a has. */
static fraction pole_integral(fraction a, const poly *p, slong m, const variable *v)
{
    local_poly full = poly_pow(p, (ulong)m);
    local_poly others = poly_divide(a.denominator, full);

    if (!others)
        return fraction_integer(0);

    local_poly slope = poly_partial(p, v);
    local_poly count = poly_integer(1 - m);
    local_poly lower = poly_pow(p, (ulong)m - 1);

    poly_set(&others, poly_mul(others, slope));
    poly_set(&lower, poly_mul(lower, count));

    local_fraction b = quotient_modulo(a.numerator, others, p, v);
    local_fraction below = fraction_from_poly(lower);

    return fraction_div(b, below);
}

static fraction polynomial_integral(fraction a, const variable *v, const ranking *r)
{
    local_polys coefficients = {0};
    fraction sum = fraction_integer(0);

    poly_coefficients(&coefficients, a.numerator, v);
    for (size_t k = 0; k < coefficients.length; k++) {
        if (poly_is_zero(coefficients.items[k]))
            continue;

        local_poly above = poly_shift(coefficients.items[k], v, (slong)k + 1, r);
        local_poly below = poly_integer((slong)k + 1);

        poly_set(&below, poly_mul(below, a.denominator));

        local_fraction term = fraction_new(above, below);

        fraction_set(&sum, fraction_add(sum, term));
    }
    return sum;
}

fraction hermite_integral(fraction a, const variable *v, const ranking *r)
{
    local_fraction whole = polynomial_part(a, v);
    local_fraction rest = fraction_sub(a, whole);
    fraction sum = polynomial_integral(whole, v, r);
    SCOPED(factorization_clear) factorization poles = {0};

    poly_factor(&poles, rest.denominator);
    for (size_t i = 0; i < poles.bases.length; i++)
        for (slong m = poles.exponents[i]; m > 1 && poly_degree(poles.bases.items[i], v); m--) {
            local_fraction part = pole_integral(rest, poles.bases.items[i], m, v);
            local_fraction slope = fraction_partial(part, v);

            fraction_set(&sum, fraction_add(sum, part));
            fraction_set(&rest, fraction_sub(rest, slope));
        }
    return sum;
}

/* Logarithms */

/* Some square root of f, which is not 0, with its square factors outside. */
static fraction square_root(const poly *f, const ranking *r)
{
    SCOPED(factorization_clear) factorization factors = {0};
    local_poly outside = poly_integer(1);
    local_poly two = poly_integer(2);
    local_fraction half = fraction_new(outside, two);

    poly_factor(&factors, f);
    for (size_t i = 0; i < factors.bases.length; i++) {
        local_poly part = poly_pow(factors.bases.items[i], (ulong)factors.exponents[i] / 2);

        poly_set(&outside, poly_mul(outside, part));
    }

    local_poly square = poly_mul(outside, outside);
    local_fraction inside = fraction_new(f, square);
    local_fraction factor = fraction_from_poly(outside);

    fraction_set(&inside, function_power(inside, half, r));
    return fraction_mul(factor, inside);
}

/* The integral of 1/p for an irreducible quadratic p: 2*atan(p'/s)/s, with s^2 = 2*p*p'' - p'^2. */
static fraction quadratic_integral(const poly *p, const variable *v, const ranking *r)
{
    local_fraction slope = {poly_partial(p, v), poly_integer(1)};
    local_poly bend = poly_partial(slope.numerator, v);
    local_poly twice = poly_add(p, p);
    local_poly square = poly_cross(twice, bend, slope.numerator, slope.numerator);
    bool is_circular = poly_sign(square) > 0;
    function_kind kind = FUNCTION_LOG;

    if (!is_circular)
        poly_set(&square, poly_neg(square));
    function_kind_named(&kind, is_circular ? "atan" : "atanh");

    local_fraction s = square_root(square, r);
    local_fraction angle = fraction_div(slope, s);
    local_fraction factor = fraction_integer(is_circular ? 2 : -2);

    fraction_set(&angle, function_apply(kind, angle, r));
    fraction_set(&factor, fraction_div(factor, s));
    return fraction_mul(factor, angle);
}

/* The partial fraction of a at p is (c*p' + e)/p. */
static void add_logarithm(fraction *sum, fraction a, const poly *p, const variable *v,
                          const ranking *r)
{
    local_poly others = poly_divide_exactly(a.denominator, p);
    local_fraction e = quotient_modulo(a.numerator, others, p, v);
    local_fraction slope = {poly_partial(p, v), poly_integer(1)};
    local_fraction ratio = fraction_div(e, slope);
    local_fraction c = polynomial_part(ratio, v);
    local_fraction term = fraction_from_poly(p);

    fraction_sub_product(&e, c, slope);
    if (!fraction_is_zero(e) && poly_degree(p, v) > 2)
        return;
    fraction_set(&term, function_apply(FUNCTION_LOG, term, r));
    fraction_add_product(sum, c, term);
    if (!fraction_is_zero(e)) {
        fraction_set(&term, quadratic_integral(p, v, r));
        fraction_add_product(sum, e, term);
    }
}

fraction logarithmic_integral(fraction a, const variable *v, const ranking *r)
{
    local_polys factors = {0};
    fraction sum = fraction_integer(0);

    poly_include_all_factors(&factors, a.denominator);
    for (size_t i = 0; i < factors.length; i++)
        if (poly_degree(factors.items[i], v))
            add_logarithm(&sum, a, factors.items[i], v, r);
    return sum;
}
