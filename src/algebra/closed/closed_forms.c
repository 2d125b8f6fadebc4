#include "algebra/closed/closed_forms.h"

#include "algebra/closed/absorption.h"
#include "algebra/closed/domain.h"
#include "algebra/closed/integration.h"
#include "algebra/closed/renaming.h"
#include "algebra/closed/shortening.h"
#include "algebra/linear/consequences.h"
#include "algebra/poly/coefficients.h"
#include "base/report.h"
#include "base/threshold.h"

/* After this much work, the first completion waits until the equations of one term are solved,
 * which shortens all others. Its dimension then no longer checks those steps. */
#define FIRST_COMPLETION_WORK THRESHOLD(WORK_PER_SECOND / 10, 0)

/* What is not solved after this much work, beyond the first completion, is left as a family. */
#define INTEGRATION_WORK (10 * WORK_PER_SECOND)

static void family_clear(solution_family *f)
{
    fraction_list_clear(&f->values);
    symbol_list_clear(&f->functions);
    poly_list_clear(&f->conditions);
}

void closed_forms_clear(closed_forms *s)
{
    vector_list_clear(&s->basis);
    for (size_t i = 0; i < s->families.length; i++)
        family_clear(&s->families.items[i]);
    free(s->families.items);
    doubts_clear(&s->doubts);
    *s = (closed_forms){0};
}

/* Reading a parametrization */

/* The values, with 0 for all functions but the chosen ones. */
static void values_in(fraction_list *out, const parametrization *p, const symbol_list *chosen)
{
    for (const fraction *a = p->values.items; a != ITEMS_END(&p->values); a++) {
        local_polys terms = {0};

        for (size_t i = 0; i < poly_variable_count(a->numerator); i++) {
            const variable *v = poly_variable(a->numerator, i);

            if (symbol_list_contains(chosen, v->symbol)) {
                local_poly c = poly_coefficient(a->numerator, v, 1);

                poly_list_push(&terms, poly_shift(c, v, 1, p->ranking));
            }
        }

        local_poly sum = poly_sum(&terms);

        fraction_list_push(out, fraction_new(sum, a->denominator));
        fraction_tidy(&out->items[out->length - 1], p->ranking);
    }
}

static bool is_free_constant(const parametrization *p, const symbol *f)
{
    return !f->argument_count && !parametrization_constrains(p, f);
}

static void add_explicit_solutions(vector_list *out, const parametrization *p)
{
    for (size_t i = 0; i < p->functions.length; i++) {
        if (!is_free_constant(p, p->functions.items[i]))
            continue;

        fraction_list *solution = vector_list_add(out);

        for (const fraction *a = p->values.items; a != ITEMS_END(&p->values); a++) {
            local_poly c = poly_coefficient(a->numerator, variable_of(p->functions.items[i]), 1);

            fraction_list_push(solution, fraction_new(c, a->denominator));
        }
    }
}

/* The solutions in f and in the functions that equations tie to it. */
static parametrization component_of(const parametrization *p, const symbol *f)
{
    parametrization part = {p->ranking, .names = p->names};

    PUSH(&part.functions, f);
    for (size_t known = 0; known < part.functions.length;) {
        known = part.functions.length;
        poly_list_clear(&part.equations);
        for (size_t i = 0; i < p->equations.length; i++) {
            local_variables sought = {0};

            if (!poly_has_symbol(p->equations.items[i], &part.functions))
                continue;
            poly_list_append(&part.equations, p->equations.items[i]);
            poly_sought_variables(&sought, p->equations.items[i]);
            for (size_t k = 0; k < sought.length; k++)
                symbol_list_include(&part.functions, sought.items[k]->symbol);
        }
    }
    part.coherent = ranking_restrict(p->coherent, &part.functions);
    part.functions.length = 0;
    ranking_unknowns(&part.functions, part.coherent);
    values_in(&part.values, p, &part.functions);
    return part;
}

/* Appends the closed forms that are found in a part of finite dimension; true if they span it. */
static bool add_special_solutions(vector_list *out, const parametrization *part, work_budget budget)
{
    local_parametrization p = parametrization_copy(part);
    long dimension = parametrization_dimension(part);
    size_t known = out->length;

    if (dimension == DIMENSION_INFINITE)
        return false;
    while (p.equations.length) {
        if (!restrict_to_closed_forms(&p, budget))
            break;
        integrate_all(&p, budget);
    }
    if (p.coherent)
        add_explicit_solutions(out, &p);
    return (long)(out->length - known) == dimension;
}

