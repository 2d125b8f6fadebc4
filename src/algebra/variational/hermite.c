#include "algebra/variational/hermite.h"

#include "algebra/closed/antiderivative.h"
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
