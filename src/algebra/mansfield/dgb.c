/* DIFFGBASIS: Kolchin-Ritt completion, algebraic Groebner bases and the completion to GAC, in turn.
 *
 * Mansfield's Theorem 1 can fail where an initial or separant is a zero divisor; docs/mansfield.md
 * has an example. So a basis is proved by a regular chain among its elements, which is there
 * whenever SPR holds, and the run ends as soon as it has one. */
#include "algebra/mansfield/dgb.h"

#include "algebra/basis/groebner.h"
#include "algebra/chain/decompose.h"
#include "algebra/poly/factor.h"
#include "algebra/ritt/reduce.h"
#include "base/report.h"

#define ALGEBRAIC_WORK (2 * WORK_PER_SECOND)

enum {
    MAX_ROUNDS = 40,
    MEETING_WORK = 2000000,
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

/* Steps that keep the ideal */

static bool all_in_field(const poly_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        if (!poly_in_field(list->items[i]))
            return false;
    return true;
}

static bool is_solved(const poly *f)
{
    local_poly separant = poly_separant(f);

    return poly_in_field(separant);
}

/* Reduces an element by the earlier ones whose separants are in the field; false if none can be. */
static bool substitute_once(poly_list *tidy)
{
    local_polys solved = {0};

    for (size_t i = 0; i < tidy->length; i++) {
        if (!ritt_is_reduced(tidy->items[i], &solved, REDUCE_FULL)) {
            poly_set(&tidy->items[i], ritt_remainder(tidy->items[i], &solved, NULL));
            return true;
        }
        if (is_solved(tidy->items[i]))
            poly_list_append(&solved, tidy->items[i]);
    }
    return false;
}

static void simplify(poly_list *list)
{
    do
        make_tidy(list);
    while (substitute_once(list));
}

/* Whether f reduces to 0 with no multiplier outside the field, which puts it in the ideal. */
static bool plainly_follows(const poly *f, const poly_list *list)
{
    local_polys multipliers = {0};
    local_poly rest = ritt_remainder(f, list, &multipliers);

    return poly_is_zero(rest) && all_in_field(&multipliers);
}

static bool all_plainly_follow(const poly_list *members, const poly_list *list)
{
    for (size_t i = 0; i < members->length; i++)
        if (!poly_list_contains(list, members->items[i]) &&
            !plainly_follows(members->items[i], list))
            return false;
    return true;
}

/* Of a proved basis, keeps the lowest elements, and the generators that may be needed beside them.
 */
static void trim(poly_list *elements, const poly_list *generators)
{
    local_polys lowest = {0};
    local_polys solved = {0};
    local_polys kept = {0};

    lowest_elements(&lowest, elements);
    poly_list_extend(&kept, &lowest);
    for (size_t i = 0; i < lowest.length; i++)
        if (is_solved(lowest.items[i]))
            poly_list_append(&solved, lowest.items[i]);
    for (size_t i = 0; i < generators->length; i++) {
        local_poly rest = ritt_remainder(generators->items[i], &solved, NULL);

        if (!plainly_follows(rest, &lowest))
            poly_list_append(&kept, rest);
    }
    make_tidy(&kept);
    poly_list_clear(&solved);
    lowest_elements(&solved, &kept);
    if (poly_list_equal(&solved, &lowest))
        poly_list_move(elements, &kept);
}

/* The algebraic steps */

/* Appends the derivatives of the elements that lead with a derivative which occurs in the list,
 * other than as a leader of degree 1. */
static void add_occurring(poly_list *out, const poly_list *list)
{
    local_variables occurring = {0};

    for (size_t i = 0; i < list->length; i++)
        for (size_t k = poly_leading_degree(list->items[i]) == 1;
             k < poly_variable_count(list->items[i]); k++)
            variable_list_include(&occurring, poly_variable(list->items[i], k));
    for (size_t i = 0; i < list->length; i++)
        for (size_t k = 0; k < occurring.length; k++) {
            const variable *leader = poly_leader(list->items[i]), *v = occurring.items[k];

            if (v != leader && variable_divides(leader, v))
                poly_list_push(out, poly_prolong(list->items[i], leader, v));
        }
}

/* What one branch knows. */
typedef struct {
    const ranking *ranking;
    poly_list generators; /* of its ideal */
    poly_list elements, seen;
    int64_t budget;
    int rounds;
} run;

static void run_clear(run *state)
{
    poly_list_clear(&state->generators);
    poly_list_clear(&state->elements);
    poly_list_clear(&state->seen);
}

/* Replaces the elements by the reduced basis of their algebraic ideal; if they are that already,
 * after a step towards GAC. Returns false, and sets the status, if that brings nothing new. */
static bool algebraic_step(run *state, dgb_status *status)
{
    local_polys wider = {0};

    *status = DGB_UNFINISHED;
    poly_list_extend(&wider, &state->elements);
    for (int pass = 0; pass < 2; pass++) {
        local_polys reduced = {0};

        if (pass)
            add_occurring(&wider, &state->elements);
        if (state->rounds++ > MAX_ROUNDS ||
            !groebner_basis(&reduced, &wider, ORDER_LEX, state->ranking, &state->budget))
            return false;
        make_tidy(&reduced);
        trace("algebraic basis: %zu elements", reduced.length);
        if (!poly_list_equal(&reduced, &state->elements)) {
            poly_list_move(&state->elements, &reduced);
            return true;
        }
    }
    *status = DGB_SINGULAR;
    return false;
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
        progress.activity = "completing";
        simplify(&state->elements);

        local_poly rest =
            find_remainder(&out->proof, &state->elements, &state->seen, state->ranking);

        if (rest) {
            if (factors && splits(factors, rest))
                return false;
            if (factors)
                poly_list_clear(factors);
            trace("remainder: %s, %zu terms", poly_in_field(rest) ? "1" : poly_leader(rest)->label,
                  poly_length(rest));
            poly_list_append(&state->elements, rest);
        } else if (out->proof || is_whole_ring(&state->elements)) {
            out->status = DGB_PROVED;
            break;
        } else if (!algebraic_step(state, &out->status)) {
            break;
        }
    }
    if (out->proof)
        trim(&state->elements, &state->generators);
    poly_list_move(&out->elements, &state->elements);
    return true;
}

