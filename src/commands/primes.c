/* Prime ideals, and their change of ranking. */
#include "commands/call/call.h"
#include "commands/standard.h"

#include "algebra/function/extended_chain.h"
#include "algebra/poly/weighting.h"
#include "algebra/prime/pardi.h"
#include "algebra/prime/walk.h"
#include "base/report.h"
#include "commands/call/function_policy.h"
#include "commands/decompose.h"

static value *run_prime_decomposition(call *c)
{
    local_extended_cases result = {0};

    extended_decompose(&result, &c->arguments[0].system, &(case_goal){c->ranking, .primes = true});
    return decompose_result(c, &result);
}

static value *run_is_prime(call *c)
{
    local_doubts d = {0};
    bool prime = extended_is_prime(&d, c->arguments[0].chain);

    call_warn_of_doubts(c, &d);
    return value_boolean(prime);
}

static chain *change_by_walk(const chain *prime, const ranking *r)
{
    walk_counts counts = {0};
    chain *result = chain_walk(prime, r, &counts);

    trace("walk: %ld steps, %ld divisions; %ld reductions stopped at a zero initial form",
          counts.steps, counts.divisions, counts.abandoned);
    return result;
}

static chain *change_by_pardi(const chain *prime, const ranking *r)
{
    long divisions = 0;
    chain *result = chain_pardi(prime, r, &divisions);

    trace("pardi: %ld divisions", divisions);
    return result;
}

static value *run_change_ranking(call *c)
{
    enum {
        AUTO,
        PARDI,
        WALK
    };
    const chain *old = c->arguments[0].chain;
    const ranking *r = c->arguments[1].ranking;
    bool walks = call_option(c, "method")->choice == WALK;
    local_functions functions = {0};
    local_chain result = NULL;
    local_doubts d = {0};

    if (!call_check_ranked(c, &c->arguments[1], chain_elements(chain_projection(old)), r))
        return NULL;
    value_functions(&functions, c->arguments[0].value);
    if (walks && functions.length)
        return call_refuse_function(c, functions.items[0],
                                    "the walk has no weight for it\nuse method = pardi");

    answer_status outcome =
        extended_change_ranking(&result, old, r, walks ? change_by_walk : change_by_pardi);

    if (outcome == ANSWER_NOT_PRIME)
        return call_fail(c, &c->arguments[0],
                         "the ideal of this chain is not prime\n"
                         "change the ranking of each case of its prime_decomposition");
    if (outcome != ANSWER_FOUND)
        return decompose_fail_answer(c, outcome);
    doubt_chain(&d, result);
    call_warn_of_doubts(c, &d);
    return value_chain(result);
}

static value *run_initial_form(call *c)
{
    const argument *f = &c->arguments[0], *row = &c->arguments[1];
    local_symbols unknowns = {0};

    ranking_unknowns(&unknowns, c->ranking);
    weight_row_admit_auxiliaries(c, row, unknowns.length);
    unknowns.length = 0;
    ranking_unknowns(&unknowns, c->ranking);

    weighting w = {c->ranking, &unknowns, row->numbers};

    if (!weight_row_check(c, row, &w))
        return NULL;

    local_poly form = weighting_initial_form(&w, f->polynomial);

    return value_quotient(form, f->expression.denominator);
}

static const command commands[] = {
    {
        .name = "prime_decomposition",
        .parameters = {{"S", ARG_SYSTEM}},
        .ranked = true,
        .takes_proof = true,
        .functions = FUNCTIONS_EXTENDED,
        .run = run_prime_decomposition,
        .summary = "Cases of the system S whose ideals are prime over the coefficient field.",
        .help = "These are the cases of rosenfeld_groebner, with each equation factored over the "
                "ones below it. No case is repeated, but one may still lie in another.",
        .example = {"declare ranking y, x\nequations(prime_decomposition([x^2 = 2, y^2 = 2]))",
                    "[[x^2 - 2, y + x], [x^2 - 2, y - x]]"},
    },
    {
        .name = "is_prime",
        .parameters = {{"C", ARG_CHAIN}},
        .takes_proof = true,
        .functions = FUNCTIONS_EXTENDED,
        .run = run_is_prime,
        .summary = "Whether the ideal of the chain C is prime over the coefficient field.",
        .example = {"declare ranking z >> y\nis_prime(chain([y'^2 - y, z^2 - y]))", "false"},
    },
    {
        .name = "change_ranking",
        .parameters = {{"C", ARG_CHAIN}, {"R", ARG_RANKING}},
        .options = {{"method", ARG_WORD, "auto pardi walk"}},
        .takes_proof = true,
        .functions = FUNCTIONS_EXTENDED,
        .run = run_change_ranking,
        .summary = "The chain, under the ranking R, of the prime ideal of C.",
        .help = "The methods give the same chain. pardi is the algorithm of Boulier, Lemaire and "
                "Moreno Maza, and is what auto takes. walk is Golubitsky's differential Groebner "
                "walk. dal -v shows the weights that the walk passes, and counts the divisions of "
                "either method.",
        .example = {"declare ranking x, y\n"
                    "equations(change_ranking(chain([x' = y, y' = -x]), x >> y))",
                    "[y'' + y, y' + x]"},
    },
    {
        .name = "initial_form",
        .parameters = {{"f", ARG_POLYNOMIAL}, {"w", ARG_NUMBERS}},
        .ranked = true,
        .maps = MAPS_LISTS,
        .functions = FUNCTIONS_CONSTANTS,
        .run = run_initial_form,
        .summary = "The heaviest terms of f under the weight row w.",
        .help = "w has a weight for each derivation, then for each unknown of the ranking; other "
                "unknowns weigh 0. A derivative weighs as much as its unknown and its derivations "
                "together, and a term as much as its heaviest derivative. A term without one is "
                "lighter than all others.",
        .example = {"declare ranking u, v\ninitial_form(u*v' + u'^2 + v^3, [1, 0, 0])",
                    "u'^2 + u*v'"},
    },
};

COMMAND_FAMILY(primes, "Prime ideals", commands);
