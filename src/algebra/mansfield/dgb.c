/* DIFFGBASIS: Kolchin-Ritt completion, algebraic Groebner bases and the completion to GAC, in turn.
 *
 * Mansfield's Theorem 1 can fail where an initial or separant is a zero divisor; docs/mansfield.md
 * has an example. So a basis is proved by a regular chain among its elements, which is there
 * whenever SPR holds, and the run ends as soon as it has one; failing that, by basis_proofs.h. */
#include "algebra/mansfield/dgb.h"

#include "algebra/decompose/decompose.h"
#include "algebra/linear/linear.h"
#include "algebra/mansfield/basis_proofs.h"
#include "algebra/mansfield/prime_shortcut.h"
#include "algebra/poly/factor.h"
#include "algebra/ritt/prolongation.h"
#include "algebra/ritt/reduce.h"
#include "base/report.h"

/* For all algebraic bases of one branch, and for one attempt at GAC. */
#define ALGEBRAIC_WORK (3 * WORK_PER_SECOND)
#define PROLONGED_WORK (WORK_PER_SECOND / 4)

enum {
    MAX_ROUNDS = 40,
    PROLONGATIONS = 3,
    MAX_ORDER = 4,
    SWELL_START = 8, /* in words */
    WORK_PER_WORD = 50000,
};

void dgb_clear(dgb *result)
{
    poly_list_clear(&result->elements);
    chain_release(result->proof);
    *result = (dgb){0};
}

void dgb_list_clear(dgb_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        dgb_clear(&list->items[i]);
    free(list->items);
    *list = (dgb_list){0};
}

/* The algebraic steps */

/* Appends the derivatives of the elements that lead with a derivative which occurs in the list,
 * other than as a leader of degree 1. */
static void add_occurring(poly_list *out, const poly_list *list, const poly_list *elements)
{
    local_variables occurring = {0};

    for (size_t i = 0; i < list->length; i++)
        for (size_t k = poly_leading_degree(list->items[i]) == 1;
             k < poly_variable_count(list->items[i]); k++)
            variable_list_include(&occurring, poly_variable(list->items[i], k));
    for (size_t i = 0; i < elements->length; i++)
        for (size_t k = 0; k < occurring.length; k++) {
            const variable *leader = poly_leader(elements->items[i]), *v = occurring.items[k];

            if (v != leader && variable_divides(leader, v))
                poly_list_push(out, poly_prolong(elements->items[i], leader, v));
        }
}

/* What one branch knows. */
typedef struct {
    const ranking *ranking;
    poly_list generators; /* of its ideal */
    poly_list elements, seen;
    int64_t algebraic_work; /* so far */
    int rounds;
    int64_t tried_size; /* of the remainder that last led to an early algebraic basis */
} run;

static void run_clear(run *state)
{
    poly_list_clear(&state->generators);
    poly_list_clear(&state->elements);
    poly_list_clear(&state->seen);
}

/* A reduced member that the completion to GAC brings to light, or NULL. That completion need not
 * end, since each algebraic basis asks for higher derivatives; so it is kept only if it pays. */
static poly *hidden_member(const poly_list *elements, const ranking *r, dgb_status *status)
{
    local_polys known = {0};
    work_budget budget = budget_of(PROLONGED_WORK);

    poly_list_extend(&known, elements);
    kolchin_ritt_conditions(&known, elements);
    generators_normalize(&known);
    for (int round = 0; round < PROLONGATIONS; round++) {
        local_polys wider = {0};

        poly_list_extend(&wider, &known);
        add_occurring(&wider, &known, elements);
        poly_list_clear(&known);
        if (!groebner_basis(&known, &wider, ORDER_LEX, r, budget))
            return NULL;

        poly *rest = ritt_first_remainder(&known, elements);

        if (rest)
            return rest;
    }
    *status = DGB_SINGULAR;
    return NULL;
}

static const poly *first_reduced(const poly_list *members, const poly_list *elements)
{
    for (size_t i = 0; i < members->length; i++)
        if (ritt_is_reduced(members->items[i], elements, REDUCE_FULL))
            return members->items[i];
    return NULL;
}

