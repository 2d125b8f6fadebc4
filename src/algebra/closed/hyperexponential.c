/* Beke's method: try each choice of an exponent at every singular point and of a growth at
 * infinity, and look for a polynomial as the remaining factor. */
#include "algebra/closed/hyperexponential.h"

#include "algebra/closed/antiderivative.h"
#include "algebra/closed/coordinates.h"
#include "algebra/closed/roots.h"
#include "algebra/function/elementary.h"
#include "algebra/function/power.h"
#include "algebra/function/simplify.h"
#include "algebra/poly/factor.h"
#include "algebra/poly/gcd.h"
#include "algebra/poly/pseudo_division.h"

#include <flint/fmpz.h>

/* The degree in each function, and the order of each pole, up to which a solution is sought where
 * no exponents tell them. Not tuned. */
enum {
    MOST_BLIND_DEGREE = 2
};

/* The degree of the polynomials beside a sine and a cosine: that is the index of a spherical Bessel
 * function. Not tuned. */
enum {
    MOST_AMPLITUDE_DEGREE = 8
};

/* Appends combinations of the terms that solve the equation and are not 0. They are independent if
 * the terms are. */
static void add_solutions_among(fraction_list *out, const linear_ode *l, const fraction_list *terms)
{
    local_vectors images = {0};
    local_vectors relations = {0};

    for (size_t i = 0; i < terms->length; i++)
        fraction_list_push(vector_list_add(&images), ode_apply(l, terms->items[i]));
    likely_relations(&relations, &images, 0, l->x, l->ranking);
    for (size_t i = 0; i < relations.length && i < ode_order(l); i++) {
        local_fraction y = combination_of(terms, relations.items[i].items, l->ranking);
        local_fraction image = ode_apply(l, y);

        if (poly_is_proved_nonzero(y.numerator) && function_is_zero(image))
            fraction_list_push(out, fraction_copy(y));
    }
}

/* Multiplies the solutions from `first` on by h, which is taken over. For {0} it drops them. */
static void multiply_from(fraction_list *list, size_t first, fraction h)
{
    while (!h.numerator && list->length > first)
        fraction_clear(&list->items[--list->length]);
    for (size_t i = first; i < list->length; i++)
        fraction_set(&list->items[i], fraction_mul(list->items[i], h));
    fraction_clear(&h);
}

/* The coefficients times their common denominator, which is thus the last. */
static void polynomial_coefficients(poly_list *out, const linear_ode *l)
{
    vector_primitive(out, l->coefficients.items, l->coefficients.length);
}

static bool is_integer(fraction a)
{
    return poly_is_integer(a.numerator) && poly_is_one(a.denominator);
}

/* At infinity */

/* The polynomial whose roots are the c for which y'/y can start with c*x^slope. */
static poly *edge_polynomial(const linear_ode *l, slong slope)
{
    const variable *x = variable_of(l->x);
    local_polys a = {0};
    local_polys terms = {0};
    slong top = WORD_MIN;

    polynomial_coefficients(&a, l);
    for (size_t i = 0; i < a.length; i++) {
        slong degree = poly_degree(a.items[i], x), weight = degree + (slong)i * slope;

        if (poly_is_zero(a.items[i]) || weight < top)
            continue;
        if (weight > top)
            poly_list_clear(&terms);
        top = weight;

        local_poly leading = poly_coefficient(a.items[i], x, degree);
        local_poly falling = ode_falling_factorial(slope < 0 ? i : 0, l->ranking);

        poly_set(&leading, poly_mul(leading, falling));
        poly_list_push(&terms,
                       poly_shift(leading, ode_exponent(), slope < 0 ? 0 : (slong)i, l->ranking));
    }
    return poly_sum(&terms);
}

