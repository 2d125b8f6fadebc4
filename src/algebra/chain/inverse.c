/* Normal forms modulo a tower: denominators lose their leaders one by one, from the top. */
#include "algebra/chain/tower.h"

#include "algebra/poly/factor.h"
#include "algebra/poly/resultant.h"
#include "base/report.h"

/* For f of lower degree than the element and prime to it: the fraction u/r, with r free of the
 * element's leader, for which u*f = r modulo the element. */
static fraction invert_once(const poly *f, const poly *element)
{
    const variable *v = poly_leader(element);
    local_polys rests = {0};
    local_polys cofactors = {0};
    int low = 1;

    poly_list_append(&rests, element);
    poly_list_append(&rests, f);
    poly_list_push(&cofactors, poly_integer(0));
    poly_list_push(&cofactors, poly_integer(1));
    for (; poly_degree(rests.items[low], v); low = !low) {
        SCOPED(pseudo_division_clear) pseudo_division step = {0};
        local_polys parts = {0};

        poly_divide_sparingly(&step, rests.items[!low], rests.items[low], v);
        REQUIRE(!poly_is_zero(step.remainder));

        local_poly cofactor =
            poly_cross(step.multiplier, cofactors.items[!low], step.quotient, cofactors.items[low]);

        poly_coefficients(&parts, cofactor, v);
        poly_coefficients(&parts, step.remainder, v);

        local_poly common = poly_list_gcd(&parts);

        poly_set(&rests.items[!low], poly_divide_exactly(step.remainder, common));
        poly_set(&cofactors.items[!low], poly_divide_exactly(cofactor, common));
    }
    return (fraction){poly_ref(cofactors.items[low]), poly_ref(rests.items[low])};
}

/* Reduces both parts of *a by the first `count` elements. */
static void reduce_parts(fraction *a, const poly_list *tower, size_t count)
{
    for (size_t i = count; i-- > 0;) {
        const poly *element = tower->items[i];
        const variable *v = poly_leader(element);
        slong degree = poly_leading_degree(element);

        if (poly_degree(a->numerator, v) < degree && poly_degree(a->denominator, v) < degree)
            continue;

        local_poly up = poly_integer(1);
        local_poly down = poly_integer(1);
        local_poly numerator = poly_remainder(a->numerator, element, v, &down);
        local_poly denominator = poly_remainder(a->denominator, element, v, &up);
        local_fraction rests = fraction_new(numerator, denominator);
        local_fraction scale = fraction_new(up, down);

        fraction_set(a, fraction_mul(rests, scale));
    }
}

fraction tower_normal_form(const poly *numerator, const poly *denominator, const poly_list *tower)
{
    fraction a = fraction_new(numerator, denominator);

    reduce_parts(&a, tower, tower->length);
    for (size_t i = tower->length; i-- > 0;) {
        const variable *v = poly_leader(tower->items[i]);

        if (!poly_degree(a.denominator, v))
            continue;

        local_poly rest = NULL;
        local_poly content = poly_split_content(&rest, a.denominator, v);
        local_fraction inverse = invert_once(rest, tower->items[i]);

        reduce_parts(&inverse, tower, i);
        poly_set(&a.numerator, poly_mul(a.numerator, inverse.numerator));
        poly_set(&a.denominator, poly_mul(content, inverse.denominator));
        reduce_parts(&a, tower, i + 1);
        fraction_set(&a, fraction_new(a.numerator, a.denominator));
    }
    return a;
}
