/* Chains, and questions about their ideals. */
#include "algebra/decompose/decompose.h"
#include "commands/call/convert.h"
#include "commands/decompose.h"
#include "commands/standard.h"

static value *fail_chain(call *c, chain_fault fault, const poly *witness)
{
    static const char *const reasons[][2] = {
        [CHAIN_FIELD_ELEMENT] = {"", " is a non-zero element of the coefficient field"},
        [CHAIN_NOT_TRIANGULAR] = {"the leader of ", " is another leader, or a derivative of one"},
        [CHAIN_INITIAL] = {"the initial of ", " is zero or a zero divisor"},
        [CHAIN_SEPARANT] = {"the separant of ", " is zero or a zero divisor"},
        [CHAIN_NOT_COHERENT] = {"it is not coherent, since it implies ", " = 0"},
        [CHAIN_INEQUATION] = {"", ", which must not vanish, is zero or a zero divisor"},
    };

    return call_fail(c, c->arguments,
                     "this is not a regular differential chain: %s%s%s\n"
                     "rosenfeld_groebner(...) splits any system into chains",
                     reasons[fault][0], call_show_poly(c, witness), reasons[fault][1]);
}

static value *run_chain(call *c)
{
    const poly_system *system = &c->arguments[0].system;
    local_poly witness = NULL;
    chain_fault fault;
    local_chain checked =
        chain_check(&system->equations, &system->inequations, c->ranking, &fault, &witness);

    return checked ? value_chain(checked) : fail_chain(c, fault, witness);
}

static bool add_cases(chain_list *out, call *c, const argument *at, const value *v)
{
    for (size_t i = 0; v->kind == VALUE_LIST && i < v->length; i++)
        if (!add_cases(out, c, at, v->items[i]))
            return false;
    if (v->kind != VALUE_LIST && v->kind != VALUE_CHAIN && v->kind != VALUE_CASES)
        return call_fail(c, at, "expected a chain, not %s", value_noun(v));
    value_chains(out, v);
    return true;
}

static value *run_cases(call *c)
{
    local_chains all = {0};

    for (size_t i = 0; i < c->count; i++)
        if (!add_cases(&all, c, &c->arguments[i], c->arguments[i].value))
            return NULL;
    return value_cases(&all);
}

static bool check_known(call *c, const argument *f, const chain *ideal)
{
    poly *parts[] = {f->expression.numerator, f->expression.denominator};

    return call_check_ranked(c, f, &(poly_list){parts, 2, 0}, chain_ranking(ideal));
}

static value *normal_form_of(call *c, fraction a)
{
    const chain *ideal = c->arguments[1].chain;
    local_poly witness = NULL;
    fraction form;

    if (!check_known(c, c->arguments, ideal))
        return NULL;
    if (chain_normal_form(&form, a, ideal, &witness))
        return value_take_fraction(form);
    if (chain_contains(ideal, a.denominator))
        return call_fail(c, c->arguments, "%s is zero modulo the chain, and has no inverse",
                         call_show_poly(c, a.denominator));
    return call_fail(c, c->arguments,
                     "%s is a zero divisor modulo the chain: its product with %s is zero\n"
                     "to split the chain, give rosenfeld_groebner an inequation for it",
                     call_show_poly(c, a.denominator), call_show_poly(c, witness));
}

static value *run_normal_form(call *c)
{
    return normal_form_of(c, c->arguments[0].expression);
}

static value *run_inverse(call *c)
{
    fraction f = c->arguments[0].expression;

    if (fraction_is_zero(f))
        return call_fail(c, c->arguments, "0 has no inverse");

    /* f must be defined before it is inverted. */
    local_value defined = poly_in_field(f.denominator) ? value_nothing() : normal_form_of(c, f);
    local_fraction reciprocal = fraction_pow(f, -1);

    return defined ? normal_form_of(c, reciprocal) : NULL;
}

static value *member_of_cases(call *c, const argument *f, void *context)
{
    const chain_list *cases = context;

    for (size_t i = 0; i < cases->length; i++)
        if (!check_known(c, f, cases->items[i]))
            return NULL;
    return value_boolean(chain_list_contains(cases, f->polynomial));
}

static value *run_member(call *c)
{
    argument *ideal = &c->arguments[1];

    if (ideal->value->kind != VALUE_CASES && ideal->value->kind != VALUE_CHAIN)
        return standard_member(c);
    if (call_option(c, "certificate")->boolean)
        return call_fail(c, call_option(c, "certificate"),
                         "a certificate needs generators, not %s\n"
                         "reduce(f, C, certificate = true) gives one with a multiplier",
                         value_noun(ideal->value));
    if (!call_convert(c, ideal, ARG_CASES))
        return NULL;
    return call_map(c, c->arguments, MAPS_LISTS, ARG_POLYNOMIAL, member_of_cases, &ideal->chains);
}

