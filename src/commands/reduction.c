/* Division and reduction after Ritt and Kolchin. */
#include "commands/call/call.h"

#include "algebra/function/reduction.h"
#include "algebra/poly/pseudo_division.h"
#include "algebra/ritt/reduce.h"
#include "commands/call/function_policy.h"

/* In the order of reduce_mode. */
#define MODE_WORDS "full partial algebraic"

static reduce_mode mode_of(call *c)
{
    return (reduce_mode)call_option(c, "mode")->choice;
}

static value *run_pseudo_divide(call *c)
{
    const argument *f = &c->arguments[0], *g = &c->arguments[1];
    const variable *v = c->arguments[2].variable;
    SCOPED(pseudo_division_clear) pseudo_division division = {0};

    if (poly_is_zero(g->polynomial))
        return call_fail(c, g, "division by zero");
    for (const argument *a = f; a <= g; a++)
        if (poly_degree(a->expression.denominator, v))
            return call_fail(c, a, "this is no polynomial in %s", call_show_variable(c, v));
    poly_pseudo_divide(&division, f->polynomial, g->polynomial, v);

    slong steps = poly_degree(f->polynomial, v) - poly_degree(g->polynomial, v) + 1;
    bool divided = steps > 0 && !poly_is_zero(f->polynomial);
    local_poly scale = poly_pow(g->expression.denominator, divided ? steps : 0);
    local_poly below = poly_mul(scale, f->expression.denominator);
    local_poly quotient = poly_mul(division.quotient, g->expression.denominator);
    value *record = value_record();

    value_put(record, "multiplier", value_quotient(division.multiplier, scale));
    value_put(record, "quotient", value_quotient(quotient, below));
    value_put(record, "remainder", value_quotient(division.remainder, below));
    return record;
}

static value *certificate_terms(const reduction *result, const poly *denominator,
                                const poly_list *divisors, const ranking *r)
{
    value *terms = value_list();

    for (size_t i = 0; i < result->terms.length; i++) {
        const certificate_term *term = &result->terms.items[i];
        const variable *leader = poly_leader(divisors->items[term->index]);
        value *row = value_list();

        value_push(row, value_quotient(term->factor, denominator));
        value_push(row, value_integer((slong)term->index + 1));
        value_push(row, value_operator(leader, term->leader, r));
        value_push(terms, row);
    }
    return terms;
}

static value *run_reduce(call *c)
{
    argument *f = &c->arguments[0], *set = &c->arguments[1];
    const poly *denominator = f->expression.denominator;
    local_functions functions = {0};
    local_reduction result = {0};

    if (!call_option(c, "certificate")->boolean)
        return value_take_fraction(extended_remainder(f->expression, &set->polynomials,
                                                      &set->denominators, mode_of(c), c->ranking));
    function_gather(&functions, f->polynomial);
    function_gather_list(&functions, &set->polynomials);
    if (functions.length && mode_of(c) == REDUCE_PARTIAL)
        return call_refuse_function(
            c, functions.items[0],
            "a partial reduction takes several rounds, and has no certificate\nuse mode = full");
    extended_certify(&result, f->polynomial, &set->polynomials, &set->denominators, mode_of(c),
                     c->ranking);

    value *record = value_record();

    value_put(record, "remainder", value_quotient(result.remainder, denominator));
    value_put(record, "multiplier", value_poly(result.multiplier));
    value_put(record, "terms",
              certificate_terms(&result, denominator, &set->polynomials, c->ranking));
    return record;
}

static value *run_is_reduced(call *c)
{
    return value_boolean(extended_is_reduced(c->arguments[0].polynomial,
                                             &c->arguments[1].polynomials, mode_of(c), c->ranking));
}

static value *run_is_autoreduced(call *c)
{
    return value_boolean(ritt_is_autoreduced(&c->arguments[0].polynomials, mode_of(c)));
}

static const command commands[] = {
    {
        .name = "pseudo_divide",
        .parameters = {{"f", ARG_POLYNOMIAL}, {"g", ARG_POLYNOMIAL}, {"v", ARG_VARIABLE}},
        .run = run_pseudo_divide,
        .summary = "Divides f by g as polynomials in v: multiplier*f = quotient*g + remainder.",
        .help = "The multiplier is the leading coefficient of g in v, to the power "
                "max(deg f - deg g + 1, 0).",
        .example = {"declare ranking x, y\npseudo_divide(x^2, y*x + 1, x)",
                    "{multiplier: y^2, quotient: x*y - 1, remainder: 1}"},
    },
    {
        .name = "reduce",
        .parameters = {{"f", ARG_POLYNOMIAL}, {"A", ARG_POLYNOMIALS}},
        .options = {{"mode", ARG_WORD, MODE_WORDS}, {"certificate", ARG_BOOLEAN}},
        .ranked = true,
        .maps = MAPS_LISTS,
        .functions = FUNCTIONS_EXTENDED,
        .run = run_reduce,
        .summary = "The remainder r of f by A: h*f = r modulo the differential ideal of A.",
        .help = "h divides a product of initials and separants of A. The partial mode only removes "
                "the proper derivatives of the leaders, and the algebraic mode only lowers the "
                "degrees in the leaders. The highest reducible derivative goes first, by the "
                "applicable element of lowest rank. r is not rescaled.\n"
                "With certificate = true the result is {remainder, multiplier, terms}. A term "
                "[q, i, [x, y]] is q times the derivative of A[i] by x and y, and h*f is r plus "
                "the sum of the terms.\n"
                "A zero remainder shows that f vanishes on the solutions of A where h does not. To "
                "decide membership, use member or radical_member.",
        .example = {"declare ranking y\nreduce(y''', [y'' + y])", "-y'"},
    },
    {
        .name = "is_reduced",
        .parameters = {{"f", ARG_POLYNOMIAL}, {"A", ARG_POLYNOMIALS}},
        .options = {{"mode", ARG_WORD, MODE_WORDS}},
        .ranked = true,
        .maps = MAPS_LISTS,
        .functions = FUNCTIONS_EXTENDED,
        .run = run_is_reduced,
        .summary = "Whether reduce, in that mode, has nothing to do on f.",
        .example = {"declare ranking y\nis_reduced(y^2, [y + 1], mode = partial)", "true"},
    },
    {
        .name = "is_autoreduced",
        .parameters = {{"A", ARG_POLYNOMIALS}},
        .options = {{"mode", ARG_WORD, MODE_WORDS}},
        .ranked = true,
        .functions = FUNCTIONS_CHAIN_RULE,
        .run = run_is_autoreduced,
        .summary = "Whether no element of A is zero, and each is reduced by the others.",
        .example = {"declare ranking y, z\nis_autoreduced([y^2 + z, y' + y])", "false"},
    },
};

COMMAND_FAMILY(reduction, "Reduction", commands);
