/* Normal forms modulo a tower: the leaders are removed from the denominator, highest first. */
#include "algebra/chain/tower.h"

#include "algebra/poly/factor.h"
#include "algebra/poly/gcd.h"
#include "algebra/poly/pseudo_division.h"
#include "base/report.h"

/* For f of lower degree in v than the element and prime to it: the fraction u/r, with r free of v,
 * for which u*f = r modulo the element. */
static fraction invert_once(const poly *f, const poly *element, const variable *v)
{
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

static void reduce_parts(fraction *a, const poly *element, const variable *v)
{
    slong degree = poly_degree(element, v);

    if (poly_degree(a->numerator, v) < degree && poly_degree(a->denominator, v) < degree)
        return;

    local_poly up = poly_integer(1);
    local_poly down = poly_integer(1);
    local_poly numerator = poly_remainder(a->numerator, element, v, &down);
    local_poly denominator = poly_remainder(a->denominator, element, v, &up);
    local_fraction rests = fraction_new(numerator, denominator);
    local_fraction scale = fraction_new(up, down);

    fraction_set(a, fraction_mul(rests, scale));
}

static void reduce_by_tower(fraction *a, const poly_list *tower)
{
    for (size_t i = tower->length; i-- > 0;)
        reduce_parts(a, tower->items[i], poly_leader(tower->items[i]));
}

/* Multiplies *a by the inverse of f, modulo an element and the tower below it. */
static void divide_by(fraction *a, const poly *f, slong exponent, const poly *element,
                      const variable *v, const poly_list *lower)
{
    local_poly multiplier = poly_integer(1);
    local_poly rest = poly_remainder(f, element, v, &multiplier);
    local_fraction inverse = invert_once(rest, element, v);

    poly_set(&multiplier, poly_mul(multiplier, inverse.numerator));
    fraction_set(&inverse, fraction_new(multiplier, inverse.denominator));
    reduce_by_tower(&inverse, lower);
    for (; exponent > 0; exponent--) {
        local_poly numerator = poly_mul(a->numerator, inverse.numerator);
        local_poly down = poly_ref(inverse.denominator);

        poly_set(&numerator, poly_remainder(numerator, element, v, &down));
        poly_set(&down, poly_mul(down, a->denominator));
        fraction_set(a, fraction_new(numerator, down));
        reduce_by_tower(a, lower);
    }
}

/* The factors of a denominator are inverted one by one, since their norms cancel early. */
static void clear_denominator(fraction *a, const poly *element, const variable *v,
                              const poly_list *lower)
{
    SCOPED(factorization_clear) factorization factors = {0};
    local_poly rest = NULL;

    if (poly_degree(a->denominator, v)) {
        poly_set(&a->denominator, poly_split_content(&rest, a->denominator, v));
        poly_factor(&factors, rest);
    }
    reduce_parts(a, element, v);
    reduce_by_tower(a, lower);
    for (size_t i = 0; i < factors.bases.length; i++)
        divide_by(a, factors.bases.items[i], factors.exponents[i], element, v, lower);
}

fraction tower_normal_form(const poly *numerator, const poly *denominator, const poly_list *tower)
{
    fraction a = fraction_new(numerator, denominator);

    for (size_t i = tower->length; i-- > 0;)
        clear_denominator(&a, tower->items[i], poly_leader(tower->items[i]),
                          &(poly_list){tower->items, i, 0});
    return a;
}

fraction tower_fraction_modulo(const poly *numerator, const poly *denominator, const poly *modulus,
                               const variable *x)
{
    fraction a = fraction_new(numerator, denominator);

    clear_denominator(&a, modulus, x, &(poly_list){0});
    return a;
}
