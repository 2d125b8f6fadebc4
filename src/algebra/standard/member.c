/* Any method may be the only quick one, so they run in rounds, each with four times the budget of
 * the last. Budgets count work, so the answer and the certificate do not depend on the machine. */
#include "algebra/standard/member.h"

#include <limits.h>

#include "algebra/decompose/decompose.h"
#include "algebra/linear/linear.h"
#include "algebra/poly/gcd.h"
#include "algebra/standard/member_search.h"
#include "algebra/standard/reduce.h"
#include "algebra/standard/short_combination.h"
#include "algebra/standard/standard_basis.h"
#include "base/report.h"

#define FIRST_BUDGET (WORK_PER_SECOND / 1000)
#define SIDE_BUDGET (WORK_PER_SECOND / 3) /* the most for a method of which nothing is promised */
#define WORK_PER_MICROSECOND (WORK_PER_SECOND / 1000000)

enum {
    SHORT_ENOUGH = 3 /* monomials in a certificate */
};

struct differential_ideal {
    const poly_list *numerators, *denominators;
    poly_list generators; /* their primitive parts */
    const ranking *ranking;
    long max_order;

    standard_reducer *basis; /* by a complete standard basis, or NULL */
    monomial_order order;    /* of that basis */
    int64_t basis_tried;     /* the largest budget that has not given one */

    decomposition radical; /* some of its cases, unless radical_known */
    bool radical_known;
    int64_t radical_tried;
};

