/* A state without tasks is made simple from its highest leader down. What a leader needs of the
 * lower variables becomes an inequation for them, and the side on which that fails is a new state,
 * of lower rank. */
#include "algebra/thomas/thomas.h"

#include "algebra/matrix/resultant.h"
#include "algebra/poly/gcd.h"
#include "algebra/poly/pseudo_division.h"
#include "algebra/thomas/settle.h"
#include "base/report.h"
#include "base/threshold.h"

/* The turns of splitting, between which rosenfeld_groebner is consulted. Not tuned. */
#define FIRST_TURN THRESHOLD(WORK_PER_SECOND / 10, 1000)

enum {
    TURN_GROWTH = 4
};

void simple_system_list_clear(simple_system_list *list)
{
    for (size_t i = 0; i < list->length; i++) {
        poly_list_clear(&list->items[i].equations);
        poly_list_clear(&list->items[i].inequations);
    }
    free(list->items);
    *list = (simple_system_list){0};
}

/* The highest of `best` and the leaders in the list that are below `bound`. Either may be NULL. */
static const variable *highest_leader(const poly_list *list, const variable *best,
                                      const variable *bound, const ranking *r)
{
    for (size_t i = 0; i < list->length; i++) {
        const variable *v = poly_leader(list->items[i]);

        if ((!bound || ranking_compare(r, v, bound) < 0) &&
            (!best || ranking_compare(r, v, best) > 0))
            best = v;
    }
    return best;
}

static const variable *leader_below(const state *s, const variable *bound)
{
    const ranking *r = s->search->ranking;

    return highest_leader(&s->nonzero, highest_leader(&s->set.elements, NULL, bound, r), bound, r);
}

/* Sets out to the inequations with that leader, by increasing degree. */
static void inequations_at(poly_list *out, const state *s, const variable *v)
{
    poly_list_clear(out);
    for (size_t i = 0; i < s->nonzero.length; i++)
        if (poly_leader(s->nonzero.items[i]) == v)
            poly_list_include(out, s->nonzero.items[i]);
    poly_list_sort(out, poly_compare);
}

/* f divided by its gcd with g on the solutions that s keeps; NULL if they share no root. Both have
 * one leader, g has no higher degree, and the initial of f does not vanish. */
static poly *without_common_roots(state_list *special, state *s, const poly *f, const poly *g)
{
    const variable *v = poly_leader(f);

    for (slong j = 0; j <= poly_leading_degree(g) && state_is_open(s); j++) {
        local_poly gcd = j < poly_leading_degree(g) ? poly_subresultant(f, g, v, j) : poly_ref(g);
        local_poly principal = poly_coefficient(gcd, v, j);
        SCOPED(pseudo_division_clear) pseudo_division division = {0};

        if (!settle_split(special, s, principal))
            continue;
        if (!j)
            return NULL;
        poly_set(&gcd, poly_without_content(gcd, v));
        poly_divide_sparingly(&division, f, gcd, v);
        return poly_ref(division.quotient);
    }
    REQUIRE(!state_is_open(s)); /* the initial of g is reduced */
    return NULL;
}

/* Makes the inequations with the leader of an equation follow from lower ones; or gives s the task
 * of dropping roots from the equation. Its separant is among them, so it ends up squarefree. */
static void separate_equation(state_list *special, state *s, size_t index)
{
    poly *f = reducer_simplify(&s->set, s->set.elements.items[index]);
    local_polys others = {0};

    if (!f) {
        reducer_contradict(&s->set);
        return;
    }
    poly_set(&s->set.elements.items[index], f);

    local_poly initial = poly_initial(f);
    local_poly separant = poly_separant(f);

    state_add_inequation(s, initial);
    state_add_inequation(s, separant);
    inequations_at(&others, s, poly_leader(f));
    for (size_t i = 0; i < others.length && !s->tasks.length; i++) {
        poly *rest = without_common_roots(special, s, f, others.items[i]);

        if (rest)
            state_add_task(s, (task){.kind = TASK_REPLACE, .f = rest});
    }
}

/* Whether the inequation f shares roots with g, which has those roots too or is its separant. It is
 * then replaced by one without them. */
static bool shortens(state_list *special, state *s, const poly *f, const poly *g)
{
    local_poly rest = without_common_roots(special, s, f, g);

    if (!rest)
        return false;
    for (size_t i = s->nonzero.length; i-- > 0;)
        if (poly_equal(s->nonzero.items[i], f))
            poly_list_remove(&s->nonzero, i);
    state_add_inequation(s, rest);
    return true;
}

/* Whether the product of the inequations with that leader has become squarefree. If not, its degree
 * has become lower. */
static bool separate_inequations(state_list *special, state *s, const variable *v)
{
    local_polys all = {0};

    inequations_at(&all, s, v);
    for (size_t i = 0; i < all.length; i++) {
        const poly *f = all.items[i];
        local_poly initial = poly_initial(f);
        local_poly separant = poly_separant(f);

        settle_split(special, s, initial);
        if (poly_leading_degree(f) > 1 && shortens(special, s, f, separant))
            return false;
        for (size_t k = 0; k < i; k++)
            if (shortens(special, s, f, all.items[k]))
                return false;
    }
    return true;
}

/* Whether s, less the states that are appended to `special`, has become simple. If not, it has a
 * task or no solution. */
static bool make_simple(state_list *special, state *s)
{
    for (const variable *v = NULL; (v = leader_below(s, v));) {
        long index = reducer_find(&s->set, v);

        progress.leader = v;
        if (index >= 0)
            separate_equation(special, s, index);
        while (index < 0 && state_is_open(s) && !separate_inequations(special, s, v))
            continue;
        if (s->tasks.length || !state_is_open(s))
            return false;
    }
    return true;
}

static simple_system system_of(const state *s)
{
    simple_system system = {0};

    poly_list_extend(&system.equations, &s->set.elements);
    for (size_t i = 0; i < s->nonzero.length; i++)
        if (reducer_find(&s->set, poly_leader(s->nonzero.items[i])) < 0)
            poly_list_include(&system.inequations, s->nonzero.items[i]);
    poly_list_sort(&system.inequations, poly_compare);
    return system;
}

/* As settle, without a limit. Where that swells, short consequences may be found by other ways. */
static void settle_somehow(state_list *out, state *s)
{
    for (int64_t turn = FIRST_TURN;; turn *= TURN_GROWTH) {
        if (settle(out, settle_copy(s, budget_of(turn)))) {
            state_free(s);
            break;
        }
        state_list_free(out);
        if (settle_consult(s, budget_of(TURN_GROWTH * turn))) {
            settle(out, s);
            break;
        }
    }
    for (size_t i = 0; i < out->length; i++)
        out->items[i]->set.budget = NO_BUDGET;
}

/* Takes over the state. */
static void decompose(simple_system_list *out, state *whole)
{
    state_list parts = {0};

    settle_somehow(&parts, whole);
    for (size_t i = 0; i < parts.length; i++) {
        state *s = parts.items[i];
        state_list special = {0};

        if (make_simple(&special, s)) {
            PUSH(out, system_of(s));
            progress.done++;
        }
        if (s->tasks.length)
            decompose(out, s);
        else
            state_free(s);
        while (special.length)
            decompose(out, special.items[--special.length]);
        free(special.items);
    }
    free(parts.items);
}

void thomas_decompose(simple_system_list *out, const poly_system *system, const ranking *r,
                      const coefficient_field *field)
{
    search shared = {.ranking = r, .options = {.coefficients = field}};

    progress.activity = ACTIVITY_SPLITTING;
    decompose(out, state_of(&shared, system));
}
