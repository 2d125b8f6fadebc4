/* The symmetries of a system: their generators, their number, and their classification. */
#include <ctype.h>

#include "algebra/closed/closed_forms.h"
#include "algebra/function/disjoint.h"
#include "algebra/function/simplify.h"
#include "commands/call/function_policy.h"
#include "commands/classification.h"
#include "commands/symmetry/fields.h"
#include "commands/symmetry/names.h"
#include "commands/symmetry/problem.h"

/* The determining equations of the point symmetries, under names that no script can spell. */
typedef struct {
    symmetry_problem problem;
    jet_space space;
    symbol_list components;
    poly_system system;
    const ranking *ranking;
} point_equations;

#define local_point_equations SCOPED(point_equations_clear) point_equations

static void point_equations_clear(point_equations *e)
{
    problem_clear(&e->problem);
    space_clear(&e->space);
    symbol_list_clear(&e->components);
    poly_system_clear(&e->system);
}

static void note_idle_derivations(const symmetry_problem *p)
{
    const ranking *r = p->call->ranking;

    for (size_t i = 0; i < r->derivation_count; i++)
        if (!value_uses(p->argument->value, r->derivations[i]))
            call_note(p->call,
                      "the unknowns depend on %s too, which does not occur; declare derivations "
                      "says otherwise",
                      r->derivations[i]->name);
}

static bool find_point_equations(point_equations *e, call *c, bool classifies)
{
    symmetry_problem *p = &e->problem;
    local_variables jets = {0};
    local_fractions field = {0};

    if (!problem_read(p, c, c->arguments, classifies) || !problem_solve(p, 1))
        return false;
    note_idle_derivations(p);
    e->space = (jet_space){c->ranking, .splits_compositions = !classifies};
    for (size_t i = 0; i < p->unknowns.length; i++)
        PUSH(&jets, variable_of(p->unknowns.items[i]));
    for (size_t i = 0; i < p->axes.length; i++) {
        PUSH(&e->components, space_function(&e->space, "component", i, &jets));
        fraction_list_push(&field,
                           fraction_from_variable(variable_of(e->components.items[i]), c->ranking));
    }
    determining_equations(&e->system.equations, &field, &p->axes, &p->form, &e->space);
    if (classifies)
        problem_add_conditions(&e->system, p, &e->space);
    e->ranking = space_ranking(&e->space, &e->components);
    return problem_check_space(p, &e->space);
}

static linear_problem as_linear(const point_equations *e)
{
    return (linear_problem){&e->system.equations, &e->components, e->ranking};
}

/* Generators */

static void add_outward(fraction_list *out, const jet_space *space, const fraction_list *inside)
{
    for (size_t i = 0; i < inside->length; i++) {
        local_fraction a = space_outward(space, inside->items[i]);

        fraction_list_push(out, function_simplify(a, space->ranking));
    }
}

/* A second check, which shares no splitting and no integration with the way that found the field.
 */
static bool check_generator(point_equations *e, const fraction_list *field)
{
    call *c = e->problem.call;
    entry_verdict defect = field_defect(field, &e->problem.axes, &e->problem.form, c->ranking);

    if (defect == ENTRY_ZERO)
        return true;

    local_value v = field_value(field, &e->problem.axes, &e->problem.axes);

    return call_fail(c, NULL, "the generator %s was found, and could not be confirmed",
                     call_show(c, v));
}

static void polys_outward(poly_list *outside, const jet_space *space, const poly_list *inside)
{
    for (size_t i = 0; i < inside->length; i++) {
        local_fraction a = fraction_from_poly(inside->items[i]);

        fraction_set(&a, space_outward(space, a));
        if (!fraction_is_zero(a))
            poly_list_include(outside, a.numerator);
    }
}

static value *family_value(point_equations *e, naming *n, const solution_family *f,
                           const variable_list *axes)
{
    value *record = value_record(), *functions = value_list();
    local_fractions field = {0};
    local_polys conditions = {0};

    for (size_t i = 0; i < f->functions.length; i++)
        value_push(functions,
                   value_take_fraction(name_outside(n, &e->space, f->functions.items[i], "")));
    add_outward(&field, &e->space, &f->values);
    polys_outward(&conditions, &e->space, &f->conditions);
    value_put(record, "field", field_value(&field, &e->problem.axes, axes));
    value_put(record, "functions", functions);
    value_put(record, "conditions", value_polys(&conditions));
    return record;
}

static value *run_symmetries(call *c)
{
    local_point_equations e = {0};
    local_closed_forms found = {0};
    local_variables axes = {0};
    local_naming n = {c};
    local_value generators = value_list();

    if (!find_point_equations(&e, c, false))
        return NULL;

    linear_problem problem = as_linear(&e);

    if (!call_report_solving(c, closed_forms_find(&found, &problem), &found.doubts))
        return NULL;
    call_axes(&axes, c);
    for (size_t i = 0; i < found.basis.length; i++) {
        local_fractions field = {0};

        add_outward(&field, &e.space, &found.basis.items[i]);
        if (!check_generator(&e, &field))
            return NULL;
        value_push(generators, field_value(&field, &e.problem.axes, &axes));
    }

    value *record = value_record(), *families = value_list();

    for (size_t i = 0; i < found.families.length; i++)
        value_push(families, family_value(&e, &n, &found.families.items[i], &axes));
    value_put(record, "dimension", dimension_value(found.dimension));
    value_put(record, "generators", value_ref(generators));
    value_put(record, "complete", value_boolean(found.dimension == (long)generators->length));
    value_put(record, "families", families);
    value_put(record, "variables", value_variables(&axes, c->ranking));
    return record;
}

