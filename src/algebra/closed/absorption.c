#include "algebra/closed/absorption.h"

#include "algebra/closed/coordinates.h"
#include "algebra/poly/coefficients.h"

/* By how much the degree of a particular solution may exceed that of the terms that call for it,
 * and how many terms its ansatz may have in all. Neither is tuned. */
enum {
    MOST_EXTRA_DEGREE = 4,
    MOST_TERMS = 600,
};

/* Term i stands for the function owners[i] with the value terms[i], and 0 for the others. */
typedef struct {
    symbol_list owners;
    fraction_list terms;
} ansatz;

static void ansatz_clear(ansatz *a)
{
    symbol_list_clear(&a->owners);
    fraction_list_clear(&a->terms);
}

/* Includes the monomials of a coefficient, each over the denominator. */
static void include_monomials(fraction_list *out, const poly *f, const poly *denominator)
{
    local_variables varying = {0};
    local_polys monomials = {0};

    poly_varying_variables(&varying, f, NULL);
    if (!poly_is_zero(f))
        poly_collect(NULL, &monomials, f, &varying);
    for (size_t i = 0; i < monomials.length; i++) {
        local_fraction term = fraction_new(monomials.items[i], denominator);

        if (!fraction_list_contains(out, term))
            fraction_list_push(out, fraction_copy(term));
    }
}

/* The terms with which the constants occur, alone and over the leading coefficient. */
static void find_seeds(fraction_list *out, const parametrization *p, const symbol_list *constants)
{
    local_poly one = poly_integer(1);

    include_monomials(out, one, one);
    for (size_t i = 0; i < p->equations.length; i++) {
        local_poly sorted = poly_rerank(p->equations.items[i], p->coherent);
        local_poly leading = poly_initial(sorted);

        poly_set(&leading, poly_rerank(leading, p->ranking));
        for (size_t k = 0; k < constants->length; k++) {
            local_poly c =
                poly_coefficient(p->equations.items[i], variable_of(constants->items[k]), 1);

            include_monomials(out, c, one);
            if (poly_varies(leading, NULL))
                include_monomials(out, c, leading);
        }
    }
}

static void include_monomials_of(fraction_list *out, fraction a)
{
    local_poly one = poly_integer(1);

    include_monomials(out, a.numerator, poly_varies(a.denominator, NULL) ? a.denominator : one);
}

/* Adds the products with each variable, and the terms of the derivatives. */
static void widen(fraction_list *seeds, const ranking *r)
{
    for (size_t i = 0, known = seeds->length; i < known && seeds->length <= MOST_TERMS; i++)
        for (size_t k = 0; k < r->derivation_count; k++) {
            local_fraction a = fraction_from_variable(variable_of(r->derivations[k]), r);

            fraction_set(&a, fraction_mul(a, seeds->items[i]));
            include_monomials_of(seeds, a);
            fraction_set(&a, tidy_derivative(seeds->items[i], r->derivations[k], r));
            include_monomials_of(seeds, a);
        }
}

static bool suits(fraction term, const symbol *f, const ranking *r)
{
    for (size_t k = 0; k < r->derivation_count; k++)
        if (!symbol_depends_on(f, r->derivations[k]) && fraction_varies(term, r->derivations[k]))
            return false;
    return true;
}

/* The constants come last, so that a relation holds one of them only if it must. */
static ansatz make_ansatz(const parametrization *p, const fraction_list *seeds,
                          const symbol_list *constants)
{
    ansatz a = {0};

    for (size_t i = 0; i < p->functions.length; i++) {
        const symbol *f = p->functions.items[i];

        if (!f->argument_count || !parametrization_constrains(p, f))
            continue;
        for (size_t k = 0; k < seeds->length; k++)
            if (suits(seeds->items[k], f, p->ranking)) {
                PUSH(&a.owners, f);
                fraction_list_push(&a.terms, fraction_copy(seeds->items[k]));
            }
    }
    for (size_t i = 0; i < constants->length; i++) {
        PUSH(&a.owners, constants->items[i]);
        fraction_list_push(&a.terms, fraction_integer(1));
    }
    return a;
}

static void add_residues(vector_list *out, const parametrization *p, const symbol *f, fraction term)
{
    local_substitution s = {p->ranking};
    local_fraction zero = fraction_integer(0);
    fraction_list *residues = vector_list_add(out);

    for (size_t i = 0; i < p->functions.length; i++)
        substitution_add(&s, p->functions.items[i], p->functions.items[i] == f ? term : zero);
    for (size_t i = 0; i < p->equations.length; i++)
        fraction_list_push(residues, substitution_in_poly(&s, p->equations.items[i]));
}

/* Adds to each other function its part of the solution, times the constant of term `last`. That
 * change of variables is one to one whatever the weights are. */
static void shift(parametrization *p, const ansatz *a, const fraction *weights, size_t last)
{
    local_substitution s = {p->ranking};
    local_fraction c = fraction_from_variable(variable_of(a->owners.items[last]), p->ranking);

    fraction_set(&c, fraction_div(c, weights[last]));
    for (size_t i = 0; i < last;) {
        const symbol *f = a->owners.items[i];
        local_fraction value = fraction_from_variable(variable_of(f), p->ranking);

        for (; i < last && a->owners.items[i] == f; i++) {
            local_fraction term = fraction_mul(a->terms.items[i], weights[i]);

            fraction_add_product(&value, term, c);
        }
        substitution_add(&s, f, value);
    }
    parametrization_substitute(p, &s);
}

/* False if the ansatz is too large to try. */
static bool absorb_with(parametrization *p, const fraction_list *seeds,
                        const symbol_list *constants, work_budget budget)
{
    SCOPED(ansatz_clear) ansatz a = make_ansatz(p, seeds, constants);
    local_parametrization next = parametrization_copy(p);
    local_vectors residues = {0};
    local_vectors relations = {0};

    if (a.terms.length > MOST_TERMS)
        return false;
    for (size_t i = 0; i < a.terms.length; i++)
        add_residues(&residues, p, a.owners.items[i], a.terms.items[i]);
    likely_relations(&relations, &residues, a.terms.length - constants->length, NULL, p->ranking);
    for (const fraction_list *c = relations.items; c != ITEMS_END(&relations); c++) {
        size_t last = c->length - 1;

        while (last && fraction_is_zero(c->items[last]))
            last--;
        if (poly_is_proved_nonzero(c->items[last].numerator))
            shift(&next, &a, c->items, last);
    }
    if (parametrization_complete(&next, p->coherent, budget))
        parametrization_set(p, parametrization_copy(&next));
    return true;
}

void absorb_constants(parametrization *p, work_budget budget)
{
    local_fractions seeds = {0};

    for (int degree = 0; degree < MOST_EXTRA_DEGREE && !budget_is_spent(budget); degree++) {
        local_symbols constants = {0};

        for (size_t i = 0; i < p->functions.length; i++)
            if (!p->functions.items[i]->argument_count &&
                parametrization_constrains(p, p->functions.items[i]))
                PUSH(&constants, p->functions.items[i]);
        if (!constants.length)
            return;
        if (!degree)
            find_seeds(&seeds, p, &constants);
        widen(&seeds, p->ranking);
        if (!absorb_with(p, &seeds, &constants, budget))
            return;
    }
}
