#include "algebra/identify/relations.h"

#include "algebra/decompose/eliminate.h"
#include "algebra/identify/equilibrium.h"
#include "algebra/model/cone.h"
#include "algebra/model/natural_chain.h"
#include "algebra/poly/coefficients.h"
#include "algebra/poly/factor.h"
#include "algebra/poly/terms.h"
#include "algebra/prime/project.h"
#include "base/report.h"
#include "base/threshold.h"

#define MIN_COSTLY_MONOMIALS THRESHOLD(500, 1) /* whose Wronskian takes a tenth of a second */
#define MAX_WHOLE_TERMS THRESHOLD(3000, 30)    /* of a right side without parts; not tuned */

void relation_list_clear(relation_list *list)
{
    for (size_t i = 0; i < list->length; i++) {
        poly_list_clear(&list->items[i].monomials);
        poly_list_clear(&list->items[i].coefficients);
    }
    free(list->items);
    *list = (relation_list){0};
}

typedef struct {
    const poly *monomial, *coefficient;
    slong degree;
    size_t place;
} relation_term;

static int shorter_first(const void *first, const void *second)
{
    const relation_term *a = first, *b = second;
    int order = poly_compare_length(a->coefficient, b->coefficient);

    return order                    ? order
           : a->degree != b->degree ? (a->degree < b->degree ? -1 : 1)
           : a->place < b->place    ? -1
                                    : 1;
}

static void add_relation(relation_list *out, const poly *f, const ranking *r)
{
    local_variables moving = {0};
    local_polys coefficients = {0};
    local_polys monomials = {0};
    io_relation relation = {0};

    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (!variable_in_field(poly_variable(f, i)))
            PUSH(&moving, poly_variable(f, i));
    poly_collect(&coefficients, &monomials, f, &moving);

    LOCAL relation_term *terms = allocate(monomials.length, sizeof *terms);

    for (size_t i = 0; i < monomials.length; i++) {
        terms[i] = (relation_term){monomials.items[i], coefficients.items[i], 0, i};
        for (size_t k = 0; k < poly_variable_count(coefficients.items[i]); k++)
            terms[i].degree += poly_variable_degree(coefficients.items[i], k);
    }
    qsort(terms, monomials.length, sizeof *terms, shorter_first);
    for (size_t i = 0; i < monomials.length; i++) {
        poly_list_push(&relation.monomials, poly_rerank(terms[i].monomial, r));
        poly_list_push(&relation.coefficients, poly_rerank(terms[i].coefficient, r));
    }
    PUSH(out, relation);
}

/* The quantities of these roles that occur. */
static void select_symbols(symbol_list *out, const study *s, const symbol_list *occurring,
                           unsigned roles)
{
    for (const quantity *x = s->quantities.items; x < ITEMS_END(&s->quantities); x++)
        if (roles >> x->role & 1 && symbol_list_contains(occurring, x->variable->symbol))
            PUSH(out, x->variable->symbol);
}

/* Appends the equation of a quantity whose right side is a. */
static void add_side(poly_system *out, const study *s, const quantity *x, fraction a)
{
    local_poly f = quantity_equation(s, x, a);

    poly_list_append(&out->equations, f);
    poly_include_factors(&out->inequations, a.denominator);
}

/* An elimination is far quicker if the parts are put in. False if that is too long. */
static bool add_whole_sides(poly_system *out, const study *s)
{
    for (const quantity *x = s->quantities.items; x < ITEMS_END(&s->quantities); x++) {
        if (x->role != ROLE_OUTPUT && x->rate == NO_GATE)
            continue;

        local_fraction a =
            cone_expand(NULL, &s->circuit, x->role == ROLE_OUTPUT ? x->gate : x->rate,
                        MAX_WHOLE_TERMS, s->ranking);

        if (!a.numerator)
            return false;
        add_side(out, s, x, a);
    }
    return true;
}

static void model_system(poly_system *out, const study_equations *e)
{
    const study *s = e->study;
    local_gates roots = {0};

    if (study_has_role(s, ROLE_PART) && add_whole_sides(out, s))
        return;
    poly_system_clear(out);
    study_moving_gates(&roots, s);

    LOCAL bool *needed = circuit_needed(&s->circuit, roots.items, roots.length);

    for (size_t i = 0; i < e->sides.length; i++)
        if (e->sides.items[i].numerator && needed[s->quantities.items[i].gate])
            add_side(out, s, &s->quantities.items[i], e->sides.items[i]);
}

