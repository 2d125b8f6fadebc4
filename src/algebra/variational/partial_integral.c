/* With functions of v this is Risch and Norman's method: the integral is sought as a polynomial in
 * v and those functions, of bounded degrees, over a denominator that is read from the integrand's.
 */
#include "algebra/variational/partial_integral.h"

#include "algebra/function/chain_rule.h"
#include "algebra/function/elementary.h"
#include "algebra/function/formula.h"
#include "algebra/function/signs.h"
#include "algebra/function/table.h"
#include "algebra/poly/coefficients.h"
#include "algebra/poly/factor.h"
#include "algebra/poly/pseudo_division.h"
#include "algebra/variational/dependence.h"
#include "algebra/variational/hermite.h"
#include "algebra/variational/span.h"

/* Bounds the unknown coefficients of one trial, and so its time. Not tuned. */
enum {
    MOST_CANDIDATES = 1500
};

typedef struct {
    fraction integrand;
    const variable *by;
    const ranking *ranking;
    variable_list generators; /* the variable, and the functions of it */
    fraction_list candidates;
} trial;

static void trial_clear(trial *t)
{
    variable_list_clear(&t->generators);
    fraction_list_clear(&t->candidates);
}

/* The generators */

/* Includes the partial derivatives of an arbitrary function from `lower` up to `top`. */
static void include_partials(variable_list *out, const function *lower, const function *top)
{
    variable_list_include(out, variable_of(lower->symbol));
    for (size_t i = 0; i < top->arity; i++)
        if (lower->orders[i] < top->orders[i])
            include_partials(out, function_partial(lower, i), top);
}

static void find_generators(trial *t)
{
    local_functions all = {0};

    PUSH(&t->generators, t->by);
    function_gather_fraction(&all, t->integrand);
    for (size_t i = 0; i < all.length; i++) {
        const function *w = all.items[i];

        if (!variable_list_contains(&w->inside, t->by))
            continue;
        if (w->kind == FUNCTION_ARBITRARY)
            include_partials(&t->generators, w->stem, w);
        else
            variable_list_include(&t->generators, variable_of(w->symbol));
    }
}

/* The candidates */

/* Differentiation raises the order of a pole by one, except at an exponential or a root. */
static poly *trial_denominator(const trial *t, const factorization *poles)
{
    poly *product = poly_integer(1);

    for (size_t i = 0; i < poles->bases.length; i++) {
        const poly *p = poles->bases.items[i];
        const function *w = poly_length(p) == 1 ? function_of(poly_variable(p, 0)->symbol) : NULL;
        bool stays = w && (w->kind == FUNCTION_EXP || w->kind == FUNCTION_POWER);
        local_poly factor = poly_pow(p, (ulong)poles->exponents[i] - !stays);

        if (poly_depends_on(p, t->by))
            poly_set(&product, poly_mul(product, factor));
    }
    return product;
}

static slong degree_in(const poly *f, const variable_list *by)
{
    local_monomial_walk walk = monomial_walk_new(f, by);
    slong most = 0;

    while (monomial_walk_next(walk)) {
        slong sum = 0;

        for (size_t i = 0; i < by->length; i++)
            sum += poly_degree(f, by->items[i]) ? monomial_walk_degree(walk, by->items[i]) : 0;
        most = FLINT_MAX(most, sum);
    }
    return most;
}

static slong degree_bound(const trial *t, const variable_list *by)
{
    slong above = degree_in(t->integrand.numerator, by);
    slong below = degree_in(t->integrand.denominator, by);

    return 1 + FLINT_MAX(above, below);
}

/* Differentiation turns a sine into a cosine, and f into f_u, so those share their bound. */
static bool are_akin(const variable *a, const variable *b)
{
    const function *v = function_of(a->symbol), *w = function_of(b->symbol);

    if (!v || !w)
        return a == b;
    if (function_is_circular(v) && function_is_circular(w))
        return fraction_equal(v->arguments[0], w->arguments[0]);
    return v == w || (v->kind == FUNCTION_ARBITRARY && v->stem == w->stem);
}

