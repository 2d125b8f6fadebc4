/* Rosenfeld-Groebner, and elimination. */
#include "commands/decompose.h"

#include <string.h>

#include "algebra/decompose/special_parameters.h"
#include "algebra/poly/factor.h"
#include "algebra/poly/gcd.h"
#include "commands/call/advice.h"
#include "commands/call/convert.h"
#include "commands/call/function_policy.h"
#include "commands/splitting_tree.h"

enum {
    SINGULAR_ALL,
    SINGULAR_NONE,
    SINGULAR_ESSENTIAL,
};

enum {
    MAX_SHOWN_TERMS = 12, /* of a probable answer in a message */
};

static void include_parameters(symbol_list *out, const variable *v)
{
    if (v->symbol->kind == SYMBOL_PARAMETER)
        symbol_list_include(out, v->symbol);
    for (size_t i = 0; i < v->symbol->inside_count; i++)
        include_parameters(out, v->symbol->inside[i]);
}

/* Whether a parameter occurs inside a function, where special_values cannot follow it. */
static bool hides_parameters(const extended_cases *result)
{
    local_functions functions = {0};
    local_symbols parameters = {0};

    function_gather_system(&functions, &result->related);
    for (size_t i = 0; i < functions.length; i++)
        include_parameters(&parameters, variable_of(functions.items[i]->working));
    return parameters.length > 0;
}

void decompose_warn_if_empty(call *c, const extended_cases *result)
{
    const decomposition *found = &result->found;
    local_symbols parameters = {0};
    local_text zeros = {0};
    local_text names = {0};
    local_variables variables = {0};
    local_polys obstacles = {0};

    if (found->cases.length || found->unfinished.length)
        return;
    if (hides_parameters(result) || !special_values(&obstacles, &result->related, c->ranking)) {
        poly_list_extend(&obstacles, &found->obstacles);
        if (!obstacles.length)
            call_warn(c,
                      "there is no solution for generic parameters; special values may have one\n"
                      "to find them, write declare constants in place of declare parameters");
    }
    if (!obstacles.length)
        return;
    for (size_t i = 0; i < obstacles.length; i++)
        text_format(&zeros, "%s%s", i ? ", " : "", call_show_poly(c, obstacles.items[i]));
    poly_list_variables(&variables, &obstacles, c->ranking);
    for (size_t i = 0; i < variables.length; i++)
        include_parameters(&parameters, variables.items[i]);
    for (size_t i = 0; i < parameters.length; i++)
        text_format(&names, "%s%s", i ? ", " : "", parameters.items[i]->name);
    call_warn(c,
              "there is no solution for generic parameters, where %s %s not zero\n"
              "to find the special values, write declare constants %s",
              text_string(&zeros), obstacles.length > 1 ? "are" : "is", text_string(&names));
}

bool decompose_has_parameters(const poly_system *system)
{
    local_polys all = {0};
    local_symbols parameters = {0};

    poly_list_extend(&all, &system->equations);
    poly_list_extend(&all, &system->inequations);
    for (size_t i = 0; i < all.length; i++)
        for (size_t k = 0; k < poly_variable_count(all.items[i]); k++)
            include_parameters(&parameters, poly_variable(all.items[i], k));
    return parameters.length > 0;
}

void decompose_warn_if_unsolvable(call *c, const poly_system *system)
{
    local_extended_cases result = {0};

    if (!decompose_has_parameters(system))
        return;
    extended_decompose(&result, system, &(case_goal){c->ranking, {.first_only = true}});
    if (!result.too_deep)
        decompose_warn_if_empty(c, &result);
}

/* Whether the system is one irreducible equation whose general solution no inequation excludes. */
static bool has_general_solution(const poly_system *system)
{
    local_polys equations = {0};
    local_polys factors = {0};

    for (size_t i = 0; i < system->equations.length; i++) {
        local_poly f = poly_primitive(system->equations.items[i]);

        if (!poly_is_zero(f))
            poly_list_include(&equations, f);
    }
    if (equations.length == 1)
        poly_include_factors(&factors, equations.items[0]);
    if (factors.length != 1)
        return false;

    local_chain general =
        chain_check(&factors, &system->inequations, poly_ranking(factors.items[0]), NULL, NULL);

    return general != NULL;
}

value *decompose_fail_answer(call *c, answer_status outcome)
{
    if (outcome == ANSWER_TOO_DEEP)
        return call_refuse(
            c, NULL,
            "the result needs partial derivatives of more than %d orders above those "
            "given\nradical_member still decides each single question",
            EXTENSION_MAX_LEVELS);
    return call_fail(c, NULL,
                     outcome == ANSWER_SPLITS
                         ? "the relations of the functions split this chain\n"
                           "give rosenfeld_groebner an inequation that holds the functions"
                         : "a function does not exist on the solutions of this chain");
}

