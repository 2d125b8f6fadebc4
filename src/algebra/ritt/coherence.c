#include "algebra/ritt/coherence.h"

#include "algebra/poly/pseudo_division.h"
#include "algebra/ritt/reduce.h"

static fraction prolonged(fraction f, const variable *w)
{
    fraction result = fraction_copy(f);

    for (const variable *v; (v = poly_leader(result.numerator)) != w;)
        fraction_set(&result, fraction_diff(result, variable_step_toward(v, w)));
    return result;
}

static fraction times_separant(fraction f, fraction g)
{
    local_fraction separant = fraction_partial(g, poly_leader(g.numerator));

    return fraction_mul(f, separant);
}

static fraction remainder_in(fraction f, fraction g, const variable *v)
{
    local_poly rest = poly_remainder(f.numerator, g.numerator, v, NULL);

    return fraction_new(rest, f.denominator);
}

fraction ritt_delta(fraction f, fraction g)
{
    const variable *u = poly_leader(f.numerator), *v = poly_leader(g.numerator);
    const variable *w = variable_common(u, v);
    local_fraction left = prolonged(f, w);
    local_fraction right = prolonged(g, w);

    if (w == u || w == v)
        return poly_compare_rank(f.numerator, g.numerator) >= 0 ? remainder_in(left, right, w)
                                                                : remainder_in(right, left, w);
    fraction_set(&left, times_separant(left, g));
    fraction_set(&right, times_separant(right, f));
    return fraction_sub(left, right);
}

static poly *delta_of(const poly *f, const poly *g)
{
    local_fraction a = fraction_from_poly(f);
    local_fraction b = fraction_from_poly(g);
    local_fraction delta = ritt_delta(a, b);

    return poly_ref(delta.numerator);
}

void ritt_conditions(poly_list *out, const poly_list *set)
{
    for (size_t i = 0; i < set->length; i++) {
        const poly *f = set->items[i];
        const ranking *r = poly_ranking(f);

        if (poly_in_field(f))
            continue;
        for (size_t k = 0; k < r->derivation_count; k++)
            if (!symbol_depends_on(poly_leader(f)->symbol, r->derivations[k]))
                poly_list_push(out, poly_diff(f, r->derivations[k]));
        for (size_t j = 0; j < i; j++) {
            const variable *other = poly_leader(set->items[j]);

            if (other && other->symbol == poly_leader(f)->symbol)
                poly_list_push(out, delta_of(f, set->items[j]));
        }
    }
}

bool ritt_is_coherent(const poly_list *set)
{
    local_polys conditions = {0};

    ritt_conditions(&conditions, set);
    poly_list_sort(&conditions, poly_compare);
    for (size_t i = 0; i < conditions.length; i++) {
        local_poly rest = ritt_remainder(conditions.items[i], set, NULL);

        if (!poly_is_zero(rest))
            return false;
    }
    return true;
}