/* Takes over the part. */
static void add_family(closed_forms *out, parametrization part)
{
    make_primitive(&part.values, part.ranking);
    PUSH(&out->families, (solution_family){part.values, part.functions, part.equations});
}

/* The derivative that the only equation sets to 0, if it is one by several variables; or NULL. */
static const variable *mixed_monomial(const parametrization *part)
{
    const poly *f = part->equations.length == 1 ? part->equations.items[0] : NULL;

    return f && poly_variable_count(f) == 1 && poly_leader(f)->step_count > 1 ? poly_leader(f)
                                                                              : NULL;
}

/* f_xy = 0 has the solutions g(x) + h(y). They overlap, so this is no step of a parametrization. */
static void add_summands(closed_forms *out, const parametrization *part, size_t *names)
{
    const variable *v = mixed_monomial(part);

    for (const variable_step *s = v->steps; s != v->steps + v->step_count; s++)
        for (long k = 0; k < s->power; k++) {
            parametrization summand = parametrization_copy(part);

            summand.names = (*names)++;

            local_fraction g = parametrization_function_without(&summand, v->symbol, s->derivation);

            poly_set(&g.numerator,
                     poly_shift(g.numerator, variable_of(s->derivation), k, part->ranking));
            parametrization_replace(&summand, v->symbol, g);
            add_family(out, summand);
        }
}

static void read_solutions(closed_forms *out, const parametrization *p, size_t *names,
                           work_budget budget)
{
    local_symbols done = {0};

    add_explicit_solutions(&out->basis, p);
    for (size_t i = 0; i < p->functions.length; i++) {
        const symbol *f = p->functions.items[i];

        if (is_free_constant(p, f) || symbol_list_contains(&done, f))
            continue;

        local_parametrization part = component_of(p, f);

        for (size_t k = 0; k < part.functions.length; k++)
            PUSH(&done, part.functions.items[k]);
        if (mixed_monomial(&part))
            add_summands(out, &part, names);
        else if (!add_special_solutions(&out->basis, &part, budget))
            add_family(out, parametrization_copy(&part));
    }
    shorten_basis(&out->basis, p->ranking);
}

/* The check */

/* Whether the values solve the equations of the problem, given the conditions of a family. */
static bool is_solution(const parametrization *problem, const fraction_list *values,
                        const poly_list *conditions, const ranking *coherent)
{
    local_substitution s = {problem->ranking};
    local_polys all = {0};

    poly_list_extend(&all, conditions);
    for (size_t i = 0; i < values->length; i++)
        substitution_add(&s, problem->functions.items[i], values->items[i]);
    for (size_t i = 0; i < problem->equations.length; i++) {
        local_fraction residue = substitution_in_poly(&s, problem->equations.items[i]);

        if (!fraction_is_zero(residue))
            poly_list_append(&all, residue.numerator);
    }

    local_domain d = domain_new(&all, coherent);

    if (!domain_is_field(&d))
        return false;

    local_linear_consequences c = linear_consequences_new(
        &(poly_list){d.equations.items, conditions->length}, domain_field(&d), coherent);

    for (size_t i = conditions->length; i < all.length; i++)
        if (!linear_follows(c, d.equations.items[i]))
            return false;
    return true;
}

/* The whole basis is put in at once, each solution times a constant of its own. */
static bool is_confirmed(const closed_forms *found, const parametrization *problem,
                         const parametrization *solved)
{
    local_parametrization general = {problem->ranking, .names = solved->names};

    if (!found->families.length && (long)found->basis.length != found->dimension)
        return false;
    for (size_t k = 0; k < problem->functions.length; k++)
        fraction_list_push(&general.values, fraction_integer(0));
    for (size_t i = 0; i < found->basis.length; i++) {
        PUSH(&general.functions, parametrization_name(&general, NULL, 0));

        local_fraction c =
            fraction_from_variable(variable_of(general.functions.items[i]), general.ranking);

        for (size_t k = 0; k < general.values.length; k++)
            fraction_add_product(&general.values.items[k], c, found->basis.items[i].items[k]);
    }
    for (const solution_family *f = found->families.items; f != ITEMS_END(&found->families); f++)
        if (!is_solution(problem, &f->values, &f->conditions, solved->coherent))
            return false;
    return is_solution(problem, &general.values, &general.equations,
                       parametrization_orderly(&general));
}

