#include "algebra/series/initial_values.h"

void initial_values_clear(initial_values *start)
{
    for (size_t i = 0; i < start->profiles.length; i++) {
        symbol_list_clear(&start->profiles.items[i].cone.derivations);
        value_table_clear(&start->profiles.items[i].derivatives);
    }
    free(start->profiles.items);
    value_table_clear(&start->given);
    value_table_clear(&start->implied);
}

bool initial_values_give(initial_values *start, const variable *v, fraction a)
{
    if (value_table_find(&start->given, v))
        return false;
    local_fraction sorted = fraction_rerank(a, start->ranking);

    value_table_add(&start->given, v, initial_values_reduce(start, sorted));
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
    return start->calculus ? start->calculus->reduce(start->calculus, a) : fraction_copy(a);
}

fraction initial_values_partial(const initial_values *start, fraction a, const variable *v)
{
    return start->calculus ? start->calculus->partial(start->calculus, a, v)
                           : fraction_partial(a, v);
}

static bool initial_values_equal(const initial_values *start, fraction a, fraction b)
{
    local_fraction gap = fraction_sub(a, b);

    fraction_set(&gap, initial_values_reduce(start, gap));
    return fraction_is_zero(gap);
}

bool variable_is_open(const variable *v)
{
    return !variable_in_field(v) && !variable_is_function(v);
}

bool poly_has_open_value(const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (variable_is_open(poly_variable(f, i)))
            return true;
    return false;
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
                        : fraction_from_variable(poly_variable(f, i), poly_ranking(f));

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

/* The one open value of f, if it is in no function and f has no arbitrary one; else NULL. */
static const variable *only_open_value(const poly *f)
{
    const variable *found = NULL;

    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const variable *v = poly_variable(f, i);

        for (size_t k = 0; k < v->symbol->inside_count; k++)
            if (!variable_in_field(v->symbol->inside[k]))
                return NULL;
        if (v->symbol->kind == SYMBOL_ARBITRARY || (found && variable_is_open(v)))
            return NULL;
        found = variable_is_open(v) ? v : found;
    }
    return found;
}

bool initial_values_impose(initial_values *start, const poly *f)
{
    const variable *v = only_open_value(f);

    if (!v || poly_degree(f, v) != 1 || initial_value(start, v).numerator)
        return false;

    local_fraction root = poly_linear_root(f, v);

    fraction_set(&root, initial_values_reduce(start, root));
    return initial_values_give(start, v, root);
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
static fraction profile_derivative(initial_values *start, profile *p, const variable *v)
{
    const known_value *known = value_table_find(&p->derivatives, v);

    if (known)
        return known->value;

    const variable *by = variable_of(variable_step_toward(p->cone.apex, v));
    fraction lower = profile_derivative(start, p, variable_diff(v, by->symbol, -1));

    return value_table_add(&p->derivatives, v, initial_values_partial(start, lower, by));
}

/* a with the point for the independent variables that are not kept; {0} if that does not exist.
 * The denominator of a plain fraction must not vanish at the point. */
static fraction restricted(initial_values *start, fraction a, const symbol_list *kept)
{
    local_fraction rest = fraction_copy(a);

    for (size_t i = 0; i < start->ranking->derivation_count && rest.numerator; i++) {
        const variable *x = variable_of(start->ranking->derivations[i]);
        fraction there = initial_value(start, x);

        if (!symbol_list_contains(kept, x->symbol))
            fraction_set(&rest, start->calculus
                                    ? start->calculus->substitute(start->calculus, rest, x, there)
                                    : fraction_with(rest, x, there));
    }
    return rest.numerator ? initial_values_reduce(start, rest) : (fraction){0};
}

/* The formula for a derivative can fail where the function is analytic, as for LambertW at 0. */
static fraction profile_part(initial_values *start, profile *p, const variable *v,
                             const symbol_list *kept)
{
    fraction a = restricted(start, profile_derivative(start, p, v), kept);

    if (a.numerator)
        return a;
    start->calculus->singular = p->cone.apex->symbol;
    return fraction_integer(0);
}

static fraction profile_value(initial_values *start, profile *p, const variable *v)
{
    return profile_part(start, p, v, &(symbol_list){0});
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

void initial_values_open_arguments(variable_list *out, initial_values *start, const chain *c)
{
    local_variables all = {0};

    poly_list_variables(&all, chain_equations(c), start->ranking);
    for (size_t i = 0; i < all.length; i++)
        for (size_t k = 0; k < all.items[i]->symbol->inside_count; k++) {
            const variable *v = all.items[i]->symbol->inside[k];

            if (!variable_in_field(v) && !initial_value(start, v).numerator)
                variable_list_include(out, v);
        }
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

    local_fraction a = profile_part(start, p, apex, &shared);
    local_fraction b = profile_part(start, q, apex, &shared);

    return initial_values_equal(start, a, b) ? NULL : apex;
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

        if (!initial_values_equal(start, a, single->value))
            return single->variable;
    }
    for (profile *p = start->profiles.items; p != last && !witness; p++)
        witness = profiles_differ(start, p, last);
    return witness;
}

static fraction coordinate(void *start, const variable *x)
{
    return initial_value(start, x);
}

static bool functions_are_analytic(initial_values *start, const poly *f)
{
    calculus *functions = start->calculus;

    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (variable_is_function(poly_variable(f, i))) {
            fraction a =
                functions->value(functions, poly_variable(f, i)->symbol, coordinate, start);

            fraction_clear(&a);
            if (functions->singular)
                return false;
        }
    return true;
}

static bool is_analytic(initial_values *start, fraction a)
{
    local_fraction below = fraction_from_poly(a.denominator);

    if (!functions_are_analytic(start, a.numerator) ||
        !functions_are_analytic(start, a.denominator))
        return false;
    fraction_set(&below, restricted(start, below, &(symbol_list){0}));
    return below.numerator && !fraction_is_zero(below);
}

profile_fault initial_values_fill(initial_values *start, const cone *part, fraction function,
                                  const chain *c, const variable **witness)
{
    profile p = {.cone.apex = part->apex};

    if (!cone_is_free(part, c))
        return PROFILE_NOT_FREE;
    if (!is_analytic(start, function))
        return PROFILE_SINGULAR;
    for (size_t i = 0; i < part->derivations.length; i++)
        PUSH(&p.cone.derivations, part->derivations.items[i]);
    value_table_add(&p.derivatives, part->apex, fraction_rerank(function, start->ranking));
    PUSH(&start->profiles, p);
    *witness = first_conflict(start);
    return *witness ? PROFILE_CONFLICT : PROFILE_VALID;
}
