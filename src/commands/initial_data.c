/* What can be chosen freely in the solutions of a chain. */
#include "algebra/function/outline.h"
#include "algebra/series/freedom.h"
#include "commands/call/call.h"

static value *run_initial_data(call *c)
{
    local_chain outline = chain_outline(c->arguments[0].chain);
    local_cones cones = {0};
    value *list = value_list();

    chain_free_cones(&cones, outline);
    for (const cone *part = cones.items; part != ITEMS_END(&cones); part++) {
        value *pair = value_list(), *derivations = value_list();

        for (size_t i = 0; i < part->derivations.length; i++)
            value_push(derivations,
                       value_variable(variable_of(part->derivations.items[i]), c->ranking));
        value_push(pair, value_variable(part->apex, c->ranking));
        value_push(pair, derivations);
        value_push(list, pair);
    }
    return list;
}

static value *run_dimension_polynomial(call *c)
{
    local_chain solved = chain_outline(c->arguments[0].chain);
    const poly *culprit = chain_disorderly_element(solved);

    if (culprit && chain_attached(c->arguments[0].chain))
        return call_fail(c, c->arguments,
                         "the ranking of this chain is not orderly\ndecompose the system under an "
                         "orderly ranking");
    if (culprit)
        return call_fail(c, &c->arguments[0],
                         "the ranking of this chain is not orderly: %s leads %s\n"
                         "use change_ranking, or decompose the system under an orderly ranking",
                         call_show_variable(c, poly_leader(culprit)), call_show_poly(c, culprit));
    return value_take_fraction(chain_dimension_polynomial(solved, c->arguments[1].variable));
}

static const command commands[] = {
    {
        .name = "initial_data",
        .parameters = {{"C", ARG_CHAIN}},
        .functions = FUNCTIONS_EXTENDED,
        .run = run_initial_data,
        .summary =
            "The derivatives whose values at a point can be chosen freely, as disjoint cones.",
        .help =
            "A cone [v, [x, y]] holds v and all its derivatives by x and y, so it stands for an "
            "arbitrary function of x and y, and [v, []] for an arbitrary constant. An equation "
            "that is not linear in its leader adds a finite choice, which is not listed. The "
            "unknowns are those that the ranking of C names, and those that occur in C.",
        .example =
            {"declare derivations t, x\ndeclare ranking u\ninitial_data(chain([u_t = u_xx]))",
             "[[u, [t]], [u_x, [t]]]"},
    },
    {
        .name = "dimension_polynomial",
        .parameters = {{"C", ARG_CHAIN}, {"s", ARG_PARAMETER}},
        .functions = FUNCTIONS_EXTENDED,
        .run = run_dimension_polynomial,
        .summary =
            "Kolchin's polynomial: how many derivatives up to order s are free, for large s.",
        .help = "The ranking must be orderly, or at least give each equation of C a leader of the "
                "highest order in it. The unknowns are those that the ranking of C names, and "
                "those that occur in C.",
        .example = {"declare derivations t, x\ndeclare ranking u\n"
                    "dimension_polynomial(chain([u_t = u_xx]), s)",
                    "2*s + 1"},
    },
};

COMMAND_FAMILY(initial_data, "Initial data", commands);
