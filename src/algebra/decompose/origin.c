#include "algebra/decompose/origin.h"

enum {
    MOST_COEFFICIENTS = 4 /* of a derivative as a polynomial in x */
};

void origin_clear(origin *o)
{
    variable_list_clear(&o->vanishing);
    symbol_list_clear(&o->fixed);
}

/* `v` may be NULL, as variable_diff gives it. */
static bool vanishes(const origin *o, const variable *v)
{
    for (size_t i = 0; v && i < o->vanishing.length; i++)
        if (variable_divides(o->vanishing.items[i], v))
            return true;
    return !v;
}

static bool all_are_polynomials(const origin *o, const variable_list *variables, const symbol *x)
{
    for (size_t i = 0; i < variables->length; i++)
        if (!vanishes(o, variable_diff(variables->items[i], x, MOST_COEFFICIENTS)))
            return false;
    return true;
}

origin origin_move(poly_list *polys, const poly_list *equations, const ranking *r)
{
    origin o = {.ranking = r};
    local_variables occurring = {0};

    for (size_t i = 0; i < equations->length; i++) {
        const poly *f = equations->items[i];

        if (poly_length(f) == 1 && poly_variable_count(f) == 1 && !poly_in_field(f))
            PUSH(&o.vanishing, poly_leader(f));
    }
    poly_list_variables(&occurring, polys, r);
    for (size_t k = 0; k < r->derivation_count; k++) {
        const variable *x = variable_of(r->derivations[k]);

        if (!variable_list_contains(&occurring, x) ||
            !all_are_polynomials(&o, &occurring, x->symbol))
            continue;
        PUSH(&o.fixed, x->symbol);
        for (size_t i = 0; i < polys->length; i++)
            poly_set(&polys->items[i], poly_coefficient(polys->items[i], x, 0));
    }
    return o;
}

bool origin_keeps(const origin *o, const poly *f)
{
    for (size_t k = 0; k < o->fixed.length; k++)
        for (size_t i = 0; i < poly_variable_count(f); i++)
            if (poly_variable(f, i)->symbol == o->fixed.items[k] ||
                !vanishes(o, variable_diff(poly_variable(f, i), o->fixed.items[k], 1)))
                return false;
    return true;
}

/* Taylor's formula, from x back to 0. */
static fraction value_at_zero(const origin *o, const variable *v, const symbol *x)
{
    fraction sum = fraction_from_variable(v, o->ranking);
    local_fraction step = fraction_from_variable(variable_of(x), o->ranking);
    local_fraction factor = fraction_integer(1);

    for (slong k = 1; !vanishes(o, v = variable_diff(v, x, 1)); k++) {
        local_fraction divisor = fraction_integer(-k);
        local_fraction term = fraction_from_variable(v, o->ranking);

        fraction_set(&factor, fraction_mul(factor, step));
        fraction_set(&factor, fraction_div(factor, divisor));
        fraction_set(&term, fraction_mul(term, factor));
        fraction_set(&sum, fraction_add(sum, term));
    }
    return sum;
}

poly *origin_restore(const origin *o, const poly *f)
{
    poly *restored = poly_ref(f);

    for (size_t k = 0; k < o->fixed.length; k++) {
        size_t count = poly_variable_count(restored);
        LOCAL fraction *values = allocate(count, sizeof *values);

        for (size_t i = 0; i < count; i++)
            values[i] = value_at_zero(o, poly_variable(restored, i), o->fixed.items[k]);

        local_fraction image = poly_substitute(restored, values);

        poly_set(&restored, poly_ref(image.numerator));
        for (size_t i = 0; i < count; i++)
            fraction_clear(&values[i]);
    }
    return restored;
}
