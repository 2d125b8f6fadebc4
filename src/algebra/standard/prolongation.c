#include "algebra/standard/prolongation.h"

#include <string.h>

const variable *operator_identity(void)
{
    return variable_of(symbol_get("(operator)", SYMBOL_UNKNOWN));
}

const variable *operator_from(const variable *v, const variable *w)
{
    const variable *by = operator_identity();

    for (const variable_step *s = w->steps; s < w->steps + w->step_count; s++)
        by = variable_diff(by, s->derivation, s->power - variable_power(v, s->derivation));
    return by;
}

void prolongation_clear(prolongation *p)
{
    for (size_t i = 0; i < p->length; i++)
        poly_release(p->items[i].polynomial);
    free(p->items);
    *p = (prolongation){0};
}

static void offer(prolongation *p, derived d, const truncation *limits)
{
    if (poly_is_zero(d.polynomial) || (limits && !truncation_admits(limits, d.polynomial)))
        poly_release(d.polynomial);
    else
        PUSH(p, d);
}

/* An operator is built from its first derivation to its last, and so only once. */
static void offer_derivatives(prolongation *p, derived d, const truncation *limits,
                              const ranking *r)
{
    for (size_t k = r->derivation_count; k-- > 0;) {
        const symbol *by = r->derivations[k];

        offer(p, (derived){poly_diff(d.polynomial, by), d.index, variable_diff(d.by, by, 1)},
              limits);
        if (variable_power(d.by, by))
            return;
    }
}

bool prolongation_step(prolongation *p, const poly_list *generators, const truncation *limits,
                       const ranking *r)
{
    size_t end = p->length;

    for (size_t i = 0; !p->orders && i < generators->length; i++)
        offer(p, (derived){poly_ref(generators->items[i]), i, operator_identity()}, limits);
    for (size_t i = p->newest; i < end; i++)
        offer_derivatives(p, p->items[i], limits, r);
    p->newest = end;
    p->orders++;
    return p->length > end;
}

/* Combinations */

void combination_clear(combination *c)
{
    for (size_t i = 0; i < c->length; i++)
        fraction_clear(&c->items[i].factor);
    free(c->items);
    *c = (combination){0};
}

static bool precedes(const combination_term *term, size_t index, const variable *by)
{
    if (term->index != index)
        return term->index < index;
    if (term->by->order != by->order)
        return term->by->order < by->order;
    return strcmp(term->by->label, by->label) < 0;
}

void combination_add(combination *c, fraction factor, size_t index, const variable *by)
{
    size_t i = 0;

    while (i < c->length && precedes(&c->items[i], index, by))
        i++;
    if (i == c->length || c->items[i].index != index || c->items[i].by != by) {
        PUSH(c, (combination_term){0});
        memmove(c->items + i + 1, c->items + i, (c->length - 1 - i) * sizeof *c->items);
        c->items[i] = (combination_term){fraction_integer(0), index, by};
    }
    fraction_set(&c->items[i].factor, fraction_add(c->items[i].factor, factor));
    if (fraction_is_zero(c->items[i].factor)) {
        fraction_clear(&c->items[i].factor);
        c->length--;
        memmove(c->items + i, c->items + i + 1, (c->length - i) * sizeof *c->items);
    }
}

static void differentiate(combination *c, const symbol *derivation)
{
    combination next = {0};

    for (const combination_term *term = c->items; term != ITEMS_END(c); term++) {
        local_fraction slope = fraction_diff(term->factor, derivation);

        combination_add(&next, slope, term->index, term->by);
        combination_add(&next, term->factor, term->index, variable_diff(term->by, derivation, 1));
    }
    combination_clear(c);
    *c = next;
}

void combination_add_scaled(combination *c, const combination_term *term, fraction unit)
{
    local_combination parts = {0};

    combination_add(&parts, unit, term->index, operator_identity());
    for (size_t i = 0; i < term->by->step_count; i++)
        for (long k = 0; k < term->by->steps[i].power; k++)
            differentiate(&parts, term->by->steps[i].derivation);
    for (size_t i = 0; i < parts.length; i++) {
        local_fraction factor = fraction_mul(term->factor, parts.items[i].factor);

        combination_add(c, factor, term->index, parts.items[i].by);
    }
}

size_t combination_size(const combination *c)
{
    local_polys monomials = {0};

    for (size_t i = 0; i < c->length; i++)
        poly_ordered_terms(&monomials, NULL, c->items[i].factor.numerator, ORDER_LEX);
    return monomials.length;
}

fraction combination_expand(const combination *c, const poly_list *numerators,
                            const poly_list *denominators)
{
    fraction sum = fraction_integer(0);

    for (const combination_term *term = c->items; term != ITEMS_END(c); term++) {
        local_fraction g =
            fraction_new(numerators->items[term->index], denominators->items[term->index]);

        for (size_t i = 0; i < term->by->step_count; i++)
            for (long k = 0; k < term->by->steps[i].power; k++)
                fraction_set(&g, fraction_diff(g, term->by->steps[i].derivation));
        fraction_set(&g, fraction_mul(g, term->factor));
        fraction_set(&sum, fraction_add(sum, g));
    }
    return sum;
}
