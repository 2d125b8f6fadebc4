/* Rosenfeld-Groebner, and elimination. */
#include "commands/decompose.h"

#include "algebra/chain/essential.h"
#include "algebra/decompose/eliminate.h"
#include "algebra/decompose/special_parameters.h"
#include "algebra/function/function.h"
#include "algebra/poly/factor.h"
#include "algebra/poly/gcd.h"
#include "commands/splitting_tree.h"

enum {
    SINGULAR_ALL,
    SINGULAR_NONE,
    SINGULAR_ESSENTIAL,
};

void decompose_warn_if_empty(call *c, const poly_system *system, const decomposition *found)
{
    local_text zeros = {0};
    local_text names = {0};
    local_variables variables = {0};
    local_polys obstacles = {0};

    if (found->cases.length)
        return;
    if (!special_values(&obstacles, system, c->ranking)) {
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
        if (variables.items[i]->symbol->kind == SYMBOL_PARAMETER)
            text_format(&names, "%s%s", names.length ? ", " : "", variables.items[i]->symbol->name);
    call_warn(c,
              "there is no solution for generic parameters, where %s %s not zero\n"
              "to find the special values, write declare constants %s",
              text_string(&zeros), obstacles.length > 1 ? "are" : "is", text_string(&names));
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

static value *report(call *c, const decomposition *found)
{
    decompose_warn_if_empty(c, &c->arguments[0].system, found);
    if (found->partial && !has_general_solution(&c->arguments[0].system))
        call_warn(c, "this is the first case only, and others may be missing\n"
                     "singular = all gives them all");
    return value_cases(&found->cases);
}

static decompose_options options_of(call *c)
{
    return (decompose_options){.first_only = call_option(c, "singular")->choice == SINGULAR_NONE};
}

/* The low power theorem is applied whenever it holds, so `essential` only checks that it does. */
static bool check_singular(call *c)
{
    const argument *singular = call_option(c, "singular");

    if (singular->choice != SINGULAR_ESSENTIAL ||
        essential_test_applies(&c->arguments[0].system.equations, c->ranking))
        return true;
    return call_fail(c, singular,
                     "the essential cases are known only for one equation, without unknown "
                     "constants or functions\n"
                     "singular = all gives every case that is not proved redundant");
}

static value *run_rosenfeld_groebner(call *c)
{
    const poly_system *system = &c->arguments[0].system;
    const argument *tree = call_option(c, "tree");
    decompose_options options = options_of(c);
    local_decomposition found = {0};

    if (!check_singular(c))
        return NULL;
    options.keep_tree = tree->given;
    rosenfeld_groebner(&found, system, c->ranking, &options);
    if (tree->given && !splitting_tree_write(c, tree, system, &found))
        return NULL;
    return report(c, &found);
}

/* The unknowns of the ranking, then those of the system that it leaves out. */
static void all_unknowns(symbol_list *out, call *c)
{
    const poly_system *system = &c->arguments[0].system;
    local_polys all = {0};

    ranking_unknowns(out, c->ranking);
    poly_list_extend(&all, &system->equations);
    poly_list_extend(&all, &system->inequations);
    poly_list_unknowns(out, &all, c->ranking);
}

/* A function is eliminated if any of its arguments is. */
static bool is_eliminated(call *c, const symbol *s)
{
    const argument *keep = call_option(c, "keep");
    const function *w = function_of(s);

    for (size_t i = 0; w && i < w->inside.length; i++)
        if (is_eliminated(c, w->inside.items[i]->symbol))
            return true;
    if (w || symbol_in_field(s))
        return false;
    return keep->given ? s->kind != SYMBOL_CONSTANT && !symbol_list_contains(&keep->symbols, s)
                       : symbol_list_contains(&c->arguments[1].symbols, s);
}

static value *run_eliminate(call *c)
{
    const argument *listed = &c->arguments[1], *keep = call_option(c, "keep");
    decompose_options options = options_of(c);
    local_decomposition found = {0};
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
    eliminate(&found, &c->arguments[0].system, &eliminated, c->ranking,
              call_option(c, "ranking")->string != NULL, &options);
    return report(c, &found);
}

static const command commands[] = {
    {
        .name = "rosenfeld_groebner",
        .parameters = {{"S", ARG_SYSTEM}},
        .options = {{"singular", ARG_WORD, "all none essential"}, {"tree", ARG_STRING}},
        .ranked = true,
        .run = run_rosenfeld_groebner,
        .summary = "Cases whose intersection is the radical differential ideal of the system S.",
        .help = "They come in decreasing rank, and those proved redundant are left out. Parameters "
                "are generic; a warning tells when that alone is why there is no solution.\n"
                "singular = none gives one case: the general one, if S is one irreducible equation "
                "or is known to be prime; otherwise the first, with a warning that others may be "
                "missing. singular = essential gives the minimal decomposition of one equation, by "
                "the low power theorem.\n"
                "tree = \"file.dot\" draws the splitting for Graphviz, with the reason for each "
                "branch.",
        .example = {"rosenfeld_groebner([y'^2 = 4*y])",
                    "cases(\n  chain([y'^2 - 4*y, y' != 0]),\n  chain([y])\n)"},
    },
    {
        .name = "eliminate",
        .parameters = {{"S", ARG_SYSTEM}, {"unknowns", ARG_UNKNOWNS, .optional = true}},
        .options = {{"keep", ARG_UNKNOWNS},
                    {"singular", ARG_WORD, "all none essential"},
                    {"ranking", ARG_RANKING, "any"}},
        .ranked = true,
        .run = run_eliminate,
        .summary = "Cases for the relations that S implies among the other unknowns.",
        .help = "keep names those others instead. Constants stay unless they are listed to go. "
                "The unknowns that stay are ranked as they are now; ranking = any lets dal rank "
                "them as is cheapest. singular is as for rosenfeld_groebner.",
        .example = {"equations(eliminate([x' = -y, y' = x], keep = [x]))", "[[x'' + x]]"},
    },
};

COMMAND_FAMILY(decompose, "Decomposition and elimination", commands);