value *decompose_result(call *c, const extended_cases *result)
{
    if (result->too_deep)
        return decompose_fail_answer(c, ANSWER_TOO_DEEP);
    decompose_warn_if_empty(c, result);
    call_warn_of_doubts(c, &result->doubts);
    if (result->found.partial && !has_general_solution(&result->related))
        call_warn(c, "this is the first case only, and others may be missing\n"
                     "singular = all gives them all");
    return value_cases(&result->found.cases);
}

static case_goal goal_of(call *c)
{
    return (case_goal){c->ranking,
                       {.first_only = call_option(c, "singular")->choice == SINGULAR_NONE,
                        .any_ranking = call_option(c, "ranking")->string != NULL}};
}

static void tell_probable(const chain_list *cases, void *context)
{
    local_text sentence = {0};
    local_value answer = value_cases(cases);
    size_t terms = 0;

    for (size_t i = 0; i < cases->length; i++)
        for (size_t k = 0; k < chain_elements(cases->items[i])->length; k++)
            terms += poly_length(chain_elements(cases->items[i])->items[k]);

    const char *shown = terms <= MAX_SHOWN_TERMS ? call_show(context, answer) : NULL;

    if (shown && shown[strlen(shown) - 1] == ')')
        text_format(&sentence, "the answer is probably %s", shown);
    else
        text_format(&sentence, "the answer probably has %zu case%s", cases->length,
                    cases->length == 1 ? "" : "s");
    advice_set_probable(sentence.bytes);
}

/* The low power theorem is applied whenever it holds, so `essential` only checks that it does. */
static bool check_singular(call *c)
{
    const argument *singular = call_option(c, "singular");

    if (singular->choice != SINGULAR_ESSENTIAL ||
        extended_essential_applies(&c->arguments[0].system, c->ranking))
        return true;
    return call_fail(c, singular,
                     "the essential cases are known only for one equation, without unknown "
                     "constants or functions\n"
                     "singular = all gives every case that is not proved redundant");
}

static value *run_rosenfeld_groebner(call *c)
{
    const argument *tree = call_option(c, "tree");
    case_goal goal = goal_of(c);
    local_extended_cases result = {0};

    if (!check_singular(c))
        return NULL;
    goal.options.keep_tree = tree->given;
    goal.options.on_probable = tell_probable;
    goal.options.context = c;
    extended_decompose(&result, &c->arguments[0].system, &goal);
    advice_set_probable(NULL);
    if (tree->given && !result.too_deep && !splitting_tree_write(c, tree, &result))
        return NULL;
    return decompose_result(c, &result);
}

static value *run_partial_decomposition(call *c)
{
    case_goal goal = {c->ranking, {.any_ranking = call_option(c, "ranking")->string != NULL}};
    local_extended_cases result = {0};

    if (!call_read_effort(&goal.options.effort, c, 1))
        return NULL;
    extended_decompose(&result, &c->arguments[0].system, &goal);

    value *cases = decompose_result(c, &result);

    if (!cases)
        return NULL;

    const system_list *left = &result.found.unfinished;
    value *record = value_record(), *unfinished = value_list();

    for (size_t i = 0; i < left->length; i++)
        value_push(unfinished, value_system(&left->items[i].equations, &left->items[i].inequations,
                                            c->ranking));
    value_put(record, "cases", cases);
    value_put(record, "unfinished", unfinished);
    return record;
}

/* Whether w is an arbitrary function such as f(s), whose declared argument is no unknown of the
 * system. It is eliminated or kept like an unknown. */
static bool is_free(const function *w, const symbol_list *occurring)
{
    for (size_t i = 0; w->declared && i < w->arity; i++)
        if (w->declared->arguments[i]->kind != SYMBOL_DERIVATION &&
            !symbol_list_contains(occurring, w->declared->arguments[i]))
            return true;
    return false;
}

/* The unknowns of the ranking, then those of the system that it leaves out, then its free
 * functions. */
static void all_unknowns(symbol_list *out, call *c)
{
    const poly_system *system = &c->arguments[0].system;
    local_functions functions = {0};
    local_symbols occurring = {0};
    local_polys all = {0};

    ranking_unknowns(out, c->ranking);
    poly_list_extend(&all, &system->equations);
    poly_list_extend(&all, &system->inequations);
    function_gather_system(&functions, system);
    for (size_t i = 0; i < functions.length; i++)
        for (size_t k = 0; k < functions.items[i]->inside.length; k++)
            poly_list_push(&all,
                           poly_from_variable(functions.items[i]->inside.items[k], c->ranking));
    poly_list_unknowns(&occurring, &all, c->ranking);
    for (size_t i = 0; i < occurring.length; i++)
        if (!function_of(occurring.items[i]) && !ranking_names(c->ranking, occurring.items[i]))
            PUSH(out, occurring.items[i]);
    for (size_t i = 0; i < functions.length; i++)
        if (is_free(functions.items[i], &occurring))
            symbol_list_include(out, functions.items[i]->declared);
}

