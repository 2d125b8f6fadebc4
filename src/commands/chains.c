/* Chains, and questions about their ideals. */
#include "algebra/function/extended_chain.h"
#include "algebra/function/numeric.h"
#include "algebra/function/questions.h"
#include "algebra/function/typed_chain.h"
#include "commands/call/convert.h"
#include "commands/call/function_policy.h"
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

static value *chain_with_functions(call *c, const poly_system *system)
{
    bool saved = evaluating_save(c->evaluator);
    local_chain checked = saved ? extended_chain_restore(system, c->ranking) : NULL;
    local_doubts d = {0};

    if (!checked)
        checked = extended_chain_check(system, c->ranking);
    if (!checked)
        return call_fail(
            c, c->arguments,
            "this is not a regular differential chain, once the relations of its functions are "
            "added\nrosenfeld_groebner(...) splits any system into chains");
    if (!saved)
        doubt_chain(&d, checked);
    d.constrained = NULL; /* that condition is the user's own */
    call_warn_of_doubts(c, &d);
    return value_chain(checked);
}

static value *run_chain(call *c)
{
    const poly_system *system = &c->arguments[0].system;
    local_functions found = {0};

    function_gather_system(&found, system);
    if (found.length)
        return chain_with_functions(c, system);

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

    answer_status outcome = extended_normal_form(&form, a, ideal, &witness);

    if (outcome == ANSWER_FOUND) {
        value *result = value_take_fraction(form);

        call_warn_if_zero(c, result);
        if (!extended_holds_at_jumps(a, result->fraction, ideal))
            call_warn(c, "this form holds only where the argument of sign is not zero");
        return result;
    }
    if (outcome == ANSWER_ZERO)
        return call_fail(c, c->arguments, "%s is zero modulo the chain, and has no inverse",
                         call_show_poly(c, a.denominator));
    if (outcome != ANSWER_ZERO_DIVISOR)
        return decompose_fail_answer(c, outcome);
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

/* The questions of one call. */
typedef struct {
    const chain_list *cases;   /* or NULL, to ask the system */
    const poly_system *system; /* or NULL, if the cases are given */
    bool doubtful;             /* a false answer may be true of the real functions */
} inquiry;

/* Whether they hold an elementary function of an unknown, or may have relations among coefficients
 * that dal does not know. */
static bool are_loose(const function_list *functions)
{
    local_doubts d = {0};
    size_t algebraic = 0;

    for (size_t i = 0; i < functions->length; i++) {
        const function *w = functions->items[i];

        if (w->kind != FUNCTION_ARBITRARY && !function_is_coefficient(w))
            return true;
        algebraic += w->inside.length && (function_is_root(NULL, w) || w->kind == FUNCTION_ABS ||
                                          w->kind == FUNCTION_SIGN);
    }
    doubt_independence(&d, functions);
    return algebraic || d.independent[0];
}

static value *member_of_cases(call *c, const argument *f, void *context)
{
    inquiry *asked = context;
    local_functions functions = {0};
    answer_status outcome = ANSWER_FOUND;
    bool member;

    for (size_t i = 0; asked->cases && i < asked->cases->length; i++)
        if (!check_known(c, f, asked->cases->items[i]))
            return NULL;
    if (asked->cases)
        outcome = extended_contains(&member, asked->cases, f->expression);
    else
        member = extended_vanishes(f->expression, asked->system, c->ranking);
    if (outcome == ANSWER_ZERO || outcome == ANSWER_ZERO_DIVISOR)
        return call_fail(c, f,
                         "the denominator %s vanishes on a component of the solutions\nwrite "
                         "numerator(...) to drop it",
                         call_show_poly(c, f->expression.denominator));
    if (outcome != ANSWER_FOUND && (outcome != ANSWER_UNDEFINED || !asked->system))
        return decompose_fail_answer(c, outcome);
    if (!member && functions_exist())
        value_functions(&functions, c->arguments[1].value);
    function_gather_fraction(&functions, f->expression);
    asked->doubtful |= !member && are_loose(&functions);
    return value_boolean(member);
}

static value *ask_each(call *c, const chain_list *cases, const poly_system *system)
{
    inquiry asked = {cases, system};
    value *answers = call_map(c, c->arguments, MAPS_LISTS, ARG_EXPRESSION, member_of_cases, &asked);

    if (answers && asked.doubtful)
        call_warn(c, "false means that it does not follow from the relations that define the "
                     "functions, which fix them only up to constants");
    return answers;
}

static value *run_member(call *c)
{
    argument *ideal = &c->arguments[1];

    if (ideal->value->kind != VALUE_CASES && ideal->value->kind != VALUE_CHAIN)
        return call_with_functions(
            c, FUNCTIONS_CONSTANTS,
            "its relations fix only the radical of an ideal\nuse radical_member", standard_member);
    if (call_option(c, "certificate")->boolean)
        return call_fail(c, call_option(c, "certificate"),
                         "a certificate needs generators, not %s\n"
                         "reduce(f, C, certificate = true) gives one with a multiplier",
                         value_noun(ideal->value));
    if (!call_convert(c, ideal, ARG_CASES))
        return NULL;
    return ask_each(c, &ideal->chains, NULL);
}

/* The cases of a system with f(u) may need ever higher partial derivatives, where one question does
 * not. */
static value *run_radical_member(call *c)
{
    argument *system = &c->arguments[1];
    local_extended_cases result = {0};
    local_functions functions = {0};

    if (system->value->kind == VALUE_CASES || system->value->kind == VALUE_CHAIN)
        return call_convert(c, system, ARG_CASES) ? ask_each(c, &system->chains, NULL) : NULL;
    if (!call_convert(c, system, ARG_SYSTEM))
        return NULL;
    function_gather_system(&functions, &system->system);
    if (functions_have_arbitrary(&functions))
        return ask_each(c, NULL, &system->system);
    extended_decompose(&result, &system->system, &(case_goal){c->ranking});
    decompose_warn_if_empty(c, &result);
    return ask_each(c, &result.found.cases, &system->system);
}

static const command commands[] = {
    {
        .name = "chain",
        .parameters = {{"S", ARG_SYSTEM}},
        .ranked = true,
        .takes_proof = true,
        .functions = FUNCTIONS_EXTENDED,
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
        .takes_proof = true,
        .maps = MAPS_LISTS | MAPS_SIDES,
        .functions = FUNCTIONS_EXTENDED,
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
        .takes_proof = true,
        .maps = MAPS_LISTS,
        .functions = FUNCTIONS_EXTENDED,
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
        .takes_proof = true,
        .functions = FUNCTIONS_EXTENDED,
        .run = run_member,
        .summary = "Whether f, or each f of a list, is in the ideal of a chain or of cases, or in "
                   "the differential ideal that a list F generates.",
        .help =
            "For a chain or cases the answer is always true or false, and f may have a denominator "
            "that is not zero on any case. For a list it concerns "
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
        .takes_proof = true,
        .functions = FUNCTIONS_EXTENDED,
        .run = run_radical_member,
        .summary = "Whether f, or each f of a list, vanishes on all solutions of the system S.",
        .example = {"radical_member([y', y - 1], [y^2 = 0])", "[true, false]"},
    },
};

COMMAND_FAMILY(chains, "Chains", commands);
