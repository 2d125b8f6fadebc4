#include "algebra/function/function.h"

#include <string.h>

#include "base/text.h"

static function_list all; /* in the order in which they were made */

static const char *const kind_names[] = {"exp", "log",  "sqrt", "sin", "cos",
                                         "tan", "sinh", "cosh", "tanh"};

void function_list_clear(function_list *list)
{
    free(list->items);
    *list = (function_list){0};
}

bool function_list_contains(const function_list *list, const function *w)
{
    for (size_t i = 0; i < list->length; i++)
        if (list->items[i] == w)
            return true;
    return false;
}

bool functions_exist(void)
{
    return all.length > 0;
}

const function *function_of(const symbol *s)
{
    return s->function;
}

const function *function_leading(const poly *f)
{
    return poly_leader(f) ? function_of(poly_leader(f)->symbol) : NULL;
}

static const function *attach(function fresh)
{
    const function *w = duplicate(&fresh, 1, sizeof fresh);

    ((symbol *)w->symbol)->function = w;
    ((symbol *)w->working)->function = w;
    PUSH(&all, w);
    return w;
}

static void function_keep(const function *w)
{
    symbol_keep(w->symbol);
    symbol_keep(w->working);
    if (w->kind != FUNCTION_ARBITRARY)
        fraction_keep(w->argument);
}

static void function_free(function *w)
{
    variable_list_clear(&w->inside);
    fraction_clear(&w->argument);
    free(w->orders);
    free(w);
}

/* A function refers only to older ones, so one pass from the newest finds all that are in use. */
void functions_sweep(pool_moment since)
{
    size_t kept = 0;

    for (size_t i = all.length; i-- > 0;) {
        const function *w = all.items[i];

        if (pool_survives(&w->symbol->pooled, since) || pool_survives(&w->working->pooled, since)) {
            function_keep(w);
        } else {
            function_free((function *)w);
            all.items[i] = NULL;
        }
    }
    for (size_t i = 0; i < all.length; i++)
        if (all.items[i])
            all.items[kept++] = all.items[i];
    all.length = kept;
}

function_kind function_sine(function_kind kind)
{
    return kind < FUNCTION_SINH || kind == FUNCTION_ARBITRARY ? FUNCTION_SIN : FUNCTION_SINH;
}

const char *function_kind_name(function_kind kind)
{
    return kind_names[kind];
}

bool function_kind_named(function_kind *out, const char *name)
{
    for (*out = FUNCTION_EXP; *out < FUNCTION_ARBITRARY; ++*out)
        if (strcmp(kind_names[*out], name) == 0)
            return true;
    *out = FUNCTION_LOG;
    return strcmp(name, "ln") == 0;
}

static void look_inside(variable_list *inside, symbol_list *symbols, const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const variable *v = poly_variable(f, i);
        const function *inner = function_of(v->symbol);

        symbol_list_include(symbols, v->symbol);
        for (size_t k = 0; k < v->step_count; k++)
            symbol_list_include(symbols, v->steps[k].derivation);
        for (size_t k = 0; inner && k < v->symbol->argument_count; k++)
            symbol_list_include(symbols, v->symbol->arguments[k]);
        for (size_t k = 0; inner && k < inner->inside.length; k++)
            variable_list_include(inside, inner->inside.items[k]);
        if (!inner)
            variable_list_include(inside, v);
    }
}

const function *function_elementary(function_kind kind, fraction argument)
{
    /* The name must not depend on what is declared. */
    local_fraction a = fraction_rerank(argument, ranking_get(NULL, 0, NULL, 0, NULL));
    LOCAL char *above = poly_describe(a.numerator);
    LOCAL char *below = poly_describe(a.denominator);
    local_text name = {0};
    local_symbols symbols = {0};
    local_variables inside = {0};

    if (poly_is_one(a.denominator))
        text_format(&name, "%s(%s)", kind_names[kind], above);
    else
        text_format(&name, "%s((%s)/(%s))", kind_names[kind], above, below);
    look_inside(&inside, &symbols, a.numerator);
    look_inside(&inside, &symbols, a.denominator);

    const symbol *s = symbol_above(name.bytes, &symbols, inside.items, inside.length);

    if (!function_of(s)) {
        function fresh = {kind, s, s, inside, .argument = fraction_copy(a)};

        inside = (variable_list){0};
        attach(fresh);
    }
    return function_of(s);
}

