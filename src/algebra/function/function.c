#include "algebra/function/function.h"

#include <string.h>

#include "algebra/function/table.h"
#include "algebra/function/traverse.h"
#include "base/text.h"

static function_list all; /* in the order in which they were made */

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

bool functions_have_arbitrary(const function_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        if (list->items[i]->kind == FUNCTION_ARBITRARY)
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

const function *function_alone(fraction a)
{
    const variable *v = fraction_get_variable(a);

    return v ? function_of(v->symbol) : NULL;
}

/* The ranking in which arguments are stored, so that names do not depend on what is declared. */
static const ranking *bare_ranking(void)
{
    return ranking_get(NULL, 0, NULL, 0, NULL);
}

/* Takes over `inside`, and copies the other arrays. */
static const function *attach(function fresh, const fraction *arguments)
{
    function *w = duplicate(&fresh, 1, sizeof fresh);

    w->arguments = allocate(w->arity, sizeof *w->arguments);
    for (size_t i = 0; i < w->arity; i++)
        w->arguments[i] = fraction_rerank(arguments[i], bare_ranking());
    if (w->declared) {
        w->orders = duplicate(w->orders, w->arity, sizeof *w->orders);
        w->stem = w->level ? w->stem : w;
    }

    ((symbol *)w->symbol)->function = w;
    ((symbol *)w->working)->function = w;
    PUSH(&all, w);
    return w;
}

void function_keep(const function *w)
{
    symbol_keep(w->symbol);
    symbol_keep(w->working);
    if (w->stem)
        symbol_keep(w->stem->symbol);
    for (size_t i = 0; i < w->arity; i++)
        fraction_keep(w->arguments[i]);
}

static void function_free(function *w)
{
    variable_list_clear(&w->inside);
    for (size_t i = 0; i < w->arity; i++)
        fraction_clear(&w->arguments[i]);
    free(w->arguments);
    free((void *)w->orders);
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
    return kind >= FUNCTION_SINH && kind <= FUNCTION_TANH ? FUNCTION_SINH : FUNCTION_SIN;
}

bool function_is_cosine(const function *w)
{
    return w->kind == FUNCTION_COS || w->kind == FUNCTION_COSH;
}

bool function_is_circular(const function *w)
{
    return w->kind >= FUNCTION_SIN && w->kind <= FUNCTION_TANH;
}

bool function_is_root(fmpq *exponent, const function *w)
{
    return w && w->kind == FUNCTION_POWER && fraction_get_fmpq(exponent, w->arguments[1]);
}

bool function_is_plain_exponential(const function *w)
{
    return (w->kind == FUNCTION_EXP || function_is_circular(w)) &&
           !fraction_has_function(w->arguments[0]);
}

bool function_is_coefficient(const function *w)
{
    return w->symbol->is_coefficient;
}

bool poly_is_number(const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (!poly_variable(f, i)->symbol->is_coefficient ||
            !function_of(poly_variable(f, i)->symbol) || poly_variable(f, i)->symbol->inside_count)
            return false;
    return true;
}

bool fraction_is_number(fraction a)
{
    return poly_is_number(a.numerator) && poly_is_number(a.denominator);
}

/* What the symbol of a function is made from. */
typedef struct {
    text name;
    symbol_list symbols;
    variable_list inside;
    bool is_coefficient;
} description;

static void look_inside(description *d, const poly *f)
{
    d->is_coefficient &= poly_is_coefficient(f);
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const variable *v = poly_variable(f, i);
        const function *inner = function_of(v->symbol);

        symbol_list_include(&d->symbols, v->symbol);
        for (size_t k = 0; k < v->step_count; k++)
            symbol_list_include(&d->symbols, v->steps[k].derivation);
        for (size_t k = 0; inner && k < v->symbol->argument_count; k++)
            symbol_list_include(&d->symbols, v->symbol->arguments[k]);
        for (size_t k = 0; inner && k < inner->inside.length; k++)
            variable_list_include(&d->inside, inner->inside.items[k]);
        if (!inner)
            variable_list_include(&d->inside, v);
    }
}

static void describe_arguments(description *d, const fraction *arguments, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        local_fraction a = fraction_rerank(arguments[i], bare_ranking());
        LOCAL char *above = poly_describe(a.numerator);
        LOCAL char *below = poly_describe(a.denominator);

        text_add(&d->name, i ? "," : "(");
        if (poly_is_one(a.denominator))
            text_add(&d->name, above);
        else
            text_format(&d->name, i ? "(%s)/%s" : "(%s)/(%s)", above, below);
        text_add(&d->name, i + 1 < count ? "" : ")");
        look_inside(d, a.numerator);
        look_inside(d, a.denominator);
    }
}

