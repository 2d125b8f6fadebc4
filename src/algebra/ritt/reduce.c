#include "algebra/ritt/reduce.h"

#include "algebra/poly/factor.h"
#include "algebra/poly/gcd.h"
#include "algebra/poly/pseudo_division.h"
#include "base/report.h"
#include "base/table.h"

/* One division: in the variable, by the divisor of that index or a derivative of it. */
typedef struct {
    const variable *variable;
    size_t index;
} step;

typedef struct {
    step use;
    fraction value;
} derivative;

typedef struct {
    const poly_list *numerators, *denominators;
    table derivatives; /* those that have been needed */
} divisor_set;

void reduction_clear(reduction *result)
{
    for (size_t i = 0; i < result->terms.length; i++)
        poly_release(result->terms.items[i].factor);
    free(result->terms.items);
    poly_release(result->multiplier);
    poly_release(result->remainder);
    *result = (reduction){0};
}

static void divisors_clear(divisor_set *set)
{
    for (size_t i = 0; i < set->derivatives.capacity; i++)
        if (set->derivatives.slots[i].item)
            fraction_clear(&((derivative *)set->derivatives.slots[i].item)->value);
    table_free_items(&set->derivatives);
}

static uint64_t hash_step(step s)
{
    return hash_combine(s.index, s.variable ? s.variable->hash : 0);
}

static bool serves(const void *item, const void *key)
{
    const step *a = &((const derivative *)item)->use, *b = key;

    return a->variable == b->variable && a->index == b->index;
}

static const derivative *remember(divisor_set *set, step use, fraction value)
{
    derivative *kept = duplicate(&(derivative){use, value}, 1, sizeof *kept);

    table_add(&set->derivatives, hash_step(use), kept);
    return kept;
}

/* The derivative by which the step divides; it is borrowed from the set. */
static fraction divisor_for(divisor_set *set, step s)
{
    const poly *f = set->numerators->items[s.index];
    local_symbols path = {0};
    const derivative *found;

    while (!(found = table_find(&set->derivatives, hash_step(s), serves, &s)) &&
           s.variable != poly_leader(f)) {
        PUSH(&path, variable_step_toward(poly_leader(f), s.variable));
        s.variable = variable_diff(s.variable, path.items[path.length - 1], -1);
    }
    if (!found)
        found = remember(set, s,
                         set->denominators ? fraction_new(f, set->denominators->items[s.index])
                                           : fraction_from_poly(f));
    while (path.length) {
        const symbol *by = path.items[--path.length];

        s.variable = variable_diff(s.variable, by, 1);
        found = remember(set, s, fraction_diff(found->value, by));
    }
    return found->value;
}

static bool applies(const poly *divisor, const variable *v, slong degree, reduce_mode mode)
{
    const variable *leader = poly_leader(divisor);

    if (leader == v)
        return mode != REDUCE_PARTIAL && degree >= poly_leading_degree(divisor);
    return mode != REDUCE_ALGEBRAIC && leader && variable_divides(leader, v);
}

/* Whether a step applies to f; if so, *out is set to the next. */
static bool find_step(step *out, const poly *f, const poly_list *divisors, reduce_mode mode)
{
    if (poly_is_zero(f))
        return false;
    for (size_t i = 0; i < divisors->length && mode != REDUCE_PARTIAL; i++)
        if (poly_in_field(divisors->items[i]) && !poly_is_zero(divisors->items[i])) {
            *out = (step){NULL, i};
            return true;
        }
    for (size_t k = 0; k < poly_variable_count(f); k++) {
        const variable *v = poly_variable(f, k);
        const poly *best = NULL;

        for (size_t i = 0; i < divisors->length; i++)
            if (applies(divisors->items[i], v, poly_variable_degree(f, k), mode) &&
                (!best || poly_compare_rank(divisors->items[i], best) < 0)) {
                best = divisors->items[i];
                *out = (step){v, i};
            }
        if (best)
            return true;
    }
    return false;
}

/* c is a non-zero element of the field. */
static void divide_by_unit(pseudo_division *out, const poly *f, const poly *c)
{
    local_poly common = poly_gcd(f, c);

    if (poly_sign(c) < 0)
        poly_set(&common, poly_neg(common));
    *out = (pseudo_division){poly_divide_exactly(c, common), poly_divide_exactly(f, common),
                             poly_integer(0)};
}

/* The quotient is that by the divisor with its denominator, and is left out unless it is wanted. */
static void take_step(pseudo_division *out, const poly *f, divisor_set *set, step next, bool wanted)
{
    fraction divisor = divisor_for(set, next);

    if (!next.variable) {
        divide_by_unit(out, f, divisor.numerator);
    } else if (wanted) {
        poly_divide_sparingly(out, f, divisor.numerator, next.variable);
    } else {
        out->multiplier = poly_integer(1);
        out->remainder = poly_remainder(f, divisor.numerator, next.variable, &out->multiplier);
    }
    if (wanted)
        poly_set(&out->quotient, poly_mul(out->quotient, divisor.denominator));
    progress.terms = (long)poly_length(out->remainder);
}

