/* The method of Risch and Norman: an ansatz in the functions of the integrand, and in logarithms of
 * the factors of its denominator. Each result is checked by differentiating it. */
#include "algebra/closed/antiderivative.h"

#include "algebra/closed/coordinates.h"
#include "algebra/closed/roots.h"
#include "algebra/closed/shortening.h"
#include "algebra/function/elementary.h"
#include "algebra/function/power.h"
#include "algebra/function/simplify.h"
#include "algebra/function/table.h"
#include "algebra/poly/coefficients.h"
#include "algebra/poly/factor.h"

/* Bounds the work of one ansatz, which no budget interrupts. Not tuned. */
enum {
    MOST_ANSATZ_TERMS = 240
};

bool ansatz_multiply(fraction_list *terms, const variable *v, slong low, slong high,
                     const ranking *r)
{
    if ((high - low + 1) * (slong)terms->length > MOST_ANSATZ_TERMS)
        return false;

    local_fractions old = *terms;
    local_fraction base = fraction_from_variable(v, r);

    *terms = (fraction_list){0};
    for (slong k = low; k <= high; k++) {
        local_fraction factor = fraction_pow(base, k);

        for (size_t i = 0; i < old.length; i++)
            fraction_list_push(terms, fraction_mul(old.items[i], factor));
    }
    return true;
}

/* Whether x occurs in f only as itself. */
static bool is_polynomial_in(const poly *f, const symbol *x)
{
    local_variables varying = {0};

    poly_varying_variables(&varying, f, x);
    variable_list_remove(&varying, variable_of(x));
    return !varying.length;
}

fraction polynomial_integral(fraction a, const variable *v, const ranking *r)
{
    local_polys coefficients = {0};
    fraction sum = fraction_integer(0);

    poly_coefficients(&coefficients, a.numerator, v);
    for (size_t k = 0; k < coefficients.length; k++) {
        if (poly_is_zero(coefficients.items[k]))
            continue;

        local_poly above = poly_shift(coefficients.items[k], v, (slong)k + 1, r);
        local_poly below = poly_integer((slong)k + 1);

        poly_set(&below, poly_mul(below, a.denominator));

        local_fraction term = fraction_new(above, below);

        fraction_set(&sum, fraction_add(sum, term));
    }
    return sum;
}

static bool is_exponential(const variable *v)
{
    const function *w = function_of(v->symbol);

    return w && (w->kind == FUNCTION_EXP || w->kind == FUNCTION_POWER);
}

static bool is_tangent(const variable *v)
{
    const function *w = function_of(v->symbol);

    return w && (w->kind == FUNCTION_TAN || w->kind == FUNCTION_TANH);
}

/* Whether v is in the argument of a function in f, so that a derivative gains it as a factor. */
static bool is_in_argument(const variable *v, const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const function *w = function_of(poly_variable(f, i)->symbol);

        if (w && w->arity && poly_degree(w->arguments[0].numerator, v))
            return true;
    }
    return false;
}

/* The powers of v that the numerator of an antiderivative of a may hold. */
static bool add_generator(fraction_list *terms, const variable *v, fraction a, const ranking *r)
{
    const function *w = function_of(v->symbol);
    slong above = poly_degree(a.numerator, v), below = poly_degree(a.denominator, v);
    slong most = FLINT_MAX(above, below);

    if (w && function_is_cosine(w))
        return ansatz_multiply(terms, v, 0, 1, r);
    if (w && w->kind == function_sine(w->kind)) {
        const variable *cosine =
            variable_of(function_elementary(w->kind + 1, w->arguments)->symbol);

        return ansatz_multiply(terms, v, 0,
                               FLINT_MAX(above + poly_degree(a.numerator, cosine),
                                         below + poly_degree(a.denominator, cosine)),
                               r);
    }
    if (is_exponential(v))
        return ansatz_multiply(terms, v, below || is_in_argument(v, a.numerator) ? 0 : above, most,
                               r);
    return ansatz_multiply(terms, v, 0, most + 1, r);
}

static bool is_quadratic(const poly *f, const symbol *x)
{
    return is_polynomial_in(f, x) && poly_degree(f, variable_of(x)) == 2;
}

static fraction apply_named(const char *name, fraction a, const ranking *r)
{
    function_kind kind;

    return function_kind_named(&kind, name) ? function_apply(kind, a, r) : (fraction){0};
}

/* For a quadratic f in x, a constant multiple of the integral of 1/f; or of 1/sqrt(f), if that root
 * is given. */