/* Appends m times the monomials in the generators from i on, up to that total degree. */
static void add_monomials(trial *t, const slong *bounds, fraction m, size_t i, slong degree)
{
    if (i == t->generators.length) {
        fraction_list_push(&t->candidates, fraction_copy(m));
        return;
    }

    local_fraction z = fraction_from_variable(t->generators.items[i], t->ranking);
    local_fraction multiple = fraction_copy(m);

    for (slong k = 0; k <= bounds[i] && k <= degree && t->candidates.length < MOST_CANDIDATES;
         k++) {
        add_monomials(t, bounds, multiple, i + 1, degree - k);
        fraction_set(&multiple, fraction_mul(multiple, z));
    }
}

static void add_fractions(trial *t, const factorization *poles)
{
    local_fraction first = {poly_integer(1), trial_denominator(t, poles)};
    LOCAL slong *bounds = allocate(t->generators.length, sizeof *bounds);

    for (size_t i = 0; i < t->generators.length; i++) {
        local_variables akin = {0};

        for (size_t k = 0; k < t->generators.length; k++)
            if (are_akin(t->generators.items[i], t->generators.items[k]))
                PUSH(&akin, t->generators.items[k]);
        bounds[i] = degree_bound(t, &akin);
    }
    add_monomials(t, bounds, first, 0, degree_bound(t, &t->generators));
}

static void add_function(trial *t, const char *name, fraction argument)
{
    function_kind kind;

    if (!function_kind_named(&kind, name))
        return;

    fraction a = function_apply(kind, argument, t->ranking);

    if (a.numerator)
        fraction_list_push(&t->candidates, a);
}

/* The derivative of each must be a fraction in the generators. */
static void add_logarithms(trial *t, const factorization *poles)
{
    local_fraction v = fraction_from_variable(t->by, t->ranking);

    for (size_t i = 0; i < poles->bases.length; i++) {
        local_fraction p = fraction_from_poly(poles->bases.items[i]);

        if (fraction_depends_on(p, t->by))
            add_function(t, "log", p);
    }
    for (size_t i = 1; i < t->generators.length; i++) {
        const function *w = function_of(t->generators.items[i]->symbol);

        if (function_is_root(NULL, w)) {
            add_function(t, "asin", v);
            add_function(t, "asinh", v);
        } else if (w->kind == FUNCTION_TAN || w->kind == FUNCTION_TANH) {
            local_fraction slope = formula_for(function_row_for(w)->slope, w, t->ranking);

            add_function(t, "log", slope);
        }
    }
}

/* The linear system */

/* Lowers the powers of cosines and roots in a polynomial. Only identities that need no multiplier
 * are used, since the result must be linear in f. */
static poly *by_identities(const trial *t, const poly *f)
{
    poly *rest = poly_ref(f);

    for (size_t i = t->generators.length; i-- > 1;) {
        const variable *z = t->generators.items[i];
        const function *w = function_of(z->symbol);
        const char *formula = w->kind == FUNCTION_ARBITRARY ? NULL : function_row_for(w)->identity;

        if (!formula || poly_degree(rest, z) < 2)
            continue;

        local_fraction identity = formula_for(formula, w, t->ranking);
        slong degree = identity.numerator ? poly_degree(identity.numerator, z) : 0;
        local_poly initial = degree ? poly_coefficient(identity.numerator, z, degree) : NULL;
        local_poly square = initial ? poly_mul(initial, initial) : NULL;

        if (square && poly_is_one(square)) {
            if (poly_sign(initial) < 0)
                fraction_set(&identity, fraction_neg(identity));
            poly_set(&rest, poly_remainder(rest, identity.numerator, z, NULL));
        }
    }
    return rest;
}

