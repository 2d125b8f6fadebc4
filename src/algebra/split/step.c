/* One step of the splitting. The parts of a state have exactly its solutions, and share none. */
#include "algebra/split/step.h"

#include "algebra/chain/modular_tower.h"
#include "algebra/chain/tower.h"
#include "algebra/poly/pseudo_division.h"
#include "algebra/split/thrift.h"
#include "base/report.h"

/* Both apply only under a guide. No benchmark file depends on either; but with a dimension of 1,
 * the system of seed 374 in `make crosscheck` takes over 10 s in place of 0.3 s. */
enum {
    MAX_REMEMBERED_TERMS = 200,  /* of a non-zero polynomial that is factored, to be cancelled */
    MAX_NORMALIZED_DIMENSION = 4 /* of a tower in which an initial is inverted */
};

void state_queue(state *s, task_kind kind, const poly *f)
{
    state_add_task(s, (task){.kind = kind, .f = poly_ref(f)});
}

static void factor_all(poly_list *out, const state *s, const poly_list *parts)
{
    for (size_t i = 0; i < parts->length; i++)
        state_open_factors(out, s, parts->items[i]);
    poly_list_sort(out, poly_compare);
}

void split_on_factors(state_list *parts, state *s, const poly_list *factors, task_kind kind)
{
    if (s->search->guide) {
        size_t inside = prime_ideal_pick(s->search->guide, factors);

        state_queue(s, kind, factors->items[inside]);
        for (size_t i = 0; i < factors->length; i++)
            if (modular_zero_excludes(s->search->guide->zero, factors->items[i]))
                poly_list_include(&s->nonzero, factors->items[i]);
        return;
    }
    if (!factors->length)
        reducer_contradict(&s->set);
    if (factors->length == 1)
        state_queue(s, kind, factors->items[0]);
    for (size_t i = factors->length; factors->length > 1 && i-- > 0;) {
        state *part = state_fork(s, BRANCH_FACTOR, factors->items[i]);

        poly_list_extend(&part->nonzero, &(poly_list){factors->items, i, 0});
        state_queue(part, kind, factors->items[i]);
        PUSH(parts, part);
    }
}

void take_equation(state_list *parts, state *s, const poly *f)
{
    local_polys remainder = {0};
    local_polys factors = {0};

    if (state_reduces_to_zero(&remainder, s, f, true))
        return;
    factor_all(&factors, s, &remainder);
    if (!s->search->thrifty || !factors.length) {
        split_on_factors(parts, s, &factors, TASK_ADOPT);
        return;
    }
    state_add_task(s, (task){.kind = TASK_EQUATION,
                             .f = poly_product(&factors),
                             .cost = adoption_cost(s, &factors),
                             .weighed = true});
}

static void take_weighed(state_list *parts, state *s, const poly *f)
{
    local_polys factors = {0};

    state_open_factors(&factors, s, f);
    poly_list_sort(&factors, poly_compare);
    split_on_factors(parts, s, &factors, factors.length > 1 ? TASK_EQUATION : TASK_ADOPT);
}

static sides follow_guide(state *s, const poly_list *pieces)
{
    for (size_t i = 0; i < pieces->length; i++)
        if (prime_ideal_contains(s->search->guide, pieces->items[i])) {
            state_add_equation(s, pieces->items[i]);
            return (sides){NULL, s};
        }
    for (size_t i = 0; i < pieces->length; i++)
        if (poly_length(pieces->items[i]) <= MAX_REMEMBERED_TERMS)
            state_assume(s, pieces->items[i]);
    return (sides){s, NULL};
}

sides split_on_product(state_list *parts, state *s, const poly_list *pieces, branch_reason reason)
{
    local_polys factors = {0};

    if (s->search->guide)
        return follow_guide(s, pieces);
    factor_all(&factors, s, pieces);
    if (!factors.length)
        return (sides){s, NULL};

    local_poly subject = poly_product(&factors);
    sides both = {state_fork(s, BRANCH_GENERIC, subject), state_fork(s, reason, subject)};

    poly_list_extend(&both.generic->nonzero, &factors);
    state_add_equation(both.special, subject);
    PUSH(parts, both.generic);
    PUSH(parts, both.special);
    return both;
}

static sides split_on(state_list *parts, state *s, poly *h, branch_reason reason)
{
    return split_on_product(parts, s, &(poly_list){&h, 1, 0}, reason);
}

static bool has_one_derivative(const poly *f)
{
    return poly_variable_count(f) == 1 || variable_in_field(poly_variable(f, 1));
}

/* For the case in which the separant of f vanishes. The last task of s is the equation that says
 * so, and the gcd of the two is to be found. */
static void seek_multiple_roots(state *s, const poly *f)
{
    task *last = &s->tasks.items[s->tasks.length - 1];

    if (last->leader == poly_leader(f) && poly_leading_degree(last->f) > 1) {
        last->kind = TASK_MULTIPLE;
        last->element = poly_ref(f);
    } else {
        local_poly separant = poly_separant(f);
        local_poly lower = poly_remainder(f, separant, poly_leader(f), NULL);

        state_add_equation(s, lower);
    }
}

/* Without derivatives, the multiple roots of an irreducible f over free variables are two
 * equations more, which may be more than any component has. */
static bool multiple_roots_are_redundant(const state *s, const poly *f)
{
    return s->search->algebraic && s->search->max_led &&
           s->set.elements.length + 2 > s->search->max_led && !reducer_leads_in(&s->set, f, NULL);
}

