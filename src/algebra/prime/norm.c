/* The norm of a formula, over the algebra that the constraints define, is a determinant. */
#include "algebra/prime/norm.h"

#include "algebra/chain/tower.h"
#include "algebra/groebner/groebner.h"
#include "algebra/matrix/determinant.h"
#include "algebra/poly/coefficients.h"
#include "algebra/poly/gcd.h"
#include "algebra/poly/terms.h"
#include "algebra/prime/eliminant.h"
#include "base/report.h"

/* Past these caps, on the standard monomials and on the work for their basis, there is no norm.
 * A size of 6 or 96 changes nothing beyond noise on tests/compare; the work is not tuned. */
enum {
    MAX_MATRIX_SIZE = 24,
    BASIS_WORK = WORK_PER_SECOND / 2
};

/* Appends the coefficient in f of each of the monomials, which are in the bound variables. */
static void add_coordinates(poly_list *row, const poly *f, const poly_list *monomials,
                            const variable_list *bound)
{
    local_polys coefficients = {0};
    local_polys present = {0};

    poly_collect(&coefficients, &present, f, bound);
    for (size_t k = 0; k < monomials->length; k++) {
        size_t i = 0;

        while (i < present.length && !poly_equal(present.items[i], monomials->items[k]))
            i++;
        poly_list_push(row, i < present.length ? poly_ref(coefficients.items[i]) : poly_integer(0));
    }
}

/* The determinant of multiplication by the formula; NULL if no small basis is found. The variables
 * that are not bound are renamed to parameters, so that the basis is over their field. */
static poly *norm_by_basis(const poly *formula, const poly_list *constraints, const variable *v,
                           const variable_list *bound, work_budget budget)
{
    const ranking *r = poly_ranking(formula);
    local_basis b = basis_new(&(basis_options){.ranking = r, .order = ORDER_DEGREVLEX});
    local_variables all = {0};
    local_variables unbound = {0};
    local_variables parameters = {0};
    local_polys list = {0};
    local_polys monomials = {0};
    local_polys matrix = {0};

    poly_list_extend(&list, constraints);
    poly_list_append(&list, formula);
    poly_list_variables(&all, &list, r);
    for (size_t i = 0; i < all.length; i++)
        if (!variable_in_field(all.items[i]) && !variable_list_contains(bound, all.items[i])) {
            PUSH(&unbound, all.items[i]);
            PUSH(&parameters,
                 variable_of(symbol_internal(all.items[i]->label, SYMBOL_PARAMETER, 0)));
        }
    for (size_t i = 0; i < list.length; i++)
        poly_set(&list.items[i], poly_renamed(list.items[i], &unbound, &parameters, r));
    basis_add_list(b, &(poly_list){list.items, constraints->length, 0});
    if (!basis_complete(b, budget_within(budget, BASIS_WORK)) ||
        !basis_standard_monomials(&monomials, b, MAX_MATRIX_SIZE))
        return NULL;
    for (size_t i = monomials.length; i-- > 0;) {
        local_poly product = poly_mul(monomials.items[i], list.items[constraints->length]);
        local_division step = {0};

        basis_divide_within(&step, b, product, budget);
        if (!step.remainder)
            return NULL;
        poly_set(&product, poly_renamed(step.remainder, &parameters, &unbound, r));
        add_coordinates(&matrix, product, &monomials, bound);
    }
    matrix_cancel(&matrix, monomials.length, v);
    return poly_determinant_within(&matrix, monomials.length, budget);
}

/* Appends the constraints, and the bound states, that the formula's norm depends on. */
static void involved(poly_list *constraints, variable_list *states, chart *c, const poly *formula)
{
    local_variables bound = {0};

    chart_bound_states(&bound, c);
    for (size_t k = 0; k < bound.length; k++)
        if (poly_degree(formula, bound.items[k]))
            variable_list_include(states, bound.items[k]);
    if (states->length == 1)
        for (size_t i = 0; i < c->constraints.length; i++) {
            size_t count = 0;

            for (size_t k = 0; k < bound.length; k++)
                count += poly_degree(c->constraints.items[i], bound.items[k]) > 0;
            if (count == 1 && poly_degree(c->constraints.items[i], states->items[0])) {
                poly_list_append(constraints, c->constraints.items[i]);
                return;
            }
        }
    poly_list_extend(constraints, &c->constraints);
    for (size_t k = 0; k < bound.length; k++)
        variable_list_include(states, bound.items[k]);
}

