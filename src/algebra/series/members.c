#include "algebra/series/members.h"

#include "algebra/poly/gcd.h"
#include "algebra/poly/pseudo_division.h"

static const chain *whole_chain(const chain *c, const initial_values *start)
{
    return chain_holds_function(c) ? start->calculus->whole : c;
}

poly *chain_solved_equation(const chain *c, const initial_values *start, const variable *v)
{
    const chain *whole = whole_chain(c, start);
    local_fraction itself = fraction_from_variable(v, chain_ranking(c));
    local_fraction form = {0};
    local_poly witness = NULL;

    if (!whole || !chain_normal_form(&form, itself, whole, &witness) ||
        fraction_equal(form, itself))
        return NULL;
    return poly_cross(form.denominator, itself.numerator, form.numerator, itself.denominator);
}

/* f, which is linear in its leader, by the normal form of the leader's inverse; or NULL. */
static poly *inverted(const chain *whole, const poly *f)
{
    local_poly leader = poly_from_variable(poly_leader(f), chain_ranking(whole));
    local_poly initial = poly_initial(f);
    local_poly tail = poly_tail(f);
    local_fraction ratio = poly_is_zero(tail) ? (fraction){0} : fraction_new(initial, tail);
    local_fraction form = {0};
    local_poly witness = NULL;

    if (!ratio.numerator || !chain_normal_form(&form, ratio, whole, &witness))
        return NULL;
    poly_set(&leader, poly_mul(leader, form.numerator));
    return poly_add(leader, form.denominator);
}

static void include_other(poly_list *out, const poly *g, const poly *f)
{
    local_poly plain = g ? poly_without_content(g, poly_leader(f)) : NULL;

    if (plain && !poly_equal(plain, f))
        poly_list_include(out, plain);
}

/* Divides f by a lower element in each of its other variables. That can turn a norm into a product,
 * as sin(y)^2 into (1 - cos(y))*(1 + cos(y)), of which one factor cancels. */
static void include_cancelled(poly_list *out, const chain *whole, const poly *lower, const poly *f)
{
    for (size_t i = 1; i < poly_variable_count(lower); i++) {
        local_poly g = poly_remainder(f, lower, poly_variable(lower, i), NULL);
        local_poly common = poly_compare_rank(g, f) ? NULL : poly_content(g, poly_leader(f));

        if (common && poly_degree(common, poly_leader(lower)) && chain_is_unit(whole, common))
            include_other(out, g, f);
    }
}

void chain_other_forms(poly_list *out, const chain *c, const initial_values *start, const poly *f)
{
    const chain *whole = whole_chain(c, start);
    local_poly initial = poly_initial(f);

    if (!whole || poly_is_integer(initial))
        return;
    for (size_t i = 0; i < chain_elements(whole)->length; i++) {
        const poly *g = chain_elements(whole)->items[i];

        if (!poly_compare_rank(g, f))
            include_other(out, g, f);
        else if (poly_leader(g) != poly_leader(f) && poly_degree(f, poly_leader(g)))
            include_cancelled(out, whole, g, f);
    }

    local_poly other = poly_leading_degree(f) == 1 ? inverted(whole, f) : NULL;

    include_other(out, other, f);
}