/* A reduced member among the algebraic consequences of the first few derivatives, or NULL. Where a
 * separant is a zero divisor, GAC does not ask for all the derivatives that matter. */
static poly *prolonged_member(const poly_list *elements, const ranking *r)
{
    local_prolongation p = {elements, r};
    local_polys known = {0};
    work_budget budget = budget_of(PROLONGED_WORK / 4);

    for (long order = 0; order <= MAX_ORDER; order++) {
        if (!prolongation_extend(&p, order) ||
            !prolongation_basis(&known, &p, ORDER_DEGREVLEX, budget))
            break;

        const poly *member = first_reduced(&known, elements);

        if (member)
            return poly_ref(member);
    }
    return NULL;
}

/* Replaces the elements by the reduced basis of their algebraic ideal; or, if they are that, adds a
 * hidden member. Returns false, and sets the status, if there is nothing new. */
static bool algebraic_step(run *state, dgb_status *status)
{
    local_polys reduced = {0};
    work_budget budget = budget_of(ALGEBRAIC_WORK - state->algebraic_work);

    *status = DGB_UNFINISHED;
    if (state->rounds++ == MAX_ROUNDS ||
        !groebner_basis(&reduced, &state->elements, ORDER_LEX, state->ranking, budget))
        return false;
    state->algebraic_work = ALGEBRAIC_WORK - budget_left(budget);
    generators_normalize(&reduced);
    trace("algebraic basis: %zu elements", reduced.length);
    if (!poly_list_equal(&reduced, &state->elements)) {
        poly_list_move(&state->elements, &reduced);
        return true;
    }
    if (cases_prove_basis(&state->elements, state->ranking) ||
        thickening_proves_basis(&state->elements, state->ranking)) {
        *status = DGB_PROVED;
        return false;
    }

    poly *member = hidden_member(&state->elements, state->ranking, status);

    if (!member)
        member = prolonged_member(&state->elements, state->ranking);
    if (member)
        poly_list_push(&state->elements, member);
    return member != NULL;
}

static int64_t size_of(const poly *f)
{
    return (int64_t)poly_length(f) * (1 + poly_bits(f) / 64);
}

/* Pseudo-remainders gather stray factors, which an algebraic basis does not. So whenever they have
 * doubled in size, a little work goes into that basis. Says whether it has replaced the elements,
 * which it does if it has a reduced member. */
static bool forestall_swell(run *state, const poly *rest)
{
    local_polys reduced = {0};
    int64_t size = size_of(rest);

    if (size < 2 * FLINT_MAX(state->tried_size, SWELL_START))
        return false;
    state->tried_size = size;
    if (!groebner_basis(&reduced, &state->elements, ORDER_LEX, state->ranking,
                        budget_of(FLINT_MIN(size * WORK_PER_WORD, PROLONGED_WORK))) ||
        !first_reduced(&reduced, &state->elements))
        return false;
    poly_list_move(&state->elements, &reduced);
    return true;
}

/* The loop */

/* Whether f has several factors or a repeated one; they are appended to out. */
static bool splits(poly_list *out, const poly *f)
{
    poly_include_factors(out, f);
    return out->length > 1 || (out->length && !poly_equal(out->items[0], f));
}

/* Completes the elements and sets *out. But if `factors` is not NULL and a remainder splits, stops
 * there, appends its factors, and returns false. */
static bool complete(dgb *out, poly_list *factors, run *state)
{
    *out = (dgb){0};
    for (;;) {
        progress.activity = ACTIVITY_COMPLETION;
        simplify_generators(&state->elements);

        local_poly rest =
            kolchin_ritt_remainder(&out->proof, &state->elements, &state->seen, state->ranking);

        if (rest) {
            if (factors && splits(factors, rest))
                return false;
            if (factors)
                poly_list_clear(factors);
            trace("remainder: %s, %zu terms", poly_in_field(rest) ? "1" : poly_leader(rest)->label,
                  poly_length(rest));
            if (!forestall_swell(state, rest))
                poly_list_append(&state->elements, rest);
        } else if (out->proof || is_whole_ring(&state->elements)) {
            out->status = DGB_PROVED;
            break;
        } else if (!algebraic_step(state, &out->status)) {
            break;
        }
    }
    if (out->proof)
        trim_basis(&state->elements, &state->generators);
    poly_list_move(&out->elements, &state->elements);
    return true;
}

