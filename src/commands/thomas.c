/* Decompositions whose parts share no solution. */
#include "algebra/function/disjoint.h"
#include "commands/call/function_policy.h"
#include "commands/classification.h"
#include "commands/decompose.h"

static value *run_thomas(call *c)
{
    const poly_system *system = &c->arguments[0].system;
    local_systems parts = {0};
    local_doubts d = {0};

    if (!call_check_disjoint(c, system))
        return NULL;
    extended_thomas(&parts, &d, system, c->ranking);
    call_warn_of_doubts(c, &d);
    if (!parts.length)
        decompose_warn_if_unsolvable(c, system);

    value *list = value_list();

    for (const poly_system *part = parts.items; part != ITEMS_END(&parts); part++)
        value_push(list, value_system(&part->equations, &part->inequations, c->ranking));
    return list;
}

static bool check_linear(call *c, const poly_system *system, const symbol_list *unknowns)
{
    local_functions functions = {0};

    if (!unknowns->length)
        return call_fail(c, &c->arguments[1], "name the unknowns in which the system is linear");
    for (size_t i = 0; i < unknowns->length; i++)
        if (function_of(unknowns->items[i]))
            return call_fail(c, &c->arguments[1], "%s is a function of unknowns, not an unknown",
                             unknowns->items[i]->name);
    function_gather_system(&functions, system);
    for (size_t i = 0; i < functions.length; i++)
        for (size_t k = 0; k < functions.items[i]->inside.length; k++)
            if (symbol_list_contains(unknowns, functions.items[i]->inside.items[k]->symbol))
                return call_fail(c, c->arguments, "%s is not linear in %s",
                                 call_show_function(c, functions.items[i]),
                                 call_show(c, c->arguments[1].value));
    for (size_t i = 0; i < system->equations.length; i++)
        if (!classify_accepts(system->equations.items[i], unknowns))
            return call_fail(c, c->arguments, "%s is not linear in %s\nthomas takes any system",
                             call_show_poly(c, system->equations.items[i]),
                             call_show(c, c->arguments[1].value));
    for (size_t i = 0; i < system->inequations.length; i++)
        if (poly_has_symbol(system->inequations.items[i], unknowns))
            return call_fail(c, c->arguments,
                             "classify finds all solutions for %s, and cannot honour %s != 0\n"
                             "leave it out, or use thomas",
                             call_show(c, c->arguments[1].value),
                             call_show_poly(c, system->inequations.items[i]));
    return true;
}

static value *run_classify(call *c)
{
    const poly_system *system = &c->arguments[0].system;
    classify_goal goal = {&c->arguments[1].symbols, c->ranking, NULL, call_least_dimension(c)};
    local_linear_cases cases = {0};
    local_doubts d = {0};

    if (!check_linear(c, system, goal.unknowns) || !call_check_disjoint(c, system))
        return NULL;
    extended_classify(&cases, &d, system, goal);
    call_warn_of_doubts(c, &d);
    if (decompose_has_parameters(system) &&
        (!cases.length || (cases.length == 1 && cases.items->dimension == DIMENSION_EMPTY)))
        call_warn(c,
                  "there is no such solution for generic parameters; special values may have one\n"
                  "to find them, write declare constants in place of declare parameters");
    return call_linear_cases(c, &cases);
}

static const command commands[] = {
    {
        .name = "thomas",
        .parameters = {{"S", ARG_SYSTEM}},
        .ranked = true,
        .functions = FUNCTIONS_EXTENDED,
        .run = run_thomas,
        .summary = "A list of simple systems; every solution of S solves exactly one.",
        .help = "Singular solutions are included. Each system is a list of equations and "
                "inequations, and has a solution. Parameters are generic; declare them as "
                "constants to get cases on them.",
        .example = {"thomas([y'^2 = 4*y^3])", "[[y'^2 - 4*y^3, y != 0], [y]]"},
    },
    {
        .name = "classify",
        .parameters = {{"S", ARG_SYSTEM}, {"unknowns", ARG_UNKNOWNS}},
        .options = {{"min_dimension", ARG_NATURAL, "infinite"}},
        .ranked = true,
        .functions = FUNCTIONS_EXTENDED,
        .run = run_classify,
        .summary = "The cases of a system that is linear in the unknowns, as records {conditions, "
                   "equations, dimension}.",
        .help = "The conditions are on the other unknowns and the constants. Whatever meets the "
                "part of S that is free of the unknowns meets exactly one, and the equations then "
                "give all solutions. The dimension counts their free constants; it is "
                "\"infinite\", or -1 where an inhomogeneous system has no solution.\n"
                "min_dimension leaves out the smaller cases, without computing them. Parameters "
                "are generic.",
        .example = {"declare constants a\n"
                    "[[k.conditions, k.dimension] for k in classify([y'' = 0, a*y' = 0], [y])]",
                    "[[[a != 0], 1], [[a], 2]]"},
    },
};

COMMAND_FAMILY(thomas, "Disjoint cases", commands);
