#include "algebra/closed/renaming.h"

#include "algebra/function/elementary.h"
#include "algebra/function/simplify.h"
#include "algebra/poly/terms.h"

void renaming_clear(renaming *t)
{
    symbol_list_clear(&t->outer);
    symbol_list_clear(&t->inner);
    signs_clear(&t->signs);
}

typedef struct {
    const symbol_list *from, *to;
} symbol_map;

/* The same derivative of the corresponding symbol; NULL if there is none. */
static const variable *renamed(const symbol_map *names, const variable *v)
{
    for (size_t i = 0; i < names->from->length; i++) {
        if (names->from->items[i] != v->symbol)
            continue;

        const variable *w = variable_of(names->to->items[i]);

        for (size_t k = 0; k < v->step_count; k++)
            w = variable_diff(w, v->steps[k].derivation, v->steps[k].power);
        return w;
    }
    return NULL;
}

static fraction renamed_image(const variable *v, const ranking *r, const void *names)
{
    const variable *w = renamed(names, v);

    return w ? fraction_from_variable(w, r) : (fraction){0};
}

/* Whether a symbol to be renamed occurs inside a function of f. */
static bool is_hidden_in(const symbol_map *names, const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const function *w = function_of(poly_variable(f, i)->symbol);

        for (size_t k = 0; w && k < w->inside.length; k++)
            if (renamed(names, w->inside.items[k]))
                return true;
    }
    return false;
}

static fraction rename_poly(const symbol_map *names, const poly *f, const ranking *r)
{
    local_variables from = {0};
    local_variables to = {0};

    if (is_hidden_in(names, f)) {
        local_fraction a = fraction_from_poly(f);

        return function_substitute(a, renamed_image, names, r);
    }
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const variable *w = renamed(names, poly_variable(f, i));

        if (w) {
            PUSH(&from, poly_variable(f, i));
            PUSH(&to, w);
        }
    }
    return (fraction){poly_renamed(f, &from, &to, r), poly_integer(1)};
}

static symbol_list arguments_of(const symbol *s, const ranking *r)
{
    symbol_list arguments = {0};

    for (size_t i = 0; i < r->derivation_count; i++)
        if (symbol_depends_on(s, r->derivations[i]))
            PUSH(&arguments, r->derivations[i]);
    return arguments;
}

static void add_generic(renaming *t, const variable *v)
{
    const function *w = function_of(v->symbol);

    for (size_t i = 0; w && i < w->inside.length; i++)
        add_generic(t, w->inside.items[i]);
    if (w || variable_in_field(v) || symbol_list_contains(&t->outer, v->symbol))
        return;

    local_symbols arguments = arguments_of(v->symbol, t->ranking);

    PUSH(&t->outer, v->symbol);
    PUSH(&t->inner, symbol_generic(v->symbol->name, &arguments));
}

/* The solutions beside a tangent are made of the sine and the cosine. */
static fraction without_tangent(const variable *v, const ranking *r, const void *context)
{
    const function *w = function_of(v->symbol);

    (void)context;
    if (w->kind != FUNCTION_TAN && w->kind != FUNCTION_TANH)
        return fraction_from_variable(v, r);

    local_fraction sine = function_apply(function_sine(w->kind), w->arguments[0], r);
    local_fraction cosine = function_apply(function_sine(w->kind) + 1, w->arguments[0], r);

    return fraction_div(sine, cosine);
}

parametrization rename_problem(renaming *t, const linear_problem *p)
{
    const ranking *r = p->ranking;
    parametrization out = {ranking_get(r->derivations, r->derivation_count, NULL, 0, NULL)};

    t->ranking = r;
    for (size_t i = 0; i < p->unknowns->length; i++) {
        local_symbols arguments = arguments_of(p->unknowns->items[i], r);
        const symbol *f = parametrization_name(&out, arguments.items, arguments.length);

        PUSH(&t->outer, p->unknowns->items[i]);
        PUSH(&t->inner, f);
        PUSH(&out.functions, f);
        fraction_list_push(&out.values, fraction_from_variable(variable_of(f), out.ranking));
    }
    for (size_t i = 0; i < p->equations->length; i++) {
        local_fraction given = fraction_from_poly(p->equations->items[i]);

        fraction_set(&given, signs_freeze(&t->signs, given, r));

        const poly *f = given.numerator;

        for (size_t k = 0; k < poly_variable_count(f); k++)
            add_generic(t, poly_variable(f, k));

        local_fraction a = rename_poly(&(symbol_map){&t->outer, &t->inner}, f, out.ranking);

        fraction_set(&a, function_map(a, without_tangent, NULL, out.ranking));
        parametrization_require(&out, a.numerator);
    }
    return out;
}

static fraction with_outer_names(const renaming *t, fraction a)
{
    size_t unknowns = 0;

    while (unknowns < t->inner.length && !t->inner.items[unknowns]->is_coefficient)
        unknowns++;
    if (unknowns == t->inner.length)
        return fraction_rerank(a, t->ranking);

    size_t count = t->inner.length - unknowns;
    symbol_list from = {t->inner.items + unknowns, count}, to = {t->outer.items + unknowns, count};
    local_fraction above = rename_poly(&(symbol_map){&from, &to}, a.numerator, t->ranking);
    local_fraction below = rename_poly(&(symbol_map){&from, &to}, a.denominator, t->ranking);

    return fraction_div(above, below);
}

fraction rename_back(const renaming *t, fraction a)
{
    local_fraction outer = with_outer_names(t, a);

    return signs_thaw(&t->signs, outer, t->ranking);
}
