/* The parts of a polynomial. */
#include "algebra/poly/fraction_rank.h"
#include "commands/call/convert.h"

static value *over_denominator(const argument *f, poly *numerator)
{
    local_poly owned = numerator;

    return value_quotient(owned, f->expression.denominator);
}

static value *run_leader(call *c)
{
    const argument *f = &c->arguments[0];
    const variable *leader = fraction_leader(f->expression);

    if (!leader)
        return call_fail(c, f, "%s is in the coefficient field, and has no leader",
                         call_show(c, f->value));
    return value_variable(leader, c->ranking);
}

static value *run_rank(call *c)
{
    return value_take_fraction(fraction_rank(c->arguments[0].expression, c->ranking));
}

static value *run_initial(call *c)
{
    return value_take_fraction(fraction_initial(c->arguments[0].expression));
}

static value *run_separant(call *c)
{
    return value_take_fraction(fraction_separant(c->arguments[0].expression));
}

static value *run_tail(call *c)
{
    return value_take_fraction(fraction_tail(c->arguments[0].expression, c->ranking));
}

/* The derivatives in the numerators and denominators of a system, highest first. */
static void find_derivatives(variable_list *out, call *c)
{
    const poly_system *system = &c->arguments[0].system;
    local_polys all = {0};

    if (c->arguments[0].value->kind == VALUE_EXPRESSION) {
        poly_list_append(&all, c->arguments[0].value->fraction.numerator);
        poly_list_append(&all, c->arguments[0].value->fraction.denominator);
    } else {
        poly_list_extend(&all, &system->equations);
        poly_list_extend(&all, &system->inequations);
    }
    poly_list_variables(out, &all, c->ranking);
    while (out->length && variable_in_field(out->items[out->length - 1]))
        out->length--;
}

static value *run_derivatives(call *c)
{
    local_variables found = {0};
    value *list = value_list();

    find_derivatives(&found, c);
    for (size_t i = 0; i < found.length; i++)
        value_push(list, value_variable(found.items[i], c->ranking));
    return list;
}

static value *run_order(call *c)
{
    const argument *u = &c->arguments[1];
    local_variables found = {0};
    long order = 0;

    find_derivatives(&found, c);
    for (size_t i = 0; i < found.length; i++) /* the derivatives inside a function count too */
        for (size_t k = 0; k < found.items[i]->symbol->inside_count; k++)
            variable_list_include(&found, found.items[i]->symbol->inside[k]);
    for (size_t i = 0; i < found.length; i++)
        if (!u->given || symbol_list_contains(&u->symbols, found.items[i]->symbol))
            order = FLINT_MAX(order, found.items[i]->order);
    return value_integer(order);
}

static value *run_terms(call *c)
{
    const poly *f = c->arguments[0].polynomial;
    size_t count = poly_variable_count(f);
    LOCAL const variable **present = allocate(count, sizeof *present);
    LOCAL ulong *exponents = allocate(count, sizeof *exponents);
    value *list = value_list();

    for (size_t term = 0; term < poly_length(f); term++) {
        size_t kept = 0;

        poly_term_exponents(exponents, f, term);
        for (size_t i = 0; i < count; i++) {
            present[kept] = poly_variable(f, i);
            exponents[kept] = exponents[i];
            kept += exponents[i] > 0;
        }

        poly_builder *builder = poly_builder_new(present, kept, c->ranking);

        poly_builder_add(builder, poly_term_coefficient(f, term), exponents);
        value_push(list, over_denominator(c->arguments, poly_builder_finish(builder)));
    }
    return list;
}

static value *run_degree(call *c)
{
    const argument *f = &c->arguments[0];
    const variable *v = c->arguments[1].variable;

    if (!v)
        return call_convert(c, c->arguments, ARG_POLYNOMIAL)
                   ? value_integer(poly_total_degree(f->polynomial))
                   : NULL;
    if (!call_check_polynomial_in(c, f, v))
        return NULL;
    return value_integer(poly_degree(f->expression.numerator, v));
}

static value *run_coeff(call *c)
{
    const argument *f = &c->arguments[0], *k = &c->arguments[2];
    const variable *v = c->arguments[1].variable;
    slong power = k->given ? k->integer : 1;

    if (!call_check_polynomial_in(c, f, v))
        return NULL;
    if (power > poly_degree(f->expression.numerator, v))
        return value_integer(0);
    return over_denominator(f, poly_coefficient(f->expression.numerator, v, power));
}