static void complete_linear(dgb *out, const poly_list *generators, const ranking *r)
{
    local_decomposition result = {0};

    rosenfeld_groebner(&result, &(poly_system){.equations = *generators}, r, NULL);
    REQUIRE(result.cases.length <= 1);
    *out = (dgb){.status = DGB_PROVED};
    if (!result.cases.length) {
        poly_list_push(&out->elements, poly_integer(1));
        return;
    }
    out->proof = chain_ref(result.cases.items[0]);
    poly_list_extend(&out->elements, chain_equations(out->proof));
}

static bool complete_prime(dgb *out, const poly_list *generators, const ranking *r)
{
    *out = (dgb){.status = DGB_PROVED, .proof = plainly_prime_chain(generators, r)};
    if (!out->proof)
        return false;
    poly_list_extend(&out->elements, chain_equations(out->proof));
    poly_list_extend(&out->elements, generators);
    generators_normalize(&out->elements);
    trim_basis(&out->elements, generators);
    return true;
}

static run run_start(const poly_list *generators, const ranking *r)
{
    run state = {.ranking = r};

    poly_list_extend(&state.generators, generators);
    poly_list_extend(&state.elements, generators);
    return state;
}

void dgb_compute(dgb *out, const poly_list *generators, const ranking *r)
{
    SCOPED(run_clear) run state = run_start(generators, r);

    if (poly_list_is_linear(generators))
        complete_linear(out, generators, r);
    else if (!complete_prime(out, generators, r))
        complete(out, NULL, &state);
}

/* Branching */

static void include_leaf(dgb_list *out, dgb *leaf)
{
    if (is_whole_ring(&leaf->elements))
        return;
    for (size_t i = 0; i < out->length; i++)
        if (all_plainly_follow(&leaf->elements, &out->items[i].elements) &&
            all_plainly_follow(&out->items[i].elements, &leaf->elements))
            return;
    PUSH(out, *leaf);
    *leaf = (dgb){0};
}

/* Takes out the first generator that splits and has not been dealt with, and appends its factors.
 */
static bool split_generator(poly_list *factors, run *state)
{
    for (size_t i = 0; i < state->generators.length; i++) {
        if (splits(factors, state->generators.items[i])) {
            poly_list_remove(&state->generators, i);
            poly_list_remove(&state->elements, i);
            return true;
        }
        poly_list_clear(factors);
    }
    return false;
}

static void explore(dgb_list *out, run *state, bool started)
{
    local_dgb leaf = {0};
    local_polys factors = {0};

    if (poly_list_is_linear(&state->generators)) {
        complete_linear(&leaf, &state->generators, state->ranking);
    } else if (started || !split_generator(&factors, state)) {
        started = true;
        complete(&leaf, &factors, state);
    }
    if (!factors.length)
        include_leaf(out, &leaf);
    for (size_t i = 0; i < factors.length; i++) {
        SCOPED(run_clear) run part = {state->ranking};

        poly_list_extend(&part.generators, &state->generators);
        poly_list_extend(&part.elements, &state->elements);
        poly_list_append(&part.generators, factors.items[i]);
        poly_list_append(&part.elements, factors.items[i]);
        explore(out, &part, started);
    }
}

void dgb_branch(dgb_list *out, const poly_list *generators, const ranking *r)
{
    local_polys tidy = {0};

    poly_list_extend(&tidy, generators);
    generators_normalize(&tidy);

    SCOPED(run_clear) run state = run_start(&tidy, r);

    explore(out, &state, false);
}
