#include "algebra/function/summands.h"

static void content_of(fmpz_t out, const poly *f)
{
    fmpz_zero(out);
    for (size_t i = 0; i < poly_length(f); i++)
        fmpz_gcd(out, out, poly_term_coefficient(f, i));
}

fraction split_multiple(slong *k, fraction a, slong most)
{
    local_fraction plain = fraction_rerank(a, ranking_get(NULL, 0, NULL, 0, NULL));
    fmpz_t content;

    fmpz_init(content);
    content_of(content, plain.numerator);
    *k = poly_sign(plain.numerator) * (fmpz_cmp_si(content, most) <= 0 ? fmpz_get_si(content) : 1);
    fmpz_clear(content);

    local_fraction divisor = fraction_integer(*k);

    return fraction_div(a, divisor);
}

size_t summand_count(fraction a, size_t most)
{
    size_t count = poly_length(a.numerator);

    return count && (poly_length(a.denominator) > 1 || count > most) ? 1 : count;
}

fraction summand(fraction a, size_t i, size_t count)
{
    if (count == 1)
        return fraction_copy(a);

    size_t width = poly_variable_count(a.numerator);
    LOCAL ulong *exponents = allocate(width, sizeof *exponents);
    local_poly term = poly_from_fmpz(poly_term_coefficient(a.numerator, i));

    poly_term_exponents(exponents, a.numerator, i);
    for (size_t k = 0; k < width; k++)
        poly_set(&term, poly_shift(term, poly_variable(a.numerator, k), (slong)exponents[k],
                                   poly_ranking(a.numerator)));
    return fraction_new(term, a.denominator);
}

fraction rational_content(fraction a)
{
    fmpq_t content;

    fmpq_init(content);
    content_of(fmpq_numref(content), a.numerator);
    content_of(fmpq_denref(content), a.denominator);

    fraction result = fraction_from_fmpq(content);

    fmpq_clear(content);
    return result;
}