static bool all_linear(const poly_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        if (!poly_is_linear(list->items[i]))
            return false;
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

static run run_start(const poly_list *generators, const ranking *r)
{
    run state = {.ranking = r, .budget = ALGEBRAIC_WORK};

    poly_list_extend(&state.generators, generators);
    poly_list_extend(&state.elements, generators);
    return state;
}

void dgb_compute(dgb *out, const poly_list *generators, const ranking *r)
{
    SCOPED(run_clear) run state = run_start(generators, r);

    if (all_linear(generators))
        complete_linear(out, generators, r);
    else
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

    if (all_linear(&state->generators)) {
        complete_linear(&leaf, &state->generators, state->ranking);
    } else if (started || !split_generator(&factors, state)) {
        started = true;
        complete(&leaf, &factors, state);
    }
    if (!factors.length)
        include_leaf(out, &leaf);
    for (size_t i = 0; i < factors.length; i++) {
        SCOPED(run_clear) run part = {state->ranking, .budget = ALGEBRAIC_WORK};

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
    make_tidy(&tidy);

    SCOPED(run_clear) run state = run_start(&tidy, r);

    explore(out, &state, false);
}

/* Checks */

static bool all_units(const chain *c, const poly_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        if (!chain_is_unit(c, list->items[i]))
            return false;
    return true;
}

meeting dgb_meets_ideal(const dgb *result, const ranking *r)
{
    local_system system = {0};
    local_decomposition cases = {0};

    singular_factors(&system.inequations, &result->elements);
    if (is_whole_ring(&result->elements) ||
        (result->proof && all_units(result->proof, &system.inequations)))
        return MEETING_NO;
    poly_list_extend(&system.equations, &result->elements);
    rosenfeld_groebner(&cases, &system, r,
                       &(decompose_options){.first_only = true, .budget = MEETING_WORK});
    if (cases.cases.length)
        return MEETING_NO;
    return cases.exhausted ? MEETING_UNDECIDED : MEETING_YES;
}

dgb_verdict dgb_judge(poly **witness, const poly_list *list, const ranking *r)
{
    local_polys tidy = {0};
    local_polys seen = {0};
    local_polys algebraic = {0};
    local_chain proof = NULL;

    poly_list_extend(&tidy, list);
    make_tidy(&tidy);
    *witness = find_remainder(&proof, &tidy, &seen, r);
    if (*witness)
        return VERDICT_INCOHERENT;
    if (proof || is_whole_ring(&tidy))
        return VERDICT_BASIS;
    if (!groebner_basis(&algebraic, &tidy, ORDER_LEX, r, &(int64_t){5 * ALGEBRAIC_WORK}))
        return VERDICT_TOO_LARGE;
    for (size_t i = 0; i < algebraic.length; i++) {
        local_poly rest = ritt_remainder(algebraic.items[i], &tidy, NULL);

        if (!poly_is_zero(rest)) {
            *witness = poly_ref(rest);
            return VERDICT_ALGEBRAIC;
        }
    }
    return VERDICT_SINGULAR;
}
