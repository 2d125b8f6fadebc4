#include "algebra/poly/fraction_rank.h"

const variable *fraction_leader(fraction a)
{
    bool below = poly_compare_rank(a.numerator, a.denominator) < 0;

    return poly_leader(below ? a.denominator : a.numerator);
}

fraction fraction_rank(fraction a, const ranking *r)
{
    const variable *v = fraction_leader(a);

    if (!v)
        return fraction_integer(!fraction_is_zero(a));

    local_poly leader = poly_from_variable(v, r);
    local_fraction base = fraction_from_poly(leader);

    return fraction_pow(base, poly_degree(a.numerator, v) - poly_degree(a.denominator, v));
}

static poly *leading_coefficient(const poly *f, const variable *v)
{
    return poly_leader(f) == v ? poly_initial(f) : poly_ref(f);
}

fraction fraction_initial(fraction a)
{
    const variable *v = fraction_leader(a);
    local_poly above = leading_coefficient(a.numerator, v);
    local_poly below = leading_coefficient(a.denominator, v);

    return fraction_new(above, below);
}

fraction fraction_tail(fraction a, const ranking *r)
{
    local_fraction initial = fraction_initial(a);
    local_fraction rank = fraction_rank(a, r);
    local_fraction head = fraction_mul(initial, rank);

    return fraction_sub(a, head);
}

fraction fraction_separant(fraction a)
{
    const variable *v = fraction_leader(a);

    return v ? fraction_partial(a, v) : fraction_integer(0);
}