static value *run_radical_member(call *c)
{
    argument *system = &c->arguments[1];
    local_decomposition found = {0};

    if (system->value->kind == VALUE_CASES || system->value->kind == VALUE_CHAIN)
        value_chains(&found.cases, system->value);
    else if (call_convert(c, system, ARG_SYSTEM))
        rosenfeld_groebner(&found, &system->system, c->ranking, NULL);
    else
        return NULL;
    decompose_warn_if_empty(c, &system->system, &found);
    return call_map(c, c->arguments, MAPS_LISTS, ARG_POLYNOMIAL, member_of_cases, &found.cases);
}

static const command commands[] = {
    {
        .name = "chain",
        .parameters = {{"S", ARG_SYSTEM}},
        .ranked = true,
        .run = run_chain,
        .summary =
            "The regular differential chain of the equations of S, which are checked to be one.",
        .help =
            "A chain A stands for the ideal [A]:H^inf, where H holds its initials and separants. "
            "It prints in a canonical form, with their irreducible factors as inequations. "
            "Other inequations of S must be regular, and are dropped.",
        .example = {"chain([y'^2 = 4*y])", "chain([y'^2 - 4*y, y' != 0])"},
    },
    {
        .name = "cases",
        .parameters = {{"C", ARG_VALUE, .repeated = true}},
        .run = run_cases,
        .summary = "The intersection of the ideals of chains; cases() has no solution.",
        .help = "An argument may also be cases or a list of chains.",
        .example = {"cases(chain([y' - 1]), chain([y]))[2]", "chain([y])"},
    },
    {
        .name = "normal_form",
        .parameters = {{"f", ARG_EXPRESSION}, {"C", ARG_CHAIN}},
        .maps = MAPS_LISTS | MAPS_SIDES,
        .run = run_normal_form,
        .summary =
            "The canonical fraction equal to f modulo C, with a denominator free of leaders.",
        .help = "It is an error if the denominator of f is zero or a zero divisor. f may be a list "
                "or a relation.",
        .example = {"normal_form([y'', 1/y'], chain([y'^2 = 4*y]))", "[2, y'/(4*y)]"},
    },
    {
        .name = "inverse",
        .parameters = {{"f", ARG_EXPRESSION}, {"C", ARG_CHAIN}},
        .maps = MAPS_LISTS,
        .run = run_inverse,
        .summary = "The normal form of 1/f modulo C.",
        .help = "For a zero divisor, the error shows a polynomial outside the ideal whose product "
                "with f is inside.",
        .example = {"inverse(y + 1, chain([y^2 = 2]))", "y - 1"},
    },
    {
        .name = "member",
        .parameters = {{"f", ARG_VALUE}, {"F", ARG_VALUE}},
        .options = {{"max_order", ARG_NATURAL}, {"certificate", ARG_BOOLEAN}},
        .ranked = true,
        .run = run_member,
        .summary = "Whether f, or each f of a list, is in the ideal of a chain or of cases, or in "
                   "the differential ideal that a list F generates.",
        .help =
            "For a chain or cases the answer is always true or false. For a list it concerns "
            "[F] itself, not its radical. It is unknown if the derivatives of F up to max_order "
            "(8 by default) do not give f and nothing proves that none do. That never happens "
            "if F is linear, or isobaric with constant coefficients, or if f is outside the "
            "radical.\n"
            "With certificate = true the result is {member, terms}. A term [q, i, [x, y]] is q "
            "times the derivative of F[i] by x and y, and a member is the sum of its terms.",
        .example = {"D := rosenfeld_groebner([y'^2 = 4*y])\nmember([y'' - 2, y'''], D)\n"
                    "member([y'^2, y'^3], [y^2])",
                    "[false, true]\n[false, true]"},
    },
    {
        .name = "radical_member",
        .parameters = {{"f", ARG_VALUE}, {"S", ARG_VALUE}},
        .ranked = true,
        .run = run_radical_member,
        .summary = "Whether f, or each f of a list, vanishes on all solutions of the system S.",
        .example = {"radical_member([y', y - 1], [y^2 = 0])", "[true, false]"},
    },
};

COMMAND_FAMILY(chains, "Chains", commands);
