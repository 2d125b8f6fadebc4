#include "algebra/variational/multipliers.h"

#include "algebra/poly/terms.h"
#include "algebra/symmetry/wronskian.h"
#include "algebra/variational/dependence.h"
#include "algebra/variational/euler.h"

enum {
    POLYNOMIAL_DEGREE = 2, /* enough for energies, angular momenta and the Runge-Lenz vector */
    MOST_MONOMIALS = 300,  /* bounds the columns of a dense matrix; not tuned */
};

bool free_jets(variable_list *out, const solved_form *form, const symbol_list *unknowns, long order,
               size_t most)
{
    const ranking *r = form->ranking;

    for (size_t i = 0; i < unknowns->length; i++)
        if (solved_is_free(form, variable_of(unknowns->items[i])))
            PUSH(out, variable_of(unknowns->items[i]));
    for (size_t i = 0; i < out->length && out->length <= most; i++)
        for (size_t k = 0; out->items[i]->order < order && k < r->derivation_count; k++) {
            const variable *next = variable_diff(out->items[i], r->derivations[k], 1);

            if (solved_is_free(form, next))
                variable_list_include(out, next);
        }
    return out->length <= most;
}

fraction multiplied_equations(const fraction_list *multipliers, const multiplier_problem *p)
{
    fraction sum = fraction_integer(0);

    for (size_t i = 0; i < multipliers->length; i++)
        fraction_add_product(&sum, multipliers->items[i], p->equations->items[i]);
    fraction_tidy(&sum, p->ranking);
    return sum;
}

/* The determining equations */

/* The adjoint of op, applied to 1. This uses op up. */
static fraction adjoint(linear_operator *op, const jet_space *space)
{
    const variable *w;
    const symbol *x;

    for (fraction a; (a = operator_take_highest(op, &w, &x)).numerator; fraction_clear(&a)) {
        fraction_set(&a, space_diff(space, a, x));
        fraction_set(&a, fraction_neg(a));
        operator_add(op, w, a);
    }
    return operator_rest(op);
}

/* The part of the variational derivative by u that comes from varying the equations. */
static fraction through_equations(const multiplier_problem *p, const symbol_list *functions,
                                  const symbol *u, const jet_space *space)
{
    local_operator op = {0};

    for (size_t i = 0; i < functions->length; i++) {
        local_fraction l = fraction_from_variable(variable_of(functions->items[i]), p->ranking);

        operator_add_linearization(&op, l, p->equations->items[i], u, p->ranking);
    }
    return adjoint(&op, space);
}

/* The part that comes from varying the multipliers. It is zero on the solutions. */
static fraction through_multipliers(const multiplier_problem *p, const symbol_list *functions,
                                    const symbol *u, jet_space *space)
{
    local_operator op = {0};

    for (size_t i = 0; i < functions->length; i++)
        for (size_t k = 0; k < p->jets->length; k++) {
            const variable *jet = p->jets->items[k];

            if (jet->symbol != u)
                continue;

            const variable *slope =
                variable_diff(variable_of(functions->items[i]), space_coordinate(space, jet), 1);
            local_fraction a = fraction_from_variable(slope, p->ranking);

            fraction_set(&a, fraction_mul(a, p->equations->items[i]));
            operator_add(&op, jet, a);
        }
    return adjoint(&op, space);
}

/* Whether a is a polynomial in the jets that are not free. */
static bool is_polynomial_in_leaders(fraction a, const solved_form *form)
{
    local_variables below = {0};

    poly_include_leaves(&below, a.denominator);
    for (size_t i = 0; i < below.length; i++)
        if (!solved_is_free(form, below.items[i]))
            return false;
    return solved_reaches(form, a.numerator);
}

/* The terms of f that hold a jet that is not free. */
static poly *terms_with_leaders(const poly *f, const solved_form *form)
{
    LOCAL bool *marked = allocate(poly_variable_count(f), sizeof *marked);

    for (size_t i = 0; i < poly_variable_count(f); i++)
        marked[i] = !solved_is_free(form, poly_variable(f, i));
    return poly_graded_part(f, marked, 1, WORD_MAX);
}

