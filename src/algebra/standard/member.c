/* Each method is the only quick one on some input, so they race. */
#include "algebra/standard/member.h"

#include "algebra/decompose/strategy.h"
#include "algebra/poly/gcd.h"
#include "algebra/standard/certificate.h"
#include "algebra/standard/near_solution.h"
#include "algebra/standard/reduce.h"
#include "algebra/standard/short_combination.h"
#include "algebra/standard/standard_basis.h"
#include "base/race.h"
#include "base/report.h"

/* The longest turn of a method that may never end. It is only a cap: a tenth of it, or ten times as
 * much, changes nothing in tests/cases/standard.dal. */
#define LONGEST_TURN (WORK_PER_SECOND / 3)

struct differential_ideal {
    const poly_list *numerators, *denominators;
    poly_list generators; /* their primitive parts */
    const ranking *ranking;
    long max_order;

    standard_reducer *basis; /* by a complete standard basis, or NULL */
    monomial_order order;    /* of that basis */
    int64_t basis_tried;     /* the longest turn that has not given one */

    decomposition radical; /* cases under any rankings; only some, unless radical_known */
    bool radical_known;
    int64_t radical_tried;
};

typedef struct {
    differential_ideal *ideal;
    const poly *f;
    member_search search;
    near_solution near;
    long orders_missed;     /* the number of prolongations that are known not to give f */
    combination *quotients; /* NULL if no certificate is wanted; not every method fills it */
    membership answer;
} question;

differential_ideal *differential_ideal_new(const poly_list *numerators,
                                           const poly_list *denominators, const ranking *r,
                                           long max_order)
{
    differential_ideal *ideal = allocate(1, sizeof *ideal);

    *ideal = (differential_ideal){numerators, denominators, .ranking = r, .max_order = max_order,
                                  .order = ORDER_DEGREVLEX};
    for (size_t i = 0; i < numerators->length; i++)
        poly_list_push(&ideal->generators, poly_primitive(numerators->items[i]));
    if (standard_basis_of_powers(&ideal->generators, ORDER_DEGREVLEX, r))
        ideal->basis = standard_reducer_new(&ideal->generators, NULL, ORDER_DEGREVLEX, r);
    return ideal;
}

void differential_ideal_free_at(differential_ideal **slot)
{
    differential_ideal *ideal = *slot;

    poly_list_clear(&ideal->generators);
    standard_reducer_free_at(&ideal->basis);
    decomposition_clear(&ideal->radical);
    free(ideal);
}

/* The methods */

static way_status answer(question *q, membership verdict)
{
    q->answer = verdict;
    return WAY_WON;
}

static way_status by_known_basis(question *q)
{
    local_fraction left = standard_remainder(q->ideal->basis, q->f, NULL, NO_BUDGET);

    trace("member: a complete standard basis decides");
    return answer(q, fraction_is_zero(left) ? MEMBER_YES : MEMBER_NO);
}

static way_status by_reduction(void *context, work_budget turn)
{
    question *q = context;

    return certificate_by_reduction(q->quotients, &q->search, turn) ? answer(q, MEMBER_YES)
                                                                    : WAY_PAUSED;
}

static way_status by_radical(void *context, work_budget turn)
{
    question *q = context;
    differential_ideal *ideal = q->ideal;

    if (!ideal->radical_known && budget_left(turn) > ideal->radical_tried) {
        ideal->radical_tried = budget_left(turn);
        decomposition_clear(&ideal->radical);
        find_cases(&ideal->radical, &(poly_system){.equations = ideal->generators}, ideal->ranking,
                   &(decompose_options){.budget = turn}, true);
        ideal->radical_known = !ideal->radical.exhausted;
    }
    if (!chain_list_contains(&ideal->radical.cases, q->f)) {
        trace("member: it is outside the radical");
        return answer(q, MEMBER_NO);
    }
    if (!ideal->radical_known)
        return WAY_PAUSED;

    /* If the radical holds 1, so does the ideal. */
    return ideal->radical.cases.length ? WAY_ENDED : answer(q, MEMBER_YES);
}

/* Under lex, an ideal in which each unknown has a solved equation has a finite basis. */
static way_status by_completion(void *context, work_budget turn)
{
    question *q = context;
    differential_ideal *ideal = q->ideal;
    local_polys elements = {0};

    if (budget_left(turn) <= ideal->basis_tried)
        return WAY_PAUSED;
    ideal->basis_tried = budget_left(turn);

    completion_status status = standard_basis(&elements, &ideal->generators, ORDER_LEX,
                                              ideal->ranking, ideal->max_order, turn);

    if (status == COMPLETION_OPEN)
        ideal->basis_tried = WORK_UNLIMITED;
    if (status != COMPLETION_PROVED)
        return WAY_PAUSED;
    ideal->order = ORDER_LEX;
    ideal->basis = standard_reducer_new(&elements, NULL, ORDER_LEX, ideal->ranking);
    return by_known_basis(q);
}

