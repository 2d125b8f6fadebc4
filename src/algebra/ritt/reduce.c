#include "algebra/ritt/reduce.h"

#include "algebra/poly/gcd.h"
#include "algebra/poly/pseudo_division.h"
#include "base/report.h"
#include "base/table.h"

/* The divisors, with the derivatives of each that have been needed. */
typedef struct {
    const poly_list *numerators, *denominators;
    table *derived; /* for each divisor, fractions by their leaders */
} divisor_set;

/* One division: in the variable, by the divisor of that index or a derivative of it. */
typedef struct {
    const variable *variable;
    size_t index;
} step;

void reduction_clear(reduction *result)
{
    for (size_t i = 0; i < result->terms.length; i++)
        poly_release(result->terms.items[i].factor);
    free(result->terms.items);
    poly_release(result->multiplier);
    poly_release(result->remainder);
    *result = (reduction){0};
}

static divisor_set divisors_of(const poly_list *numerators, const poly_list *denominators)
{
    return (divisor_set){numerators, denominators, allocate(numerators->length, sizeof(table))};
}

static void divisors_clear(divisor_set *set)
{
    for (size_t i = 0; i < set->numerators->length; i++) {
        for (size_t k = 0; k < set->derived[i].capacity; k++) {
            fraction *known = set->derived[i].slots[k].item;

            if (known)
                fraction_clear(known);
            free(known);
        }
        table_clear(&set->derived[i]);
    }
    free(set->derived);
}

static bool is_led_by(const void *item, const void *v)
{
    return poly_leader(((const fraction *)item)->numerator) == v;
}

static const fraction *recall(const table *known, const variable *leader)
{
    return table_find(known, leader ? leader->hash : 0, is_led_by, leader);
}

static const fraction *remember(table *known, fraction a)
{
    const variable *leader = poly_leader(a.numerator);
    fraction *kept = duplicate(&a, 1, sizeof a);

    table_add(known, leader ? leader->hash : 0, kept);
    return kept;
}

/* The derivative of a divisor that has the leader w; it is borrowed from the set. */
static fraction divisor_at(divisor_set *set, size_t index, const variable *w)
{
    const poly *f = set->numerators->items[index];
    table *known = &set->derived[index];
    local_symbols path = {0};
    const fraction *found;

    if (!known->length)
        remember(known, set->denominators ? fraction_new(f, set->denominators->items[index])
                                          : fraction_from_poly(f));
    while (!(found = recall(known, w))) {
        PUSH(&path, variable_step_toward(poly_leader(f), w));
        w = variable_diff(w, path.items[path.length - 1], -1);
    }
    while (path.length)
        found = remember(known, fraction_diff(*found, path.items[--path.length]));
    return *found;
}

static bool applies(const poly *divisor, const variable *v, slong degree, reduce_mode mode)
{
    const variable *leader = poly_leader(divisor);

    if (leader == v)
        return mode != REDUCE_PARTIAL && degree >= poly_leading_degree(divisor);
    return mode != REDUCE_ALGEBRAIC && leader && variable_divides(leader, v);
}

/* Whether a step applies to f; if so, *out is set to the one that is due. */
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
static void take_step(pseudo_division *out, const poly *f, divisor_set *set, step due, bool wanted)
{
    fraction divisor = divisor_at(set, due.index, due.variable);

    if (!due.variable) {
        divide_by_unit(out, f, divisor.numerator);
    } else if (wanted) {
        poly_divide_sparingly(out, f, divisor.numerator, due.variable);
    } else {
        out->multiplier = poly_integer(1);
        out->remainder = poly_remainder(f, divisor.numerator, due.variable, &out->multiplier);
    }
    if (wanted)
        poly_set(&out->quotient, poly_mul(out->quotient, divisor.denominator));
    progress.terms = (long)poly_length(out->remainder);
}

void ritt_reduce(reduction *out, const poly *f, const poly_list *divisors,
                 const poly_list *denominators, reduce_mode mode, bool certify)
{
    SCOPED(divisors_clear) divisor_set set = divisors_of(divisors, denominators);
    local_polys multipliers = {0};
    step due;

    *out = (reduction){.multiplier = poly_integer(1), .remainder = poly_ref(f)};
    while (find_step(&due, out->remainder, divisors, mode)) {
        SCOPED(pseudo_division_clear) pseudo_division division = {0};

        take_step(&division, out->remainder, &set, due, certify);
        poly_set(&out->remainder, poly_ref(division.remainder));
        if (certify) {
            poly_list_append(&multipliers, division.multiplier);
            PUSH(&out->terms,
                 (certificate_term){poly_ref(division.quotient), due.index, due.variable});
        }
    }
    /* A quotient takes the multipliers of all later divisions. */
    for (size_t i = multipliers.length; i-- > 0;) {
        poly **factor = &out->terms.items[i].factor;

        poly_set(factor, poly_mul(*factor, out->multiplier));
        poly_set(&out->multiplier, poly_mul(out->multiplier, multipliers.items[i]));
    }
}

poly *ritt_remainder(const poly *f, const poly_list *divisors, poly_list *multipliers)
{
    SCOPED(divisors_clear) divisor_set set = divisors_of(divisors, NULL);
    poly *rest = poly_primitive(f);
    step due;

    while (find_step(&due, rest, divisors, REDUCE_FULL)) {
        SCOPED(pseudo_division_clear) pseudo_division division = {0};

        take_step(&division, rest, &set, due, false);
        poly_set(&rest, poly_primitive(division.remainder));
        if (multipliers)
            poly_list_include(multipliers, division.multiplier);
    }
    return rest;
}

poly *ritt_first_remainder(const poly_list *list, const poly_list *divisors)
{
    for (size_t i = 0; i < list->length; i++) {
        local_poly rest = ritt_remainder(list->items[i], divisors, NULL);

        if (!poly_is_zero(rest))
            return poly_ref(rest);
    }
    return NULL;
}

bool ritt_is_reduced(const poly *f, const poly_list *divisors, reduce_mode mode)
{
    step due;

    return !find_step(&due, f, divisors, mode);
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