/* The derivative is zero if it holds only free jets and is zero on the solutions. These are the
 * conditions of Helmholtz and that of an adjoint symmetry, which is far shorter than the terms in
 * free jets that it replaces. */
static void add_conditions(poly_list *out, fraction first, fraction second, solved_form *form,
                           jet_space *space)
{
    local_fraction whole = fraction_add(first, second);

    if (form->is_algebraic || !is_polynomial_in_leaders(first, form) ||
        !is_polynomial_in_leaders(second, form)) {
        space_split(out, space, whole.numerator);
        return;
    }

    local_poly helmholtz = terms_with_leaders(whole.numerator, form);
    local_poly on_solutions = solved_remainder(form, space, first.numerator);

    space_split(out, space, helmholtz);
    space_split(out, space, on_solutions);
}

static void name_multipliers(symbol_list *out, const multiplier_problem *p, jet_space *space)
{
    for (size_t i = 0; i < p->equations->length; i++) {
        const symbol *l = space_function(space, "multiplier", i, p->jets);

        PUSH(out, l);
    }
}

void multiplier_equations(poly_list *out, symbol_list *functions, const multiplier_problem *p,
                          solved_form *form, jet_space *space)
{
    name_multipliers(functions, p, space);
    for (size_t i = 0; i < p->unknowns->length; i++) {
        local_fraction first = through_equations(p, functions, p->unknowns->items[i], space);
        local_fraction second = through_multipliers(p, functions, p->unknowns->items[i], space);

        add_conditions(out, first, second, form, space);
    }
}

bool adjoint_symmetry_equations(poly_list *out, symbol_list *functions, const multiplier_problem *p,
                                solved_form *form, jet_space *space)
{
    name_multipliers(functions, p, space);
    for (size_t i = 0; i < p->unknowns->length; i++) {
        local_fraction first = through_equations(p, functions, p->unknowns->items[i], space);

        if (form->is_algebraic || !is_polynomial_in_leaders(first, form))
            return false;

        local_poly on_solutions = solved_remainder(form, space, first.numerator);

        space_split(out, space, on_solutions);
    }
    return true;
}

/* Multipliers among given candidates */

static fraction_list variational_derivatives(const fraction_list *factors,
                                             const multiplier_problem *p)
{
    local_fraction sum = multiplied_equations(factors, p);
    fraction_list result = {0};

    for (size_t i = 0; i < p->unknowns->length; i++)
        fraction_list_push(&result, euler_operator(NULL, sum, p->unknowns->items[i], p->ranking));
    return result;
}

static fraction_list combined(poly *const *coefficients, const vector_list *candidates,
                              const ranking *r)
{
    fraction_list sum = {0};

    for (size_t i = 0; i < candidates->items[0].length; i++) {
        fraction_list_push(&sum, fraction_integer(0));
        for (size_t k = 0; k < candidates->length; k++) {
            local_fraction c = fraction_from_poly(coefficients[k]);

            fraction_add_product(&sum.items[i], c, candidates->items[k].items[i]);
        }
        fraction_tidy(&sum.items[i], r);
    }
    return sum;
}

void multipliers_among(vector_list *out, const vector_list *candidates, const multiplier_problem *p)
{
    local_vectors defects = {0};
    local_polys relations = {0};

    for (size_t k = 0; k < candidates->length; k++)
        PUSH(&defects, variational_derivatives(&candidates->items[k], p));
    if (defects.length)
        field_relations(&relations, &defects, p->ranking);
    for (size_t i = 0; i < relations.length; i += defects.length)
        PUSH(out, combined(relations.items + i, candidates, p->ranking));
}

/* Polynomial multipliers */

/* Appends the monomials by rising degree, up to the highest of which there are not too many, and
 * returns that. */
