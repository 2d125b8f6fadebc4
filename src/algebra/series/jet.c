#include "algebra/series/jet.h"

#include "algebra/poly/factor.h"
#include "algebra/poly/pseudo_division.h"
#include "base/report.h"

void jet_fork_clear(jet_fork *fork)
{
    poly_release(fork->factor);
    poly_release(fork->rest);
    *fork = (jet_fork){0};
}

static fraction value_of(void *j, const variable *v)
{
    return jet_value(j, v);
}

jet *jet_new(const ode *system)
{
    jet *j = allocate(1, sizeof *j);

    *j = (jet){system, .expansions = allocate(system->polys.length, sizeof(taylor *)),
               .tangled = -1};
    j->functions = (composition){system->start->calculus, system->ranking, value_of, j};
    return j;
}

void jet_free(jet *j)
{
    if (!j)
        return;
    for (size_t i = 0; i < j->system->polys.length; i++)
        taylor_free(j->expansions[i]);
    composition_clear(&j->functions);
    free(j->expansions);
    value_table_clear(&j->values);
    poly_list_clear(&j->queue);
    poly_list_clear(&j->pending);
    poly_list_clear(&j->nonzero);
    poly_list_clear(&j->divisors);
    free(j);
}

static fraction composed_value(jet *j, const variable *v)
{
    local_fraction divisor = {0};
    local_fraction a = composition_value(&divisor, &j->functions, v);

    fraction_set(&divisor, initial_values_reduce(j->system->start, divisor));
    if (fraction_is_zero(divisor))
        return composition_fail(&j->functions, v);
    fraction_set(&a, fraction_div(a, divisor));
    return initial_values_reduce(j->system->start, a);
}

fraction jet_value(jet *j, const variable *v)
{
    const known_value *known = value_table_find(&j->values, v);

    if (known)
        return known->value;
    if (variable_is_function(v))
        return value_table_add(&j->values, v, composed_value(j, v));

    fraction given = initial_value(j->system->start, v);

    return value_table_add(&j->values, v,
                           given.numerator ? fraction_rerank(given, j->system->ranking)
                                           : fraction_from_variable(v, j->system->ranking));
}

fraction jet_derivative(jet *j, size_t place, long order)
{
    const ode *system = j->system;

    if (!j->expansions[place])
        j->expansions[place] = taylor_new(system->polys.items[place], system->ranking, value_of, j);
    return taylor_derivative(j->expansions[place], system->derivation, order);
}

bool jet_leaves_free(jet *j, const variable *v)
{
    for (size_t i = 0; i < j->pending.length; i++)
        if (poly_degree(j->pending.items[i], v))
            return false;
    return fraction_holds(jet_value(j, v), v);
}

static bool has_row(const jet *j, const variable *v)
{
    return ode_column(j->system, v->symbol) >= 0;
}

long jet_order_in(const jet *j, const poly *f)
{
    long order = -1;

    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (poly_variable(f, i)->order > order && has_row(j, poly_variable(f, i)))
            order = poly_variable(f, i)->order;
    return order;
}

static poly *reduced_numerator(const jet *j, fraction a)
{
    local_fraction whole = fraction_from_poly(a.numerator);

    fraction_set(&whole, initial_values_reduce(j->system->start, whole));
    return poly_ref(whole.numerator);
}

void jet_prolong(jet *j)
{
    for (size_t i = 0; i < j->system->members; i++)
        poly_list_push(&j->queue, reduced_numerator(j, jet_derivative(j, i, j->order)));
    j->order++;
    progress.done++;
}

/* Appends the irreducible factors of f that hold open values, but for those known not to vanish.
 * The others are taken to be non-zero. */
static void doubtful_factors(poly_list *out, jet *j, const poly *f)
{
    SCOPED(factorization_clear) factorization factors = {0};

    if (poly_is_integer(f))
        return;
    poly_factor(&factors, f);
    for (size_t i = 0; i < factors.bases.length; i++) {
        const poly *base = factors.bases.items[i];

        if (!poly_has_open_value(base))
            poly_list_include(&j->divisors, base);
        else if (!poly_list_contains(&j->nonzero, base))
            poly_list_append(out, base);
    }
}

