#include "algebra/ideal/hilbert.h"

#include "base/report.h"

static const fmpz_poly_struct *numerator_of(const ideal *j)
{
    const fmpz_poly_struct *numerator = ideal_hilbert_numerator(j);

    if (!numerator)
        stop(STOP_LIMIT, "a Hilbert series with a degree above %d", MAX_HILBERT_DEGREE);
    return numerator;
}

fraction ideal_hilbert_series(const ideal *j, const variable *s)
{
    const fmpz_poly_struct *dense = numerator_of(j);
    poly_builder *builder = poly_builder_new(&s, 1, ideal_ranking(j));

    for (ulong k = 0; k < (ulong)dense->length; k++)
        if (!fmpz_is_zero(dense->coeffs + k))
            poly_builder_add(builder, dense->coeffs + k, &k);

    local_poly numerator = poly_builder_finish(builder);
    local_poly one = poly_integer(1);
    local_poly denominator = poly_from_variable(s, ideal_ranking(j));

    poly_set(&denominator, poly_sub(one, denominator));
    poly_set(&denominator, poly_pow(denominator, ideal_variables(j)->length));
    return fraction_new(numerator, denominator);
}

/* For the codimension c, the numerator is (1 - s)^c times a polynomial whose value at 1 is the
 * degree. That is its Taylor coefficient of order c at 1, up to the sign. */
void ideal_degree(fmpz_t out, const ideal *j)
{
    const fmpz_poly_struct *numerator = numerator_of(j);
    ulong c = ideal_variables(j)->length - ideal_dimension(j);
    fmpz_t binomial;

    fmpz_zero(out);
    fmpz_init_set_ui(binomial, 1);
    for (ulong k = c; k < (ulong)numerator->length; k++) {
        fmpz_addmul(out, numerator->coeffs + k, binomial);
        fmpz_mul_ui(binomial, binomial, k + 1);
        fmpz_divexact_ui(binomial, binomial, k + 1 - c);
    }
    fmpz_abs(out, out);
    fmpz_clear(binomial);
}