static way_status by_search(void *context, work_budget turn)
{
    question *q = context;
    search_status status = member_search_resume(&q->search, turn);

    if (status == SEARCH_FOUND || status == SEARCH_REFUTED)
        return answer(q, status == SEARCH_FOUND ? MEMBER_YES : MEMBER_NO);
    return status == SEARCH_PAUSED ? WAY_PAUSED : WAY_ENDED;
}

/* Like by_search, but with a new basis for each order, whose coefficients may be much smaller. */
static way_status by_fresh_bases(void *context, work_budget turn)
{
    question *q = context;
    const differential_ideal *ideal = q->ideal;
    local_prolongation p = member_search_prolongation(&q->search);

    for (; q->search.status == SEARCH_PAUSED && q->orders_missed <= ideal->max_order;
         q->orders_missed++) {
        local_polys elements = {0};
        local_division d = {0};

        if (!prolongation_extend(&p, q->orders_missed))
            return WAY_ENDED;
        if (!prolongation_basis(&elements, &p, ORDER_DEGREVLEX, turn))
            return WAY_PAUSED;
        divide_by_list(&d, q->f, &elements, ORDER_DEGREVLEX, ideal->ranking);
        if (poly_is_zero(d.remainder))
            return answer(q, MEMBER_YES);
    }
    if (!q->search.at_once)
        q->search.status = SEARCH_ENDED;
    return WAY_ENDED;
}

/* Linear algebra finds a member with small cofactors, however large a basis would be. */
static way_status by_combination(void *context, work_budget turn)
{
    question *q = context;
    local_combination unwanted = {0};

    if (q->search.status != SEARCH_PAUSED)
        return WAY_ENDED;
    if (!short_combination(q->quotients ? q->quotients : &unwanted, q->f, &q->search.derivatives,
                           turn))
        return WAY_PAUSED;
    return answer(q, MEMBER_YES);
}

/* The isobaric parts of the generators generate a larger ideal, in which membership is decided. */
static way_status by_larger_ideal(void *context, work_budget turn)
{
    question *q = context;
    const differential_ideal *ideal = q->ideal;
    local_polys parts = {0};
    local_search larger = {0};

    for (size_t i = 0; i < ideal->generators.length; i++)
        poly_isobaric_parts(&parts, ideal->generators.items[i], ideal->ranking);
    member_search_init(&larger, q->f, &parts, ideal->ranking,
                       (search_options){.order = ORDER_DEGREVLEX});

    search_status status = member_search_resume(&larger, turn);

    if (status != SEARCH_REFUTED)
        return status == SEARCH_PAUSED ? WAY_PAUSED : WAY_ENDED;
    trace("member: it is outside the ideal of the generators' isobaric parts");
    return answer(q, MEMBER_NO);
}

static way_status by_near_solution(void *context, work_budget turn)
{
    question *q = context;
    way_status status = near_solution_refute(&q->near, turn);

    return status == WAY_WON ? answer(q, MEMBER_NO) : status;
}

static void decide(question *q)
{
    race methods = {q,
                    MEMBER_FIRST_TURN,
                    MEMBER_TURN_GROWTH,
                    {{by_reduction, 1, LONGEST_TURN},
                     {by_radical, 1},
                     {by_search, 1},
                     {by_fresh_bases, 1},
                     {by_larger_ideal, !q->search.limits.finite, LONGEST_TURN},
                     {by_completion, 1, LONGEST_TURN},
                     {by_combination, 1, LONGEST_TURN},
                     {by_near_solution, !q->search.limits.finite, LONGEST_TURN}}};

    if (q->ideal->basis)
        by_known_basis(q);
    else if (poly_list_all(&q->ideal->generators, poly_is_linear))
        by_completion(q, NO_BUDGET);
    else
        race_run(&methods, NO_BUDGET);
}

/* Rewrites the quotients for the generators as they were given, and checks the result. */
static void certify(combination *out, question *q)
{
    const differential_ideal *ideal = q->ideal;

    certificate_complete(q->quotients, &q->search, ideal->order);
    for (size_t i = 0; i < q->quotients->length; i++) {
        size_t k = q->quotients->items[i].index;
        local_poly scaled = poly_mul(ideal->generators.items[k], ideal->denominators->items[k]);
        local_fraction unit = fraction_new(scaled, ideal->numerators->items[k]);

        combination_add_scaled(out, &q->quotients->items[i], unit);
    }

    local_fraction sum = combination_expand(out, ideal->numerators, ideal->denominators);

    REQUIRE(poly_is_one(sum.denominator) && poly_equal(sum.numerator, q->f));
}

membership differential_ideal_member(differential_ideal *ideal, const poly *f,
                                     combination *certificate)
{
    if (poly_is_zero(f))
        return MEMBER_YES;

    local_combination quotients = {0};
    question q = {ideal, f, .quotients = certificate ? &quotients : NULL};

    q.near = (near_solution){f, &ideal->generators, ideal->ranking, ideal->max_order};
    member_search_init(&q.search, f, &ideal->generators, ideal->ranking,
                       (search_options){ORDER_DEGREVLEX, .max_order = ideal->max_order});
    decide(&q);
    if (q.answer == MEMBER_YES && certificate)
        certify(certificate, &q);
    member_search_clear(&q.search);
    near_solution_clear(&q.near);
    return q.answer;
}
