/* The life of a state, and its tasks. */
#include "algebra/split/state.h"

#include "algebra/chain/prime_components.h"
#include "algebra/ritt/coherence.h"
#include "algebra/split/thrift.h"
#include "base/heap.h"
#include "base/random.h"
#include "base/report.h"

state *state_new(search *shared)
{
    state *s = allocate(1, sizeof *s);

    s->search = shared;
    s->set.budget = shared->options.budget;
    s->shuffle = shared->options.shuffle;
    return s;
}

state *state_copy(const state *s)
{
    state *copy = state_new(s->search);

    copy->set = reducer_copy(&s->set);
    for (size_t i = 0; i < s->tasks.length; i++) {
        task t = s->tasks.items[i];

        t.f = t.f ? poly_ref(t.f) : NULL;
        t.element = t.element ? poly_ref(t.element) : NULL;
        PUSH(&copy->tasks, t);
    }
    copy->tasks.heaped = s->tasks.heaped;
    copy->tasks.added = s->tasks.added;
    poly_list_extend(&copy->nonzero, &s->nonzero);
    poly_list_extend(&copy->obstacles, &s->obstacles);
    variable_list_extend(&copy->vanishing, &s->vanishing);
    copy->shuffle = s->shuffle;
    copy->reason = s->reason;
    copy->subject = s->subject ? poly_ref(s->subject) : NULL;
    return copy;
}

state *state_fork(const state *s, branch_reason reason, const poly *subject)
{
    state *part = state_copy(s);

    poly_list_clear(&part->obstacles);
    part->reason = reason;
    poly_set(&part->subject, poly_ref(subject));
    return part;
}

void task_clear(task *t)
{
    poly_release(t->f);
    poly_release(t->element);
}

void state_free(state *s)
{
    for (size_t i = 0; i < s->tasks.length; i++)
        task_clear(&s->tasks.items[i]);
    free(s->tasks.items);
    reducer_clear(&s->set);
    poly_list_clear(&s->nonzero);
    poly_list_clear(&s->obstacles);
    variable_list_clear(&s->vanishing);
    poly_release(s->subject);
    free(s);
}

void state_add_task(state *s, task t)
{
    if (t.f)
        t.leader = poly_leader(t.f);
    t.serial = s->tasks.added++;
    if (s->search->thrifty && !t.weighed)
        t.cost = task_cost(s, &t);
    PUSH(&s->tasks, t);
}

void state_add_equation(state *s, const poly *f)
{
    if (!poly_is_zero(f))
        state_add_task(s, (task){.kind = TASK_EQUATION, .f = poly_ref(f)});
}

void state_add_inequation(state *s, const poly *f)
{
    local_polys pieces = {0};

    if (state_reduces_to_zero(&pieces, s, f, false))
        reducer_contradict(&s->set);
    for (size_t i = 0; i < pieces.length && state_is_open(s); i++)
        state_assume(s, pieces.items[i]);
}

state *state_of(search *shared, const poly_system *system)
{
    const coefficient_field *field = shared->options.coefficients;
    state *s = state_new(shared);
    local_polys relations = {0};
    local_system ranked = {0};

    s->set.budget = NO_BUDGET;
    if (field)
        poly_list_rerank(&relations, chain_elements(field->relations), shared->ranking);
    poly_list_rerank(&ranked.equations, &system->equations, shared->ranking);
    poly_list_rerank(&ranked.inequations, &system->inequations, shared->ranking);
    /* These are not factored: no case is made on the sign of abs(t). */
    for (size_t i = 0; i < relations.length; i++)
        state_insert(s, relations.items[i]);
    for (size_t i = 0; i < ranked.equations.length; i++)
        state_add_equation(s, ranked.equations.items[i]);
    for (size_t i = 0; i < ranked.inequations.length; i++)
        state_add_inequation(s, ranked.inequations.items[i]);
    s->set.budget = shared->options.budget;
    return s;
}

static bool is_urgent(const task *t)
{
    return t->kind <= TASK_PROMPT;
}

/* The newest urgent task is first; then the lowest of the others; then by the order of task_kind;
 * and of equal ones the oldest. */
static bool comes_before(const void *first, const void *second, const void *r)
{
    const task *a = first, *b = second;

    if (is_urgent(a) || is_urgent(b))
        return is_urgent(a) && (!is_urgent(b) || a->serial > b->serial);
    if (a->cost != b->cost)
        return a->cost < b->cost;
    if (a->leader != b->leader)
        return !a->leader || (b->leader && ranking_compare(r, a->leader, b->leader) < 0);
    if (a->kind != b->kind)
        return a->kind < b->kind;

    int sign = a->f ? poly_compare(a->f, b->f) : 0;

    return sign ? sign < 0 : a->serial < b->serial;
}

static task take_task(state *s, size_t index)
{
    task t = s->tasks.items[index];

    s->tasks.items[index] = s->tasks.items[--s->tasks.length];
    if (s->tasks.heaped > index)
        s->tasks.heaped = index;
    return t;
}

static heap_order order_tasks(state *s)
{
    heap_order order = {sizeof(task), comes_before, s->search->ranking};

    while (s->tasks.heaped < s->tasks.length)
        heap_grow(s->tasks.items, s->tasks.heaped++, order);
    return order;
}

bool state_is_stalled(state *s)
{
    order_tasks(s);
    return s->search->most_cost && !is_urgent(s->tasks.items) &&
           s->tasks.items->cost > s->search->most_cost;
}

