#include "algebra/function/chain_rule.h"

/* A total derivative or a partial one: just one of the first two is set. */
typedef struct {
    const symbol *total;
    const variable *partial;
    const ranking *ranking;
} direction;

static fraction derive(fraction a, const direction *d);

/* The derivative of an elementary function by its argument. */
static fraction slope(const function *w, const ranking *r)
{
    local_fraction itself = function_value(w, r);
    local_fraction one = fraction_integer(1);

    switch (w->kind) {
    case FUNCTION_EXP:
        return fraction_copy(itself);
    case FUNCTION_LOG:
        fraction_set(&itself, fraction_rerank(w->argument, r));
        return fraction_div(one, itself);
    case FUNCTION_SQRT:
        fraction_set(&itself, fraction_add(itself, itself));
        return fraction_div(one, itself);
    case FUNCTION_SIN:
    case FUNCTION_SINH:
        return function_value(function_elementary(w->kind + 1, w->argument), r);
    case FUNCTION_COS:
    case FUNCTION_COSH:
        fraction_set(&itself, function_value(function_elementary(w->kind - 1, w->argument), r));
        return w->kind == FUNCTION_COS ? fraction_neg(itself) : fraction_copy(itself);
    default:
        fraction_set(&itself, fraction_mul(itself, itself));
        return w->kind == FUNCTION_TAN ? fraction_add(one, itself) : fraction_sub(one, itself);
    }
}

static void add_product(fraction *sum, fraction a, fraction b)
{
    local_fraction product = fraction_mul(a, b);

    fraction_set(sum, fraction_add(*sum, product));
}

static fraction derive_variable(const variable *v, const direction *d)
{
    const function *w = function_of(v->symbol);

    if (v == d->partial || v->symbol == d->total)
        return fraction_integer(1);
    if (!w) {
        const variable *next = d->total ? variable_diff(v, d->total, 1) : NULL;

        return next ? function_variable(next, d->ranking) : fraction_integer(0);
    }
    if (w->kind != FUNCTION_ARBITRARY) {
        local_fraction outer = slope(w, d->ranking);
        local_fraction inner = derive(w->argument, d);

        return fraction_mul(outer, inner);
    }

    fraction sum = fraction_integer(0);

    for (size_t i = 0; i < w->inside.length; i++) {
        local_fraction outer = function_value(function_partial(w, i), d->ranking);
        local_fraction inner = derive_variable(w->inside.items[i], d);

        add_product(&sum, outer, inner);
    }
    return sum;
}

static fraction derive_poly(const poly *f, const direction *d)
{
    fraction sum = fraction_integer(0);

    for (size_t i = 0; i < poly_variable_count(f); i++) {
        local_fraction inner = derive_variable(poly_variable(f, i), d);

        if (fraction_is_zero(inner))
            continue;

        local_fraction outer = {poly_partial(f, poly_variable(f, i)), poly_integer(1)};

        add_product(&sum, outer, inner);
    }
    return sum;
}

static fraction derive(fraction a, const direction *d)
{
    local_fraction sorted = fraction_rerank(a, d->ranking);

    if (!fraction_has_function(a))
        return d->total ? fraction_diff(sorted, d->total) : fraction_partial(sorted, d->partial);

    local_fraction top = derive_poly(sorted.numerator, d);
    local_fraction bottom = derive_poly(sorted.denominator, d);
    local_fraction below = fraction_from_poly(sorted.denominator);

    fraction_set(&bottom, fraction_neg(bottom));
    add_product(&top, sorted, bottom);
    return fraction_div(top, below);
}

fraction function_diff(fraction a, const symbol *derivation, const ranking *r)
{
    return derive(a, &(direction){.total = derivation, .ranking = r});
}

fraction function_diff_partially(fraction a, const variable *v, const ranking *r)
{
    return derive(a, &(direction){.partial = v, .ranking = r});
}

static fraction expanded(const variable *v, const ranking *r, const void *context)
{
    fraction a = function_value(function_of(v->symbol), r);

    (void)context;
    for (size_t i = 0; i < v->step_count; i++)
        for (long k = 0; k < v->steps[i].power; k++)
            fraction_set(&a, function_diff(a, v->steps[i].derivation, r));
    return a;
}

fraction function_expand(fraction a, const ranking *r)
{
    return function_map(a, expanded, NULL, r);
}

static fraction working_image(const variable *v, const ranking *r, const void *context)
{
    (void)context;
    return function_variable(variable_of(function_of(v->symbol)->working), r);
}

fraction function_to_working(fraction a, const ranking *r)
{
    return function_map(a, working_image, NULL, r);
}