typedef struct {
    differential_ideal *ideal;
    const poly *f;
    member_search search;
    long orders_missed;     /* the number of prolongations that are known not to give f */
    combination *quotients; /* NULL if no certificate is wanted; filled by a reduction only */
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
    if (is_levi_basis(&ideal->generators, ORDER_DEGREVLEX, r))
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

static membership by_known_basis(question *q)
{
    local_fraction left = standard_remainder(q->ideal->basis, q->f, NULL, NULL);

    trace("member: a complete standard basis decides");
    return fraction_is_zero(left) ? MEMBER_YES : MEMBER_NO;
}

static bool reduces_to_zero(question *q, monomial_order order, int64_t budget)
{
    const differential_ideal *ideal = q->ideal;
    local_standard_reducer reducer =
        standard_reducer_new(&ideal->generators, NULL, order, ideal->ranking);
    local_fraction left = standard_remainder(reducer, q->f, q->quotients, &budget);
    bool zero = left.numerator && fraction_is_zero(left);

    if (!zero && q->quotients)
        combination_clear(q->quotients);
    return zero;
}

static membership by_reduction(question *q, int64_t budget)
{
    if (!reduces_to_zero(q, ORDER_DEGREVLEX, budget) && !reduces_to_zero(q, ORDER_LEX, budget))
        return MEMBER_UNDECIDED;
    trace("member: the derivatives of the generators reduce it to 0");
    return MEMBER_YES;
}

static membership by_radical(question *q, int64_t budget)
{
    differential_ideal *ideal = q->ideal;

    if (!ideal->radical_known && budget > ideal->radical_tried) {
        decomposition_clear(&ideal->radical);
        rosenfeld_groebner(&ideal->radical, &(poly_system){.equations = ideal->generators},
                           ideal->ranking,
                           &(decompose_options){.budget = budget / WORK_PER_MICROSECOND});
        ideal->radical_known = !ideal->radical.exhausted;
        ideal->radical_tried = budget;
    }
    if (!chain_list_contains(&ideal->radical.cases, q->f)) {
        trace("member: it is outside the radical");
        return MEMBER_NO;
    }

    /* A radical that holds 1 is that of the whole ring. */
    return ideal->radical_known && !ideal->radical.cases.length ? MEMBER_YES : MEMBER_UNDECIDED;
}

/* Under lex, an ideal in which each unknown has a solved equation has a finite basis. */
static membership by_completion(question *q, int64_t budget)
{
    differential_ideal *ideal = q->ideal;
    local_polys elements = {0};

    if (budget <= ideal->basis_tried)
        return MEMBER_UNDECIDED;
    ideal->basis_tried = budget;

    completion_status status = standard_basis(&elements, &ideal->generators, ORDER_LEX,
                                              ideal->ranking, ideal->max_order, &budget);

    if (status == COMPLETION_OPEN)
        ideal->basis_tried = INT64_MAX;
    if (status != COMPLETION_PROVED)
        return MEMBER_UNDECIDED;
    ideal->order = ORDER_LEX;
    ideal->basis = standard_reducer_new(&elements, NULL, ORDER_LEX, ideal->ranking);
    return by_known_basis(q);
}

static membership by_search(question *q, int64_t budget)
{
    search_status status = search_resume(&q->search, &budget);

    return status == SEARCH_FOUND     ? MEMBER_YES
           : status == SEARCH_REFUTED ? MEMBER_NO
                                      : MEMBER_UNDECIDED;
}

/* One basis that grows with each order can swell where a fresh one does not. */
static membership by_fresh_bases(question *q, int64_t budget)
{
    const differential_ideal *ideal = q->ideal;
    local_prolongation p = {0};
    local_polys derivatives = {0};

    for (; q->search.status == SEARCH_PAUSED && q->orders_missed <= ideal->max_order;
         q->orders_missed++) {
        local_polys elements = {0};
        local_division d = {0};

        while (p.orders <= q->orders_missed)
            prolongation_step(&p, &ideal->generators, &q->search.limits, ideal->ranking);
        while (derivatives.length < p.length)
            poly_list_append(&derivatives, p.items[derivatives.length].polynomial);
        if (p.newest == p.length ||
            !groebner_basis(&elements, &derivatives, ORDER_DEGREVLEX, ideal->ranking, &budget))
            return MEMBER_UNDECIDED;
        divide_by_list(&d, q->f, &elements, ORDER_DEGREVLEX, ideal->ranking);
        if (poly_is_zero(d.remainder))
            return MEMBER_YES;
    }
    if (!q->search.at_once)
        q->search.status = SEARCH_ENDED;
    return MEMBER_UNDECIDED;
}

/* The isobaric parts of the generators generate a larger ideal, in which membership is decided. */
static membership by_larger_ideal(question *q, int64_t budget)
{
    const differential_ideal *ideal = q->ideal;
    local_polys parts = {0};

    if (q->search.limits.finite)
        return MEMBER_UNDECIDED;
    for (size_t i = 0; i < ideal->generators.length; i++)
        poly_isobaric_parts(&parts, ideal->generators.items[i], ideal->ranking);

    local_search larger =
        search_new(q->f, &parts, ideal->ranking, (search_options){.order = ORDER_DEGREVLEX});

    if (search_resume(&larger, &budget) != SEARCH_REFUTED)
        return MEMBER_UNDECIDED;
    trace("member: it is outside the ideal of the generators' isobaric parts");
    return MEMBER_NO;
}

static const struct {
    membership (*run)(question *q, int64_t budget);
    bool promised; /* it runs to its end before the question is given up */
} methods[] = {
    {by_reduction, false},  {by_radical, true},       {by_search, true},
    {by_fresh_bases, true}, {by_larger_ideal, false}, {by_completion, false},
};

static membership decide(question *q)
{
    differential_ideal *ideal = q->ideal;
    membership answer = MEMBER_UNDECIDED;

    if (ideal->basis)
        return by_known_basis(q);
    if (poly_list_is_linear(&ideal->generators))
        return by_completion(q, INT64_MAX);
    for (int64_t budget = FIRST_BUDGET;
         !answer &&
         (budget <= SIDE_BUDGET || !ideal->radical_known || q->search.status == SEARCH_PAUSED);
         budget *= 4)
        for (size_t i = 0; !answer && i < sizeof methods / sizeof *methods; i++)
            if (methods[i].promised || budget <= SIDE_BUDGET)
                answer = methods[i].run(q, budget);
    return answer;
}

/* Certificates, for an f that is known to be a member */

/* Replaces the quotients by a shorter combination of derivatives up to their order, if it finds
 * one.
 */
static void shorten_quotients(question *q)
{
    const differential_ideal *ideal = q->ideal;
    local_prolongation p = {0};
    local_combination shorter = {0};
    size_t size = combination_size(q->quotients);

    if (size <= SHORT_ENOUGH)
        return;
    for (size_t i = 0; i < q->quotients->length; i++)
        while (p.orders <= q->quotients->items[i].by->order)
            prolongation_step(&p, &ideal->generators, &q->search.limits, ideal->ranking);
    if (short_combination(&shorter, q->f, &p, ideal->ranking) &&
        combination_size(&shorter) < size) {
        combination_clear(q->quotients);
        *q->quotients = shorter;
        shorter = (combination){0};
    }
}

/* Goes on past max_order if need be. The rival search takes one order at a time, under the monomial
 * order that has given a complete basis, if one has. */
static void find_quotients(question *q)
{
    const differential_ideal *ideal = q->ideal;
    local_search usual = search_new(q->f, &ideal->generators, ideal->ranking,
                                    (search_options){ORDER_DEGREVLEX, LONG_MAX, .cofactors = true});
    local_search rival =
        search_new(q->f, &ideal->generators, ideal->ranking,
                   (search_options){ideal->order, LONG_MAX, .cofactors = true, .stepwise = true});
    bool differ = usual.at_once || ideal->order != ORDER_DEGREVLEX;
    member_search *found = NULL;

    for (int64_t budget = FIRST_BUDGET; !found; budget *= 4) {
        if (by_reduction(q, budget)) {
            shorten_quotients(q);
            return;
        }
        if (search_resume(&usual, &(int64_t){budget}) == SEARCH_FOUND)
            found = &usual;
        else if (differ && search_resume(&rival, &(int64_t){budget}) == SEARCH_FOUND)
            found = &rival;
        REQUIRE(usual.status != SEARCH_REFUTED);
    }
    if (!short_combination(q->quotients, q->f, &found->derivatives, ideal->ranking))
        search_combination(q->quotients, found);
}

static void certify(combination *out, question *q)
{
    const differential_ideal *ideal = q->ideal;

    if (q->quotients->length)
        shorten_quotients(q);
    else
        find_quotients(q);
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

    q.search = search_new(f, &ideal->generators, ideal->ranking,
                          (search_options){ORDER_DEGREVLEX, .max_order = ideal->max_order});

    membership answer = decide(&q);

    if (answer == MEMBER_YES && certificate)
        certify(certificate, &q);
    search_clear(&q.search);
    return answer;
}
