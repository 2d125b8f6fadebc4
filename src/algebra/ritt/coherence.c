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

    local_fraction f_separant = fraction_partial(f, u);
    local_fraction g_separant = fraction_partial(g, v);

    fraction_set(&left, fraction_mul(left, g_separant));
    fraction_set(&right, fraction_mul(right, f_separant));
    return fraction_sub(left, right);
}

void ritt_ignored_derivatives(poly_list *out, const poly *f)
{
    local_symbols ignored = {0};

    ranking_ignored_derivations(&ignored, poly_ranking(f), poly_leader(f)->symbol);
    for (size_t i = 0; i < ignored.length; i++)
        poly_list_push(out, poly_diff(f, ignored.items[i]));
}

void ritt_conditions_by(poly_list *out, const poly_list *set, pair_condition *condition,
                        bool across_unknowns)
{
    for (size_t i = 0; i < set->length; i++) {
        const variable *v = poly_leader(set->items[i]);

        if (!v)
            continue;
        ritt_ignored_derivatives(out, set->items[i]);
        for (size_t j = 0; j < i; j++) {
            const variable *w = poly_leader(set->items[j]);

            if (w && (across_unknowns || w->symbol == v->symbol))
                poly_list_push(out, condition(set->items[i], set->items[j]));
        }
    }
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
    ritt_conditions_by(out, set, delta_of, false);
}

bool ritt_is_coherent(const poly_list *set)
{
    local_polys conditions = {0};

    ritt_conditions(&conditions, set);
    poly_list_sort(&conditions, poly_compare);

    local_poly rest = ritt_first_remainder(&conditions, set);

    return !rest;
}