static bool is_eliminated(call *c, const symbol *s)
{
    const argument *keep = call_option(c, "keep");

    return keep->given ? s->kind != SYMBOL_CONSTANT && !symbol_list_contains(&keep->symbols, s)
                       : symbol_list_contains(&c->arguments[1].symbols, s);
}

static value *run_eliminate(call *c)
{
    const argument *listed = &c->arguments[1], *keep = call_option(c, "keep");
    case_goal goal = goal_of(c);
    local_extended_cases result = {0};
    local_symbols unknowns = {0};
    local_symbols eliminated = {0};

    if (listed->given == keep->given)
        return call_fail(c, keep,
                         "eliminate takes either the unknowns that go, or those to keep\n"
                         "write eliminate(S, [u, v]) or eliminate(S, keep = [y])");
    if (!check_singular(c))
        return NULL;
    all_unknowns(&unknowns, c);
    for (size_t i = 0; i < unknowns.length; i++)
        if (is_eliminated(c, unknowns.items[i]))
            PUSH(&eliminated, unknowns.items[i]);
    goal.gone = &eliminated;
    extended_decompose(&result, &c->arguments[0].system, &goal);
    return decompose_result(c, &result);
}

static const command commands[] = {
    {
        .name = "rosenfeld_groebner",
        .parameters = {{"S", ARG_SYSTEM}},
        .options = {{"singular", ARG_WORD, "all none essential"},
                    {"tree", ARG_STRING},
                    {"ranking", ARG_RANKING, "any"}},
        .ranked = true,
        .takes_proof = true,
        .functions = FUNCTIONS_EXTENDED,
        .run = run_rosenfeld_groebner,
        .summary = "Cases whose intersection is the radical differential ideal of the system S.",
        .help = "They come in decreasing rank, and those proved redundant are left out. Parameters "
                "are generic; a warning tells when that alone is why there is no solution.\n"
                "singular = none gives one case: the general one, if S is one irreducible equation "
                "or is known to be prime; otherwise the first, with a warning that others may be "
                "missing. singular = essential gives the minimal decomposition of one equation, by "
                "the low power theorem.\n"
                "ranking = any lets dal pick the ranking, which can be far quicker; each chain "
                "keeps the one that it got.\n"
                "tree = \"file.dot\" draws the splitting for Graphviz, with the reason for each "
                "branch.",
        .example = {"rosenfeld_groebner([y'^2 = 4*y])",
                    "cases(\n  chain([y'^2 - 4*y, y' != 0]),\n  chain([y])\n)"},
    },
    {
        .name = "partial_decomposition",
        .parameters = {{"S", ARG_SYSTEM}},
        .options = {{"effort", ARG_VALUE}, {"ranking", ARG_RANKING, "any"}},
        .ranked = true,
        .takes_proof = true,
        .functions = FUNCTIONS_EXTENDED,
        .run = run_partial_decomposition,
        .summary = "The cases of S that are found soon, and systems that hold all other solutions.",
        .help = "The result is {cases, unfinished}. effort is in seconds of counted work, so the "
                "result is the same on every machine; it is 1 unless given. The branches share it, "
                "and a hard one does not hide the easy ones. If nothing is unfinished, the cases "
                "are those of the whole system. ranking is as for rosenfeld_groebner.",
        .example = {"partial_decomposition([y'^2 = 4*y]).unfinished", "[]"},
    },
    {
        .name = "eliminate",
        .parameters = {{"S", ARG_SYSTEM}, {"unknowns", ARG_UNKNOWNS, .optional = true}},
        .options = {{"keep", ARG_UNKNOWNS},
                    {"singular", ARG_WORD, "all none essential"},
                    {"ranking", ARG_RANKING, "any"}},
        .ranked = true,
        .takes_proof = true,
        .functions = FUNCTIONS_EXTENDED,
        .run = run_eliminate,
        .summary = "Cases for the relations that S implies among the other unknowns.",
        .help = "keep names those others instead. Constants stay unless they are listed to go. "
                "The unknowns that stay are ranked as they are now; ranking = any lets dal rank "
                "them as is cheapest. singular is as for rosenfeld_groebner.",
        .example = {"equations(eliminate([x' = -y, y' = x], keep = [x]))", "[[x'' + x]]"},
    },
};

COMMAND_FAMILY(decompose, "Decomposition and elimination", commands);
