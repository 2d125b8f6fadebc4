/* An expression as a polynomial in several variables. */
#include "algebra/poly/coefficients.h"

#include "commands/call/variables.h"
#include "lang/functions.h"

static void add_derivatives(variable_list *out, const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (!variable_is_coefficient(poly_variable(f, i)))
            PUSH(out, poly_variable(f, i));
}

static const variable *listed_inside(const function *w, const variable_list *listed);

/* A listed variable that occurs in f, at any depth; or NULL. */
static const variable *listed_in(const poly *f, const variable_list *listed)
{
    const variable *found = NULL;

    for (size_t i = 0; !found && i < poly_variable_count(f); i++) {
        const variable *v = poly_variable(f, i);

        found =
            variable_list_contains(listed, v) ? v : listed_inside(function_of(v->symbol), listed);
    }
    return found;
}

/* The same for the arguments of w, which may be NULL. */
static const variable *listed_inside(const function *w, const variable_list *listed)
{
    const variable *found = NULL;

    for (size_t i = 0; w && !found && i < w->arity; i++) {
        found = listed_in(w->arguments[i].numerator, listed);
        found = found ? found : listed_in(w->arguments[i].denominator, listed);
    }
    return found;
}

static bool check_polynomial(call *c, const argument *f, const variable_list *listed)
{
    const poly *numerator = f->expression.numerator;
    const variable *found = listed_in(f->expression.denominator, listed);

    if (found)
        return call_fail(c, f, "this is not a polynomial in %s, which occurs in its denominator",
                         call_show_variable(c, found));
    for (size_t i = 0; i < poly_variable_count(numerator); i++) {
        const variable *v = poly_variable(numerator, i);

        found = listed_inside(function_of(v->symbol), listed);
        if (found && !variable_list_contains(listed, v))
            return call_fail(c, f,
                             "this is not a polynomial in %s, which occurs inside %s\n"
                             "to take that function for a variable, list it too",
                             call_show_variable(c, found), call_show_variable(c, v));
    }
    return true;
}

static bool read_variables(variable_list *by, call *c)
{
    const argument *f = &c->arguments[0], *list = &c->arguments[1];

    if (list->given)
        return call_read_variables(by, c, list);
    add_derivatives(by, f->expression.numerator);
    add_derivatives(by, f->expression.denominator);
    return true;
}

/* The list of the coefficients, or else of the monomials. A coefficient that is zero by an identity
 * between its functions is left out of both. */
static value *collect(call *c, bool wants_coefficients)
{
    const argument *f = &c->arguments[0];
    local_variables by = {0};
    local_value list = value_list();

    if (!read_variables(&by, c) || !check_polynomial(c, f, &by))
        return NULL;

    local_monomial_walk walk = monomial_walk_new(f->expression.numerator, &by);

    while (monomial_walk_next(walk)) {
        local_poly above = monomial_walk_coefficient(walk);
        local_value coefficient = expression_simplify(
            c->evaluator, c->node, value_quotient(above, f->expression.denominator));

        if (!coefficient)
            return NULL;
        if (!fraction_is_zero(coefficient->fraction))
            value_push(list, wants_coefficients ? value_ref(coefficient)
                                                : value_take_poly(monomial_walk_monomial(walk)));
    }
    return value_ref(list);
}

static value *run_coefficients(call *c)
{
    return collect(c, true);
}

static value *run_monomials(call *c)
{
    return collect(c, false);
}

static const command commands[] = {
    {
        .name = "coefficients",
        .parameters = {{"f", ARG_EXPRESSION}, {"L", ARG_VALUE, .optional = true}},
        .ranked = true,
        .maps = MAPS_LISTS | MAPS_CHAINS | MAPS_CASES,
        .functions = FUNCTIONS_VARIABLES,
        .run = run_coefficients,
        .summary =
            "The coefficients of f as a polynomial in the variables L, highest monomial first.",
        .help = "Without L, the variables are all the derivatives in f, and the functions of them, "
                "such as sin(y). Functions of parameters and independent variables alone, such as "
                "sqrt(2) or sin(t), then belong to the coefficients.\n"
                "Monomials are compared lexicographically by the ranking, whatever the order of L. "
                "No coefficient is 0. It is an error if a variable of L occurs in the denominator, "
                "or inside a function that L lacks.",
        .example = {"declare parameters a, b\ncoefficients(y'' + a*y' + b*y' - t*y)",
                    "[1, a + b, -t]"},
    },
    {
        .name = "monomials",
        .parameters = {{"f", ARG_EXPRESSION}, {"L", ARG_VALUE, .optional = true}},
        .ranked = true,
        .maps = MAPS_LISTS | MAPS_CHAINS | MAPS_CASES,
        .functions = FUNCTIONS_VARIABLES,
        .run = run_monomials,
        .summary = "The monomials that go with coefficients(f, L), in the same order.",
        .example = {"monomials(y*y'^2 + t*y'^2 + y, [y'])", "[y'^2, 1]"},
    },
};

COMMAND_FAMILY(coefficients, "Coefficients and monomials", commands);