poly *chart_norm(chart *c, const variable *v)
{
    const poly *formula = chart_formula(c, v);
    local_variables bound = {0};
    local_polys constraints = {0};

    involved(&constraints, &bound, c, formula);
    if (!bound.length || bound.length != constraints.length)
        return NULL;

    local_poly norm =
        bound.length == 1
            ? poly_eliminant(formula, constraints.items[0], v, bound.items[0], c->norm_budget)
            : norm_by_basis(formula, &constraints, v, &bound, c->norm_budget);

    if (!norm || !poly_degree(norm, v))
        return NULL;
    if (tracing())
        trace("the norm has %zu terms", poly_length(norm));
    poly_set(&norm, prime_ideal_factor(c->guide, norm));
    return chart_holds_other_state(c, norm, NULL) ? NULL : poly_ref(norm);
}

/* The state that the one constraint determines, if it holds no other. */
static const variable *only_state(const chart *c)
{
    const variable *only = NULL;

    for (size_t i = 0; i < c->states.length && c->constraints.length == 1; i++)
        if (poly_degree(c->constraints.items[0], c->states.items[i])) {
            if (only)
                return NULL;
            only = c->states.items[i];
        }
    return only;
}

bool chart_is_generator(chart *c, const poly *norm, const variable *v)
{
    const variable *x = only_state(c);

    return x && poly_degree(norm, v) == poly_degree(c->constraints.items[0], x);
}

/* Appends the coefficients, in the powers of x, of a relation for v^power that has no x in its
 * initial. */
static void add_power_row(poly_list *matrix, chart *c, const variable *v, slong power)
{
    const variable *x = only_state(c);
    const poly *formula = chart_formula(c, v), *constraint = c->constraints.items[0];
    local_poly top = poly_coefficient(formula, v, 0);
    local_poly bottom = poly_coefficient(formula, v, 1);
    local_fraction value = tower_fraction_modulo(top, bottom, constraint, x);
    local_fraction product = fraction_copy(value);
    size_t end = matrix->length + poly_degree(constraint, x);

    for (slong k = 1; k < power; k++) {
        fraction_set(&product, fraction_mul(product, value));
        fraction_set(&product,
                     tower_fraction_modulo(product.numerator, product.denominator, constraint, x));
    }
    poly_set(&bottom, poly_shift(product.denominator, v, power, poly_ranking(formula)));
    poly_set(&top,
             power % 2 ? poly_add(bottom, product.numerator) : poly_sub(bottom, product.numerator));
    poly_coefficients(matrix, top, x);
    while (matrix->length < end)
        poly_list_push(matrix, poly_integer(0));
}

/* Puts the multiples of x back with the terms that are free of it. */
static void join_first_columns(poly_list *matrix, size_t width, const variable *x)
{
    for (size_t row = matrix->length / width; row-- > 0;) {
        poly **first = matrix->items + row * width;
        const ranking *r = poly_ranking(first[0]);
        local_poly term = poly_shift(first[1], x, 1, r);

        poly_set(first, poly_add(*first, term));
        poly_list_remove(matrix, row * width + 1);
    }
}

/* The powers of x are eliminated as linear unknowns. */
poly *chart_express(chart *c, const variable *v, const variable *generator)
{
    slong degree = poly_degree(c->constraints.items[0], only_state(c));
    local_polys matrix = {0};

    if (chart_formula(c, v))
        add_power_row(&matrix, c, v, 1);
    else if (v != only_state(c))
        return NULL;
    for (slong power = degree - 1; power > 0; power--)
        add_power_row(&matrix, c, generator, power);
    if (v == only_state(c))
        join_first_columns(&matrix, degree--, v);
    for (slong i = 1; i < degree; i++)
        matrix_cancel_line(matrix.items + i, degree, degree, v);

    local_poly relation = poly_determinant_within(&matrix, degree, c->norm_budget);

    if (!relation || !poly_degree(relation, v))
        return NULL;
    poly_set(&relation, poly_without_content(relation, v));
    return chart_holds_other_state(c, relation, v) ? NULL : poly_ref(relation);
}
