#include "algebra/symmetry/jet_space.h"

#include "algebra/function/chain_rule.h"
#include "algebra/function/elementary.h"
#include "algebra/poly/coefficients.h"
#include "algebra/poly/gcd.h"
#include "base/report.h"
#include "base/table.h"
#include "base/text.h"

void space_clear(jet_space *s)
{
    variable_list_clear(&s->jets);
    symbol_list_clear(&s->coordinates);
    symbol_list_clear(&s->twins);
    fraction_list_clear(&s->meanings);
    poly_list_clear(&s->twin_conditions);
}

void poly_include_leaves(variable_list *out, const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const variable *own = poly_variable(f, i);
        variable_list insides = variable_insides(&own);

        for (size_t k = 0; k < insides.length; k++)
            if (!variable_in_field(insides.items[k]))
                variable_list_include(out, insides.items[k]);
    }
}

/* Coordinates and functions of them */

const symbol *space_coordinate(jet_space *s, const variable *jet)
{
    size_t place = variable_list_index(&s->jets, jet);

    if (place == s->jets.length) {
        PUSH(&s->jets, jet);
        PUSH(&s->coordinates, s->namer ? s->namer(s->context, jet, NULL)
                                       : symbol_internal(jet->label, SYMBOL_DERIVATION, place));
    }
    return s->coordinates.items[place];
}

void space_arguments(symbol_list *out, jet_space *s, const variable_list *jets)
{
    for (size_t i = 0; i < s->ranking->derivation_count; i++)
        PUSH(out, s->ranking->derivations[i]);
    for (size_t i = 0; i < jets->length; i++) {
        const symbol *coordinate = space_coordinate(s, jets->items[i]);

        PUSH(out, coordinate);
    }
}

static const symbol *unspellable(const char *name, size_t number, const symbol_list *arguments)
{
    local_text whole = {0};

    text_format(&whole, "%s#%zu", name, number);
    return symbol_with_arguments(whole.bytes, arguments->length ? SYMBOL_FUNCTION : SYMBOL_CONSTANT,
                                 arguments->items, arguments->length);
}

const symbol *space_function(jet_space *s, const char *name, size_t number,
                             const variable_list *jets)
{
    local_symbols arguments = {0};

    space_arguments(&arguments, s, jets);
    return unspellable(name, number, &arguments);
}

const variable *space_origin(const jet_space *s, const symbol *derivation)
{
    for (size_t i = 0; i < s->jets.length; i++)
        if (s->coordinates.items[i] == derivation)
            return s->jets.items[i];
    return variable_of(derivation);
}

void space_bind(jet_space *s, const symbol *twin, fraction meaning)
{
    PUSH(&s->twins, twin);
    fraction_list_push(&s->meanings, fraction_copy(meaning));
}

const ranking *space_ranking(const jet_space *s, const symbol_list *unknowns)
{
    local_symbols all = {0};

    for (size_t i = 0; i < s->ranking->derivation_count; i++)
        PUSH(&all, s->ranking->derivations[i]);
    for (size_t i = 0; i < s->coordinates.length; i++)
        PUSH(&all, s->coordinates.items[i]);
    return ranking_orderly(ranking_get(all.items, all.length, NULL, 0, NULL), unknowns);
}

/* The total derivative */

/* What the derivative of v gets through its coordinates. */
static poly *through_jets(const jet_space *s, const variable *v, const symbol *derivation)
{
    local_polys terms = {0};

    for (size_t i = 0; v->symbol->kind == SYMBOL_FUNCTION && i < s->jets.length; i++) {
        const variable *outer = variable_diff(v, s->coordinates.items[i], 1);
        const variable *inner = outer ? variable_diff(s->jets.items[i], derivation, 1) : NULL;
        local_poly factor = inner ? poly_from_variable(inner, s->ranking) : NULL;

        if (factor)
            poly_list_push(&terms, poly_shift(factor, outer, 1, s->ranking));
    }
    return poly_sum(&terms);
}

static poly *diff_through_jets(const jet_space *s, const poly *f, const symbol *derivation)
{
    local_polys terms = {0};

    for (size_t i = 0; i < poly_variable_count(f); i++) {
        local_poly inner = through_jets(s, poly_variable(f, i), derivation);
        local_poly outer = poly_is_zero(inner) ? NULL : poly_partial(f, poly_variable(f, i));

        if (outer)
            poly_list_push(&terms, poly_mul(outer, inner));
    }
    return poly_sum(&terms);
}

fraction space_diff(const jet_space *s, fraction a, const symbol *derivation)
{
    local_fraction sorted = fraction_rerank(a, s->ranking);
    local_fraction direct = function_diff(sorted, derivation, s->ranking);
    local_poly above = diff_through_jets(s, sorted.numerator, derivation);
    local_poly below = diff_through_jets(s, sorted.denominator, derivation);
    local_poly cross = poly_cross(above, sorted.denominator, sorted.numerator, below);
    local_poly square = poly_mul(sorted.denominator, sorted.denominator);
    local_fraction indirect = fraction_new(cross, square);

    return fraction_add(direct, indirect);
}

