#include "algebra/series/initial_values.h"

#include "algebra/chain/tower.h"

void initial_values_clear(initial_values *start)
{
    for (size_t i = 0; i < start->profiles.length; i++) {
        symbol_list_clear(&start->profiles.items[i].cone.derivations);
        value_table_clear(&start->profiles.items[i].derivatives);
    }
    free(start->profiles.items);
    value_table_clear(&start->given);
    value_table_clear(&start->implied);
    poly_list_clear(&start->relations);
}

bool initial_values_give(initial_values *start, const variable *v, fraction a)
{
    if (value_table_find(&start->given, v))
        return false;
    value_table_add(&start->given, v, fraction_rerank(a, start->ranking));
    return true;
}

long initial_values_order(const initial_values *start)
{
    long highest = 0;

    for (size_t i = 0; i < start->given.length; i++)
        highest = FLINT_MAX(highest, start->given.items[i]->variable->order);
    return highest;
}

fraction initial_values_reduce(const initial_values *start, fraction a)
{
    if (!start->relations.length)
        return fraction_copy(a);
    if (!poly_has_open_value(a.denominator))
        return tower_normal_form(a.numerator, a.denominator, &start->relations);

    /* The conjugates of the denominator would add poles. */
    local_poly one = poly_integer(1);
    local_fraction above = tower_normal_form(a.numerator, one, &start->relations);
    local_fraction below = tower_normal_form(a.denominator, one, &start->relations);

    return fraction_div(above, below);
}

bool variable_is_open(const variable *v)
{
    return !variable_in_field(v) && v->symbol->kind != SYMBOL_ELEMENTARY;
}

bool poly_has_open_value(const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (variable_is_open(poly_variable(f, i)))
            return true;
    return false;
}

bool fraction_holds(fraction a, const variable *v)
{
    return poly_degree(a.numerator, v) || poly_degree(a.denominator, v);
}

fraction poly_with(const poly *f, const variable *v, fraction b)
{
    size_t count = poly_variable_count(f);

    if (!poly_degree(f, v))
        return fraction_from_poly(f);

    LOCAL fraction *images = allocate(count, sizeof *images);

    for (size_t i = 0; i < count; i++)
        images[i] = poly_variable(f, i) == v
                        ? fraction_copy(b)
                        : (fraction){poly_from_variable(poly_variable(f, i), poly_ranking(f)),
                                     poly_integer(1)};

    fraction image = poly_substitute(f, images);

    for (size_t i = 0; i < count; i++)
        fraction_clear(&images[i]);
    return image;
}

fraction fraction_with(fraction a, const variable *v, fraction b)
{
    local_fraction above = poly_with(a.numerator, v, b);
    local_fraction below = poly_with(a.denominator, v, b);

    return fraction_div(above, below);
}

bool cone_holds(const cone *part, const variable *v)
{
    if (!variable_divides(part->apex, v))
        return false;
    for (size_t i = 0; i < v->step_count; i++)
        if (v->steps[i].power > variable_power(part->apex, v->steps[i].derivation) &&
            !symbol_list_contains(&part->derivations, v->steps[i].derivation))
            return false;
    return true;
}

/* The derivative of the profile that belongs to v, a member of its cone. It is borrowed. */
static fraction profile_derivative(profile *p, const variable *v)
{
    const known_value *known = value_table_find(&p->derivatives, v);

    if (known)
        return known->value;

    const symbol *by = variable_step_toward(p->cone.apex, v);
    fraction lower = profile_derivative(p, variable_diff(v, by, -1));

    return value_table_add(&p->derivatives, v, fraction_partial(lower, variable_of(by)));
}

/* a with the point for the independent variables that are not kept; {0} at a pole. */
static fraction restricted(initial_values *start, fraction a, const symbol_list *kept)
{
    local_fraction rest = fraction_copy(a);

    for (size_t i = 0; i < start->ranking->derivation_count; i++) {
        const variable *x = variable_of(start->ranking->derivations[i]);

        if (symbol_list_contains(kept, x->symbol))
            continue;

        local_fraction below = poly_with(rest.denominator, x, initial_value(start, x));

        if (fraction_is_zero(below))
            return (fraction){0};
        fraction_set(&rest, fraction_with(rest, x, initial_value(start, x)));
    }
    return initial_values_reduce(start, rest);
}

static fraction profile_value(initial_values *start, profile *p, const variable *v)
{
    return restricted(start, profile_derivative(p, v), &(symbol_list){0});
}

fraction initial_value(initial_values *start, const variable *v)
{
    const known_value *known = value_table_find(&start->given, v);

    if (known || (known = value_table_find(&start->implied, v)))
        return known->value;
    if (v->symbol->kind == SYMBOL_DERIVATION)
        return value_table_add(&start->implied, v, fraction_integer(0));
    for (profile *p = start->profiles.items; p != ITEMS_END(&start->profiles); p++)
        if (cone_holds(&p->cone, v))
            return value_table_add(&start->implied, v, profile_value(start, p, v));
    return (fraction){0};
}

static bool cone_is_free(const cone *part, const chain *c)
{
    const poly_list *elements = chain_elements(c);

    for (size_t i = 0; i < elements->length; i++) {
        const variable *common = variable_common(part->apex, poly_leader(elements->items[i]));

        if (common && cone_holds(part, common))
            return false;
    }
    return true;
}

/* The apex of the intersection of the two cones, if the profiles differ on it; else NULL. */
static const variable *profiles_differ(initial_values *start, profile *p, profile *q)
{
    const variable *apex = variable_common(p->cone.apex, q->cone.apex);
    local_symbols shared = {0};

    if (!apex || !cone_holds(&p->cone, apex) || !cone_holds(&q->cone, apex))
        return NULL;
    for (size_t i = 0; i < p->cone.derivations.length; i++)
        if (symbol_list_contains(&q->cone.derivations, p->cone.derivations.items[i]))
            PUSH(&shared, p->cone.derivations.items[i]);

    local_fraction a = restricted(start, profile_derivative(p, apex), &shared);
    local_fraction b = restricted(start, profile_derivative(q, apex), &shared);

    return fraction_equal(a, b) ? NULL : apex;
}

/* A derivative to which the last profile gives a second value, or NULL. */
static const variable *first_conflict(initial_values *start)
{
    profile *last = ITEMS_END(&start->profiles) - 1;
    const variable *witness = NULL;

    for (size_t i = 0; i < start->given.length; i++) {
        const known_value *single = start->given.items[i];

        if (!cone_holds(&last->cone, single->variable))
            continue;

        local_fraction a = profile_value(start, last, single->variable);

        if (!fraction_equal(a, single->value))
            return single->variable;
    }
    for (profile *p = start->profiles.items; p != last && !witness; p++)
        witness = profiles_differ(start, p, last);
    return witness;
}

profile_fault initial_values_fill(initial_values *start, const cone *part, fraction function,
                                  const chain *c, const variable **witness)
{
    local_fraction there = restricted(start, function, &(symbol_list){0});
    profile p = {.cone.apex = part->apex};

    if (!cone_is_free(part, c))
        return PROFILE_NOT_FREE;
    if (!there.numerator)
        return PROFILE_SINGULAR;
    for (size_t i = 0; i < part->derivations.length; i++)
        PUSH(&p.cone.derivations, part->derivations.items[i]);
    value_table_add(&p.derivatives, part->apex, fraction_rerank(function, start->ranking));
    PUSH(&start->profiles, p);
    *witness = first_conflict(start);
    return *witness ? PROFILE_CONFLICT : PROFILE_VALID;
}
