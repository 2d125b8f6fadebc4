#include "algebra/symmetry/determining.h"

#include "algebra/function/signs.h"
#include "algebra/function/simplify.h"
#include "algebra/poly/factor.h"

static void split_remainders(poly_list *out, const poly_list *conditions, solved_form *form,
                             jet_space *space)
{
    for (size_t i = 0; i < conditions->length; i++) {
        local_poly rest = solved_remainder_within(form, space, conditions->items[i]);

        space_split(out, space, rest);
    }
}

void determining_equations(poly_list *out, const fraction_list *field, const variable_list *axes,
                           solved_form *form, jet_space *space)
{
    local_polys conditions = {0};

    field_apply(&conditions, field, axes, &form->equations, space);
    split_remainders(out, &conditions, form, space);
}

/* A symmetry need not hold where the argument of a sign is zero. */
static entry_verdict local_verdict(const poly *f, const ranking *r)
{
    local_signs signs = {0};
    local_fraction a = fraction_from_poly(f);

    fraction_set(&a, signs_freeze(&signs, a, r));
    if (fraction_is_zero(a))
        return ENTRY_ZERO;
    return poly_has_function(a.numerator) ? function_test_zero(a.numerator) : ENTRY_NONZERO;
}

entry_verdict field_defect(const fraction_list *field, const variable_list *axes, solved_form *form,
                           const ranking *r)
{
    local_space space = {r};
    local_polys conditions = {0};
    entry_verdict worst = ENTRY_ZERO;

    field_apply(&conditions, field, axes, &form->equations, &space);
    for (size_t i = 0; i < conditions.length && worst != ENTRY_NONZERO; i++) {
        local_poly rest = solved_remainder_within(form, &space, conditions.items[i]);
        entry_verdict own = local_verdict(rest, r);

        worst = FLINT_MAX(worst, own);
    }
    return worst;
}

void contact_field(fraction_list *out, const symbol *w, const symbol *unknown, jet_space *space)
{
    const ranking *r = space->ranking;
    fraction eta = fraction_from_variable(variable_of(w), r);

    for (size_t i = 0; i < r->derivation_count; i++) {
        const variable *p = variable_diff(variable_of(unknown), r->derivations[i], 1);
        local_fraction slope =
            fraction_from_variable(variable_diff(variable_of(w), space_coordinate(space, p), 1), r);
        local_fraction term = fraction_from_variable(p, r);

        fraction_list_push(out, fraction_neg(slope));
        fraction_sub_product(&eta, term, slope);
    }
    fraction_list_push(out, eta);
}

/* Nonclassical symmetries */

void nonclassical_clear(nonclassical_equations *n)
{
    poly_system_clear(&n->system);
    poly_release(n->culprit);
}

/* The sum of xi^x*u_x is eta. */
static void add_surface_conditions(solved_form *form, const fraction_list *field,
                                   const variable_list *axes, size_t along, const ranking *r)
{
    for (size_t k = r->derivation_count; k < axes->length; k++) {
        local_fraction sum = fraction_neg(field->items[k]);

        for (size_t i = 0; i < r->derivation_count; i++) {
            local_fraction term =
                fraction_from_variable(variable_diff(axes->items[k], r->derivations[i], 1), r);

            fraction_add_product(&sum, term, field->items[i]);
        }
        solved_add(form, sum.numerator, variable_diff(axes->items[k], r->derivations[along], 1));
    }
}

/* An initial in jets is not zero if one of its coefficients is not; the shortest is chosen. */
static void keep_initial(nonclassical_equations *n, jet_space *space, const poly *initial)
{
    local_polys coefficients = {0};

    space_split(&coefficients, space, initial);
    poly_list_sort(&coefficients, poly_compare);
    if (coefficients.length)
        poly_include_factors(&n->system.inequations, coefficients.items[0]);
}

static void add_reduced(nonclassical_equations *n, solved_form *form, jet_space *space,
                        const poly *f, symbol_list *led)
{
    local_poly rest = solved_remainder(form, space, f);
    const variable *v = highest_jet(rest);

    if (!v || !v->order) {
        space_split(&n->system.equations, space, rest);
        return;
    }

    local_poly initial = poly_coefficient(rest, v, poly_degree(rest, v));

    n->may_be_too_many |= symbol_list_contains(led, v->symbol);
    PUSH(led, v->symbol);
    keep_initial(n, space, initial);
    solved_add(form, rest, v);
}

nonclassical_equations nonclassical_of(const fraction_list *field, const variable_list *axes,
                                       size_t along, const poly_system *system, jet_space *space)
{
    const ranking *r = space->ranking;
    nonclassical_equations n = {0};
    local_symbols unknowns = {0};
    local_symbols led = {0};
    local_polys essential = {0};
    local_polys conditions = {0};

    for (size_t k = r->derivation_count; k < axes->length; k++)
        PUSH(&unknowns, axes->items[k]->symbol);
    for (size_t i = 0; i < system->equations.length; i++)
        poly_list_push(&essential,
                       essential_part(system->equations.items[i], &system->inequations));

    const poly_list *equations = &essential;
    local_solved form = {ranking_along(r, along, &unknowns)};

    add_surface_conditions(&form, field, axes, along, r);
    for (size_t i = 0; i < equations->length; i++)
        add_reduced(&n, &form, space, equations->items[i], &led);
    for (size_t i = 0; i < equations->length && !n.culprit; i++)
        if (!solved_reaches(&form, equations->items[i]))
            n.culprit = poly_ref(equations->items[i]);
    if (n.culprit)
        return n;
    field_apply(&conditions, field, axes, equations, space);
    split_remainders(&n.system.equations, &conditions, &form, space);
    return n;
}
