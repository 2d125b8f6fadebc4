/* Each generator is set equal to a tag. The tags of a transcendence basis are parameters; the other
 * tags are variables, below the copies of the old ones. The elements in tags alone then define the
 * field, and the others are a monic basis over it. So a quotient lies in the field exactly when the
 * remainders of its parts are proportional over it. */
#include "algebra/field/formula.h"
#include "algebra/field/level_set.h"
#include "algebra/poly/coefficients.h"
#include "algebra/poly/terms.h"

typedef struct {
    variable_list variables, copies, tags;
    variable_list upper; /* the copies, and the inverses of the poles */
    const ranking *ranking;
    basis *basis;
} tagging;

static void tagging_clear(tagging *t)
{
    basis_free(t->basis);
    variable_list_clear(&t->variables);
    variable_list_clear(&t->copies);
    variable_list_clear(&t->tags);
    variable_list_clear(&t->upper);
}

static void choose_symbols(tagging *t, const fraction_list *generators, uint64_t seed)
{
    local_field_point p = field_point_random(&t->variables, modular_prime(seed), seed);
    local_row_space span = row_space_new(t->variables.length, p.mod);

    for (size_t i = 0; i < t->variables.length; i++) {
        PUSH(&t->copies, variable_of(symbol_internal("copy", SYMBOL_UNKNOWN, i)));
        PUSH(&t->upper, t->copies.items[i]);
    }
    for (size_t i = 0; i < generators->length; i++) {
        bool is_free = field_add_gradient(&span, &p, generators->items[i]);

        PUSH(&t->tags,
             variable_of(symbol_internal("tag", is_free ? SYMBOL_PARAMETER : SYMBOL_CONSTANT, i)));
    }
}

static poly *copy_of(const tagging *t, const poly *f)
{
    return poly_renamed(f, &t->variables, &t->copies, t->ranking);
}

/* top - v*bottom, in the copies */
static poly *equation(const tagging *t, const poly *top, const poly *bottom, const variable *v)
{
    local_poly a = copy_of(t, top);
    local_poly b = copy_of(t, bottom);
    local_poly product = poly_shift(b, v, 1, t->ranking);

    return poly_sub(a, product);
}

static void find_basis(tagging *t, const fraction_list *generators, bool is_lex, work_budget budget)
{
    local_subfield k = subfield_new(generators);
    local_polys equations = {0};
    local_poly one = poly_integer(1);

    for (size_t i = 0; i < generators->length; i++)
        poly_list_push(&equations, equation(t, generators->items[i].numerator,
                                            generators->items[i].denominator, t->tags.items[i]));
    for (size_t i = 0; i < k.poles.length; i++) {
        const variable *inverse = variable_of(symbol_internal("inverse", SYMBOL_UNKNOWN, i));

        PUSH(&t->upper, inverse);
        poly_list_push(&equations, equation(t, one, k.poles.items[i], inverse));
    }
    t->basis = basis_of(
        &equations, &(basis_options){t->ranking, is_lex ? ORDER_LEX : ORDER_DEGREVLEX,
                                     .eliminated = is_lex ? NULL : &t->upper, .budget = budget});
}

/* The cheaper order may fail in this, as tags have a say in it between monomials of one degree.
 * Under lex it fails only if the point at which the transcendence basis was chosen was unlucky. */
static bool is_monic(const tagging *t)
{
    local_polys leads = {0};

    basis_leads(&leads, t->basis);
    for (size_t i = 0; i < leads.length; i++)
        if (poly_has_variable(leads.items[i], &t->upper) &&
            poly_has_variable(leads.items[i], &t->tags))
            return false;
    return true;
}

/* {0} if the budget runs out. */
static fraction normal_form(const tagging *t, const poly *f, work_budget budget)
{
    local_poly copy = copy_of(t, f);
    local_division d = {0};

    basis_divide_within(&d, t->basis, copy, budget);
    return d.remainder ? fraction_new(d.remainder, d.multiplier) : (fraction){0};
}

/* The formula in the tags. */
static fraction proportion(const tagging *t, fraction f, work_budget budget)
{
    local_fraction top = normal_form(t, f.numerator, budget);
    local_fraction bottom = normal_form(t, f.denominator, budget);

    if (!top.numerator || !bottom.numerator)
        return (fraction){0};

    local_poly a = poly_mul(top.numerator, bottom.denominator);
    local_poly b = poly_mul(bottom.numerator, top.denominator);
    local_polys above = {0};
    local_polys below = {0};

    poly_collect(&above, NULL, a, &t->upper);
    poly_collect(&below, NULL, b, &t->upper);
    if (above.length != below.length)
        return (fraction){0};

    local_poly difference = poly_cross(a, below.items[0], b, above.items[0]);
    local_poly rest = basis_remainder(t->basis, difference);

    return poly_is_zero(rest) ? fraction_new(above.items[0], below.items[0]) : (fraction){0};
}

static fraction named(const tagging *t, fraction formula, const variable_list *names,
                      const ranking *r)
{
    local_poly top = poly_renamed(formula.numerator, &t->tags, names, r);
    local_poly bottom = poly_renamed(formula.denominator, &t->tags, names, r);

    return fraction_new(top, bottom);
}

fraction formula_by_tags(fraction f, const fraction_list *generators, const variable_list *names,
                         const ranking *r, work_budget budget)
{
    for (uint64_t seed = 0;; seed++) {
        SCOPED(tagging_clear) tagging t = {.ranking = ranking_get(NULL, 0, NULL, 0, NULL)};

        field_variables(&t.variables, generators);
        field_variables(&t.variables, &(fraction_list){&f, 1});
        choose_symbols(&t, generators, seed);
        find_basis(&t, generators, seed > 0, budget);
        if (!t.basis || budget_is_spent(budget))
            return (fraction){0};
        if (!is_monic(&t))
            continue;

        local_fraction formula = proportion(&t, f, budget);

        return formula.numerator ? named(&t, formula, names, r) : (fraction){0};
    }
}
