/* The order in which the point was found makes the constraints a block triangular system. */
#include "algebra/dae/given.h"
#include "algebra/dae/variety.h"
#include "algebra/poly/factor.h"
#include "algebra/poly/gcd.h"
#include "algebra/poly/pseudo_division.h"
#include "algebra/poly/terms.h"
#include "base/report.h"

/* How far variety_has_unit reduces. Not tuned. */
enum {
    MOST_UNIT_STEPS = 6,
    MOST_UNIT_TERMS = 20,
};

occurrences *variety_occurrences(variety *v, const variable *x)
{
    size_t place = point_place(&v->point, x);

    while (v->occurrences.length <= place)
        PUSH(&v->occurrences, (occurrences){0});
    return &v->occurrences.items[place];
}

/* The constraint of the latest turn before `bound` that was solved for a variable of f; or NULL. */
static const constraint *latest_constraint(variety *v, const poly *f, size_t bound)
{
    const constraint *latest = NULL;

    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const variable *x = poly_variable(f, i);
        const constraint_indices *users = &variety_occurrences(v, x)->constraints;
        const constraint *first = NULL;

        /* No constraint of an earlier turn holds a variable that is solved for. */
        for (size_t k = 0; k < users->length; k++) {
            const constraint *c = &v->constraints.items[users->items[k]];

            first = !first || c->step.turn < first->step.turn ? c : first;
        }
        if (first && first->step.turn < bound && (!latest || first->step.turn > latest->step.turn))
            latest = first;
    }
    return latest;
}

/* An unknown of the linear system whose coefficient in f is not 0 at the point. */
static const variable *pivot_of(variety *v, const poly *f, const numbering *unknowns)
{
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const variable *x = poly_variable(f, i);
        local_poly coefficient = numbering_has(unknowns, x) ? poly_coefficient(f, x, 1) : NULL;

        if (coefficient && point_evaluate(&v->point, coefficient))
            return x;
    }
    return NULL;
}

static void reduce(poly **f, const poly *by, const variable *x, poly **multiplier)
{
    if (poly_degree(*f, x) >= poly_degree(by, x))
        poly_set(f, poly_remainder(*f, by, x, multiplier));
}

/* The content divides a coefficient whose value is not 0. */
static void divide_by_content(poly **f, const variable *x, poly **multiplier)
{
    local_poly content = poly_content(*f, x);

    poly_set(f, poly_divide_exactly(*f, content));
    if (multiplier && !poly_is_given(content))
        poly_set(multiplier, poly_mul(*multiplier, content));
}

static void reduce_by_turn(poly **f, variety *v, size_t turn, poly **multiplier)
{
    local_polys block = {0};
    local_numbering unknowns = {0};

    for (const constraint *c = v->constraints.items; c < ITEMS_END(&v->constraints); c++)
        if (c->step.turn == turn) {
            poly_list_append(&block, c->equation);
            numbering_include(&unknowns, c->step.solved);
        }
    if (block.length == 1) {
        reduce(f, block.items[0], unknowns.variables.items[0], multiplier);
        return;
    }
    for (size_t i = 0; i < block.length && poly_has_variable(*f, &unknowns.variables); i++) {
        const variable *x = pivot_of(v, block.items[i], &unknowns);

        REQUIRE(x);
        divide_by_content(&block.items[i], x, multiplier);
        for (size_t k = i + 1; k < block.length; k++)
            reduce(&block.items[k], block.items[i], x, NULL);
        reduce(f, block.items[i], x, multiplier);
    }
}

static bool is_multiple_of_constraint(variety *v, const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const variable *x = poly_variable(f, i);
        constraint_indices users = variety_occurrences(v, x)->constraints;

        for (size_t k = 0; k < users.length; k++) {
            const poly *g = v->constraints.items[users.items[k]].equation;
            local_poly quotient = poly_variable(g, 0) == x ? poly_divide(f, g) : NULL;

            if (quotient)
                return true;
        }
    }
    return false;
}

