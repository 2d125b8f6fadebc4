#include "algebra/ideal/hilbert.h"

#include "base/report.h"

static const fmpz_poly_struct *numerator_of(const ideal *j)
{
    const fmpz_poly_struct *numerator = ideal_hilbert_numerator(j);

    if (!numerator)
        stop(STOP_LIMIT, "a Hilbert series with a degree above %d", MAX_HILBERT_DEGREE);
    return numerator;
}

static poly *from_dense(const fmpz_poly_t dense, const variable *s, const ranking *r)
{
    poly_builder *builder = poly_builder_new(&s, 1, r);

    for (ulong k = 0; k < (ulong)dense->length; k++)
        if (!fmpz_is_zero(dense->coeffs + k))
            poly_builder_add(builder, dense->coeffs + k, &k);
    return poly_builder_finish(builder);
}

fraction ideal_hilbert_series(const ideal *j, const variable *s)
{
    local_poly numerator = from_dense(numerator_of(j), s, ideal_ranking(j));
    local_poly one = poly_integer(1);
    local_poly denominator = poly_from_variable(s, ideal_ranking(j));

    poly_set(&denominator, poly_sub(one, denominator));
    poly_set(&denominator, poly_pow(denominator, ideal_variables(j)->length));
    return fraction_new(numerator, denominator);
}

/* The coefficient of (1 - s)^c in the numerator. It is 0 for c below the codimension. */
static void coefficient_at_one(fmpz_t out, const fmpz_poly_t numerator, ulong c)
{
    fmpz_t binomial;

    fmpz_zero(out);
    fmpz_init_set_ui(binomial, 1);
    for (ulong k = c; k < (ulong)numerator->length; k++) {
        fmpz_addmul(out, numerator->coeffs + k, binomial);
        fmpz_mul_ui(binomial, binomial, k + 1);
        fmpz_divexact_ui(binomial, binomial, k + 1 - c);
    }
    if (c % 2)
        fmpz_neg(out, out);
    fmpz_clear(binomial);
}

/* A term 1/(1 - s)^k of the series adds (s + 1)*...*(s + k - 1)/(k - 1)! to the polynomial. The sum
 * of those is taken by Horner's rule. */
fraction ideal_hilbert_polynomial(const ideal *j, const variable *s)
{
    fmpz_poly_t sum, factor;
    fmpz_t term, factorial;

    fmpz_poly_init(sum);
    fmpz_poly_init(factor);
    fmpz_init(term);
    fmpz_init_set_ui(factorial, 1);
    fmpz_poly_set_coeff_ui(factor, 1, 1);
    for (slong k = ideal_dimension(j); k > 0; k--) {
        fmpz_poly_set_coeff_si(factor, 0, k);
        fmpz_poly_mul(sum, sum, factor);
        coefficient_at_one(term, numerator_of(j), ideal_variables(j)->length - k);
        fmpz_mul(term, term, factorial);
        fmpz_poly_add_fmpz(sum, sum, term);
        fmpz_mul_si(factorial, factorial, FLINT_MAX(k - 1, 1));
    }

    local_poly numerator = from_dense(sum, s, ideal_ranking(j));
    local_poly denominator = poly_from_fmpz(factorial);

    fmpz_poly_clear(sum);
    fmpz_poly_clear(factor);
    fmpz_clear(term);
    fmpz_clear(factorial);
    return fraction_new(numerator, denominator);
}

void ideal_degree(fmpz_t out, const ideal *j)
{
    coefficient_at_one(out, numerator_of(j), ideal_variables(j)->length - ideal_dimension(j));
}