static long low_monomials(poly_list *out, const multiplier_problem *p)
{
    local_variables all = {0};
    long degree = 0;

    field_axes(&all, &(symbol_list){0}, p->ranking);
    variable_list_extend(&all, p->jets);
    poly_list_push(out, poly_integer(1));
    for (; degree < POLYNOMIAL_DEGREE; degree++) {
        size_t known = out->length;
        size_t next = known * (all.length + (size_t)degree + 1) / ((size_t)degree + 1);

        if (next * p->equations->length > MOST_MONOMIALS)
            break;
        for (size_t i = 0; i < known; i++)
            for (size_t k = 0; k < all.length; k++) {
                local_poly m = poly_shift(out->items[i], all.items[k], 1, p->ranking);

                poly_list_include(out, m);
            }
    }
    return degree;
}

/* Whether a multiplier may hold the function. */
static bool is_allowed(const function *w, const multiplier_problem *p)
{
    bool holds_jet = false;

    for (size_t i = 0; i < w->inside.length; i++) {
        if (variable_is_jet(w->inside.items[i]) &&
            !variable_list_contains(p->jets, w->inside.items[i]))
            return false;
        holds_jet |= variable_is_jet(w->inside.items[i]);
    }
    return holds_jet;
}

/* The reciprocals of the unknowns serve models of populations, whose first integrals hold
 * logarithms. The functions of the system serve energies. */
static void add_other_terms(fraction_list *out, const multiplier_problem *p)
{
    local_functions functions = {0};
    local_variables chosen = {0};

    for (size_t i = 0; i < p->jets->length && !p->jets->items[i]->order; i++)
        fraction_list_push(
            out, (fraction){poly_integer(1), poly_from_variable(p->jets->items[i], p->ranking)});
    for (size_t i = 0; i < p->equations->length; i++)
        function_gather_fraction(&functions, p->equations->items[i]);
    for (size_t i = 0; i < functions.length; i++) {
        const function *w = functions.items[i];

        if (is_allowed(w, p))
            variable_list_include(&chosen, variable_of(w->symbol));
        if (is_allowed(w, p) && w->kind == FUNCTION_ARBITRARY)
            variable_list_include(&chosen, variable_of(w->stem->symbol));
    }
    fraction_list_add_variables(out, &chosen, p->ranking);
}

/* Appends the term in the place of each multiplier, with 0 for the others. */
static void add_candidates(vector_list *out, fraction term, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        fraction_list *candidate = vector_list_add(out);

        for (size_t k = 0; k < count; k++)
            fraction_list_push(candidate, k == i ? fraction_copy(term) : fraction_integer(0));
    }
}

/* Only functions can hide a relation, and the determinants of the stricter test are large. */
static bool last_is_new(const vector_list *known, const ranking *r)
{
    vector_list others = {known->items, known->length - 1};
    local_fractions unused = {0};
    local_functions functions = {0};

    if (field_coordinates(&unused, ITEMS_END(&others), &others, r) != SPAN_OUTSIDE)
        return false;
    for (size_t i = 0; i < known->length; i++)
        for (size_t k = 0; k < known->items[i].length; k++)
            function_gather_fraction(&functions, known->items[i].items[k]);
    for (size_t i = 0; i < functions.length; i++)
        if (functions.items[i]->kind != FUNCTION_ARBITRARY &&
            !function_is_plain_exponential(functions.items[i]))
            return fields_are_independent(known, r);
    return true;
}

long add_polynomial_multipliers(vector_list *known, const multiplier_problem *p)
{
    local_polys monomials = {0};
    local_fractions terms = {0};
    local_vectors candidates = {0};
    local_vectors found = {0};
    long degree = low_monomials(&monomials, p);

    for (size_t i = 0; i < monomials.length; i++)
        fraction_list_push(&terms, fraction_from_poly(monomials.items[i]));
    if (degree == POLYNOMIAL_DEGREE)
        add_other_terms(&terms, p);
    for (size_t i = 0; i < terms.length; i++)
        add_candidates(&candidates, terms.items[i], p->equations->length);
    multipliers_among(&found, &candidates, p);
    for (size_t i = 0; i < found.length; i++) {
        PUSH(known, found.items[i]);
        if (last_is_new(known, p->ranking))
            found.items[i] = (fraction_list){0};
        else
            known->length--;
    }
    return degree;
}
