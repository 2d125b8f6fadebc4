#include "lang/ideal_ring.h"

#include "lang/ideal_value.h"
#include "lang/rankings.h"

void ring_include_occurring(variable_list *ring, const value *generators, const ranking *r)
{
    local_polys numerators = {0};
    local_variables occurring = {0};

    for (size_t i = 0; i < generators->length; i++)
        poly_list_append(&numerators, generators->items[i]->fraction.numerator);
    poly_list_variables(&occurring, &numerators, r);
    for (size_t i = 0; i < occurring.length; i++)
        if (!variable_is_coefficient(occurring.items[i]))
            variable_list_include(ring, occurring.items[i]);
}

void ring_include_declared(variable_list *ring, const workspace *w, const ranking *r)
{
    for (size_t i = 0; i < w->bindings.length; i++) {
        const symbol *s = w->bindings.items[i]->meaning.symbol;

        if (s && (s->kind == SYMBOL_CONSTANT || s->kind == SYMBOL_FUNCTION ||
                  (s->kind == SYMBOL_UNKNOWN && ranking_names(r, s))))
            variable_list_include(ring, variable_of(s));
    }
}

const ranking *ranking_naming(const ranking *r, const variable_list *ring)
{
    local_variables missing = {0};
    local_symbols unknowns = {0};

    for (size_t i = 0; i < ring->length; i++) {
        const symbol *s = ring->items[i]->symbol;

        if (s->kind == SYMBOL_UNKNOWN && !ranking_names(r, s))
            variable_list_include(&missing, variable_of(s));
    }
    if (!missing.length)
        return r;
    for (size_t i = 0; i < missing.length; i++)
        PUSH(&unknowns, missing.items[i]->symbol);
    return ranking_stack(ranking_orderly(r, &unknowns), r);
}

bool ranking_extends(const ranking *r, const ranking *own, const variable_list *ring)
{
    local_symbols unknowns = {0};

    if (r == own)
        return true;
    ranking_unknowns(&unknowns, own);
    for (size_t i = 0; i < ring->length; i++)
        symbol_list_include(&unknowns, ring->items[i]->symbol);
    return ranking_restrict(r, &unknowns) == own;
}

static bool is_used(const symbol *s, const value *const *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (values[i] && value_uses(values[i], s))
            return true;
    return false;
}

static const ranking *naming_ideals(const ranking *r, const value *v)
{
    for (size_t i = 0; v && v->kind == VALUE_LIST && i < v->length; i++)
        r = naming_ideals(r, v->items[i]);
    return v && v->kind == VALUE_IDEAL ? ranking_naming(r, &v->ideal->variables) : r;
}

const ranking *ranking_for_ideal(const value *j, const ranking *current, const value *const *values,
                                 size_t count)
{
    const ranking *own = j->ideal->ranking;
    const symbol_list derivations = {(const symbol **)own->derivations, own->derivation_count};
    local_symbols unknowns = {0};

    if (own == current)
        return own;
    for (size_t i = 0; i < current->derivation_count; i++)
        if (!symbol_list_contains(&derivations, current->derivations[i]) &&
            is_used(current->derivations[i], values, count))
            return current;
    if (ranking_extends(current, own, &j->ideal->variables))
        ranking_unknowns(&unknowns, current);
    for (size_t i = 0; i < unknowns.length; i++)
        if (!ranking_names(own, unknowns.items[i]) && is_used(unknowns.items[i], values, count))
            return current;
    for (size_t i = 0; i < count; i++)
        own = naming_ideals(own, values[i]);
    return own;
}
