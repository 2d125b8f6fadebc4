#include "algebra/chain/reducer.h"

#include <string.h>

#include "algebra/poly/gcd.h"
#include "algebra/poly/pseudo_division.h"
#include "base/report.h"

/* These estimate a pseudo-division, only to decide whether the budget lets it begin; its work is
 * then counted as it is done. Both are rough guesses. */
enum {
    WORK_PER_PRODUCT = 6,  /* beside its products, it scales every term and takes gcds */
    BITS_PER_PRODUCT = 32, /* so many more bits in the coefficients count as one more product */
};

static void derivatives_clear(derivative_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        poly_release(list->items[i].f);
    free(list->items);
}

void reducer_clear(reducer *set)
{
    for (size_t i = 0; i < set->elements.length; i++)
        derivatives_clear(&set->derived[i]);
    free(set->derived);
    poly_list_clear(&set->elements);
    leader_index_clear(&set->leaders);
    *set = (reducer){0};
}

void reducer_keep(const reducer *set)
{
    poly_list_keep(&set->elements);
    for (size_t i = 0; i < set->elements.length; i++)
        for (size_t k = 0; k < set->derived[i].length; k++)
            poly_keep(set->derived[i].items[k].f);
}

reducer reducer_copy(const reducer *set)
{
    reducer copy = {.age = set->age, .budget = set->budget, .status = set->status};

    poly_list_extend(&copy.elements, &set->elements);
    copy.leaders = leader_index_copy(&set->leaders);
    copy.derived = allocate(set->elements.length, sizeof *copy.derived);
    for (size_t i = 0; i < set->elements.length; i++)
        for (size_t k = 0; k < set->derived[i].length; k++) {
            reduced_derivative entry = set->derived[i].items[k];

            PUSH(&copy.derived[i], (reduced_derivative){poly_ref(entry.f), entry.age});
        }
    return copy;
}

reducer reducer_of(const poly_list *elements)
{
    reducer set = {0};

    poly_list_extend(&set.elements, elements);
    for (size_t i = 0; i < elements->length; i++)
        leader_index_insert(&set.leaders, i, poly_leader(elements->items[i]));
    set.derived = allocate(elements->length, sizeof *set.derived);
    return set;
}

