/* If w is the highest derivative in g, then that of g_x is w_x, and its coefficient is dg/dw. So an
 * integral of that coefficient by w gives g up to lower derivatives, for which the step is
 * repeated. What does not fit this pattern goes to the remainder. */
#include "algebra/variational/integrate.h"

#include "algebra/function/chain_rule.h"
#include "algebra/function/signs.h"
#include "algebra/function/simplify.h"
#include "algebra/variational/dependence.h"
#include "algebra/variational/euler.h"
#include "algebra/variational/partial_integral.h"

/* The integrand is always the divergence of the fluxes, plus `rest`, plus `aside`. */
typedef struct {
    const symbol *const *derivations;
    size_t count;
    size_t lowest; /* the derivation that counts least; the others follow it, cyclically */
    bool logarithms;
    const ranking *ranking;
    fraction *fluxes;
    fraction rest, aside;
    frozen_signs signs;
} descent;

static void descent_clear(descent *d)
{
    fraction_clear(&d->rest);
    fraction_clear(&d->aside);
    signs_clear(&d->signs);
}

static void descent_start(descent *d, fraction f)
{
    d->rest = fraction_rerank(f, d->ranking);
    d->aside = fraction_integer(0);
    fraction_set(&d->rest, signs_freeze(&d->signs, d->rest, d->ranking));
}

/* The place of the derivation that counts most for k = 0, and so on. */
static size_t by_priority(const descent *d, size_t k)
{
    return (d->lowest + d->count - 1 - k) % d->count;
}

static long order_of(const descent *d, const variable *v)
{
    long sum = 0;

    for (size_t i = 0; i < d->count; i++)
        sum += variable_power(v, d->derivations[i]);
    return sum;
}

/* A ranking in which the order by the given derivations counts first. */
static bool is_above(const descent *d, const variable *v, const variable *w)
{
    long lead = order_of(d, v) - order_of(d, w);

    for (size_t k = 0; !lead && k < d->count; k++) {
        const symbol *x = d->derivations[by_priority(d, k)];

        lead = variable_power(v, x) - variable_power(w, x);
    }
    return lead ? lead > 0 : ranking_compare(d->ranking, v, w) > 0;
}

/* The highest proper derivative in the rest; or NULL. */
static const variable *highest_derivative(const descent *d)
{
    local_variables all = {0};
    const variable *top = NULL;

    include_plain_variables(&all, d->rest);
    for (size_t i = 0; i < all.length; i++)
        if (order_of(d, all.items[i]) && (!top || is_above(d, all.items[i], top)))
            top = all.items[i];
    return top;
}

/* The part of a that is free of the variables whose derivatives by x are above v; for NULL, of all
 * that have one. */
static fraction part_below(const descent *d, fraction a, const symbol *x, const variable *v)
{
    local_variables all = {0};
    fraction part = fraction_copy(a);

    include_plain_variables(&all, a);
    for (size_t i = 0; i < all.length; i++) {
        const variable *next = variable_diff(all.items[i], x, 1);

        if (next && (!v || is_above(d, next, v)))
            fraction_set(&part, plain_coefficient(part, all.items[i], 0));
    }
    return part;
}

static void add_flux(descent *d, size_t i, fraction g)
{
    local_fraction slope = function_diff(g, d->derivations[i], d->ranking);

    fraction_set(&d->fluxes[i], fraction_add(d->fluxes[i], g));
    fraction_set(&d->rest, fraction_sub(d->rest, slope));
    fraction_tidy(&d->rest, d->ranking);
}

/* Integrates by parts along derivation i: the terms that are linear in v, or for NULL, those that
 * hold no unknown. */
static void integrate_along(descent *d, size_t i, const variable *v)
{
    const symbol *x = d->derivations[i];
    local_fraction a = v ? plain_coefficient(d->rest, v, 1) : fraction_copy(d->rest);

    fraction_set(&a, part_below(d, a, x, v));
    if (fraction_is_zero(a))
        return;
    fraction_set(&a, partial_integral(a, v ? variable_diff(v, x, -1) : variable_of(x),
                                      d->logarithms, d->ranking));
    add_flux(d, i, a);
}

static void set_aside(descent *d, const variable *v)
{
    fraction lower = plain_coefficient(d->rest, v, 0);

    fraction_set(&d->aside, fraction_add(d->aside, d->rest));
    fraction_set(&d->aside, fraction_sub(d->aside, lower));
    fraction_set(&d->rest, lower);
}

