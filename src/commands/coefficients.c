/* An expression as a polynomial in several variables. */
#include "algebra/poly/coefficients.h"

#include "algebra/function/function.h"
#include "commands/call/variables.h"

static bool is_coefficient(const variable *v)
{
    const function *w = function_of(v->symbol);

    if (!w || w->kind == FUNCTION_ARBITRARY)
        return variable_in_field(v);
    for (size_t i = 0; i < w->symbol->argument_count; i++)
        if (!symbol_in_field(w->symbol->arguments[i]))
            return false;
    return true;
}

static void add_derivatives(variable_list *out, const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (!is_coefficient(poly_variable(f, i)))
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
    if (!w)
        return NULL;
    for (size_t i = 0; i < w->inside.length; i++)
        if (variable_list_contains(listed, w->inside.items[i]))
            return w->inside.items[i];
    if (w->kind == FUNCTION_ARBITRARY)
        return NULL;

    const variable *found = listed_in(w->argument.numerator, listed);

    return found ? found : listed_in(w->argument.denominator, listed);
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

static bool collect(poly_list *coefficients, poly_list *monomials, call *c)
{
    const argument *f = &c->arguments[0], *list = &c->arguments[1];
    local_variables by = {0};

    if (!list->given) {
        add_derivatives(&by, f->expression.numerator);
        add_derivatives(&by, f->expression.denominator);
    }
    if ((list->given && !call_read_variables(&by, c, list)) || !check_polynomial(c, f, &by))
        return false;
    poly_collect(coefficients, monomials, f->expression.numerator, &by);
    return true;
}

static value *run_coefficients(call *c)
{
    local_polys numerators = {0};
    value *list = collect(&numerators, NULL, c) ? value_list() : NULL;

    for (size_t i = 0; i < numerators.length; i++)
        value_push(list,
                   value_quotient(numerators.items[i], c->arguments[0].expression.denominator));
    return list;
}

static value *run_monomials(call *c)
{
    local_polys monomials = {0};

    return collect(NULL, &monomials, c) ? value_polys(&monomials) : NULL;
}

static const command commands[] = {
    {
        .name = "coefficients",
        .parameters = {{"f", ARG_EXPRESSION}, {"L", ARG_VALUE, .optional = true}},
        .ranked = true,
        .maps = MAPS_LISTS | MAPS_CHAINS | MAPS_CASES,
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
        .run = run_monomials,
        .summary = "The monomials that go with coefficients(f, L), in the same order.",
        .example = {"monomials(y*y'^2 + t*y'^2 + y, [y'])", "[y'^2, 1]"},
    },
};

COMMAND_FAMILY(coefficients, "Coefficients and monomials", commands);
