/* Autoreduced, coherent and characteristic sets. */
#include "commands/call/call.h"

#include "algebra/ritt/charset.h"
#include "algebra/ritt/coherence.h"
#include "algebra/ritt/reduce.h"
#include "commands/completions.h"

static value *run_compare(call *c)
{
    argument *a = &c->arguments[0], *b = &c->arguments[1];
    int sign;

    if (a->value->kind == VALUE_EXPRESSION && b->value->kind == VALUE_EXPRESSION) {
        sign = poly_compare_rank(a->polynomials.items[0], b->polynomials.items[0]);
    } else {
        for (argument *set = a; set <= b; set++) {
            if (!ritt_is_autoreduced(&set->polynomials, REDUCE_FULL))
                return call_fail(c, set,
                                 "this set is not autoreduced, so it has no rank\n"
                                 "compare its basic_set");
            poly_list_sort(&set->polynomials, poly_compare_rank);
        }
        sign = ritt_compare_sets(&a->polynomials, &b->polynomials);
    }
    return value_integer((sign > 0) - (sign < 0));
}

static value *run_delta(call *c)
{
    const argument *f = &c->arguments[0], *g = &c->arguments[1];
    const variable *u = poly_leader(f->polynomial), *v = poly_leader(g->polynomial);

    if (!u || !v)
        return call_fail(c, u ? g : f, "this holds no unknown, so it has no leader");
    if (u->symbol != v->symbol)
        return call_fail(c, NULL, "the leaders %s and %s have no common derivative",
                         call_show_variable(c, u), call_show_variable(c, v));
    return value_take_fraction(ritt_delta(f->expression, g->expression));
}

static value *run_is_coherent(call *c)
{
    local_list_judgement j = {0};

    return completion_judge(&j, c, false) ? value_boolean(j.verdict == VERDICT_BASIS) : NULL;
}

static value *run_basic_set(call *c)
{
    const argument *all = &c->arguments[0];
    local_polys chosen = {0};
    value *list = value_list();

    ritt_basic_set(&chosen, &all->polynomials);
    for (size_t i = 0; i < chosen.length; i++) {
        size_t at = 0;

        while (all->polynomials.items[at] != chosen.items[i])
            at++;
        value_push(list, value_quotient(chosen.items[i], all->denominators.items[at]));
    }
    return list;
}

static void by_autoreduction(system_list *out, const poly_list *generators, const ranking *r,
                             void *context)
{
    poly_system *set = system_list_add(out);

    (void)r, (void)context;
    ritt_autoreduce(&set->equations, &set->inequations, generators);
}

static value *run_autoreduce(call *c)
{
    return completion_run(c, &(completion_method){by_autoreduction, .has_multipliers = true});
}

static void by_charset(system_list *out, const poly_list *generators, const ranking *r,
                       void *context)
{
    poly_system *set = system_list_add(out);

    (void)r, (void)context;
    ritt_charset(&set->equations, generators);
    for (size_t i = 0; i < set->equations.length && !poly_in_field(set->equations.items[i]); i++) {
        poly_list_push(&set->inequations, poly_initial(set->equations.items[i]));
        poly_list_push(&set->inequations, poly_separant(set->equations.items[i]));
    }
}

static value *run_charset(call *c)
{
    return completion_run(
        c, &(completion_method){by_charset, .needs_conditions = true, .is_autoreduced = true});
}

static const command commands[] = {
    {
        .name = "compare",
        .parameters = {{"a", ARG_POLYNOMIALS}, {"b", ARG_POLYNOMIALS}},
        .ranked = true,
        .functions = FUNCTIONS_COEFFICIENTS,
        .run = run_compare,
        .summary = "-1, 0 or 1 as the rank of a is below, equal to or above that of b.",
        .help = "Polynomials compare by leader, then by degree in it; the coefficient field is "
                "lowest. Autoreduced sets compare element by element from the lowest, and a set is "
                "below its proper beginnings.",
        .example = {"declare ranking y\ncompare(y'^2, y' + y^9)", "1"},
    },
    {
        .name = "delta",
        .parameters = {{"f", ARG_POLYNOMIAL}, {"g", ARG_POLYNOMIAL}},
        .ranked = true,
        .functions = FUNCTIONS_CHAIN_RULE,
        .run = run_delta,
        .summary = "The integrability condition of two polynomials led by the same unknown.",
        .help = "Both are differentiated up to the least common derivative of their leaders, and "
                "the result is separant(g) times the first less separant(f) times the second. If "
                "that derivative is one of the leaders, the result is the remainder, in it, of the "
                "higher polynomial by the lower or its derivative.",
        .example = {"declare derivations x, y\ndeclare ranking u, v\ndelta(u_x - v, u_y)", "-v_y"},
    },
    {
        .name = "is_coherent",
        .parameters = {{"A", ARG_POLYNOMIALS}},
        .ranked = true,
        .takes_proof = true,
        .functions = FUNCTIONS_EXTENDED,
        .run = run_is_coherent,
        .summary = "Whether A reduces the delta of each of its pairs to zero.",
        .help = "If an element is led by a constant or a function, its derivatives by the "
                "variables on which that leader does not depend must reduce to zero too.",
        .example = {"declare derivations x, y\ndeclare ranking u, v\nis_coherent([u_y, u_x - v])",
                    "false"},
    },
    {
        .name = "basic_set",
        .parameters = {{"F", ARG_POLYNOMIALS}},
        .ranked = true,
        .functions = FUNCTIONS_CHAIN_RULE,
        .run = run_basic_set,
        .summary = "An autoreduced subset of F of lowest rank, by increasing rank.",
        .help = "Of elements of equal rank, the first that fits is taken.",
        .example = {"declare ranking y, z\nbasic_set([y' + y, y^2 + z, z'])", "[y^2 + z, z']"},
    },
    {
        .name = "autoreduce",
        .parameters = {{"F", ARG_POLYNOMIALS}},
        .ranked = true,
        .takes_proof = true,
        .functions = FUNCTIONS_EXTENDED,
        .run = run_autoreduce,
        .summary = "Reduces the elements of F by one another until none can be.",
        .help = "The inequations are the factors of the multipliers that were used. Where they "
                "hold, the equations have the solutions of F.",
        .example = {"declare ranking y, z\nautoreduce([y^2 + z, y' + y])",
                    "[y^2 + z, z' + 2*z, y != 0]"},
    },
    {
        .name = "charset",
        .parameters = {{"F", ARG_POLYNOMIALS}},
        .ranked = true,
        .takes_proof = true,
        .functions = FUNCTIONS_EXTENDED,
        .run = run_charset,
        .summary = "A characteristic set of F after Ritt and Wu, with its initials and separants.",
        .help = "It is coherent and autoreduced, lies in the differential ideal of F, and reduces "
                "all of F to zero. It is [1] if a contradiction shows. Solutions of F at which an "
                "inequation fails are not described: rosenfeld_groebner finds them all.",
        .example = {"declare derivations x, y\ndeclare ranking u, v\ncharset([u_y, u_x - v])",
                    "[v_y, u_y, u_x - v]"},
    },
};

COMMAND_FAMILY(charsets, "Characteristic sets", commands);
