/* Generators that are polynomials in the late variables are shortened by subtracting the others,
 * and products of two others, times coefficients from the field of the early generators. */
#include "algebra/field/level_set.h"
#include "algebra/field/simplicity.h"
#include "algebra/poly/coefficients.h"

enum {
    MOST_TERMS = 2000, /* of a generator that is shortened; not tuned, like the next */
    MOST_FACTOR_TERMS = 12,
};

typedef struct {
    const variable_list *late;
    const level_set *early;
} subduction;

static bool is_polynomial(const subduction *s, fraction f, size_t most_terms)
{
    return poly_has_variable(f.numerator, s->late) && !poly_has_variable(f.denominator, s->late) &&
           poly_length(f.numerator) <= most_terms;
}

/* The factor by which g has the same coefficient as f at its first monomial; or {0}. */
static fraction matching_factor(const subduction *s, fraction f, fraction g)
{
    local_polys coefficients = {0}, monomials = {0}, own = {0}, own_monomials = {0};

    poly_collect(&coefficients, &monomials, f.numerator, s->late);
    poly_collect(&own, &own_monomials, g.numerator, s->late);
    for (size_t i = 0; i < monomials.length; i++)
        if (poly_equal(monomials.items[i], own_monomials.items[0])) {
            local_fraction a = fraction_new(coefficients.items[i], f.denominator);
            local_fraction b = fraction_new(own.items[0], g.denominator);

            return fraction_div(a, b);
        }
    return (fraction){0};
}

static bool subtract(const subduction *s, fraction *f, fraction g)
{
    local_fraction factor = matching_factor(s, *f, g);

    if (!factor.numerator || !level_set_fixes(s->early, factor))
        return false;

    local_fraction multiple = fraction_mul(factor, g);
    local_fraction rest = fraction_sub(*f, multiple);
    local_fraction plain = generator_normalized(rest);

    if (!plain.numerator || !is_polynomial(s, plain, poly_length(f->numerator) - 1) ||
        generator_degree(plain) > generator_degree(*f))
        return false;
    fraction_set(f, fraction_copy(plain));
    return true;
}

static bool shorten_one(const subduction *s, fraction_list *list, size_t index)
{
    fraction *f = &list->items[index];
    bool changed = false;

    for (size_t i = 0; i < list->length; i++) {
        if (i == index || !is_polynomial(s, list->items[i], poly_length(f->numerator)))
            continue;
        changed |= subtract(s, f, list->items[i]);
        for (size_t k = 0; k <= i; k++)
            if (k != index && is_polynomial(s, list->items[k], MOST_FACTOR_TERMS)) {
                local_fraction product = fraction_mul(list->items[i], list->items[k]);

                changed |= subtract(s, f, product);
            }
    }
    return changed;
}

void generators_subduce(fraction_list *list, const variable_list *late,
                        const variable_list *variables, uint64_t seed, work_budget budget)
{
    local_fractions early = {0};

    for (size_t i = 0; i < list->length; i++)
        if (!field_holds_any(list->items[i], late))
            fraction_list_push(&early, fraction_copy(list->items[i]));
    if (early.length == list->length)
        return;

    local_level_set level = level_set_of(&early, variables, seed, budget);
    subduction s = {late, level};

    for (size_t i = 0; level && i < list->length; i++)
        while (is_polynomial(&s, list->items[i], MOST_TERMS) &&
               poly_length(list->items[i].numerator) > 1 && !budget_is_spent(budget) &&
               shorten_one(&s, list, i))
            ;
}