/* A projection suffices where it applies, and spares the sorting of long equations for a ranking.
 */
static chain *eliminated(const poly_system *system, const symbol_list *gone, const ranking *r,
                         const study *s, work_budget budget)
{
    local_chain prime = study_has_role(s, ROLE_UNKNOWN_INPUT) ? NULL : model_chain(system, r);
    chain *projected = prime ? chain_project(prime, gone, r, true, budget) : NULL;
    local_decomposition found = {0};

    if (projected || budget_is_spent(budget))
        return projected;
    eliminate(&found, system, gone, r, &(decompose_options){.any_ranking = true, .budget = budget});
    return !found.exhausted && found.cases.length == 1 ? chain_ref(found.cases.items[0]) : NULL;
}

/* On dense solutions, whatever relation one output meets is a multiple of its irreducible equation.
 * One with the same monomials is then that equation. */
static bool needs_no_wronskian(const poly *f, const io_relation *relation, const study_equations *e)
{
    if (relation->monomials.length < MIN_COSTLY_MONOMIALS || !solutions_are_dense(e))
        return false;

    local_polys factors = {0};

    poly_include_factors(&factors, f);
    return factors.length == 1 && poly_leading_degree(factors.items[0]) == poly_leading_degree(f);
}

bool relations_find(relation_list *out, study_equations *e, work_budget budget)
{
    const study *s = e->study;
    local_system system = {0};
    local_symbols occurring = {0};
    local_symbols gone = {0};
    local_symbols outputs = {0};
    local_symbols inputs = {0};
    activity before = progress.activity;

    model_system(&system, e);
    poly_system_unknowns(&occurring, &system, s->ranking);
    select_symbols(&gone, s, &occurring,
                   1 << ROLE_STATE | 1 << ROLE_PART | 1 << ROLE_UNKNOWN_INPUT);
    select_symbols(&outputs, s, &occurring, 1 << ROLE_OUTPUT);
    select_symbols(&inputs, s, &occurring, 1 << ROLE_INPUT);

    const ranking *kept =
        ranking_stack(ranking_orderly(s->ranking, &outputs), ranking_orderly(s->ranking, &inputs));

    local_chain found = eliminated(
        &system, &gone, ranking_stack(ranking_orderly(s->ranking, &gone), kept), s, budget);

    progress.activity = before;
    out->is_found = found;
    for (size_t i = 0; found && i < chain_elements(found)->length; i++)
        add_relation(out, chain_elements(found)->items[i], s->ranking);
    if (out->length == 1 && needs_no_wronskian(chain_elements(found)->items[0], &out->items[0], e))
        out->items[0].is_determined = true;
    return out->is_found;
}

/* For other folders */

void relation_coefficients_clear(relation_coefficients *c)
{
    for (size_t i = 0; i < c->count; i++)
        poly_list_clear(&c->groups[i]);
    free(c->groups);
    *c = (relation_coefficients){0};
}

bool identify_coefficients(relation_coefficients *out, const inquiry *q, work_budget budget)
{
    inquiry plain = {q->model, q->outputs, .unknown_inputs = q->unknown_inputs, .experiments = 1};
    local_study s = {0};
    local_judgement faults = {0};
    local_trajectory t = {0};
    local_variables inner = {0};
    local_variables own = {0};

    if (!study_build(&s, &faults, &plain) || s.ties.length || !trajectory_draw(&t, &s, 0, 0))
        return false;

    SCOPED(study_equations_clear) study_equations e = study_equations_of(&s);
    SCOPED(relation_list_clear) relation_list list = {0};

    if (!relations_find(&list, &e, budget))
        return false;
    for (const quantity *x = s.quantities.items; x < ITEMS_END(&s.quantities); x++)
        if (x->role == ROLE_PARAMETER) {
            PUSH(&inner, x->variable);
            PUSH(&own, x->origin);
        }
    *out = (relation_coefficients){allocate(list.length, sizeof *out->groups), list.length, true};
    for (size_t i = 0; i < list.length; i++) {
        SCOPED(relation_kernel_clear) relation_kernel kernel = {0};
        const poly_list *c = &list.items[i].coefficients;

        out->from_one_run = out->from_one_run &&
                            relation_kernel_find(&kernel, &list.items[i], &t, budget) &&
                            kernel.dimension == 1;
        for (size_t k = 0; k < c->length; k++)
            poly_list_push(&out->groups[i],
                           poly_renamed(c->items[k], &inner, &own, q->model->ranking));
    }
    return true;
}
