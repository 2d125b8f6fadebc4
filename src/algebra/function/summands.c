#include "algebra/function/summands.h"

#include "algebra/poly/gcd.h"

static poly *content_of(poly *f)
{
    return poly_list_integer_content(&(poly_list){&f, 1, 0});
}

fraction split_multiple(slong *k, fraction a, slong most)
{
    local_fraction plain = fraction_rerank(a, ranking_get(NULL, 0, NULL, 0, NULL));
    local_poly common = content_of(plain.numerator);
    const fmpz *content = poly_term_coefficient(common, 0);

    *k = poly_sign(plain.numerator) * (fmpz_cmp_si(content, most) <= 0 ? fmpz_get_si(content) : 1);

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
    return (fraction){content_of(a.numerator), content_of(a.denominator)};
}