static fraction arc_of(const poly *f, const function *radical, const symbol *x, const ranking *r)
{
    local_fraction slope = {poly_partial(f, variable_of(x)), poly_integer(1)};
    local_fraction curvature = fraction_diff(slope, x);
    local_poly twice = poly_add(f, f);
    local_fraction discriminant = {
        poly_cross(slope.numerator, slope.numerator, twice, curvature.numerator), poly_integer(1)};
    bool no_roots, concave;

    fraction_scale(&curvature, 2, 1);

    local_fraction width = root_of_magnitude(&no_roots, discriminant, r);
    local_fraction scale = root_of_magnitude(&concave, curvature, r);

    if (!poly_is_proved_nonzero(width.numerator))
        return (fraction){0};
    if (radical ? concave : no_roots) {
        fraction_set(&slope, fraction_div(slope, width));
        return apply_named(radical ? "asin" : "atan", slope, r);
    }
    if (radical) {
        fraction_set(&width, function_value(radical, r));
        fraction_set(&width, fraction_mul(width, scale));
    }
    fraction_set(&slope, fraction_add(slope, width));
    make_primitive(&(fraction_list){&slope, 1}, r);
    return function_apply(FUNCTION_LOG, slope, r);
}

static void push_defined(fraction_list *terms, fraction a)
{
    if (a.numerator)
        fraction_list_push(terms, a);
}

static void add_logarithms(fraction_list *terms, const poly *denominator, const symbol *x,
                           const ranking *r)
{
    local_polys factors = {0};

    poly_include_all_factors(&factors, denominator);
    for (size_t i = 0; i < factors.length; i++) {
        local_fraction f = fraction_from_poly(factors.items[i]);
        const function *w = function_alone(f);

        if (!fraction_varies(f, x) || (w && w->kind == FUNCTION_EXP))
            continue;
        if (!w || w->kind != FUNCTION_POWER)
            push_defined(terms, function_apply(FUNCTION_LOG, f, r));
        else if (!fraction_varies(w->arguments[1], x))
            add_logarithms(terms, w->arguments[0].numerator, x, r);
        if (is_quadratic(f.numerator, x))
            push_defined(terms, arc_of(f.numerator, NULL, x, r));
        if (w && w->kind == FUNCTION_POWER && fraction_is_half(w->arguments[1]) &&
            poly_is_one(w->arguments[0].denominator) && is_quadratic(w->arguments[0].numerator, x))
            push_defined(terms, arc_of(w->arguments[0].numerator, w, x, r));
        if (w && (w->kind == FUNCTION_SIN || w->kind == FUNCTION_COS)) {
            local_fraction one = fraction_integer(1);

            fraction_set(&f, function_apply(w->kind == FUNCTION_SIN ? FUNCTION_COS : FUNCTION_SIN,
                                            w->arguments[0], r));
            fraction_set(&f, fraction_add(f, one));
            push_defined(terms, function_apply(FUNCTION_LOG, f, r));
        }
    }
}

/* Includes the partial derivatives of an arbitrary function from `lower` up to `top`. */
static void include_partials(variable_list *out, const function *lower, const function *top)
{
    variable_list_include(out, variable_of(lower->symbol));
    for (size_t i = 0; i < top->arity; i++)
        if (lower->orders[i] < top->orders[i])
            include_partials(out, function_partial(lower, i), top);
}

static bool make_ansatz(fraction_list *terms, fraction a, const symbol *x, const ranking *r)
{
    local_functions found = {0};
    local_variables generators = {0};
    local_fraction lowest = {poly_integer(1), poly_ref(a.denominator)};
    local_poly poles = poly_ref(a.denominator);

    variable_list_include(&generators, variable_of(x));
    poly_varying_variables(&generators, a.numerator, x);
    poly_varying_variables(&generators, a.denominator, x);
    function_gather_fraction(&found, a);
    for (const function **w = found.items; w != ITEMS_END(&found); w++) {
        if (!variable_varies(variable_of((*w)->symbol), x))
            continue;
        if (function_is_circular(*w))
            variable_list_include(&generators, variable_of((*w)->symbol));
        if ((*w)->kind == FUNCTION_ARBITRARY)
            include_partials(&generators, (*w)->stem, *w);
    }
    for (size_t i = 0; i < generators.length; i++)
        if (variable_power(generators.items[i], x))
            variable_list_include(&generators, variable_diff(generators.items[i], x, -1));
    fraction_list_push(terms, fraction_copy(lowest));
    for (size_t i = 0; i < generators.length; i++) {
        local_fraction g = fraction_from_variable(generators.items[i], r);
        local_fraction slope = function_diff(g, x, r);

        if (!add_generator(terms, generators.items[i], a, r))
            return false;
        poly_set(&poles, poly_lcm(poles, slope.denominator));
        if (is_exponential(generators.items[i]))
            poly_set(&poles, poly_lcm(poles, g.numerator));
        if (is_tangent(generators.items[i]))
            poly_set(&poles, poly_lcm(poles, slope.numerator));
    }
    add_logarithms(terms, poles, x, r);
    return true;
}

static fraction by_ansatz(fraction a, const symbol *x, const ranking *r)
{
    local_fractions terms = {0};
    local_vectors columns = {0};
    local_vectors relations = {0};

    if (!make_ansatz(&terms, a, x, r))
        return (fraction){0};
    for (size_t i = 0; i < terms.length; i++)
        fraction_list_push(vector_list_add(&columns), function_diff(terms.items[i], x, r));
    fraction_list_push(vector_list_add(&columns), fraction_neg(a));
    likely_relations(&relations, &columns, terms.length, x, r);
    for (const fraction_list *c = relations.items; c != ITEMS_END(&relations); c++) {
        if (!poly_is_proved_nonzero(c->items[terms.length].numerator))
            continue;

        local_fraction sum = combination_of(&terms, c->items, r);

        fraction_set(&sum, fraction_div(sum, c->items[terms.length]));
        fraction_tidy(&sum, r);

        local_fraction derivative = function_diff(sum, x, r);

        if (function_equal(derivative, a))
            return fraction_copy(sum);
    }
    return (fraction){0};
}