static void add_polynomial_solutions(fraction_list *out, const linear_ode *l)
{
    local_poly indicial = edge_polynomial(l, -1);
    local_fractions degrees = {0};
    local_fractions terms = {0};
    slong most = -1;

    rational_roots(&degrees, indicial, ode_exponent());
    for (const fraction *d = degrees.items; d != ITEMS_END(&degrees); d++)
        if (fraction_is_zero(*d))
            most = FLINT_MAX(most, 0);
        else if (is_integer(*d) && poly_bits(d->numerator) < FLINT_BITS / 2)
            most = FLINT_MAX(most, fmpz_get_si(poly_term_coefficient(d->numerator, 0)));
    fraction_list_push(&terms, fraction_integer(1));
    if (most >= 0 && ansatz_multiply(&terms, variable_of(l->x), 0, most, l->ranking))
        add_solutions_among(out, l, &terms);
}

/* p*cos(b*x) + q*sin(b*x), for polynomials p and q. */
static void add_oscillations(fraction_list *out, const linear_ode *l, fraction b)
{
    local_fraction angle = fraction_from_variable(variable_of(l->x), l->ranking);
    local_fractions terms = {0};

    fraction_set(&angle, fraction_mul(angle, b));
    fraction_list_push(&terms, function_apply(FUNCTION_SIN, angle, l->ranking));
    fraction_list_push(&terms, function_apply(FUNCTION_COS, angle, l->ranking));
    ansatz_multiply(&terms, variable_of(l->x), 0, MOST_AMPLITUDE_DEGREE, l->ranking);
    add_solutions_among(out, l, &terms);
}

/* Polynomials and oscillations times exp(p), where p' has at most that degree. */
static void add_entire_solutions(fraction_list *out, const linear_ode *l, slong slope,
                                 work_budget budget)
{
    if (slope < 0) {
        add_polynomial_solutions(out, l);
        return;
    }

    local_poly edge = edge_polynomial(l, slope);
    local_fraction monomial = fraction_from_variable(variable_of(l->x), l->ranking);
    local_roots rates = {0};

    fraction_set(&monomial, fraction_pow(monomial, slope));
    roots_by_radicals(&rates, edge, ode_exponent(), l->ranking);
    for (const root *z = rates.items; z != ITEMS_END(&rates) && !budget_is_spent(budget); z++) {
        local_fraction u = fraction_mul(z->real, monomial);
        local_linear_ode twisted = ode_twist(l, u);
        size_t known = out->length;

        if (!z->imaginary.numerator)
            add_entire_solutions(out, &twisted, slope - 1, budget);
        else if (!slope)
            add_oscillations(out, &twisted, z->imaginary);
        if (out->length > known)
            multiply_from(out, known, exponential_of_integral(u, l->x, l->ranking));
    }
}

/* The greatest degree that y'/y can have at infinity, or -1. */
static slong steepest_slope(const linear_ode *l)
{
    slong slope = -1;

    for (size_t i = 0; i < ode_order(l); i++) {
        fraction a = l->coefficients.items[i];
        slong degree = poly_degree(a.numerator, variable_of(l->x)) -
                       poly_degree(a.denominator, variable_of(l->x));

        if (!fraction_is_zero(a) && degree >= 0)
            slope = FLINT_MAX(slope, degree / (slong)(ode_order(l) - i));
    }
    return slope;
}

/* At the finite points */

/* Divides *f, which is not 0, by p as often as possible, and returns how often. */
static slong remove_factor(poly **f, const poly *p)
{
    slong count = 0;

    for (poly *quotient; (quotient = poly_divide(*f, p)); count++)
        poly_set(f, quotient);
    return count;
}

/* Its roots are the exponents that are common to the zeros of the irreducible polynomial p. */
static poly *indicial_polynomial(const linear_ode *l, const poly *p)
{
    local_poly slope = poly_partial(p, variable_of(l->x));
    local_polys a = {0};
    local_polys terms = {0};
    slong least = WORD_MAX;

    polynomial_coefficients(&a, l);
    for (size_t i = 0; i < a.length; i++) {
        if (poly_is_zero(a.items[i]))
            continue;

        slong weight = remove_factor(&a.items[i], p) - (slong)i;
        local_poly factor = poly_pow(slope, i);
        local_poly falling = ode_falling_factorial(i, l->ranking);

        if (weight < least)
            poly_list_clear(&terms);
        least = FLINT_MIN(least, weight);
        poly_set(&factor, poly_mul(factor, falling));
        if (weight == least)
            poly_list_push(&terms, poly_mul(a.items[i], factor));
    }

    local_poly sum = poly_sum(&terms);

    poly_set(&sum, poly_remainder(sum, p, variable_of(l->x), NULL));
    return poly_is_zero(sum) ? poly_integer(1) : poly_content(sum, variable_of(l->x));
}