size_t reducer_count_below(const reducer *set, const poly *f)
{
    size_t low = 0, high = set->elements.length;

    while (low < high) {
        size_t middle = (low + high) / 2;

        if (poly_compare_rank(set->elements.items[middle], f) <= 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void reducer_insert(reducer *set, const poly *f)
{
    size_t length = set->elements.length, at = reducer_count_below(set, f);

    poly_list_insert(&set->elements, at, f);
    leader_index_insert(&set->leaders, at, poly_leader(f));
    set->derived = reallocate(set->derived, length + 1, sizeof *set->derived);
    memmove(set->derived + at + 1, set->derived + at, (length - at) * sizeof *set->derived);
    set->derived[at] = (derivative_list){0};
    set->age++;
}

void reducer_remove(reducer *set, size_t index)
{
    derivatives_clear(&set->derived[index]);
    poly_list_remove(&set->elements, index);
    leader_index_remove(&set->leaders, index);
    memmove(set->derived + index, set->derived + index + 1,
            (set->elements.length - index) * sizeof *set->derived);
}

static const variable *leader_at(const reducer *set, size_t index)
{
    return poly_leader(set->elements.items[index]);
}

long reducer_find(const reducer *set, const variable *leader)
{
    leader_index same_unknown = leader_index_of(&set->leaders, leader->symbol);

    for (size_t i = 0; i < same_unknown.length; i++)
        if (same_unknown.items[i].variable == leader)
            return (long)same_unknown.items[i].place;
    return -1;
}

long reducer_ancestor(const reducer *set, const variable *w)
{
    poly *const *elements = set->elements.items;
    leader_index same_unknown = leader_index_of(&set->leaders, w->symbol);
    long best = -1;

    for (const leader_entry *k = same_unknown.items; k != ITEMS_END(&same_unknown); k++)
        if (k->variable != w && variable_divides(k->variable, w) &&
            (best < 0 || poly_length(elements[k->place]) < poly_length(elements[best])))
            best = (long)k->place;
    return best;
}

bool reducer_leads_in(const reducer *set, const poly *f, const variable *own)
{
    for (size_t k = 0; k < poly_variable_count(f); k++)
        if (poly_variable(f, k) != own && reducer_find(set, poly_variable(f, k)) >= 0)
            return true;
    return false;
}

const variable *reducer_target(const reducer *set, const poly *f, const variable *bound)
{
    for (size_t k = 0; k < poly_variable_count(f); k++) {
        const variable *v = poly_variable(f, k);

        if (variable_in_field(v))
            break;
        if (bound && ranking_compare(poly_ranking(f), v, bound) >= 0)
            continue;

        long own = reducer_find(set, v);

        if (own >= 0 ? poly_variable_degree(f, k) >= poly_leading_degree(set->elements.items[own])
                     : reducer_ancestor(set, v) >= 0)
            return v;
    }
    return NULL;
}

/* The number of known derivatives whose leaders have at most this order. */
static size_t count_up_to(const derivative_list *list, long order)
{
    size_t low = 0, high = list->length;

    while (low < high) {
        size_t middle = (low + high) / 2;

        if (poly_leader(list->items[middle].f)->order <= order)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The highest known derivative of an element from which w is reached, and the oldest of equally
 * high ones; or NULL. */
static reduced_derivative *nearest_derivative(const derivative_list *list, const variable *w)
{
    reduced_derivative *best = NULL;

    for (size_t k = count_up_to(list, w->order);
         k-- > 0 && (!best || poly_leader(list->items[k].f)->order == poly_leader(best->f)->order);)
        if (variable_divides(poly_leader(list->items[k].f), w))
            best = &list->items[k];
    return best;
}

/* Reduces f, a derivative of an element, and records it. The initial of f is a separant, so if that
 * reduces to zero, the set has no solution. */
static poly *store_derivative(reducer *set, size_t index, const poly *f)
{
    poly *simple = reducer_simplify(set, f);

    if (!simple) {
        reducer_contradict(set);
        return poly_ref(f);
    }

    derivative_list *list = &set->derived[index];
    size_t end = count_up_to(list, poly_leader(f)->order), length = list->length;

    for (size_t k = end; k-- > 0 && poly_leader(list->items[k].f)->order == poly_leader(f)->order;)
        if (poly_leader(list->items[k].f) == poly_leader(f)) {
            poly_set(&list->items[k].f, poly_ref(simple));
            list->items[k].age = set->age;
            return simple;
        }
    PUSH(list, (reduced_derivative){0});
    memmove(list->items + end + 1, list->items + end, (length - end) * sizeof *list->items);
    list->items[end] = (reduced_derivative){poly_ref(simple), set->age};
    return simple;
}

/* The derivative of an element that has the leader w. */
static poly *prolong(reducer *set, size_t index, const variable *w)
{
    const reduced_derivative *known = nearest_derivative(&set->derived[index], w);
    poly *f = poly_ref(known ? known->f : set->elements.items[index]);

    if (known && known->age != set->age)
        poly_set(&f, store_derivative(set, index, f));
    while (poly_leader(f) != w) {
        poly_set(&f, poly_diff(f, variable_step_toward(poly_leader(f), w)));
        poly_set(&f, store_derivative(set, index, f));
    }
    return f;
}

void reducer_contradict(reducer *set)
{
    if (set->status == REDUCER_OPEN)
        set->status = REDUCER_CONTRADICTED;
}

bool reducer_affords(reducer *set, double products)
{
    if (set->status == REDUCER_OPEN && !budget_affords(set->budget, WORK_PER_PRODUCT * products))
        set->status = REDUCER_EXHAUSTED;
    return set->status == REDUCER_OPEN;
}

poly *reducer_divide(reducer *set, const poly *f, const variable *v, poly **multiplier)
{
    long own = reducer_find(set, v);
    local_poly divisor =
        own >= 0 ? poly_ref(set->elements.items[own]) : prolong(set, reducer_ancestor(set, v), v);
    slong steps = poly_degree(f, v) - poly_leading_degree(divisor) + 1,
          words = 1 + poly_bits(f) / BITS_PER_PRODUCT;

    if (!reducer_affords(set, (double)poly_length(f) * (double)poly_length(divisor) *
                                  (double)(steps * words)))
        return set->status == REDUCER_EXHAUSTED ? NULL : poly_integer(0);

    poly *rest = poly_remainder(f, divisor, v, multiplier);

    set->divisions++;
    progress.terms = (long)poly_length(rest);
    return rest;
}

poly *reducer_remainder(reducer *set, const poly *f, poly **multiplier)
{
    poly *rest = poly_ref(f);

    for (const variable *v = NULL; rest && (v = reducer_target(set, rest, v));) {
        poly_set(&rest, reducer_divide(set, rest, v, multiplier));
        if (rest && !multiplier)
            poly_set(&rest, poly_primitive(rest));
    }
    return rest;
}

poly *reducer_simplify(reducer *set, const poly *f)
{
    const variable *leader = poly_leader(f);
    local_poly rest = poly_without_content(f, leader);

    for (const variable *v = leader; (v = reducer_target(set, rest, v));) {
        poly_set(&rest, reducer_divide(set, rest, v, NULL));
        if (set->status != REDUCER_OPEN || poly_compare_rank(rest, f))
            return NULL;
        poly_set(&rest, poly_without_content(rest, leader));
    }
    return poly_ref(rest);
}

poly *reducer_delta(reducer *set, size_t i, size_t j)
{
    const variable *w = variable_common(leader_at(set, i), leader_at(set, j));
    local_poly f = prolong(set, i, w);
    local_poly g = prolong(set, j, w);

    set->divisions++;
    return poly_remainder(f, g, w, NULL);
}

bool reducer_skips(const reducer *set, size_t i, size_t j)
{
    leader_index same_unknown = leader_index_of(&set->leaders, leader_at(set, i)->symbol);

    for (size_t k = 0; k < same_unknown.length; k++)
        if (variable_excuses(same_unknown.items[k].variable, leader_at(set, i), leader_at(set, j)))
            return true;
    return false;
}