static value *run_symmetry_dimension(call *c)
{
    local_point_equations e = {0};
    local_doubts d = {0};

    if (!find_point_equations(&e, c, false))
        return NULL;

    linear_problem problem = as_linear(&e);
    local_fraction count = linear_dimension_polynomial(&d, &problem, c->arguments[1].variable);

    if (!call_report_solving(c, count.numerator != NULL, &d))
        return NULL;
    return value_take_fraction(fraction_rerank(count, c->ranking));
}

/* Classification */

static void case_outward(linear_case *k, const jet_space *space)
{
    poly_list *lists[] = {&k->conditions.equations, &k->conditions.inequations, &k->equations};

    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++) {
        local_polys outside = {0};

        polys_outward(&outside, space, lists[i]);
        poly_list_move(lists[i], &outside);
    }
}

static value *run_classify_symmetries(call *c)
{
    local_point_equations e = {0};
    local_linear_cases cases = {0};
    local_doubts d = {0};
    local_naming n = {c};

    if (!find_point_equations(&e, c, true))
        return NULL;
    problem_exclude_special(&e.system, &e.problem, &e.space);
    if (!call_check_disjoint(c, &e.system))
        return NULL;
    extended_classify(&cases, &d, &e.system,
                      (classify_goal){&e.components, e.ranking, NULL, call_least_dimension(c)});
    call_warn_of_doubts(c, &d);
    for (size_t i = 0; i < e.components.length; i++) {
        local_text stem = {0};

        component_name(&stem, i, c->ranking->derivation_count, e.components.length);
        *stem.bytes = (char)toupper(*stem.bytes);

        fraction named = name_outside(&n, &e.space, e.components.items[i], stem.bytes);

        fraction_clear(&named);
    }
    for (size_t i = 0; i < cases.length; i++)
        case_outward(&cases.items[i], &e.space);
    return call_linear_cases(c, &cases);
}

static const command commands[] = {
    {
        .name = "symmetries",
        .parameters = {{"S", ARG_SYSTEM}},
        .ranked = true,
        .functions = FUNCTIONS_EXTENDED,
        .run = run_symmetries,
        .summary = "The Lie point symmetries, as {dimension, generators, complete, families, "
                   "variables}.",
        .help =
            "A generator is a vector field: a list with a component for each of the variables, "
            "which are the derivations and then the unknowns. The dimension is a number or "
            "\"infinite\", and complete says that the generators span the algebra.\n"
            "What they lack is in the families. Each is {field, functions, conditions}: a field "
            "that holds free functions, which the command declares, and the linear equations "
            "that those must meet. Parameters, constants and arbitrary functions are generic.",
        .example = {"declare derivations t, x\nsymmetries([u_t + u*u_x + u_xxx = 0]).generators",
                    "[[1, 0, 0], [0, 1, 0], [0, t, 1], [3*t, x, -2*u]]"},
    },
    {
        .name = "symmetry_dimension",
        .parameters = {{"S", ARG_SYSTEM}, {"s", ARG_PARAMETER}},
        .ranked = true,
        .functions = FUNCTIONS_EXTENDED,
        .run = run_symmetry_dimension,
        .summary = "How many Taylor coefficients of a point symmetry are free up to order s, for "
                   "large s.",
        .help = "This is Kolchin's polynomial of the determining equations. It is the dimension if "
                "that is finite, and no equation is integrated for it.",
        .example = {"declare derivations t, x\nsymmetry_dimension([u_t = u_xx], s)", "2*s + 7"},
    },
    {
        .name = "classify_symmetries",
        .parameters = {{"S", ARG_SYSTEM}},
        .options = {{"min_dimension", ARG_NATURAL, "infinite"}},
        .ranked = true,
        .functions = FUNCTIONS_EXTENDED,
        .run = run_classify_symmetries,
        .summary = "For which arbitrary functions and constants S has how many point symmetries.",
        .help =
            "The result is that of classify for the determining equations: records "
            "{conditions, equations, dimension}. The equations are for the components Xi and "
            "Eta of a symmetry, which the command declares. Equations and inequations of S that "
            "hold only the functions and constants are assumed. Parameters are generic, so "
            "declare as constants what is to be classified.",
        .example = {"declare derivations t, x\ndeclare ranking u\ndeclare function f(u)\n"
                    "[k.conditions for k in classify_symmetries([u_t = u_xx + f], min_dimension = "
                    "infinite)]",
                    "[[f_uu]]"},
    },
};

COMMAND_FAMILY(symmetries, "Symmetries", commands);
