#include "algebra/standard/combination.h"

#include <string.h>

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
