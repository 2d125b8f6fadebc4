#include "algebra/poly/pseudo_division.h"

#include "algebra/poly/gcd.h"

void pseudo_division_clear(pseudo_division *division)
{
    poly_release(division->multiplier);
    poly_release(division->quotient);
    poly_release(division->remainder);
    *division = (pseudo_division){0};
}

/* Sets *scale and *times so that scale*top = times*lead, and scale is as small as possible. */
static void least_multipliers(poly **scale, poly **times, const poly *top, const poly *lead)
{
    local_poly common = poly_gcd(top, lead);

    if (poly_sign(lead) < 0)
        poly_set(&common, poly_neg(common));
    *scale = poly_divide_exactly(lead, common);
    *times = poly_divide_exactly(top, common);
}

static void multiply_from(poly_list *list, size_t start, const poly *factor)
{
    for (size_t i = start; i < list->length && !poly_is_one(factor); i++)
        poly_set(&list->items[i], poly_mul(list->items[i], factor));
}

/* Long division on lists of coefficients. The remainder is left in the first places of r, and the
 * quotient, if wanted, in the others. Low coefficients are multiplied only when reached. */
static poly *divide_lists(poly_list *r, const poly_list *g, bool sparing, bool with_quotient)
{
    size_t degree = g->length - 1;
    const poly *lead = g->items[degree];
    poly *multiplier = poly_integer(1);

    for (size_t top = r->length; top-- > degree;) {
        poly **window = r->items + top - degree;
        local_poly scale = NULL;
        local_poly times = NULL;

        poly_set(window, poly_mul(*window, multiplier));
        if (sparing && poly_is_zero(window[degree]))
            continue;
        if (sparing) {
            least_multipliers(&scale, &times, window[degree], lead);
        } else {
            scale = poly_ref(lead);
            times = poly_ref(window[degree]);
        }
        for (size_t k = 0; k < degree; k++)
            poly_set(&window[k], poly_cross(window[k], scale, times, g->items[k]));
        poly_set(&multiplier, poly_mul(multiplier, scale));
        poly_set(&window[degree], with_quotient ? poly_ref(times) : poly_integer(0));
        if (with_quotient)
            multiply_from(r, top + 1, scale);
    }
    return multiplier;
}

static void divide(pseudo_division *out, const poly *f, const poly *g, const variable *v,
                   bool sparing, bool with_quotient)
{
    const ranking *r = poly_ranking(f) ? poly_ranking(f) : poly_ranking(g);
    size_t degree = poly_degree(g, v);

    if (poly_is_zero(f) || poly_degree(f, v) < (slong)degree) {
        *out = (pseudo_division){poly_integer(1), poly_integer(0), poly_ref(f)};
        return;
    }

    local_poly same = poly_rerank(g, r);
    local_polys rest = {0};
    local_polys divisor = {0};

    poly_coefficients(&rest, f, v);
    poly_coefficients(&divisor, same, v);
    out->multiplier = divide_lists(&rest, &divisor, sparing, with_quotient);

    poly_list low = {rest.items, degree, 0}, high = {rest.items + degree, rest.length - degree, 0};

    out->remainder = poly_from_coefficients(&low, v, r);
    out->quotient = poly_from_coefficients(&high, v, r);
}

void poly_pseudo_divide(pseudo_division *out, const poly *f, const poly *g, const variable *v)
{
    divide(out, f, g, v, false, true);
}

void poly_divide_sparingly(pseudo_division *out, const poly *f, const poly *g, const variable *v)
{
    divide(out, f, g, v, true, true);
}

poly *poly_pseudo_remainder(const poly *f, const poly *g, const variable *v)
{
    SCOPED(pseudo_division_clear) pseudo_division division = {0};

    divide(&division, f, g, v, false, false);
    return poly_ref(division.remainder);
}

poly *poly_remainder(const poly *f, const poly *g, const variable *v, poly **multiplier)
{
    SCOPED(pseudo_division_clear) pseudo_division division = {0};

    divide(&division, f, g, v, true, false);
    if (multiplier)
        poly_set(multiplier, poly_mul(*multiplier, division.multiplier));
    return poly_ref(division.remainder);
}