/* Leaves the whole remainder in the rest. */
static void descend(descent *d)
{
    for (const variable *v; (v = highest_derivative(d)); set_aside(d, v))
        for (size_t k = 0; k < d->count; k++)
            if (variable_power(v, d->derivations[by_priority(d, k)]))
                integrate_along(d, by_priority(d, k), v);
    for (size_t k = 0; k < d->count; k++)
        integrate_along(d, by_priority(d, k), NULL);
    fraction_set(&d->rest, fraction_add(d->rest, d->aside));
    fraction_set(&d->aside, fraction_integer(0));
    fraction_tidy(&d->rest, d->ranking);
}

/* Finishes the fluxes, and returns f less their divergence, from nothing but those. */
static fraction unexplained(descent *d, fraction f)
{
    local_fraction rest = fraction_rerank(f, d->ranking);

    fraction_set(&rest, signs_freeze(&d->signs, rest, d->ranking));
    for (size_t i = 0; i < d->count; i++) {
        fraction_tidy(&d->fluxes[i], d->ranking);

        local_fraction slope = function_diff(d->fluxes[i], d->derivations[i], d->ranking);

        fraction_set(&rest, fraction_sub(rest, slope));
        fraction_set(&d->fluxes[i], signs_thaw(&d->signs, d->fluxes[i], d->ranking));
    }
    fraction_tidy(&rest, d->ranking);
    return signs_thaw(&d->signs, rest, d->ranking);
}

fraction integrate_by(fraction *remainder, fraction f, const symbol *x, bool logarithms,
                      const ranking *r)
{
    fraction integral = fraction_integer(0);
    SCOPED(descent_clear) descent d = {&x, 1, 0, logarithms, r, &integral};

    descent_start(&d, f);
    descend(&d);
    fraction_set(remainder, unexplained(&d, f));
    return integral;
}

/* Divergences */

typedef struct {
    const symbol *unknown;
    const variable *factor;
} scaling;

static fraction scaled(const variable *v, const ranking *r, const void *context)
{
    const scaling *s = context;

    if (v->symbol != s->unknown)
        return (fraction){0};

    local_poly jet = poly_from_variable(v, r);

    return (fraction){poly_shift(jet, s->factor, 1, r), poly_integer(1)};
}

static fraction unscaled(const variable *v, const ranking *r, const void *context)
{
    (void)r;
    return v == ((const scaling *)context)->factor ? fraction_integer(1) : (fraction){0};
}

/* The integral of b(k*u)/k by k, at k = 1; or {0}. */
static fraction along_ray(fraction b, const symbol *u, const ranking *r)
{
    scaling s = {u, variable_of(symbol_internal("scale", SYMBOL_PARAMETER, 0))};
    local_fraction k = fraction_from_variable(s.factor, r);
    local_fraction a = function_substitute(b, scaled, &s, r);

    if (!a.numerator)
        return (fraction){0};
    fraction_set(&a, fraction_div(a, k));
    fraction_set(&a, partial_integral(a, s.factor, false, r));
    return function_substitute(a, unscaled, &s, r);
}

/* The homotopy formula. The derivative of the rest along the ray k*u is the divergence of the
 * boundary terms, so their integrals leave only what does not change with k. */
static void contract(descent *d, const symbol *u)
{
    local_fractions boundary = {0};
    local_fraction zero = euler_operator(&boundary, d->rest, u, d->ranking);

    for (size_t i = 0; fraction_is_zero(zero) && i < d->count; i++) {
        local_fraction flux = along_ray(boundary.items[i], u, d->ranking);

        if (flux.numerator)
            add_flux(d, i, flux);
    }
}

/* With several derivations, no one ranking undoes every divergence: u_x*u_yy needs y above x. */
static void descend_in_turn(descent *d)
{
    for (d->lowest = 0; d->lowest < d->count && !fraction_is_zero(d->rest); d->lowest++)
        descend(d);
}

/* Integration by parts comes first, since its fluxes are shorter, and it takes any function. */
bool divergence_fluxes(fraction_list *out, fraction f, const symbol_list *unknowns,
                       const ranking *r)
{
    for (size_t i = 0; i < r->derivation_count; i++)
        fraction_list_push(out, fraction_integer(0));

    SCOPED(descent_clear)
    descent d = {
        .derivations = r->derivations,
        .count = r->derivation_count,
        .logarithms = true,
        .ranking = r,
        .fluxes = ITEMS_END(out) - r->derivation_count,
    };

    descent_start(&d, f);
    descend_in_turn(&d);
    if (d.count > 1) {
        descend_in_turn(&d);
        for (size_t i = 0; i < unknowns->length && !fraction_is_zero(d.rest); i++)
            contract(&d, unknowns->items[i]);
        descend_in_turn(&d);
    }

    local_fraction rest = unexplained(&d, f);

    return function_is_zero(rest);
}