static const function *arbitrary_at(const symbol *declared, const long *orders)
{
    size_t count = declared->argument_count;
    function fresh = {.kind = FUNCTION_ARBITRARY, .declared = declared};
    local_symbols symbols = {0};
    local_text name = {0};

    text_add(&name, declared->name);
    for (size_t i = 0; i < count; i++) {
        PUSH(&symbols, declared->arguments[i]);
        for (long k = 0; k < orders[i]; k++)
            text_format(&name, "%s%s", fresh.level++ ? "" : "_", declared->arguments[i]->name);
    }
    PUSH(&symbols, declared);
    fresh.symbol = fresh.level ? symbol_with_arguments(name.bytes, SYMBOL_ARBITRARY, symbols.items,
                                                       symbols.length)
                               : declared;
    if (function_of(fresh.symbol))
        return function_of(fresh.symbol);
    for (size_t i = 0; i < count; i++)
        PUSH(&fresh.inside, variable_of(declared->arguments[i]));
    fresh.orders = duplicate(orders, count, sizeof *orders);
    fresh.working = symbol_above(name.bytes, &symbols, fresh.inside.items, count);
    return attach(fresh);
}

const function *function_arbitrary(const char *name, const symbol_list *arguments)
{
    LOCAL long *orders = allocate(arguments->length, sizeof *orders);

    return arbitrary_at(
        symbol_with_arguments(name, SYMBOL_ARBITRARY, arguments->items, arguments->length), orders);
}

const function *function_partial(const function *w, size_t i)
{
    LOCAL long *orders = duplicate(w->orders, w->inside.length, sizeof *orders);

    orders[i]++;
    return arbitrary_at(w->declared, orders);
}

fraction function_variable(const variable *v, const ranking *r)
{
    return (fraction){poly_from_variable(v, r), poly_integer(1)};
}

fraction function_value(const function *w, const ranking *r)
{
    return function_variable(variable_of(w->symbol), r);
}

bool poly_has_function(const poly *f)
{
    for (size_t i = 0; functions_exist() && i < poly_variable_count(f); i++)
        if (function_of(poly_variable(f, i)->symbol))
            return true;
    return false;
}

bool poly_has_function_derivative(const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (poly_variable(f, i)->order && function_of(poly_variable(f, i)->symbol))
            return true;
    return false;
}

bool fraction_has_function(fraction a)
{
    return poly_has_function(a.numerator) || poly_has_function(a.denominator);
}

void function_gather(function_list *out, const poly *f)
{
    for (size_t i = poly_variable_count(f); i-- > 0;) {
        const function *w = function_of(poly_variable(f, i)->symbol);

        if (!w || function_list_contains(out, w))
            continue;
        if (w->kind != FUNCTION_ARBITRARY) {
            function_gather(out, w->argument.numerator);
            function_gather(out, w->argument.denominator);
        }

        function_kind sine = function_sine(w->kind);

        if (w->kind != FUNCTION_ARBITRARY && (w->kind == sine || w->kind == sine + 1)) {
            PUSH(out, function_elementary(sine, w->argument));
            PUSH(out, function_elementary(sine + 1, w->argument));
        } else {
            PUSH(out, w);
        }
    }
}

typedef struct {
    function_image *image;
    const void *context;
    const ranking *ranking;
    bool functions_only;
} substitution;

static fraction map_poly(const poly *f, const substitution *s)
{
    size_t count = poly_variable_count(f);
    LOCAL fraction *images = allocate(count, sizeof *images);
    bool defined = true;

    for (size_t i = 0; defined && i < count; i++) {
        const variable *v = poly_variable(f, i);

        images[i] = s->functions_only && !function_of(v->symbol)
                        ? function_variable(v, s->ranking)
                        : s->image(v, s->ranking, s->context);
        defined = images[i].numerator != NULL;
    }

    fraction result = defined ? poly_substitute(f, images) : (fraction){0};

    for (size_t i = 0; i < count; i++)
        fraction_clear(&images[i]);
    return result;
}

static fraction map_fraction(fraction a, const substitution *s)
{
    local_fraction above = map_poly(a.numerator, s);
    local_fraction below = map_poly(a.denominator, s);

    if (!above.numerator || !below.numerator || fraction_is_zero(below))
        return (fraction){0};
    return fraction_div(above, below);
}

fraction function_map(fraction a, function_image *image, const void *context, const ranking *r)
{
    if (!fraction_has_function(a))
        return fraction_rerank(a, r);
    return map_fraction(a, &(substitution){image, context, r, true});
}

fraction function_map_all(fraction a, function_image *image, const void *context, const ranking *r)
{
    return map_fraction(a, &(substitution){image, context, r, false});
}