/* The parts with different products of exponentials have antiderivatives of their own. */
fraction antiderivative(fraction a, const symbol *x, const ranking *r)
{
    if (!poly_varies(a.denominator, x) && is_polynomial_in(a.numerator, x))
        return polynomial_integral(a, variable_of(x), r);

    local_variables exponentials = {0};
    local_polys coefficients = {0};
    local_polys monomials = {0};
    local_fraction sum = fraction_integer(0);

    for (size_t i = 0; i < poly_variable_count(a.numerator); i++) {
        const variable *v = poly_variable(a.numerator, i);

        if (is_exponential(v) && variable_varies(v, x) && !poly_degree(a.denominator, v))
            PUSH(&exponentials, v);
    }
    poly_collect(&coefficients, &monomials, a.numerator, &exponentials);
    for (size_t i = 0; i < monomials.length; i++) {
        local_poly above = poly_mul(coefficients.items[i], monomials.items[i]);
        local_fraction part = fraction_new(above, a.denominator);

        fraction_set(&part, by_ansatz(part, x, r));
        if (!part.numerator)
            return (fraction){0};
        fraction_set(&sum, fraction_add(sum, part));
    }
    return fraction_copy(sum);
}

/* Linear expressions */

static fraction coefficient_of(fraction a, const variable *v, const ranking *r)
{
    local_poly above = poly_coefficient(a.numerator, v, 1);
    fraction c = fraction_new(above, a.denominator);

    fraction_tidy(&c, r);
    return c;
}

static void drop_term(fraction *a, const variable *v)
{
    local_poly rest = poly_coefficient(a->numerator, v, 0);

    fraction_set(a, fraction_new(rest, a->denominator));
}

/* The sought variable with the most derivatives by x; NULL for 0. */
static const variable *highest_in(const poly *f, const symbol *x)
{
    local_variables sought = {0};
    const variable *best = NULL;

    poly_sought_variables(&sought, f);
    for (size_t i = 0; i < sought.length; i++)
        if (!best || variable_power(sought.items[i], x) > variable_power(best, x))
            best = sought.items[i];
    return best;
}

/* By parts, from the highest derivative down. */
fraction linear_antiderivative(fraction a, const symbol *x, const ranking *r)
{
    local_fraction rest = fraction_copy(a);
    local_fraction sum = fraction_integer(0);

    for (const variable *v; (v = highest_in(rest.numerator, x));) {
        local_fraction c = coefficient_of(rest, v, r);
        bool by_parts = variable_power(v, x) > 0;
        local_fraction lower = fraction_from_variable(by_parts ? variable_diff(v, x, -1) : v, r);

        drop_term(&rest, v);
        if (by_parts) {
            local_fraction slope = function_diff(c, x, r);

            fraction_set(&slope, fraction_neg(slope));
            fraction_add_product(&rest, slope, lower);
        } else if (!fraction_is_zero(c)) {
            fraction_set(&c, variable_varies(v, x) ? (fraction){0} : antiderivative(c, x, r));
        }
        if (!c.numerator)
            return (fraction){0};
        fraction_add_product(&sum, c, lower);
    }
    return fraction_copy(sum);
}

/* Exponentials */

/* Moves the term c*log(f) of the exponent to the product, as f^c. */
static void take_power(fraction *product, fraction *exponent, const function *logarithm,
                       const symbol *x, const ranking *r)
{
    const variable *v = variable_of(logarithm->symbol);

    if (poly_degree(exponent->numerator, v) != 1 || poly_degree(exponent->denominator, v))
        return;

    local_fraction c = coefficient_of(*exponent, v, r);
    local_fraction factor =
        fraction_varies(c, x) ? (fraction){0} : function_power(logarithm->arguments[0], c, r);

    if (factor.numerator) {
        fraction_set(product, fraction_mul(*product, factor));
        drop_term(exponent, v);
    }
}

fraction exponential_of_integral(fraction a, const symbol *x, const ranking *r)
{
    local_fraction exponent = antiderivative(a, x, r);
    local_fraction product = fraction_integer(1);
    local_functions found = {0};

    if (!exponent.numerator)
        return (fraction){0};
    function_gather_fraction(&found, exponent);
    for (size_t i = 0; i < found.length; i++)
        if (found.items[i]->kind == FUNCTION_LOG)
            take_power(&product, &exponent, found.items[i], x, r);
    if (fraction_varies(exponent, x)) {
        fraction_set(&exponent, function_apply(FUNCTION_EXP, exponent, r));
        fraction_set(&product, fraction_mul(product, exponent));
    }
    fraction_tidy(&product, r);
    return fraction_copy(product);
}
