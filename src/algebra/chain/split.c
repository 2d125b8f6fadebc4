/* One step of the splitting. The parts of a state have exactly its solutions, and share none. */
#include "algebra/chain/state.h"

#include "algebra/poly/factor.h"
#include "algebra/poly/resultant.h"
#include "base/report.h"

static void add_task(state *s, task_kind kind, const poly *f)
{
    state_add_task(s, (task){.kind = kind, .f = poly_ref(f)});
}

static void factor_all(poly_list *out, const state *s, const poly_list *parts)
{
    for (size_t i = 0; i < parts->length; i++)
        state_open_factors(out, s, parts->items[i]);
    poly_list_sort(out, poly_compare);
}

/* One of the factors vanishes. Each gets a part in which the lower ones do not. */
static void split_on_factors(state_list *parts, state *s, const poly_list *factors, task_kind kind)
{
    if (s->search->guide) {
        size_t inside = oracle_pick(s->search->guide, factors);

        add_task(s, kind, factors->items[inside]);
        for (size_t i = 0; i < factors->length; i++)
            if (point_excludes(s->search->guide->zero, factors->items[i]))
                poly_list_include(&s->nonzero, factors->items[i]);
        return;
    }
    s->dead = !factors->length;
    if (factors->length == 1)
        add_task(s, kind, factors->items[0]);
    for (size_t i = factors->length; factors->length > 1 && i-- > 0;) {
        state *part = state_fork(s, BRANCH_FACTOR, factors->items[i]);

        poly_list_extend(&part->nonzero, &(poly_list){factors->items, i, 0});
        add_task(part, kind, factors->items[i]);
        PUSH(parts, part);
    }
}

static void take_equation(state_list *parts, state *s, const poly *f)
{
    local_polys remainder = {0};
    local_polys factors = {0};

    if (state_reduces_to_zero(&remainder, s, f, true))
        return;
    factor_all(&factors, s, &remainder);
    split_on_factors(parts, s, &factors, TASK_ADOPT);
}

/* Where a reduced polynomial is not zero, and where it is. Either may be NULL, or the state itself
 * if the other is. */
typedef struct {
    state *generic, *special;
} sides;

static sides follow_guide(state *s, const poly_list *pieces)
{
    for (size_t i = 0; i < pieces->length; i++)
        if (oracle_contains(s->search->guide, pieces->items[i])) {
            state_add_equation(s, pieces->items[i]);
            return (sides){NULL, s};
        }
    return (sides){s, NULL};
}

static sides split_on_product(state_list *parts, state *s, const poly_list *pieces,
                              branch_reason reason)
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

static void split_on_separant(state_list *parts, state *s, const poly *f)
{
    local_poly separant = poly_separant(f);
    sides both = split_on(parts, s, separant, BRANCH_SEPARANT);

    if (both.generic)
        add_task(both.generic, TASK_INSERT, f);
    if (both.special) {
        local_poly lower = poly_remainder(f, separant, poly_leader(f), NULL);

        state_add_equation(both.special, lower);
    }
}

static void adopt(state_list *parts, state *s, const poly *f)
{
    local_poly initial = poly_initial(f);
    sides both = split_on(parts, s, initial, BRANCH_INITIAL);
    long rival = reducer_find(&s->set, poly_leader(f));

    if (both.special) {
        local_poly tail = poly_tail(f);

        state_add_equation(both.special, tail);
    }
    if (both.generic != s) {
        if (both.generic)
            add_task(both.generic, TASK_ADOPT, f);
    } else if (poly_leading_degree(f) == 1) {
        state_insert(s, f);
    } else if (rival >= 0) {
        state_add_task(s, (task){.kind = TASK_GCD,
                                 .f = poly_ref(f),
                                 .element = poly_ref(s->set.elements.items[rival])});
    } else {
        split_on_separant(parts, s, f);
    }
}

/* g is the gcd of an element, which has simple roots, and an equation. It stands for both. */
static void take_gcd(state_list *parts, state *s, const poly *g)
{
    local_poly simple = reducer_simplify(&s->set, g);
    local_polys factors = {0};

    s->dead = !simple;
    if (s->dead)
        return;
    state_remove(s, reducer_find(&s->set, poly_leader(g)));
    poly_include_factors(&factors, simple);
    split_on_factors(parts, s, &factors, TASK_INSERT);
}

static void continue_gcd(state *s, const task *t)
{
    state_add_task(s, (task){.kind = TASK_GCD,
                             .f = poly_ref(t->f),
                             .element = poly_ref(t->element),
                             .index = t->index + 1});
}

/* The gcd is the first subresultant whose principal coefficient does not vanish. */
static void seek_gcd(state_list *parts, state *s, const task *t)
{
    long rival = reducer_find(&s->set, t->leader);

    if (rival < 0 || poly_compare_rank(s->set.elements.items[rival], t->element)) {
        take_equation(parts, s, t->f);
        return;
    }

    local_poly f = reducer_simplify(&s->set, t->f);
    local_poly element = f ? reducer_simplify(&s->set, s->set.elements.items[rival]) : NULL;

    s->dead = !element;
    if (s->dead)
        return;
    if (t->index == poly_leading_degree(f)) {
        take_gcd(parts, s, f);
        return;
    }

    double degrees = (double)(poly_leading_degree(element) * poly_leading_degree(f));

    if (!reducer_spend(&s->set,
                       (double)poly_length(element) * (double)poly_length(f) * degrees * degrees))
        return;

    local_poly candidate = poly_subresultant(element, f, t->leader, t->index);
    local_poly principal = poly_coefficient(candidate, t->leader, t->index);
    local_polys pieces = {0};

    if (!t->index) {
        continue_gcd(s, t);
        take_equation(parts, s, principal);
    } else if (state_reduces_to_zero(&pieces, s, principal, false)) {
        continue_gcd(s, t);
    } else {
        sides both = split_on_product(parts, s, &pieces, BRANCH_GCD);

        if (both.special)
            continue_gcd(both.special, t);
        if (both.generic == s)
            take_gcd(parts, s, candidate);
        else if (both.generic)
            add_task(both.generic, TASK_REPLACE, candidate);
    }
}

static void take_pair(state_list *parts, state *s, const task *t)
{
    size_t i = reducer_find(&s->set, t->first), j = reducer_find(&s->set, t->second);

    if (reducer_skips(&s->set, i, j))
        return;

    local_poly delta = reducer_delta(&s->set, i, j);

    take_equation(parts, s, delta);
}

void state_do(state_list *parts, state *s, task due)
{
    SCOPED(task_clear) task t = due;
    long before = s->set.work;

    progress.leader = t.leader ? t.leader->label : NULL;
    switch (t.kind) {
    case TASK_ADOPT:
        adopt(parts, s, t.f);
        break;
    case TASK_INSERT:
        state_insert(s, t.f);
        break;
    case TASK_REPLACE:
        take_gcd(parts, s, t.f);
        break;
    case TASK_GCD:
        seek_gcd(parts, s, &t);
        break;
    case TASK_EQUATION:
        take_equation(parts, s, t.f);
        break;
    case TASK_PAIR:
        take_pair(parts, s, &t);
        break;
    }
    s->dead |= s->set.contradicted;
    s->search->work += s->set.work - before + 1;
    s->search->reductions += s->set.divisions;
    s->set.divisions = 0;
}

void state_step(state_list *parts, state *s)
{
    state_do(parts, s, state_next_task(s));
}
