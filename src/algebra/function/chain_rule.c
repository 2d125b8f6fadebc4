#include "algebra/function/chain_rule.h"

#include "algebra/function/formula.h"
#include "algebra/function/table.h"
#include "base/report.h"

/* A total derivative or a partial one: just one of the first two is set. */
typedef struct {
    const symbol *total;
    const variable *partial;
    const ranking *ranking;
} direction;

static fraction derive(fraction a, const direction *d);

/* The derivative of a function by its argument i. */
static fraction slope(const function *w, size_t i, const ranking *r)
{
    if (w->kind == FUNCTION_ARBITRARY)
        return function_value(function_partial(w, i), r);

    fraction a = formula_for(i ? "w*log(a)" : function_row_for(w)->slope, w, r);

    if (!a.numerator)
        stop(STOP_LIMIT, "%s has no derivative", w->symbol->name);
    return a;
}

static fraction derive_variable(const variable *v, const direction *d)
{
    const function *w = function_of(v->symbol);

    if (v == d->partial || v->symbol == d->total)
        return fraction_integer(1);
    if (!w) {
        const variable *next = d->total ? variable_diff(v, d->total, 1) : NULL;

        return next ? fraction_from_variable(next, d->ranking) : fraction_integer(0);
    }

    fraction sum = fraction_integer(0);

    for (size_t i = 0; i < w->arity; i++) {
        local_fraction inner = derive(w->arguments[i], d);
        local_fraction outer =
            fraction_is_zero(inner) ? fraction_integer(0) : slope(w, i, d->ranking);

        fraction_add_product(&sum, outer, inner);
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

        fraction_add_product(&sum, outer, inner);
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
    fraction_add_product(&top, sorted, bottom);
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
    return fraction_from_variable(variable_of(function_of(v->symbol)->working), r);
}

fraction function_to_working(fraction a, const ranking *r)
{
    return function_map(a, working_image, NULL, r);
}
