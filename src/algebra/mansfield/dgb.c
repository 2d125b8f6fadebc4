/* Mansfield's DIFFGBASIS: Kolchin-Ritt completion, algebraic Groebner bases, and the completion to
 * her condition GAC, which adds the derivatives of elements whose leaders occur in the list.
 *
 * Her Theorem 1 can fail where an initial or separant is a zero divisor; docs/mansfield.md has an
 * example. So a basis is proved by a regular chain among its elements, which exists under her
 * condition SPR, and the run ends as soon as it has one; failing that, by basis_proofs.h. */
#include "algebra/mansfield/dgb.h"

#include "algebra/mansfield/basis_proofs.h"
#include "algebra/mansfield/guide.h"
#include "algebra/mansfield/prime_shortcut.h"
#include "algebra/poly/factor.h"
#include "algebra/ritt/prolongation.h"
#include "algebra/ritt/reduce.h"
#include "base/report.h"
#include "base/threshold.h"

/* Caps, none of them tuned; the needs are those of tests/cases/mansfield.dal. */
enum {
    ALGEBRAIC_WORK = 3 * WORK_PER_SECOND,  /* for all algebraic steps of a branch */
    MAX_ALGEBRAIC_STEPS = 40,              /* 3 are needed */
    GAC_WORK = WORK_PER_SECOND / 4,        /* for one completion to GAC, or one early basis */
    GAC_ROUNDS = 3,                        /* none is needed */
    PROLONGED_WORK = WORK_PER_SECOND / 16, /* for one search among all derivatives */
    MAX_PROLONGED_ORDER = 4,               /* 3 is needed */
    EARLY_BASIS_WORDS = 16,                /* of the first remainder that starts an early basis */
    EARLY_WORK_PER_WORD = 50000,
};

/* The race. The graded guide's members are the shorter, so it goes first and gets more. Not tuned.
 */
#define FIRST_TURN (WORK_PER_SECOND / 5)
#define TURN_GROWTH 4
#define COMPLETION_SHARE THRESHOLD(1, 1e-4)
#define CASES_SHARE 4.0
#define GRADED_SHARE THRESHOLD(1, 0.001)
#define LOCAL_SHARE THRESHOLD(0.25, 0.002)
#define LAST_WORK (WORK_PER_SECOND / 100) /* for the guide, if the completion ends unproved */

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
static void add_occurring(poly_list *list, const poly_list *elements)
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
                poly_list_push(list, poly_prolong(elements->items[i], leader, v));
        }
}

/* The computation of a basis, or of one branch. */
typedef struct {
    kolchin_ritt_run run;
    poly_list generators; /* of its ideal */
    poly_list *factors; /* if not NULL, a reducible remainder stops the run and is factored here */
    int64_t algebraic_work; /* so far */
    int algebraic_steps;
    int64_t tried_size; /* of the remainder that last led to an early algebraic basis */
    bool paused;        /* an algebraic step has met the end of the run's budget */
} strand;

#define local_strand SCOPED(strand_clear) strand

static void strand_clear(strand *b)
{
    kolchin_ritt_clear(&b->run);
    poly_list_clear(&b->generators);
}

static strand strand_new(const poly_list *generators, const poly_list *elements, const ranking *r)
{
    strand b = {{r, .simplify = true}};

    poly_list_extend(&b.generators, generators);
    poly_list_extend(&b.run.elements, elements);
    return b;
}

/* A reduced member found by the completion to GAC, or NULL; DGB_SINGULAR is set if all its rounds
 * find none. It need not end, as each algebraic basis asks for higher derivatives, so the rest of
 * its result is dropped. */