static const command commands[] = {
    {
        .name = "leader",
        .parameters = {{"f", ARG_EXPRESSION}},
        .ranked = true,
        .maps = MAPS_LISTS | MAPS_CHAINS | MAPS_CASES,
        .run = run_leader,
        .summary = "The highest derivative in f, or in each element of a list, chain or cases.",
        .help = "That of a fraction may be in its numerator or its denominator.",
        .example = {"leader(y*y'^2 - 4*y)", "y'"},
    },
    {
        .name = "rank",
        .parameters = {{"f", ARG_EXPRESSION}},
        .ranked = true,
        .maps = MAPS_LISTS | MAPS_CHAINS | MAPS_CASES,
        .run = run_rank,
        .summary = "The leader to its degree in f, or in each element of a list, chain or cases.",
        .help = "A non-zero element of the coefficient field has rank 1, and 0 has rank 0. The "
                "degree of a "
                "fraction is that of its numerator less that of its denominator, and may be 0 or "
                "negative.",
        .example = {"rank(y*y'^2 - 4*y)", "y'^2"},
    },
    {
        .name = "initial",
        .parameters = {{"f", ARG_EXPRESSION}},
        .ranked = true,
        .maps = MAPS_LISTS | MAPS_CHAINS | MAPS_CASES,
        .run = run_initial,
        .summary = "The coefficient of the rank in f.",
        .help = "For a fraction it is the quotient of the leading coefficients, in the leader, of "
                "the numerator and the denominator.",
        .example = {"initial(y*y'^2 - 4*y)", "y"},
    },
    {
        .name = "separant",
        .parameters = {{"f", ARG_EXPRESSION}},
        .ranked = true,
        .maps = MAPS_LISTS | MAPS_CHAINS | MAPS_CASES,
        .run = run_separant,
        .summary = "The derivative of f with respect to its leader.",
        .help = "f may be a fraction.",
        .example = {"separant(y*y'^2 - 4*y)", "2*y*y'"},
    },
    {
        .name = "tail",
        .parameters = {{"f", ARG_EXPRESSION}},
        .ranked = true,
        .maps = MAPS_LISTS | MAPS_CHAINS | MAPS_CASES,
        .run = run_tail,
        .summary = "What is left of f without its initial times its rank.",
        .help = "f may be a fraction.",
        .example = {"tail(y*y'^2 - 4*y)", "-4*y"},
    },
    {
        .name = "order",
        .parameters = {{"f", ARG_SYSTEM}, {"u", ARG_UNKNOWNS, .optional = true}},
        .functions = FUNCTIONS_VARIABLES,
        .run = run_order,
        .summary =
            "The highest order of a derivative in f or a system, or of one of the unknown u.",
        .help = "It is 0 if there is no such derivative.",
        .example = {"[order(x'' + y'), order(x'' + y', y)]", "[2, 1]"},
    },
    {
        .name = "derivatives",
        .parameters = {{"f", ARG_SYSTEM}},
        .ranked = true,
        .functions = FUNCTIONS_COEFFICIENTS,
        .run = run_derivatives,
        .summary = "The derivatives that occur in f or a system, highest first.",
        .example = {"derivatives(t*y*y'' + x')", "[y'', x', y]"},
    },
    {
        .name = "terms",
        .parameters = {{"f", ARG_POLYNOMIAL}},
        .ranked = true,
        .run = run_terms,
        .summary = "The terms of f, as they print: highest first, with coefficients expanded.",
        .example = {"terms((y + 1)*y' - 2)", "[y*y', y', -2]"},
    },
    {
        .name = "degree",
        .parameters = {{"f", ARG_EXPRESSION}, {"v", ARG_VARIABLE, .optional = true}},
        .functions = FUNCTIONS_COEFFICIENTS,
        .run = run_degree,
        .summary = "The degree of f in v; without v, its total degree in the derivatives.",
        .help = "It is 0 for f = 0.",
        .example = {"[degree(y*y'^2, y'), degree(y*y'^2)]", "[2, 3]"},
    },
    {
        .name = "coeff",
        .parameters = {{"f", ARG_EXPRESSION},
                       {"v", ARG_VARIABLE},
                       {"k", ARG_NATURAL, .optional = true}},
        .run = run_coeff,
        .summary = "The coefficient of v^k in f; k is 1 if it is left out.",
        .example = {"coeff((y + y')^3, y', 2)", "3*y"},
    },
};

COMMAND_FAMILY(parts, "Parts of a polynomial", commands);