/* Inward */

static const symbol *inner_symbol(jet_space *s, const variable *v)
{
    return variable_is_jet(v) ? space_coordinate(s, v) : v->symbol;
}

static bool varies(const variable *v)
{
    return variable_is_jet(v) || v->symbol->kind == SYMBOL_DERIVATION;
}

/* Whether the arguments of the arbitrary function are distinct jets and independent variables. */
static bool is_at_variables(const function *w)
{
    for (size_t i = 0; i < w->arity; i++) {
        const variable *v = fraction_get_variable(w->arguments[i]);

        if (!v || !varies(v))
            return false;
    }
    return w->inside.length == w->arity;
}

/* How many jets and independent variables it holds; SIZE_MAX if it holds a function g(t). */
static size_t varying_count(const function *w)
{
    size_t count = 0;

    for (size_t i = 0; i < w->inside.length; i++) {
        if (w->inside.items[i]->symbol->kind == SYMBOL_FUNCTION)
            return SIZE_MAX;
        count += varies(w->inside.items[i]);
    }
    return count;
}

/* Whether it is an arbitrary function that has no twin without conditions. */
static bool is_composition(const function *w)
{
    return w && w->kind == FUNCTION_ARBITRARY && !is_at_variables(w) && varying_count(w) &&
           (w->arity > 1 || varying_count(w) > 1);
}

static fraction derivative_inside(const jet_space *s, fraction a, const symbol *coordinate)
{
    return function_diff(a, coordinate, s->ranking);
}

/* For the twin F of f(g): the gradients of F and of g are parallel. */
static void add_twin_conditions(jet_space *s, const symbol *twin, fraction g)
{
    local_fraction f = fraction_from_variable(variable_of(twin), s->ranking);

    for (size_t i = 1; i < twin->argument_count; i++) {
        local_fraction f_first = derivative_inside(s, f, twin->arguments[0]);
        local_fraction g_first = derivative_inside(s, g, twin->arguments[0]);
        local_fraction f_next = derivative_inside(s, f, twin->arguments[i]);
        local_fraction g_next = derivative_inside(s, g, twin->arguments[i]);

        fraction_set(&f_first, fraction_mul(f_first, g_next));
        fraction_set(&f_next, fraction_mul(f_next, g_first));
        fraction_set(&f_first, fraction_sub(f_first, f_next));
        poly_list_append(&s->twin_conditions, f_first.numerator);
    }
}

static const symbol *twin_of(jet_space *s, const function *stem)
{
    local_fraction meaning = function_value(stem, s->ranking);
    local_symbols arguments = {0};

    for (size_t i = 0; i < s->twins.length; i++)
        if (fraction_equal(s->meanings.items[i], meaning))
            return s->twins.items[i];
    for (size_t i = 0; i < stem->inside.length; i++)
        if (varies(stem->inside.items[i])) {
            const symbol *own = inner_symbol(s, stem->inside.items[i]);

            PUSH(&arguments, own);
        }

    const symbol *twin = s->namer ? s->namer(s->context, variable_of(stem->symbol), &arguments)
                                  : unspellable(stem->declared->name, s->twins.length, &arguments);

    space_bind(s, twin, meaning);
    if (arguments.length && !is_at_variables(stem)) {
        local_fraction g = space_inward(s, stem->arguments[0]);

        add_twin_conditions(s, twin, g);
    }
    return twin;
}

static fraction arbitrary_inward(jet_space *s, const function *w)
{
    if (is_composition(w) &&
        (s->splits_compositions || w->arity > 1 || varying_count(w) == SIZE_MAX))
        return (fraction){0};
    if (!varying_count(w)) /* f(1) and f'(1) are two constants */
        return fraction_from_variable(variable_of(twin_of(s, w)), s->ranking);

    const symbol *twin = twin_of(s, w->stem);
    local_fraction a = fraction_from_variable(variable_of(twin), s->ranking);

    for (size_t i = 0; i < w->arity; i++) {
        const variable *lone = fraction_get_variable(w->arguments[i]);
        const symbol *along = lone && varies(lone) ? inner_symbol(s, lone) : twin->arguments[0];
        local_fraction g = space_inward(s, w->arguments[i]);
        local_fraction speed = derivative_inside(s, g, along);

        if (fraction_is_zero(speed))
            return (fraction){0};
        for (long k = 0; k < w->orders[i]; k++) {
            fraction_set(&a, derivative_inside(s, a, along));
            fraction_set(&a, fraction_div(a, speed));
        }
    }
    return fraction_copy(a);
}

typedef fraction formula_map(jet_space *s, fraction a);

static fraction reapplied(jet_space *s, const function *w, formula_map *map)
{
    local_fractions arguments = {0};

    for (size_t i = 0; i < w->arity; i++)
        fraction_list_push(&arguments, map(s, w->arguments[i]));
    return function_reapply(w, arguments.items, s->ranking);
}