void state_system(poly_system *out, const state *s)
{
    poly_list_extend(&out->equations, &s->set.elements);
    for (const task *t = s->tasks.items; t != ITEMS_END(&s->tasks); t++) {
        if (t->f)
            poly_list_include(&out->equations, t->f);
        if (t->element)
            poly_list_include(&out->equations, t->element);
    }
    poly_list_extend(&out->inequations, &s->nonzero);
}

task state_next_task(state *s)
{
    heap_order order = order_tasks(s);

    if (s->shuffle && !is_urgent(s->tasks.items)) {
        s->shuffle = random_mix(s->shuffle) | 1;
        return take_task(s, (s->shuffle >> 1) % s->tasks.length);
    }
    heap_shrink(s->tasks.items, s->tasks.length, order);
    return take_task(s, s->tasks.length - 1);
}

void state_remove(state *s, size_t index)
{
    const variable *leader = poly_leader(s->set.elements.items[index]);

    for (size_t i = s->tasks.length; i-- > 0;)
        if (s->tasks.items[i].first == leader || s->tasks.items[i].second == leader)
            take_task(s, i);
    reducer_remove(&s->set, index);
}

static size_t led_unknowns(const leader_index *leaders)
{
    size_t count = 0;

    for (size_t i = 0; i < leaders->length;
         i += leader_index_of(leaders, leaders->items[i].variable->symbol).length)
        count++;
    return count;
}

static void reduce_inequations(state *s)
{
    local_polys stale = {0};

    for (size_t i = s->nonzero.length; i-- > 0;)
        if (reducer_target(&s->set, s->nonzero.items[i], NULL)) {
            poly_list_append(&stale, s->nonzero.items[i]);
            poly_list_remove(&s->nonzero, i);
        }
    poly_list_sort(&stale, poly_compare);
    for (size_t i = 0; i < stale.length && state_is_open(s); i++)
        state_add_inequation(s, stale.items[i]);
}

/* Reduces the coefficients of the elements above the new one, where that may reduce them. */
static void simplify_elements(state *s, const poly *fresh)
{
    const symbol *unknown = poly_leader(fresh)->symbol;

    for (size_t i = reducer_count_below(&s->set, fresh);
         i < s->set.elements.length && state_is_open(s); i++) {
        const poly *f = s->set.elements.items[i];

        if (!poly_has_symbol(f, &(symbol_list){&unknown, 1, 0}) ||
            !reducer_target(&s->set, f, poly_leader(f)))
            continue;

        poly *simple = reducer_simplify(&s->set, f);

        if (simple)
            poly_set(&s->set.elements.items[i], simple);
        else
            reducer_contradict(&s->set);
    }
}

/* For ordinary equations: the same unknowns lead, and their orders have the same sum. That sum is a
 * transcendence degree, so the other derivatives are independent: no equation can add a leader. */
static bool has_the_order_of(const poly_list *elements, const chain *prime)
{
    const poly_list *known = chain_elements(prime);
    local_symbols led = {0};
    long difference = 0;

    if (elements->length != known->length)
        return false;
    for (size_t i = 0; i < known->length; i++) {
        symbol_list_include(&led, poly_leader(known->items[i])->symbol);
        symbol_list_include(&led, poly_leader(elements->items[i])->symbol);
        difference += poly_leader(known->items[i])->order - poly_leader(elements->items[i])->order;
    }
    return led.length == known->length && !difference;
}

/* Moves to out the elements that are led by v or its derivatives, highest first. */
static void remove_derivatives(poly_list *out, state *s, const variable *v)
{
    leader_index borrowed = leader_index_of(&s->set.leaders, v->symbol);
    local_leader_index kin = leader_index_copy(&borrowed);

    for (size_t i = kin.length; i-- > 0;)
        if (variable_divides(v, kin.items[i].variable)) {
            poly_list_append(out, s->set.elements.items[kin.items[i].place]);
            state_remove(s, kin.items[i].place);
        }
}

void state_insert(state *s, const poly *f)
{
    const variable *v = poly_leader(f);
    local_polys consequences = {0};

    if (tracing())
        trace("new equation in %s^%ld, with %zu terms", v->label, (long)poly_leading_degree(f),
              poly_length(f));
    remove_derivatives(&consequences, s, v);

    reducer_insert(&s->set, f);

    /* Only now: an element that had the same leader would have taken these pairs with it. */
    leader_index kin = leader_index_of(&s->set.leaders, v->symbol);

    for (size_t i = 0; i < kin.length; i++) {
        const variable *w = kin.items[i].variable;

        if (w != v)
            state_add_task(s, (task){TASK_PAIR, variable_common(v, w), .first = w, .second = v});
    }
    ritt_ignored_derivatives(&consequences, f);
    for (size_t i = 0; i < consequences.length; i++)
        state_add_equation(s, consequences.items[i]);
    if (s->search->max_led && s->set.elements.length > s->search->max_led &&
        led_unknowns(&s->set.leaders) > s->search->max_led)
        reducer_contradict(&s->set);
    if (s->search->thrifty)
        state_reprice(s);
    if (!s->search->guide) {
        reduce_inequations(s);
        simplify_elements(s, f);
    } else if (s->search->stops_early &&
               has_the_order_of(&s->set.elements, s->search->guide->prime) &&
               tower_looks_prime(&s->set.elements)) {
        while (s->tasks.length)
            task_clear(&s->tasks.items[--s->tasks.length]);
        s->tasks.heaped = 0;
    }
}
