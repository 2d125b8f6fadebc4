/* A formula is first found in the new states, over the field of the old parameters. If those states
 * are independent there is only one, so its coefficients are functions of the new parameters. That
 * makes many small problems of one large one. */
#include "algebra/reparametrize/translation.h"

#include "algebra/field/field.h"
#include "algebra/poly/coefficients.h"

static void named_clear(named_generators *g)
{
    fraction_list_clear(&g->generators);
    variable_list_clear(&g->names);
}

static void add_named(named_generators *g, fraction f, const variable *name)
{
    fraction_list_push(&g->generators, fraction_copy(f));
    PUSH(&g->names, name);
}

void translation_clear(translation *t)
{
    named_clear(&t->all);
    named_clear(&t->fixed);
    named_clear(&t->mixed);
    variable_list_clear(&t->moving);
}

static void add_generator(translation *t, fraction f, const variable *name, bool moves)
{
    add_named(&t->all, f, name);
    add_named(moves ? &t->mixed : &t->fixed, f, name);
    if (moves)
        PUSH(&t->moving, name);
}

translation translation_new(const dynamics *d, const fraction_list *generators,
                            const variable_list *names, work_budget budget)
{
    const ranking *r = d->inquiry->model->ranking;
    translation t = {d, budget};
    local_variables moving = {0};

    dynamics_moving(&moving, d);
    for (size_t i = 0; i < generators->length; i++)
        add_generator(&t, generators->items[i],
                      names ? names->items[i]
                            : variable_of(symbol_internal("coordinate", SYMBOL_CONSTANT, i)),
                      field_holds_any(generators->items[i], &moving));
    t.is_independent = field_rank(&t.mixed.generators, &moving) == t.moving.length;
    for (size_t i = 0; i < d->inputs.length; i++) {
        local_fraction input = fraction_from_variable(d->inputs.items[i], r);

        add_generator(&t, input, d->inputs.items[i], true);
    }
    for (size_t i = 0; i < d->parameters.length; i++) {
        local_fraction parameter = fraction_from_variable(d->parameters.items[i], r);

        add_named(&t.mixed, parameter, d->parameters.items[i]);
    }
    return t;
}

static fraction formula_in(const translation *t, const named_generators *g, fraction f)
{
    return field_formula(f, &g->generators, &g->names, t->dynamics->inquiry->model->ranking,
                         t->budget);
}

/* Sets the monomials of the denominator and then of the numerator, and their coefficients, of which
 * one is 1. Returns how many the first are; 0 if there is no formula. */
static size_t split_formula(fraction_list *coefficients, poly_list *monomials, const translation *t,
                            fraction f)
{
    local_fraction formula = t->is_independent ? formula_in(t, &t->mixed, f) : (fraction){0};
    local_polys parts = {0};

    if (!formula.numerator)
        return 0;
    poly_collect(&parts, monomials, formula.denominator, &t->moving);

    size_t below = parts.length, unit = 0;

    for (size_t i = 1; i < below; i++)
        unit = poly_compare_length(parts.items[i], parts.items[unit]) < 0 ? i : unit;
    poly_collect(&parts, monomials, formula.numerator, &t->moving);
    for (size_t i = 0; i < parts.length; i++)
        fraction_list_push(coefficients, fraction_new(parts.items[i], parts.items[unit]));
    return below;
}

bool translation_coefficients(fraction_list *out, const translation *t, fraction f)
{
    return split_formula(out, NULL, t, f) > 0;
}

fraction translation_of(const translation *t, fraction f)
{
    local_fractions coefficients = {0};
    local_polys monomials = {0};
    size_t below = split_formula(&coefficients, &monomials, t, f);

    if (!below)
        return formula_in(t, &t->all, f);

    local_fraction denominator = fraction_integer(0);
    local_fraction numerator = fraction_integer(0);

    for (size_t i = 0; i < coefficients.length; i++) {
        local_fraction term = formula_in(t, &t->fixed, coefficients.items[i]);
        local_fraction monomial = fraction_from_poly(monomials.items[i]);
        fraction *sum = i < below ? &denominator : &numerator;

        if (!term.numerator)
            return (fraction){0};
        fraction_set(&term, fraction_mul(term, monomial));
        fraction_set(sum, fraction_add(*sum, term));
    }
    return fraction_div(numerator, denominator);
}