static fraction variable_inward(const variable *v, const ranking *r, const void *context)
{
    jet_space *s = (jet_space *)context;
    const function *w = function_of(v->symbol);

    if (!w)
        return fraction_from_variable(variable_is_jet(v) ? variable_of(space_coordinate(s, v)) : v,
                                      r);

    fraction a =
        w->kind == FUNCTION_ARBITRARY ? arbitrary_inward(s, w) : reapplied(s, w, space_inward);

    if (a.numerator)
        return a;
    s->fault = s->fault ? s->fault : w;
    return fraction_from_variable(v, r);
}

fraction space_inward(jet_space *s, fraction a)
{
    fraction inside = function_map_all(a, variable_inward, s, s->ranking);

    REQUIRE(inside.numerator);
    return inside;
}

/* Outward */

static fraction twin_outward(const jet_space *s, const variable *v, fraction meaning)
{
    fraction a = fraction_rerank(meaning, s->ranking);
    bool is_plain = !fraction_has_function(meaning);

    for (size_t i = 0; i < v->step_count; i++)
        for (long k = 0; k < v->steps[i].power; k++)
            fraction_set(&a, is_plain
                                 ? fraction_diff(a, v->steps[i].derivation)
                                 : function_diff_partially(
                                       a, space_origin(s, v->steps[i].derivation), s->ranking));
    return a;
}

static fraction argument_outward(jet_space *s, fraction a)
{
    return space_outward(s, a);
}

static fraction variable_outward(const variable *v, const ranking *r, const void *context)
{
    const jet_space *s = context;

    if (function_of(v->symbol))
        return reapplied((jet_space *)s, function_of(v->symbol), argument_outward);
    for (size_t i = 0; i < s->twins.length; i++)
        if (s->twins.items[i] == v->symbol)
            return twin_outward(s, v, s->meanings.items[i]);
    return fraction_from_variable(
        v->symbol->kind == SYMBOL_DERIVATION ? space_origin(s, v->symbol) : v, r);
}

fraction space_outward(const jet_space *s, fraction a)
{
    fraction outside = function_map_all(a, variable_outward, s, s->ranking);

    REQUIRE(outside.numerator);
    return outside;
}

/* Splitting */

/* Includes the jets on which v depends, but for v itself. */
static void add_held_jets(variable_list *out, const jet_space *s, const variable *v)
{
    const function *w = function_of(v->symbol);

    for (size_t i = 0; w && i < w->inside.length; i++)
        variable_list_include(out, w->inside.items[i]);
    for (size_t i = 0; v->symbol->kind == SYMBOL_FUNCTION && i < v->symbol->argument_count; i++)
        variable_list_include(out, space_origin(s, v->symbol->arguments[i]));
}

/* f is a polynomial in a jet on which no function in it depends, so each coefficient must vanish.
 * Any other jet becomes a coordinate, and a completion then draws the consequences. */
static void find_free(variable_list *out, jet_space *s, const poly *f)
{
    local_variables held = {0};

    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const function *w = function_of(poly_variable(f, i)->symbol);

        if (!s->splits_compositions || !is_composition(w)) {
            add_held_jets(&held, s, poly_variable(f, i));
            continue;
        }
        PUSH(out, poly_variable(f, i));
        s->split = s->split ? s->split : w->stem;
    }
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (variable_is_jet(poly_variable(f, i)) &&
            !variable_list_contains(&held, poly_variable(f, i)))
            PUSH(out, poly_variable(f, i));
}

static bool is_equal_poly(const void *item, const void *key)
{
    return poly_equal(item, key);
}

static uint64_t outline_hash(const poly *f)
{
    uint64_t hash = poly_length(f);

    for (size_t i = 0; i < poly_variable_count(f); i++)
        hash = hash_combine(hash, poly_variable(f, i)->hash);
    return hash;
}

static void add_coefficients(poly_list *out, jet_space *s, const poly *f)
{
    local_variables by = {0};
    local_polys parts = {0};

    find_free(&by, s, f);
    if (by.length) {
        poly_collect(&parts, NULL, f, &by);
        for (size_t i = 0; i < parts.length; i++)
            add_coefficients(out, s, parts.items[i]);
    } else if (!poly_is_zero(f)) {
        local_fraction a = fraction_from_poly(f);

        fraction_set(&a, space_inward(s, a));
        poly_list_push(out, poly_primitive(a.numerator));
    }
}

void space_split(poly_list *out, jet_space *s, const poly *f)
{
    SCOPED(table_clear) table seen = {0};
    local_polys found = {0};

    for (size_t i = 0; i < out->length; i++)
        table_add(&seen, outline_hash(out->items[i]), out->items[i]);
    add_coefficients(&found, s, f);
    for (poly **g = found.items; g < ITEMS_END(&found); g++)
        if (!poly_is_zero(*g) && !table_find(&seen, outline_hash(*g), is_equal_poly, *g)) {
            table_add(&seen, outline_hash(*g), *g);
            poly_list_append(out, *g);
        }
}