/* Whether another exponent is less by an integer. The polynomial factor then covers this one. */
static bool is_covered(const fraction_list *exponents, fraction e)
{
    for (size_t i = 0; i < exponents->length; i++) {
        local_fraction difference = fraction_sub(e, exponents->items[i]);

        if (is_integer(difference) && poly_sign(difference.numerator) > 0)
            return true;
    }
    return false;
}

/* Chooses the exponents at the first `count` poles. */
static void add_with_poles(fraction_list *out, const linear_ode *l, const poly_list *poles,
                           size_t count, work_budget budget)
{
    if (!count) {
        add_entire_solutions(out, l, steepest_slope(l), budget);
        return;
    }

    local_fraction p = fraction_from_poly(poles->items[count - 1]);
    local_poly indicial = indicial_polynomial(l, p.numerator);
    local_fraction rate = fraction_diff(p, l->x);
    local_fractions exponents = {0};

    fraction_set(&rate, fraction_div(rate, p));
    rational_roots(&exponents, indicial, ode_exponent());
    for (size_t i = 0; i < exponents.length && !budget_is_spent(budget); i++) {
        if (is_covered(&exponents, exponents.items[i]))
            continue;

        local_fraction u = fraction_mul(exponents.items[i], rate);
        local_linear_ode twisted = ode_twist(l, u);
        size_t known = out->length;

        add_with_poles(out, &twisted, poles, count - 1, budget);
        multiply_from(out, known, function_power(p, exponents.items[i], l->ranking));
    }
}

/* Coefficients with functions of x */

static void add_blindly(fraction_list *out, const linear_ode *l, const poly_list *poles,
                        const variable_list *varying, work_budget budget)
{
    local_fraction all_poles = {poly_product(poles), poly_integer(1)};

    for (slong k = 0; k <= MOST_BLIND_DEGREE && !out->length && !budget_is_spent(budget); k++) {
        local_fractions terms = {0};
        bool fits = true;

        fraction_list_push(&terms, fraction_pow(all_poles, -k));
        for (size_t i = 0; i < varying->length && fits; i++) {
            const variable *v = varying->items[i];
            const function *w = function_of(v->symbol);
            slong most = MOST_BLIND_DEGREE + k * poly_degree(all_poles.numerator, v);

            fits = ansatz_multiply(&terms, v, w && w->kind == FUNCTION_EXP ? -k : 0,
                                   w && function_is_cosine(w) ? 1 : most, l->ranking);
        }
        if (fits)
            add_solutions_among(out, l, &terms);
    }
}

void ode_hyperexponential_solutions(fraction_list *out, const linear_ode *l, work_budget budget)
{
    local_polys a = {0};
    local_polys poles = {0};
    local_functions found = {0};
    local_variables varying = {0};

    polynomial_coefficients(&a, l);
    poly_include_all_factors(&poles, a.items[a.length - 1]);
    for (size_t i = poles.length; i-- > 0;)
        if (!poly_varies(poles.items[i], l->x))
            poly_list_remove(&poles, i);
    function_gather_list(&found, &a);
    for (size_t i = 0; i < a.length; i++)
        poly_varying_variables(&varying, a.items[i], l->x);
    for (size_t i = 0; i < found.length; i++)
        if (variable_varies(variable_of(found.items[i]->symbol), l->x))
            variable_list_include(&varying, variable_of(found.items[i]->symbol));
    if (varying.length > variable_list_contains(&varying, variable_of(l->x)))
        add_blindly(out, l, &poles, &varying, budget);
    else
        add_with_poles(out, l, &poles, poles.length, budget);
    if (!out->length && fraction_is_zero(l->coefficients.items[0]))
        fraction_list_push(out, fraction_integer(1));

    /* Different choices give independent solutions, unless an identity makes them the same. */
    while (found.length && out->length > 1 && !ode_are_independent(l, out))
        fraction_clear(&out->items[--out->length]);
}
