#include "algebra/closed/ordinary.h"

#include "algebra/closed/antiderivative.h"
#include "algebra/closed/hyperexponential.h"
#include "algebra/closed/roots.h"
#include "algebra/function/elementary.h"
#include "algebra/function/power.h"
#include "algebra/poly/factor.h"

/* Liouville's transformation cubes the size of the coefficient, and helps only short ones. Not
 * tuned. */
enum {
    MOST_LIOUVILLE_TERMS = 24
};

/* Constant coefficients */

/* A variable s in which an equation has constant coefficients. */
typedef struct {
    fraction s;
    fraction base; /* whose logarithm s is; or {0} */
    const ranking *ranking;
} time_scale;

static fraction at_multiple(function_kind kind, fraction factor, const time_scale *c)
{
    if (kind == FUNCTION_EXP && c->base.numerator)
        return function_power(c->base, factor, c->ranking);

    local_fraction argument = fraction_mul(factor, c->s);

    fraction_tidy(&argument, c->ranking);
    return function_apply(kind, argument, c->ranking);
}

static void add_modes(fraction_list *out, const root *z, const time_scale *c)
{
    local_fraction growth = at_multiple(FUNCTION_EXP, z->real, c);

    for (slong k = 0; k < z->multiplicity; k++) {
        if (!z->imaginary.numerator)
            fraction_list_push(out, fraction_copy(growth));
        for (int i = 0; i < 2 && z->imaginary.numerator; i++) {
            local_fraction wave = at_multiple(i ? FUNCTION_COS : FUNCTION_SIN, z->imaginary, c);

            fraction_list_push(out, fraction_mul(growth, wave));
        }
        fraction_set(&growth, fraction_mul(growth, c->s));
    }
}

static void by_characteristic_roots(fraction_list *out, const poly *characteristic,
                                    const time_scale *c)
{
    local_roots roots = {0};

    roots_by_radicals(&roots, characteristic, ode_exponent(), c->ranking);
    for (size_t i = 0; i < roots.length; i++)
        add_modes(out, &roots.items[i], c);
}

static bool by_constant_coefficients(fraction_list *out, const linear_ode *l)
{
    local_fraction e = fraction_from_variable(ode_exponent(), l->ranking);
    local_fraction x = fraction_from_variable(variable_of(l->x), l->ranking);
    local_fraction sum = fraction_integer(0);

    for (size_t k = l->coefficients.length; k-- > 0;) {
        if (fraction_varies(l->coefficients.items[k], l->x))
            return false;
        fraction_set(&sum, fraction_mul(sum, e));
        fraction_set(&sum, fraction_add(sum, l->coefficients.items[k]));
    }
    by_characteristic_roots(out, sum.numerator, &(time_scale){x, {0}, l->ranking});
    return true;
}

/* The first factor of a denominator that has degree 1 in x; or {0}. */
static fraction first_pole(const linear_ode *l)
{
    local_polys factors = {0};

    for (size_t k = 0; k < l->coefficients.length; k++)
        poly_include_all_factors(&factors, l->coefficients.items[k].denominator);
    for (size_t i = 0; i < factors.length; i++)
        if (poly_degree(factors.items[i], variable_of(l->x)) == 1)
            return fraction_from_poly(factors.items[i]);
    return (fraction){0};
}

static bool by_euler(fraction_list *out, const linear_ode *l)
{
    local_fraction base = first_pole(l);

    if (!base.numerator)
        return false;

    local_fraction distance = function_diff(base, l->x, l->ranking);
    local_fraction sum = fraction_integer(0);

    if (fraction_varies(distance, l->x) || !poly_is_proved_nonzero(distance.numerator))
        return false;
    fraction_set(&distance, fraction_div(base, distance));
    for (size_t k = 0; k < l->coefficients.length; k++) {
        local_fraction c = fraction_pow(distance, (slong)(ode_order(l) - k));
        local_fraction falling = {ode_falling_factorial(k, l->ranking), poly_integer(1)};

        fraction_set(&c, fraction_mul(c, l->coefficients.items[k]));
        if (fraction_varies(c, l->x))
            return false;
        fraction_add_product(&sum, c, falling);
    }

    local_fraction s = function_apply(FUNCTION_LOG, base, l->ranking);

    by_characteristic_roots(out, sum.numerator, &(time_scale){s, base, l->ranking});
    return true;
}

static void by_first_order(fraction_list *out, const linear_ode *l)
{
    local_fraction rate = fraction_neg(l->coefficients.items[0]);
    fraction y = exponential_of_integral(rate, l->x, l->ranking);

    if (y.numerator)
        fraction_list_push(out, y);
}

void ode_plain_solutions(fraction_list *out, const linear_ode *l)
{
    if (ode_order(l) && !by_constant_coefficients(out, l) && !by_euler(out, l) && ode_order(l) == 1)
        by_first_order(out, l);
}

/* Transformations */

/* With s'^2 = +-q, the equation y'' + p*y' + q*y = 0 becomes y_ss + c*y_s +- y = 0, where
 * c = (s'' + p*s')/s'^2 may be constant. */