poly *variety_remainder(variety *v, const poly *f, poly **multiplier)
{
    if (is_multiple_of_constraint(v, f))
        return poly_integer(0);

    poly *rest = poly_ref(f);

    for (const constraint *c = latest_constraint(v, rest, SIZE_MAX); c;
         c = latest_constraint(v, rest, c->step.turn))
        reduce_by_turn(&rest, v, c->step.turn, multiplier);
    for (size_t i = v->given_identities.length; i-- > 0;)
        reduce(&rest, v->given_identities.items[i], poly_leader(v->given_identities.items[i]),
               multiplier);
    return rest;
}

static bool is_unknown(const variable *x)
{
    return !variable_is_given(x);
}

/* f reduced by the linear constraint that is solved for x, if that leaves fewer unknowns; or NULL.
 */
static poly *with_fewer_unknowns(variety *v, const poly *f, const variable *x)
{
    constraint_indices users = variety_occurrences(v, x)->constraints;

    for (size_t k = 0; k < users.length; k++) {
        const constraint *c = &v->constraints.items[users.items[k]];
        size_t lacking = 0;

        if (c->step.solved != x)
            continue;
        for (size_t i = 0; i < poly_variable_count(c->equation); i++)
            lacking += is_unknown(poly_variable(c->equation, i)) &&
                       !poly_degree(f, poly_variable(c->equation, i));
        if (!lacking && poly_degree_among(c->equation, is_unknown) == 1)
            return poly_remainder(f, c->equation, x, NULL);
    }
    return NULL;
}

poly *variety_shortened(variety *v, const poly *f)
{
    poly *rest = poly_ref(f);
    bool is_linear = poly_degree_among(f, is_unknown) == 1;

    for (size_t i = 0; is_linear && i < poly_variable_count(f); i++) {
        const variable *x = poly_variable(f, i);
        poly *shorter = poly_degree(rest, x) ? with_fewer_unknowns(v, rest, x) : NULL;

        if (shorter)
            poly_set(&rest, shorter);
    }
    return rest;
}

static bool is_given_but_for(const poly *f, const variable *x)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (poly_variable(f, i) != x && !variable_is_given(poly_variable(f, i)))
            return false;
    return true;
}

bool variety_avoids(variety *v, const poly *f)
{
    local_poly rest = poly_without_exponentials(f);

    if (poly_is_given(rest))
        return true;

    const variable *x = poly_variable(f, 0);
    occurrences in = *variety_occurrences(v, x);

    for (size_t k = 0; k < in.constraints.length; k++) {
        const poly *g = v->constraints.items[in.constraints.items[k]].equation;

        /* Distinct irreducible polynomials in one variable have no common root. */
        if (!v->given_identities.length &&
            !v->constraints.items[in.constraints.items[k]].is_identity && is_given_but_for(f, x) &&
            is_given_but_for(g, x))
            return true;
        if (poly_length(g) > 2 * poly_length(f) + 2)
            continue;
        poly_set(&rest, poly_remainder(f, g, x, NULL));
        if (poly_is_given(rest) && point_evaluate(&v->point, rest))
            return true;
    }
    return poly_list_contains(&in.inequations, f);
}

bool variety_has_unit(variety *v, const poly *f)
{
    local_poly rest = poly_ref(f);
    local_polys factors = {0};
    size_t bound = SIZE_MAX;

    for (int step = 0; step < MOST_UNIT_STEPS && poly_length(rest) <= MOST_UNIT_TERMS; step++) {
        const constraint *c = latest_constraint(v, rest, bound);

        if (!c)
            break;
        reduce(&rest, c->equation, c->step.solved, NULL);
        bound = c->step.turn;
        if (poly_is_given(rest) && point_evaluate(&v->point, rest))
            return true;
    }
    poly_include_factors(&factors, f);
    for (size_t i = 0; i < factors.length; i++)
        if (!variety_avoids(v, factors.items[i]))
            return false;
    return true;
}