void ritt_reduce(reduction *out, const poly *f, const poly_list *divisors,
                 const poly_list *denominators, reduce_mode mode, bool certify)
{
    SCOPED(divisors_clear) divisor_set set = {divisors, denominators};
    local_polys multipliers = {0};
    step next;

    *out = (reduction){.multiplier = poly_integer(1), .remainder = poly_ref(f)};
    while (find_step(&next, out->remainder, divisors, mode)) {
        SCOPED(pseudo_division_clear) pseudo_division division = {0};

        take_step(&division, out->remainder, &set, next, certify);
        poly_set(&out->remainder, poly_ref(division.remainder));
        if (certify) {
            poly_list_append(&multipliers, division.multiplier);
            PUSH(&out->terms,
                 (certificate_term){poly_ref(division.quotient), next.index, next.variable});
        }
    }
    /* A quotient takes the multipliers of all later divisions. */
    for (size_t i = multipliers.length; i-- > 0;) {
        poly **factor = &out->terms.items[i].factor;

        poly_set(factor, poly_mul(*factor, out->multiplier));
        poly_set(&out->multiplier, poly_mul(out->multiplier, multipliers.items[i]));
    }
}

/* NULL if the budget runs out. */
static poly *remainder_within(const poly *f, const poly_list *divisors, poly_list *multipliers,
                              work_budget budget)
{
    SCOPED(divisors_clear) divisor_set set = {divisors};
    local_poly rest = poly_primitive(f);
    step next;

    while (find_step(&next, rest, divisors, REDUCE_FULL)) {
        SCOPED(pseudo_division_clear) pseudo_division division = {0};

        if (!budget_affords(budget, (double)poly_length(rest) *
                                        (double)poly_length(divisors->items[next.index])))
            return NULL;
        take_step(&division, rest, &set, next, false);
        poly_set(&rest, poly_primitive(division.remainder));
        if (multipliers)
            poly_list_include(multipliers, division.multiplier);
    }
    return poly_ref(rest);
}

poly *ritt_remainder(const poly *f, const poly_list *divisors, poly_list *multipliers)
{
    return remainder_within(f, divisors, multipliers, NO_BUDGET);
}

static poly *first_remainder(const poly_list *list, const poly_list *divisors, work_budget budget)
{
    for (size_t i = 0; i < list->length; i++) {
        local_poly rest = remainder_within(list->items[i], divisors, NULL, budget);

        if (!rest)
            return NULL;
        if (!poly_is_zero(rest))
            return poly_ref(rest);
    }
    return NULL;
}

poly *ritt_first_remainder(const poly_list *list, const poly_list *divisors)
{
    return first_remainder(list, divisors, NO_BUDGET);
}

poly *ritt_next_remainder(poly_list *list, const poly_list *divisors, poly_list *deferred,
                          bool defer_all, work_budget budget)
{
    local_polys last = {0};

    poly_list_sort(list, poly_compare);
    for (size_t i = 0; i < list->length; i++) {
        const poly *f = list->items[i];

        if (i && poly_equal(f, list->items[i - 1]))
            continue;
        if (poly_list_contains(deferred, f)) {
            poly_list_append(&last, f);
            continue;
        }

        local_poly rest = remainder_within(f, divisors, NULL, budget);

        if (!rest)
            return NULL;
        if (defer_all || poly_is_zero(rest))
            poly_list_append(deferred, f);
        if (!poly_is_zero(rest))
            return poly_ref(rest);
    }
    return first_remainder(&last, divisors, budget);
}

void ritt_singular_factors(poly_list *out, const poly_list *list)
{
    for (size_t i = 0; i < list->length; i++) {
        local_poly initial = poly_initial(list->items[i]);
        local_poly separant = poly_separant(list->items[i]);

        poly_include_factors(out, initial);
        if (poly_leading_degree(list->items[i]) > 1)
            poly_include_factors(out, separant);
    }
}

bool ritt_is_reduced(const poly *f, const poly_list *divisors, reduce_mode mode)
{
    step next;

    return !find_step(&next, f, divisors, mode);
}

bool ritt_is_autoreduced(const poly_list *set, reduce_mode mode)
{
    for (size_t i = 0; i < set->length; i++) {
        poly_list before = {set->items, i, 0}, after = {set->items + i + 1, set->length - i - 1, 0};

        if (poly_is_zero(set->items[i]) || !ritt_is_reduced(set->items[i], &before, mode) ||
            !ritt_is_reduced(set->items[i], &after, mode))
            return false;
    }
    return true;
}