static fraction as_row(const trial *t, fraction a, const poly *common)
{
    local_poly cofactor = poly_divide_exactly(common, a.denominator);
    local_poly above = poly_mul(a.numerator, cofactor);

    return (fraction){by_identities(t, above), poly_integer(1)};
}

/* The combination of the candidates whose derivative is the integrand; or {0}. */
static fraction combine(const trial *t)
{
    local_fractions slopes = {0};
    local_poly common = poly_ref(t->integrand.denominator);
    local_variables moving = {0};
    local_linear_span span = {&moving};

    variable_list_extend(&moving, &t->generators);
    for (size_t i = 0; i < t->candidates.length; i++) {
        fraction slope = function_diff_partially(t->candidates.items[i], t->by, t->ranking);

        fraction_list_push(&slopes, slope);
        poly_set(&common, poly_lcm(common, slope.denominator));
        include_functions_of(&moving, slope.numerator, t->by);
    }
    include_functions_of(&moving, common, t->by);
    for (size_t i = 0; i < slopes.length; i++) {
        local_fraction row = as_row(t, slopes.items[i], common);

        linear_span_add(&span, &row, &t->candidates.items[i]);
    }

    local_fraction row = as_row(t, t->integrand, common);
    local_fraction negative = fraction_integer(0);

    linear_span_reduce(&span, &row, &negative);
    return fraction_is_zero(row) ? fraction_neg(negative) : (fraction){0};
}

static fraction by_trial(fraction a, const variable *v, bool logarithms, const ranking *r)
{
    SCOPED(trial_clear) trial t = {a, v, r};
    SCOPED(factorization_clear) factorization poles = {0};

    poly_factor(&poles, a.denominator);
    find_generators(&t);
    add_fractions(&t, &poles);
    if (logarithms)
        add_logarithms(&t, &poles);
    return combine(&t);
}

static fraction of_fraction(fraction a, const variable *v, bool logarithms, const ranking *r)
{
    local_fraction rational = hermite_integral(a, v, r);

    if (!logarithms || !poly_degree(a.denominator, v))
        return fraction_copy(rational);

    local_fraction rest = fraction_partial(rational, v);

    fraction_set(&rest, fraction_sub(a, rest));
    fraction_set(&rest, logarithmic_integral(rest, v, r));
    return fraction_add(rational, rest);
}

/* The terms with one monomial in the functions are tried together. */
static fraction term_by_term(fraction a, const variable_list *functions, const variable *v,
                             bool logarithms, const ranking *r)
{
    local_polys coefficients = {0};
    local_polys monomials = {0};
    fraction sum = fraction_integer(0);

    poly_collect(&coefficients, &monomials, a.numerator, functions);
    for (size_t i = 0; monomials.length > 1 && i < monomials.length; i++) {
        local_poly above = poly_mul(coefficients.items[i], monomials.items[i]);
        local_fraction term = fraction_new(above, a.denominator);

        fraction_set(&term, partial_integral(term, v, logarithms, r));
        fraction_set(&sum, fraction_add(sum, term));
    }
    return sum;
}

static fraction without_signs(fraction a, const variable *v, bool logarithms, const ranking *r)
{
    local_fraction sorted = fraction_rerank(a, r);
    local_variables functions = {0};

    include_functions_of(&functions, sorted.numerator, v);
    include_functions_of(&functions, sorted.denominator, v);
    if (!functions.length)
        return of_fraction(sorted, v, logarithms, r);

    fraction g = by_trial(sorted, v, logarithms, r);

    if (!g.numerator)
        g = term_by_term(sorted, &functions, v, logarithms, r);
    fraction_tidy(&g, r);
    return g;
}

fraction partial_integral(fraction a, const variable *v, bool logarithms, const ranking *r)
{
    local_signs signs = {0};
    local_fraction g = signs_freeze(&signs, a, r);

    fraction_set(&g, without_signs(g, v, logarithms, r));
    return signs_thaw(&signs, g, r);
}
