/* Two equations with one leader are replaced by their gcd: the first subresultant whose principal
 * coefficient does not vanish. The coefficients are taken one at a time, since what each implies
 * makes the next smaller. */
#include "algebra/split/step.h"

#include "algebra/matrix/resultant.h"
#include "algebra/poly/factor.h"

/* An element has simple roots, and so has its gcd with an equation. */
void replace_by_gcd(state_list *parts, state *s, const poly *g)
{
    local_poly simple = reducer_simplify(&s->set, g);
    long rival = reducer_find(&s->set, poly_leader(g));
    local_polys factors = {0};

    if (!simple) {
        reducer_contradict(&s->set);
        return;
    }
    if (rival >= 0)
        state_remove(s, rival);
    poly_include_factors(&factors, simple);
    split_on_factors(parts, s, &factors, rival >= 0 ? TASK_INSERT : TASK_ADOPT);
}

static void go_on(state *s, const task *t)
{
    state_add_task(s, (task){.kind = t->kind,
                             .f = poly_ref(t->f),
                             .element = poly_ref(t->element),
                             .index = t->index + 1});
}

/* The polynomial of higher degree; NULL if the element with that leader has changed since. */
static const poly *other_equation(const state *s, const task *t)
{
    long rival = reducer_find(&s->set, t->leader);

    if (t->kind == TASK_MULTIPLE)
        return rival < 0 && reducer_ancestor(&s->set, t->leader) < 0 ? t->element : NULL;
    if (rival < 0 || poly_compare_rank(s->set.elements.items[rival], t->element))
        return NULL;
    return s->set.elements.items[rival];
}

static void test_subresultant(state_list *parts, state *s, const task *t, const poly *candidate)
{
    local_poly principal = poly_coefficient(candidate, t->leader, t->index);
    local_polys pieces = {0};

    if (!t->index) {
        go_on(s, t);
        take_equation(parts, s, principal);
    } else if (state_reduces_to_zero(&pieces, s, principal, false)) {
        go_on(s, t);
    } else {
        sides both = split_on_product(parts, s, &pieces, BRANCH_GCD);

        if (both.special)
            go_on(both.special, t);
        if (both.generic)
            state_queue(both.generic, TASK_REPLACE, candidate);
    }
}

void seek_gcd(state_list *parts, state *s, const task *t)
{
    const poly *other = other_equation(s, t);

    if (!other) {
        state_add_equation(s, t->f);
        if (t->kind == TASK_MULTIPLE)
            state_add_equation(s, t->element);
        return;
    }

    local_poly f = reducer_simplify(&s->set, t->f);
    local_poly element = f ? reducer_simplify(&s->set, other) : NULL;

    if (!element) {
        reducer_contradict(&s->set);
        return;
    }
    if (t->index == poly_leading_degree(f)) {
        replace_by_gcd(parts, s, f);
        return;
    }

    local_poly candidate = poly_subresultant_within(element, f, t->leader, t->index, s->set.budget);

    if (reducer_affords(&s->set, 0))
        test_subresultant(parts, s, t, candidate);
}