static void by_new_variable(fraction_list *out, const linear_ode *l)
{
    const ranking *r = l->ranking;
    bool negated;

    if (!poly_is_proved_nonzero(l->coefficients.items[0].numerator))
        return;

    /* Tidying shows the square in 1 - sin^2 only where it is a denominator. */
    local_fraction speed = fraction_pow(l->coefficients.items[0], -1);

    fraction_tidy(&speed, r);
    fraction_set(&speed, fraction_pow(speed, -1));
    fraction_set(&speed, root_of_magnitude(&negated, speed, r));

    local_fraction c = function_diff(speed, l->x, r);

    fraction_add_product(&c, l->coefficients.items[1], speed);
    fraction_set(&c, fraction_div(c, l->coefficients.items[0]));
    fraction_scale(&c, negated ? -1 : 1, 1);
    fraction_tidy(&c, r);

    local_fraction s = fraction_varies(c, l->x) ? (fraction){0} : antiderivative(speed, l->x, r);
    local_fraction e = fraction_from_variable(ode_exponent(), r);
    local_fraction sum = fraction_integer(negated ? -1 : 1);

    fraction_set(&c, fraction_add(c, e));
    fraction_add_product(&sum, c, e);
    if (s.numerator)
        by_characteristic_roots(out, sum.numerator, &(time_scale){s, {0}, r});
}

/* Solves the equation for y/h in that way, where h'/h = u. */
static void by_factor(fraction_list *out, const linear_ode *l, fraction u,
                      void (*way)(fraction_list *out, const linear_ode *l))
{
    local_linear_ode twisted = ode_twist(l, u);

    way(out, &twisted);

    local_fraction h = out->length ? exponential_of_integral(u, l->x, l->ranking) : (fraction){0};

    if (!h.numerator)
        fraction_list_clear(out);
    for (fraction *y = out->items; y != ITEMS_END(out); y++) {
        fraction_set(y, fraction_mul(*y, h));
        fraction_tidy(y, l->ranking);
    }
}

/* Liouville's transformation of y'' + q*y = 0: the factor q^(-1/4), and then a new variable. */
static void by_liouville(fraction_list *out, const linear_ode *l)
{
    if (fraction_length(l->coefficients.items[0]) > MOST_LIOUVILLE_TERMS ||
        !poly_is_proved_nonzero(l->coefficients.items[0].numerator))
        return;

    local_fraction u = function_diff(l->coefficients.items[0], l->x, l->ranking);

    fraction_set(&u, fraction_div(u, l->coefficients.items[0]));
    fraction_scale(&u, -1, 4);
    by_factor(out, l, u, by_new_variable);
}

/* As by_factor, with the one that removes the second highest derivative. */
static void by_normal_form(fraction_list *out, const linear_ode *l,
                           void (*way)(fraction_list *out, const linear_ode *l))
{
    local_fraction u = fraction_copy(l->coefficients.items[ode_order(l) - 1]);

    fraction_scale(&u, -1, (slong)ode_order(l));
    by_factor(out, l, u, way);
}

/* Adds to some solutions. If h is the first, all are h times the antiderivatives of the solutions
 * of an equation of lower order. */
static void by_reduction(fraction_list *known, const linear_ode *l, work_budget budget)
{
    if (!known->length || known->length == ode_order(l) || budget_is_spent(budget))
        return;

    local_fraction h = fraction_copy(known->items[0]);
    local_linear_ode lower = ode_reduce_order(l, h);
    local_fractions slopes = {0};

    for (size_t i = 1; i < known->length; i++) {
        local_fraction ratio = fraction_div(known->items[i], h);

        fraction_list_push(&slopes, tidy_derivative(ratio, l->x, l->ranking));
    }
    (slopes.length ? by_reduction : ode_solutions)(&slopes, &lower, budget);
    for (size_t i = known->length - 1; i < slopes.length && !budget_is_spent(budget); i++) {
        local_fraction y = antiderivative(slopes.items[i], l->x, l->ranking);

        if (!y.numerator)
            continue;
        fraction_set(&y, fraction_mul(y, h));
        fraction_tidy(&y, l->ranking);
        fraction_list_push(known, fraction_copy(y));
    }
}

static void by_search(fraction_list *out, const linear_ode *l, work_budget budget)
{
    ode_hyperexponential_solutions(out, l, budget);
    by_reduction(out, l, budget);
}

void ode_solutions(fraction_list *out, const linear_ode *l, work_budget budget)
{
    size_t order = ode_order(l);

    ode_plain_solutions(out, l);
    for (int way = 0; way < 4 && order > 1 && out->length < order && !budget_is_spent(budget);
         way++) {
        local_fractions found = {0};

        if (way == 0)
            by_normal_form(&found, l, ode_plain_solutions);
        else if (way == 1)
            by_search(&found, l, budget);
        else if (way == 2 && order == 2)
            by_new_variable(&found, l);
        else if (order == 2)
            by_normal_form(&found, l, by_liouville);
        if (found.length > out->length) {
            fraction_list_clear(out);
            fraction_list_extend(out, &found);
        }
    }
}

/* Variation of the constants */

fraction ode_particular_solution(const linear_ode *l, const fraction_list *basis, fraction right)
{
    size_t n = basis->length;

    if (!n || fraction_is_zero(right))
        return fraction_copy(right);

    local_fraction whole = ode_wronskian(l, basis, n);
    local_fraction sum = fraction_integer(0);

    if (!poly_is_proved_nonzero(whole.numerator))
        return (fraction){0};
    for (size_t i = 0; i < n; i++) {
        local_fraction c = ode_wronskian(l, basis, i);

        fraction_set(&c, fraction_div(c, whole));
        fraction_scale(&c, (n - i) % 2 ? 1 : -1, 1);
        fraction_set(&c, fraction_mul(c, right));
        fraction_set(&c, linear_antiderivative(c, l->x, l->ranking));
        if (!c.numerator)
            return (fraction){0};
        fraction_add_product(&sum, basis->items[i], c);
    }
    fraction_tidy(&sum, l->ranking);
    return fraction_copy(sum);
}
