#include "algebra/variational/span.h"

#include "algebra/poly/coefficients.h"
#include "algebra/variational/dependence.h"

void linear_span_clear(linear_span *s)
{
    fraction_list_clear(&s->rows);
    fraction_list_clear(&s->sources);
    poly_list_clear(&s->pivots);
}

/* The first monomial of a row that is not 0; its coefficient is put in *coefficient. */
static poly *first_term(fraction *coefficient, const linear_span *s, fraction row)
{
    local_monomial_walk walk = monomial_walk_new(row.numerator, s->generators);

    monomial_walk_next(walk);

    local_poly above = monomial_walk_coefficient(walk);

    fraction_set(coefficient, fraction_new(above, row.denominator));
    return monomial_walk_monomial(walk);
}

void linear_span_reduce(const linear_span *s, fraction *row, fraction *source)
{
    while (!fraction_is_zero(*row)) {
        local_fraction c = {0};
        local_poly monomial = first_term(&c, s, *row);
        size_t i = 0;

        while (i < s->pivots.length && !poly_equal(s->pivots.items[i], monomial))
            i++;
        if (i == s->pivots.length)
            return;
        fraction_sub_product(row, c, s->rows.items[i]);
        fraction_sub_product(source, c, s->sources.items[i]);
    }
}

bool linear_span_add(linear_span *s, fraction *row, fraction *source)
{
    local_fraction c = {0};

    linear_span_reduce(s, row, source);
    if (fraction_is_zero(*row))
        return false;
    poly_list_push(&s->pivots, first_term(&c, s, *row));
    fraction_list_push(&s->rows, fraction_div(*row, c));
    fraction_list_push(&s->sources, fraction_div(*source, c));
    return true;
}