static poly *member_by_gac(const poly_list *elements, const ranking *r, dgb_status *status)
{
    local_polys known = {0};
    work_budget budget = budget_of(GAC_WORK);

    poly_list_extend(&known, elements);
    kolchin_ritt_conditions(&known, elements);
    generators_normalize(&known);
    for (int round = 0; round < GAC_ROUNDS; round++) {
        local_polys wider = {0};

        poly_list_move(&wider, &known);
        add_occurring(&wider, elements);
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
static poly *member_by_prolongation(const poly_list *elements, const ranking *r)
{
    local_prolongation p = {elements, r};
    local_polys known = {0};
    work_budget budget = budget_of(PROLONGED_WORK);

    for (long order = 0; order <= MAX_PROLONGED_ORDER; order++) {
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
 * reduced member. Returns false, and sets the status, if there is nothing new; or pauses. */
static bool algebraic_step(strand *b, dgb_status *status)
{
    local_polys reduced = {0};
    work_budget budget = budget_of(ALGEBRAIC_WORK - b->algebraic_work);
    bool turn_is_shorter = budget_left(b->run.budget) < budget_left(budget);

    *status = DGB_UNFINISHED;
    if (b->algebraic_steps == MAX_ALGEBRAIC_STEPS)
        return false;
    if (!groebner_basis(&reduced, &b->run.elements, ORDER_LEX, b->run.ranking,
                        budget_within(b->run.budget, budget_left(budget)))) {
        b->paused = turn_is_shorter;
        return false;
    }
    b->algebraic_steps++;
    b->algebraic_work = ALGEBRAIC_WORK - budget_left(budget);
    generators_normalize(&reduced);
    trace("algebraic basis: %zu elements", reduced.length);
    if (!poly_list_equal(&reduced, &b->run.elements)) {
        poly_list_move(&b->run.elements, &reduced);
        return true;
    }
    if (basis_proof_by_cases(&b->run.elements, b->run.ranking) ||
        basis_proof_by_larger_ideal(&b->run.elements, b->run.ranking)) {
        *status = DGB_PROVED;
        return false;
    }

    poly *member = member_by_gac(&b->run.elements, b->run.ranking, status);

    if (!member)
        member = member_by_prolongation(&b->run.elements, b->run.ranking);
    if (member)
        poly_list_push(&b->run.elements, member);
    return member != NULL;
}

/* Pseudo-remainders collect extraneous factors, which an algebraic basis does not. So whenever they
 * have doubled in size, a little work goes into that basis. If it has a reduced member, it replaces
 * the elements and true is returned. */
static bool try_early_basis(strand *b, const poly *rest)
{
    local_polys reduced = {0};
    int64_t size = (int64_t)poly_length(rest) * (1 + poly_bits(rest) / FLINT_BITS);

    if (size < FLINT_MAX(2 * b->tried_size, EARLY_BASIS_WORDS))
        return false;
    b->tried_size = size;
    if (!groebner_basis(&reduced, &b->run.elements, ORDER_LEX, b->run.ranking,
                        budget_of(FLINT_MIN(size * EARLY_WORK_PER_WORD, GAC_WORK))) ||
        !first_reduced(&reduced, &b->run.elements))
        return false;
    poly_list_move(&b->run.elements, &reduced);
    return true;
}

/* The loop */

/* Whether f has several factors or a repeated one. If so, they are put in the empty list. */
static bool splits(poly_list *factors, const poly *f)
{
    poly_include_factors(factors, f);
    if (factors->length == 1 && poly_equal(factors->items[0], f))
        poly_list_clear(factors);
    return factors->length > 0;
}

static bool add_remainder(kolchin_ritt_run *run, const poly *rest)
{
    strand *b = run->context;

    if (b->factors && splits(b->factors, rest))
        return false;
    trace("remainder: %s, %zu terms", poly_in_field(rest) ? "1" : poly_leader(rest)->label,
          poly_length(rest));
    if (!try_early_basis(b, rest))
        poly_list_append(&run->elements, rest);
    return true;
}

/* Completes the elements and sets *out. Returns false if the turn ends first, or if a remainder is
 * factored into b->factors. */
static bool complete(dgb *out, strand *b)
{
    kolchin_ritt_run *run = &b->run;

    *out = (dgb){0};
    run->add = add_remainder;
    run->context = b;
    b->paused = false;
    do {
        progress.activity = ACTIVITY_COMPLETION;
        if (!kolchin_ritt_complete(run) || (!run->proof && budget_is_spent(run->budget)))
            return false;
        out->status = DGB_PROVED;
    } while (!run->proof && !generators_are_one(&run->elements) && algebraic_step(b, &out->status));
    if (b->paused)
        return false;
    if (run->proof) {
        out->proof = chain_ref(run->proof);
        generators_trim(&run->elements, &b->generators);
    }
    poly_list_move(&out->elements, &run->elements);
    return true;
}

static void complete_linear(dgb *out, const poly_list *generators, const ranking *r)
{
    *out = (dgb){.status = DGB_PROVED, .proof = prime_shortcut_linear(generators, r)};
    if (out->proof)
        poly_list_extend(&out->elements, chain_equations(out->proof));
    else
        poly_list_push(&out->elements, poly_integer(1));
}

static bool complete_prime(dgb *out, const poly_list *generators, const ranking *r)
{
    *out = (dgb){.status = DGB_PROVED, .proof = prime_shortcut_solved(generators, r)};
    if (!out->proof)
        return false;
    poly_list_extend(&out->elements, chain_equations(out->proof));
    poly_list_extend(&out->elements, generators);
    generators_normalize(&out->elements);
    generators_trim(&out->elements, generators);
    return true;
}

/* The race with the guide */

typedef struct {
    dgb *out;
    strand plain;
    guide guide;
} contest;

static way_status by_completion(void *context, work_budget turn)
{
    contest *c = context;

    c->plain.run.budget = turn;
    return complete(c->out, &c->plain) ? WAY_WON : WAY_PAUSED;
}

static way_status by_cases(void *context, work_budget turn)
{
    contest *c = context;

    return c->guide.has_cases ? WAY_ENDED : guide_find_cases(&c->guide, turn);
}

static way_status by_guide(contest *c, guide_method method, work_budget turn)
{
    way_status status = guide_find_members(&c->guide, method, turn);
    const chain_list *cases = &c->guide.radical.cases;

    if (status != WAY_WON)
        return status;

    /* If the completion has ended with a basis, and lacked only the proof, its elements stay. */
    for (size_t i = 0; i < c->guide.members.length; i++)
        if (!generators_cover(&c->out->elements, c->guide.members.items[i]))
            poly_list_move(&c->out->elements, &c->guide.members);
    c->out->status = DGB_PROVED;
    c->out->proof = cases->length ? chain_ref(cases->items[0]) : NULL;
    return WAY_WON;
}

static way_status by_graded_guide(void *context, work_budget turn)
{
    return by_guide(context, GUIDE_GRADED, turn);
}

static way_status by_local_guide(void *context, work_budget turn)
{
    return by_guide(context, GUIDE_LOCAL, turn);
}

static void complete_or_guide(dgb *out, const poly_list *generators, const ranking *r)
{
    contest c = {out, strand_new(generators, generators, r), {generators, r}};
    race ways = {&c,
                 FIRST_TURN,
                 TURN_GROWTH,
                 {{by_completion, COMPLETION_SHARE},
                  {by_cases, CASES_SHARE},
                  {by_graded_guide, GRADED_SHARE},
                  {by_local_guide, LOCAL_SHARE}}};

    race_run(&ways, NO_BUDGET);
    if (out->status != DGB_PROVED) {
        by_cases(&c, budget_of(LAST_WORK));
        by_local_guide(&c, budget_of(LAST_WORK));
    }
    strand_clear(&c.plain);
    guide_clear(&c.guide);
}

void dgb_compute(dgb *out, const poly_list *generators, const ranking *r)
{
    if (poly_list_all(generators, poly_is_linear))
        complete_linear(out, generators, r);
    else if (!complete_prime(out, generators, r))
        complete_or_guide(out, generators, r);
}

/* Branching */

static void include_leaf(dgb_list *out, dgb *leaf)
{
    if (generators_are_one(&leaf->elements))
        return;
    for (size_t i = 0; i < out->length; i++)
        if (generators_imply(&out->items[i].elements, &leaf->elements) &&
            generators_imply(&leaf->elements, &out->items[i].elements))
            return;
    PUSH(out, *leaf);
    *leaf = (dgb){0};
}

/* Takes out the first generator that splits, and puts its factors in b->factors. */
static bool split_generator(strand *b)
{
    for (size_t i = 0; i < b->generators.length; i++)
        if (splits(b->factors, b->generators.items[i])) {
            poly_list_remove(&b->generators, i);
            poly_list_remove(&b->run.elements, i);
            return true;
        }
    return false;
}

/* Until the completion has `started`, the elements are the generators. */
static void explore(dgb_list *out, strand *b, bool started)
{
    local_dgb leaf = {0};
    local_polys factors = {0};

    b->factors = &factors;
    if (poly_list_all(&b->generators, poly_is_linear)) {
        complete_linear(&leaf, &b->generators, b->run.ranking);
    } else if (started || !split_generator(b)) {
        started = true;
        complete(&leaf, b);
    }
    b->factors = NULL;
    if (!factors.length)
        include_leaf(out, &leaf);
    for (size_t i = 0; i < factors.length; i++) {
        local_strand part = strand_new(&b->generators, &b->run.elements, b->run.ranking);

        poly_list_append(&part.generators, factors.items[i]);
        poly_list_append(&part.run.elements, factors.items[i]);
        explore(out, &part, started);
    }
}

void dgb_branch(dgb_list *out, const poly_list *generators, const ranking *r)
{
    local_strand b = strand_new(generators, &(poly_list){0}, r);

    generators_normalize(&b.generators);
    poly_list_extend(&b.run.elements, &b.generators);
    explore(out, &b, false);
}
