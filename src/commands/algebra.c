/* Factors, greatest common divisors and resultants. */
#include "algebra/function/roots.h"
#include "algebra/matrix/resultant.h"
#include "algebra/poly/factor.h"
#include "algebra/poly/gcd.h"
#include "commands/call/function_policy.h"
#include "lang/expression.h"
#include "lang/functions.h"

static value *run_numerator(call *c)
{
    return value_poly(c->arguments[0].expression.numerator);
}

static value *run_rationalize(call *c)
{
    const argument *f = c->arguments;
    fraction a = rationalized(f->expression, c->ranking);

    if (!a.numerator)
        return call_fail(c, f,
                         "the denominator %s is zero for some values of its roots, so its "
                         "conjugates cannot clear it",
                         call_show_poly(c, f->expression.denominator));

    value *result = value_take_fraction(a);

    expression_inherit(result, f->value);
    return result;
}

static value *run_denominator(call *c)
{
    return value_poly(c->arguments[0].expression.denominator);
}

static value *run_primitive(call *c)
{
    return value_take_poly(poly_primitive(c->arguments[0].polynomial));
}

/* Appends the pairs [g, sign*e], and returns the unit. */
static poly *add_factors(value *pairs, const poly *f, int sign)
{
    factorization found;

    if (poly_is_integer(f))
        return poly_ref(f);
    poly_factor(&found, f);
    for (size_t i = 0; i < found.bases.length; i++) {
        value *pair = value_list();

        value_push(pair, value_poly(found.bases.items[i]));
        value_push(pair, value_integer(sign * found.exponents[i]));
        value_push(pairs, pair);
    }

    poly *unit = poly_ref(found.unit);

    factorization_clear(&found);
    return unit;
}

static value *run_factor(call *c)
{
    fraction f = c->arguments[0].expression;
    value *pairs = value_list(), *record = value_record();
    local_poly above = add_factors(pairs, f.numerator, 1);
    local_poly below = add_factors(pairs, f.denominator, -1);

    call_warn_if_algebraic(c);
    value_put(record, "unit", value_quotient(above, below));
    value_put(record, "factors", pairs);
    return record;
}

static value *run_gcd(call *c)
{
    local_poly above = poly_integer(0);
    local_poly below = poly_integer(1);

    for (size_t i = 0; i < c->count; i++) {
        const argument *a = &c->arguments[i];

        for (size_t k = 0; k < a->polynomials.length; k++) {
            local_fraction extra = fraction_new(a->denominators.items[k], below);

            poly_set(&above, poly_gcd(above, a->polynomials.items[k]));
            poly_set(&below, poly_mul(below, extra.numerator));
        }
    }
    call_warn_if_algebraic(c);
    return value_quotient(above, below);
}

/* The resultant has degree deg g in the coefficients of f, and so in its denominator. */
static value *run_resultant(call *c)
{
    const argument *f = &c->arguments[0], *g = &c->arguments[1];
    const variable *v = c->arguments[2].variable;

    if (!call_check_polynomial_in(c, f, v) || !call_check_polynomial_in(c, g, v))
        return NULL;

    local_poly above = poly_resultant(f->polynomial, g->polynomial, v);
    local_poly from_f = poly_pow(f->expression.denominator, poly_degree(g->polynomial, v));
    local_poly from_g = poly_pow(g->expression.denominator, poly_degree(f->polynomial, v));
    local_poly below = poly_mul(from_f, from_g);

    return expression_simplify(c->evaluator, c->node, value_quotient(above, below));
}

static const command commands[] = {
    {
        .name = "numerator",
        .parameters = {{"f", ARG_EXPRESSION}},
        .maps = MAPS_LISTS,
        .run = run_numerator,
        .summary = "The numerator of f in lowest terms, with integer coefficients.",
        .example = {"numerator(y'/2 - 1/y)", "y*y' - 2"},
    },
    {
        .name = "denominator",
        .parameters = {{"f", ARG_EXPRESSION}},
        .maps = MAPS_LISTS,
        .run = run_denominator,
        .summary = "The denominator of f in lowest terms, with a positive first term.",
        .example = {"denominator(y'/2 - 1/y)", "2*y"},
    },
    {
        .name = "rationalize",
        .parameters = {{"f", ARG_EXPRESSION}},
        .maps = MAPS_LISTS | MAPS_SIDES,
        .run = run_rationalize,
        .summary = "f with a denominator that is free of roots.",
        .help = "The roots may be of any order, of numbers, parameters or unknowns, and inside one "
                "another. The new denominator also vanishes where a conjugate of the old one does.",
        .example = {"rationalize(1/(y + sqrt(2)))", "(y - sqrt(2))/(y^2 - 2)"},
    },
    {
        .name = "primitive",
        .parameters = {{"f", ARG_POLYNOMIAL}},
        .ranked = true,
        .maps = MAPS_LISTS,
        .functions = FUNCTIONS_COEFFICIENTS,
        .run = run_primitive,
        .summary =
            "f without its content in the coefficient field, and with a positive first term.",
        .example = {"primitive(6*t*y - 4*t*y')", "2*y' - 3*y"},
    },
    {
        .name = "factor",
        .parameters = {{"f", ARG_EXPRESSION}},
        .ranked = true,
        .maps = MAPS_LISTS,
        .run = run_factor,
        .summary = "A rational unit, and the irreducible factors of f with their exponents.",
        .help = "Parameters and independent variables count as variables here. The factors of a "
                "denominator have negative exponents.",
        .example = {"factor(2*y^2*y' - 2*y^2)", "{unit: 2, factors: [[y, 2], [y' - 1, 1]]}"},
    },
    {
        .name = "gcd",
        .parameters = {{"f", ARG_POLYNOMIALS}, {"g", ARG_POLYNOMIALS, .repeated = true}},
        .functions = FUNCTIONS_VARIABLES,
        .run = run_gcd,
        .summary = "The greatest common divisor over the integers, with a positive first term.",
        .help = "An argument may be a list. Parameters and independent variables count as "
                "variables here.",
        .example = {"gcd(2*y'^2 - 2*y^2, 4*y' + 4*y)", "2*y' + 2*y"},
    },
    {
        .name = "resultant",
        .parameters = {{"f", ARG_POLYNOMIAL}, {"g", ARG_POLYNOMIAL}, {"v", ARG_VARIABLE}},
        .run = run_resultant,
        .summary = "The determinant of Sylvester's matrix of f and g as polynomials in v.",
        .example = {"resultant(y'^2 - 4*y, y' - t, y')", "-4*y + t^2"},
    },
};

COMMAND_FAMILY(algebra, "Polynomial algebra", commands);