static poly *condition_with(const jet *j, const poly *f, const variable *v, fraction a)
{
    if (!poly_degree(f, v))
        return poly_ref(f);

    local_fraction image = poly_with(f, v, a);

    return reduced_numerator(j, image);
}

/* Puts a for v in what must not vanish; false if something then does. */
static bool update_nonzero(jet *j, const variable *v, fraction a)
{
    local_polys changed = {0};

    for (size_t i = j->nonzero.length; i-- > 0;)
        if (poly_degree(j->nonzero.items[i], v)) {
            poly_list_push(&changed, condition_with(j, j->nonzero.items[i], v, a));
            poly_list_remove(&j->nonzero, i);
        }
    for (size_t i = 0; i < changed.length; i++) {
        local_polys factors = {0};

        if (poly_is_zero(changed.items[i]))
            return false;
        doubtful_factors(&factors, j, changed.items[i]);
        poly_list_extend(&j->nonzero, &factors);
    }
    return true;
}

static void update_conditions(jet *j, const variable *v, fraction a)
{
    for (size_t i = j->pending.length; i-- > 0;)
        if (poly_degree(j->pending.items[i], v)) {
            poly_list_append(&j->queue, j->pending.items[i]);
            poly_list_remove(&j->pending, i);
        }
    for (size_t i = 0; i < j->queue.length; i++)
        poly_set(&j->queue.items[i], condition_with(j, j->queue.items[i], v, a));
}

static void update_values(jet *j, const variable *v, fraction a)
{
    for (size_t i = 0; i < j->values.length; i++) {
        fraction *slot = &j->values.items[i]->value;

        if (fraction_holds(*slot, v)) {
            fraction_set(slot, fraction_with(*slot, v, a));
            fraction_set(slot, initial_values_reduce(j->system->start, *slot));
        }
    }
    for (size_t i = 0; i < j->system->polys.length; i++)
        if (j->expansions[i])
            taylor_forget(j->expansions[i], v);
    composition_forget(&j->functions, v);
}

/* Solves f, which is linear in v with a coefficient that is not 0. False if no member is left. */
static bool solve(jet *j, const poly *f, const variable *v)
{
    local_fraction a = poly_linear_root(f, v);

    fraction_set(&a, initial_values_reduce(j->system->start, a));
    if (!update_nonzero(j, v, a))
        return false;
    update_conditions(j, v, a);
    update_values(j, v, a);
    return true;
}

/* The open value of f that is best solved for: of an unknown with a row, and of high order. With
 * `linear`, only those of degree 1 count. NULL if there is none. */
static const variable *highest_value(const jet *j, const poly *f, bool linear)
{
    const variable *best = NULL;

    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const variable *v = poly_variable(f, i);

        if (!variable_is_open(v) || (linear && poly_variable_degree(f, i) > 1))
            continue;
        if (!best || (has_row(j, v) == has_row(j, best) ? v->order > best->order : has_row(j, v)))
            best = v;
    }
    return best;
}

/* Keeps g for later. Its remainder by a condition with the same leader may be easier to solve. */
static void postpone(jet *j, const poly *g)
{
    const poly *other = NULL;

    if (poly_list_contains(&j->pending, g))
        return;
    for (size_t i = 0; i < j->pending.length; i++) {
        const poly *p = j->pending.items[i];

        if (poly_leader(p) == poly_leader(g) && (!other || poly_compare_rank(p, other) < 0))
            other = p;
    }
    if (other) {
        bool lower = poly_compare_rank(g, other) < 0;
        local_poly rest =
            poly_pseudo_remainder(lower ? other : g, lower ? g : other, poly_leader(g));

        poly_list_push(&j->queue, reduced_numerator(j, (fraction){rest}));
    }
    if (!j->pending.length)
        j->pending_since = j->order;
    poly_list_append(&j->pending, g);
}

static jet_state fork_at(jet_fork *fork, const poly *factor, poly *rest)
{
    *fork = (jet_fork){poly_ref(factor), rest};
    return JET_FORKS;
}

/* Imposes g, which has the zeros of the first condition of the queue, in its place. It is
 * irreducible, or linear in its highest value with a coefficient that holds no open value. */