/* The function with that description, which is taken over. It is made from `fresh` if it is new;
 * the described symbol is its working one, and its plain one unless `fresh` has that. */
static const function *described(description *d, function fresh, const fraction *arguments)
{
    fresh.working = symbol_above(d->name.bytes, &d->symbols, d->inside.items, d->inside.length,
                                 d->is_coefficient);
    fresh.symbol = fresh.symbol ? fresh.symbol : fresh.working;
    fresh.inside = d->inside;
    text_clear(&d->name);
    symbol_list_clear(&d->symbols);
    if (!function_of(fresh.working))
        return attach(fresh, arguments);
    variable_list_clear(&d->inside);
    return function_of(fresh.working);
}

const function *function_elementary(function_kind kind, const fraction *arguments)
{
    size_t arity = kind == FUNCTION_PI ? 0 : kind == FUNCTION_POWER ? 2 : 1;
    bool is_sqrt = kind == FUNCTION_POWER && fraction_is_half(arguments[1]);
    description d = {.is_coefficient = true};

    text_add(&d.name, is_sqrt ? "sqrt" : function_row_of(kind)->name);
    describe_arguments(&d, arguments, arity - is_sqrt);
    return described(&d, (function){kind, .arity = arity}, arguments);
}

static bool are_own_arguments(const symbol *declared, const fraction *arguments)
{
    for (size_t i = 0; i < declared->argument_count; i++) {
        local_fraction own =
            fraction_from_variable(variable_of(declared->arguments[i]), bare_ranking());

        if (!fraction_equal(own, arguments[i]))
            return false;
    }
    return true;
}

static const function *arbitrary_at(const symbol *declared, const long *orders,
                                    const fraction *arguments)
{
    size_t count = declared->argument_count;
    function fresh = {FUNCTION_ARBITRARY, .arity = count, .declared = declared, .orders = orders};
    LOCAL long *zeros = allocate(count, sizeof *zeros);
    bool own = are_own_arguments(declared, arguments);
    description d = {0};

    text_add(&d.name, declared->name);
    for (size_t i = 0; i < count; i++)
        for (long k = 0; k < orders[i]; k++)
            text_format(&d.name, "%s%s", fresh.level++ ? "" : "_", declared->arguments[i]->name);
    for (size_t i = 0; own && i < count; i++) {
        PUSH(&d.symbols, declared->arguments[i]);
        PUSH(&d.inside, variable_of(declared->arguments[i]));
    }
    PUSH(&d.symbols, declared);
    if (!own)
        describe_arguments(&d, arguments, count);
    else if (fresh.level)
        fresh.symbol = symbol_with_arguments(d.name.bytes, SYMBOL_ARBITRARY, d.symbols.items,
                                             d.symbols.length);
    else
        fresh.symbol = declared;
    fresh.stem = fresh.level ? arbitrary_at(declared, zeros, arguments) : NULL;
    return described(&d, fresh, arguments);
}

const function *function_arbitrary(const char *name, const symbol_list *arguments)
{
    const symbol *declared =
        symbol_with_arguments(name, SYMBOL_ARBITRARY, arguments->items, arguments->length);
    LOCAL long *orders = allocate(arguments->length, sizeof *orders);
    LOCAL fraction *own = allocate(arguments->length, sizeof *own);

    for (size_t i = 0; i < arguments->length; i++)
        own[i] = fraction_from_variable(variable_of(arguments->items[i]), bare_ranking());

    const function *w = arbitrary_at(declared, orders, own);

    for (size_t i = 0; i < arguments->length; i++)
        fraction_clear(&own[i]);
    return w;
}

const function *function_taken_at(const function *w, const fraction *arguments)
{
    return arbitrary_at(w->declared, w->orders, arguments);
}

bool function_at_own_arguments(const function *w)
{
    return w->symbol != w->working;
}

const function *function_partial(const function *w, size_t i)
{
    LOCAL long *orders = duplicate(w->orders, w->arity, sizeof *orders);

    orders[i]++;
    return arbitrary_at(w->declared, orders, w->arguments);
}

fraction function_value(const function *w, const ranking *r)
{
    return fraction_from_variable(variable_of(w->symbol), r);
}