/* The whole */

static void rename_list(fraction_list *list, const renaming *t)
{
    for (fraction *a = list->items; a != ITEMS_END(list); a++)
        fraction_set(a, rename_back(t, *a));
}

static void rename_solutions(closed_forms *found, const renaming *t)
{
    for (size_t i = 0; i < found->basis.length; i++)
        rename_list(&found->basis.items[i], t);
    for (solution_family *f = found->families.items; f != ITEMS_END(&found->families); f++) {
        rename_list(&f->values, t);
        for (poly **g = f->conditions.items; g != ITEMS_END(&f->conditions); g++) {
            local_fraction a = fraction_from_poly(*g);

            fraction_set(&a, rename_back(t, a));
            poly_set(g, poly_ref(a.numerator));
        }
    }
}

/* The completion does not tell at which coefficient it failed. This names one of the problem that
 * is not proved to be a unit, or else one that holds a function. */
static void doubt_coefficients(doubts *d, const parametrization *p, const renaming *t)
{
    local_polys coefficients = {0};
    local_fraction suspect = {0};

    for (size_t i = 0; i < p->equations.length; i++) {
        local_variables sought = {0};

        poly_sought_variables(&sought, p->equations.items[i]);
        poly_collect(&coefficients, NULL, p->equations.items[i], &sought);
    }
    for (poly **c = coefficients.items; c != ITEMS_END(&coefficients); c++)
        if (poly_has_function(*c) && (!suspect.numerator || !poly_is_proved_nonzero(*c)))
            fraction_set(&suspect, fraction_from_poly(*c));
    if (suspect.numerator) {
        fraction_set(&suspect, rename_back(t, suspect));
        poly_set(&d->unproved, poly_ref(suspect.numerator));
    }
}

static bool complete_first(parametrization *p)
{
    if (parametrization_complete(p, parametrization_orderly(p), budget_of(FIRST_COMPLETION_WORK)))
        return true;
    integrate_monomials(p, budget_of(INTEGRATION_WORK));
    return parametrization_complete(p, parametrization_orderly(p), NO_BUDGET);
}

/* False, with nothing found, if the result fails its check. That can happen where an identity
 * between the new functions is not known. */
static bool integrate(closed_forms *out, const parametrization *problem,
                      const parametrization *complete)
{
    local_parametrization p = parametrization_copy(complete);
    work_budget budget = budget_of(INTEGRATION_WORK);

    out->dimension = parametrization_dimension(complete);
    integrate_all(&p, budget);
    absorb_constants(&p, budget);
    read_solutions(out, &p, &p.names, budget);
    if (parametrization_dimension(&p) == out->dimension && is_confirmed(out, problem, &p))
        return true;
    trace("the closed forms are not confirmed");
    closed_forms_clear(out);
    return false;
}

bool closed_forms_find(closed_forms *out, const linear_problem *p)
{
    local_renaming t = {0};
    local_parametrization problem = rename_problem(&t, p);
    local_parametrization complete = parametrization_copy(&problem);

    if (!complete_first(&complete)) {
        doubt_coefficients(&out->doubts, &problem, &t);
        return false;
    }
    if (!integrate(out, &problem, &complete)) {
        out->dimension = parametrization_dimension(&complete);
        PUSH(&out->families,
             (solution_family){complete.values, complete.functions, complete.equations});
        complete = (parametrization){0};
    }
    rename_solutions(out, &t);
    return true;
}

fraction linear_dimension_polynomial(doubts *d, const linear_problem *p, const variable *s)
{
    local_renaming t = {0};
    local_parametrization problem = rename_problem(&t, p);

    if (!parametrization_complete(&problem, parametrization_orderly(&problem), NO_BUDGET)) {
        doubt_coefficients(d, &problem, &t);
        return (fraction){0};
    }

    local_fraction count = parametrization_dimension_polynomial(&problem, s);

    return fraction_rerank(count, p->ranking);
}