/* Over the field itself, an irreducible polynomial has no multiple root. */
static void split_on_separant(state_list *parts, state *s, const poly *f)
{
    local_poly separant = poly_separant(f);

    if (!has_one_derivative(f) && multiple_roots_are_redundant(s, f)) {
        state_assume(s, separant);
        state_queue(s, TASK_INSERT, f);
        return;
    }

    sides both =
        has_one_derivative(f) ? (sides){s, NULL} : split_on(parts, s, separant, BRANCH_SEPARANT);

    if (both.generic)
        state_queue(both.generic, TASK_INSERT, f);
    if (both.special)
        seek_multiple_roots(both.special, f);
}

/* Returns f, or f made monic modulo the nonlinear elements below it, whichever is shorter. */
static poly *shortest_form(const state *s, const poly *f)
{
    const poly_list *elements = &s->set.elements;
    local_poly initial = poly_initial(f);
    local_polys tower = {0};
    slong dimension = 1;
    bool matters = false;

    for (size_t i = 0; i < elements->length; i++) {
        const poly *element = elements->items[i];

        if (poly_leading_degree(element) == 1 ||
            ranking_compare(s->search->ranking, poly_leader(element), poly_leader(f)) >= 0)
            continue;

        local_poly own = poly_initial(element);

        dimension *= poly_leading_degree(element);
        if (dimension > MAX_NORMALIZED_DIMENSION ||
            reducer_target(&s->set, element, poly_leader(element)) ||
            !modular_tower_proves_unit(own, &tower))
            return poly_ref(f);
        matters |= poly_degree(initial, poly_leader(element)) > 0;
        poly_list_append(&tower, element);
    }
    if (!matters || !modular_tower_proves_unit(initial, &tower))
        return poly_ref(f);

    local_fraction monic = tower_normal_form(f, initial, &tower);
    bool better = poly_length(monic.numerator) < poly_length(f) &&
                  modular_zero_excludes(s->search->guide->zero, monic.denominator);

    return poly_ref(better ? monic.numerator : f);
}

/* An independent variable of f on which none of its unknowns depends, or NULL. */
static const variable *separating_variable(const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const symbol *x = poly_variable(f, i)->symbol;
        bool separates = x->kind == SYMBOL_DERIVATION;

        for (size_t k = 0; separates && !variable_in_field(poly_variable(f, k)); k++)
            separates = !symbol_depends_on(poly_variable(f, k)->symbol, x);
        if (separates)
            return poly_variable(f, i);
    }
    return NULL;
}

/* If f has such a variable, each of its coefficients in that variable must vanish. */
static bool separate(state *s, const poly *f)
{
    const variable *x = separating_variable(f);
    local_polys coefficients = {0};

    if (x)
        poly_coefficients(&coefficients, f, x);
    for (size_t k = 0; k < coefficients.length; k++)
        state_add_equation(s, coefficients.items[k]);
    return x != NULL;
}

static void adopt(state_list *parts, state *s, const poly *f)
{
    if (separate(s, f) || differentiate_isolated(s, f))
        return;

    local_poly initial = poly_initial(f);
    sides both = split_on(parts, s, initial, BRANCH_INITIAL);
    long rival = reducer_find(&s->set, poly_leader(f));

    if (both.special) {
        local_poly tail = poly_tail(f);

        state_add_equation(both.special, tail);
    }
    if (both.generic != s) {
        if (both.generic)
            state_queue(both.generic, TASK_ADOPT, f);
    } else if (poly_leading_degree(f) == 1) {
        local_poly short_form = s->search->guide ? shortest_form(s, f) : poly_ref(f);

        state_insert(s, short_form);
    } else if (rival >= 0) {
        state_add_task(s, (task){.kind = TASK_GCD,
                                 .f = poly_ref(f),
                                 .element = poly_ref(s->set.elements.items[rival])});
    } else {
        split_on_separant(parts, s, f);
    }
}

static void take_pair(state_list *parts, state *s, const task *t)
{
    size_t i = reducer_find(&s->set, t->first), j = reducer_find(&s->set, t->second);

    if (reducer_skips(&s->set, i, j) || task_is_foreseen(s, t))
        return;

    local_poly delta = reducer_delta(&s->set, i, j);

    take_equation(parts, s, delta);
}

void state_do(state_list *parts, state *s, task due)
{
    SCOPED(task_clear) task t = due;

    progress.leader = t.leader;
    switch (t.kind) {
    case TASK_ADOPT:
        adopt(parts, s, t.f);
        break;
    case TASK_INSERT:
        state_insert(s, t.f);
        break;
    case TASK_REPLACE:
        replace_by_gcd(parts, s, t.f);
        break;
    case TASK_GCD:
    case TASK_MULTIPLE:
        seek_gcd(parts, s, &t);
        break;
    case TASK_PROMPT:
    case TASK_EQUATION:
        if (t.weighed)
            take_weighed(parts, s, t.f);
        else if (!task_is_foreseen(s, &t))
            take_equation(parts, s, t.f);
        break;
    case TASK_PAIR:
        take_pair(parts, s, &t);
        break;
    }
    s->search->reductions += s->set.divisions;
    s->set.divisions = 0;
}

void state_step(state_list *parts, state *s)
{
    state_do(parts, s, state_next_task(s));
}
