/* The Euler operator, and integration. */
#include "algebra/variational/dependence.h"
#include "algebra/variational/euler.h"
#include "algebra/variational/integrate.h"
#include "commands/call/convert.h"
#include "commands/call/function_policy.h"
#include "lang/expression.h"

/* Includes the symbols of that kind among the variables, in the order of the ranking. */
static void include_of_kind(symbol_list *out, const variable_list *variables, symbol_kind kind,
                            const ranking *r)
{
    local_variables found = {0};

    for (size_t i = 0; i < variables->length; i++)
        if (variables->items[i]->symbol->kind == kind)
            variable_list_include(&found, variable_of(variables->items[i]->symbol));
    if (found.length)
        ranking_sort(r, found.items, found.length);
    for (size_t i = 0; i < found.length; i++)
        symbol_list_include(out, found.items[i]->symbol);
}

/* Beside an unknown, a function g(x) is a coefficient. */
static void find_unknowns(symbol_list *out, fraction f, const ranking *r)
{
    local_variables all = {0};

    include_plain_variables(&all, f);
    include_of_kind(out, &all, SYMBOL_UNKNOWN, r);
    if (!out->length)
        include_of_kind(out, &all, SYMBOL_FUNCTION, r);
}

/* The result holds only where f does. */
static value *derived_from(const argument *f, fraction a)
{
    local_value origin = expression_difference(f->value);
    value *result = value_take_fraction(a);

    expression_inherit(result, origin);
    return result;
}

static value *run_euler_equations(call *c)
{
    const argument *f = &c->arguments[0], *given = &c->arguments[1];
    local_symbols found = {0};
    const symbol_list *unknowns = given->given ? &given->symbols : &found;
    local_value result = value_list();

    find_unknowns(&found, f->expression, c->ranking);
    for (size_t i = 0; i < unknowns->length; i++) {
        const symbol *u = unknowns->items[i];

        if (function_of(u))
            return call_fail(c, given, "%s is an arbitrary function, and cannot be varied",
                             u->name);
        value_push(result, derived_from(f, euler_operator(NULL, f->expression, u, c->ranking)));
    }
    return value_ref(result);
}

static const symbol *read_derivation(call *c, const argument *x)
{
    if (x->given)
        return check_derivation(c->evaluator, x->node, x->value);
    if (c->ranking->derivation_count > 1)
        return (void *)call_fail(c, NULL,
                                 "there are several derivations\nname one, as in integrate(f, %s)",
                                 c->ranking->derivations[0]->name);
    return c->ranking->derivations[0];
}

static value *run_integrate(call *c)
{
    const argument *f = &c->arguments[0];
    const symbol *x = read_derivation(c, &c->arguments[1]);
    fraction remainder = {0};

    if (!x)
        return NULL;

    fraction integral = integrate_by(&remainder, f->expression, x,
                                     call_option(c, "logarithms")->boolean, c->ranking);
    value *result = value_record();

    value_put(result, "integral", derived_from(f, integral));
    value_put(result, "remainder", derived_from(f, remainder));
    return result;
}

static const command commands[] = {
    {
        .name = "euler_equations",
        .parameters = {{"f", ARG_EXPRESSION}, {"unknowns", ARG_UNKNOWNS, .optional = true}},
        .maps = MAPS_LISTS,
        .functions = FUNCTIONS_EXTENDED,
        .run = run_euler_equations,
        .summary = "The list of the variational derivatives of the Lagrangian f.",
        .help = "Without a list, the unknowns are those of f, in the order of the ranking; a "
                "function g(x) is among them only if there is no other.",
        .example = {"euler_equations(y'^2/2 + cos(y))", "[-y'' - sin(y)]"},
    },
    {
        .name = "integrate",
        .parameters = {{"f", ARG_EXPRESSION}, {"x", ARG_VALUE, .optional = true}},
        .options = {{"logarithms", ARG_BOOLEAN}},
        .maps = MAPS_LISTS,
        .functions = FUNCTIONS_EXTENDED,
        .run = run_integrate,
        .summary = "A record {integral, remainder}, with f = diff(integral, x) + remainder.",
        .help =
            "The remainder is 0 if f is the total derivative of a fraction. With functions "
            "such as sin(u) or f(u), an integral may be missed. A single derivation may be left "
            "out.\n"
            "With logarithms = true, the integral may hold logarithms and inverse functions "
            "that f lacks.",
        .example = {"integrate(y*y'', t)", "{integral: y*y', remainder: -y'^2}"},
    },
};

COMMAND_FAMILY(variational, "Variational derivatives and integration", commands);