static jet_state impose_factor(jet *j, const poly *g, jet_fork *fork)
{
    const variable *v = highest_value(j, g, true);
    local_poly slope = v ? poly_coefficient(g, v, 1) : poly_integer(1);
    local_polys doubtful = {0};

    doubtful_factors(&doubtful, j, slope);
    if (doubtful.length)
        return fork_at(fork, doubtful.items[0], poly_coefficient(g, v, 0));
    poly_list_remove(&j->queue, 0);
    if (!v) {
        postpone(j, g);
        return JET_SETTLED;
    }
    if (v != highest_value(j, g, false))
        j->tangled = FLINT_MAX(j->tangled, jet_order_in(j, g));
    return solve(j, g, v) ? JET_SETTLED : JET_EMPTY;
}

static bool needs_no_factoring(const jet *j, const poly *f)
{
    const variable *v = highest_value(j, f, false);
    local_poly slope = v && poly_degree(f, v) == 1 ? poly_coefficient(f, v, 1) : NULL;

    return slope && !poly_has_open_value(slope);
}

/* A factor that does not hold the highest value of f, if there is one. */
static const poly *lower_factor(const jet *j, const poly *f, const poly_list *factors)
{
    for (size_t i = 0; i < factors->length; i++)
        if (!poly_degree(factors->items[i], highest_value(j, f, false)))
            return factors->items[i];
    return factors->items[0];
}

/* f has no zero in the family, unless its factors without open values vanish after all. */
static void note_obstacles(poly_list *obstacles, const poly *f)
{
    SCOPED(factorization_clear) factorization factors = {0};

    poly_factor(&factors, f);
    for (size_t i = 0; i < factors.bases.length; i++)
        if (!poly_has_open_value(factors.bases.items[i]))
            poly_list_include(obstacles, factors.bases.items[i]);
}

static jet_state impose_first(jet *j, jet_fork *fork, poly_list *obstacles)
{
    local_poly f = poly_ref(j->queue.items[0]);
    local_polys factors = {0};

    if (poly_is_zero(f)) {
        poly_list_remove(&j->queue, 0);
        return JET_SETTLED;
    }
    if (needs_no_factoring(j, f))
        return impose_factor(j, f, fork);
    doubtful_factors(&factors, j, f);
    if (factors.length > 1)
        return fork_at(fork, lower_factor(j, f, &factors), poly_integer(0));
    if (factors.length)
        return impose_factor(j, factors.items[0], fork);
    note_obstacles(obstacles, f);
    return JET_EMPTY;
}

jet_state jet_settle(jet *j, jet_fork *fork, poly_list *obstacles)
{
    jet_state state = JET_SETTLED;

    while (state == JET_SETTLED && j->queue.length)
        state = impose_first(j, fork, obstacles);
    for (size_t i = 0; i < j->pending.length; i++)
        if (poly_list_contains(&j->nonzero, j->pending.items[i]))
            return JET_EMPTY;
    return state;
}

jet *jet_without_zero(const jet *j, const jet_fork *fork)
{
    jet *copy = jet_new(j->system);

    copy->values = value_table_copy(&j->values);
    copy->order = j->order;
    copy->pending_since = j->pending_since;
    copy->tangled = j->tangled;
    poly_list_extend(&copy->queue, &j->queue);
    poly_list_extend(&copy->pending, &j->pending);
    poly_list_extend(&copy->nonzero, &j->nonzero);
    poly_list_extend(&copy->divisors, &j->divisors);
    poly_list_append(&copy->nonzero, fork->factor);
    return copy;
}

void jet_take_zero(jet *j, const jet_fork *fork)
{
    poly_set(&j->queue.items[0], poly_ref(fork->rest));
    poly_list_insert(&j->queue, 0, fork->factor);
}

void jet_extend(jet *j)
{
    for (size_t i = 0; i < j->system->rows.length; i++) {
        local_poly f = reduced_numerator(j, jet_derivative(j, i, j->order));
        const variable *v = highest_value(j, f, false);

        REQUIRE(poly_is_zero(f) || (v && poly_degree(f, v) == 1 && solve(j, f, v)));
    }
    j->order++;
    progress.done++;
}
