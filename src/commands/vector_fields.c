/* Vector fields, and the equations that make one a symmetry. */
#include "algebra/function/traverse.h"
#include "commands/symmetry/fields.h"
#include "commands/symmetry/names.h"
#include "commands/symmetry/problem.h"
#include "lang/auxiliary.h"
#include "lang/rankings.h"

/* Testing a field */

static bool check_reach(const symmetry_problem *p, const fraction_list *field)
{
    for (size_t i = 0; i < 2 * field->length; i++) {
        const poly *f = i % 2 ? field->items[i / 2].denominator : field->items[i / 2].numerator;
        local_variables jets = {0};
        bool is_point = true;

        poly_include_leaves(&jets, f);
        for (size_t k = 0; k < jets.length; k++)
            is_point = is_point && !(variable_is_jet(jets.items[k]) && jets.items[k]->order);
        if (!solved_reaches(&p->form, f) || (p->form.is_algebraic && !is_point))
            return call_fail(p->call, p->call->arguments,
                             "%s cannot be reduced by the system, which has derivatives inside "
                             "functions with it\nwrite the field in the derivatives that are free",
                             call_show_poly(p->call, f));
    }
    return true;
}

static value *run_is_symmetry(call *c)
{
    local_problem p = {0};
    local_variables axes = {0};
    local_fractions field = {0};

    call_axes(&axes, c);
    if (!call_read_field(&field, c, c->arguments, c->arguments[0].value, &axes, false) ||
        !problem_read(&p, c, &c->arguments[1], false) || !problem_solve(&p, 1) ||
        !check_reach(&p, &field))
        return NULL;

    entry_verdict defect = field_defect(&field, &axes, &p.form, c->ranking);

    if (defect == ENTRY_UNDECIDED)
        call_warn(c,
                  "no identity shows that the condition holds, and no value shows that it fails");
    return value_truth(defect == ENTRY_ZERO      ? TRUTH_TRUE
                       : defect == ENTRY_NONZERO ? TRUTH_FALSE
                                                 : TRUTH_UNKNOWN);
}

/* Lie algebras */

static value *run_commutator(call *c)
{
    local_variables axes = {0};
    local_fractions v = {0};
    local_fractions w = {0};
    local_fractions bracket = {0};

    call_axes(&axes, c);
    if (!call_read_field(&v, c, &c->arguments[0], c->arguments[0].value, &axes, true) ||
        !call_read_field(&w, c, &c->arguments[1], c->arguments[1].value, &axes, true))
        return NULL;
    field_commutator(&bracket, &v, &w, &axes, c->ranking);
    return field_value(&bracket, &axes, &axes);
}

static value *constants_of(call *c, const vector_list *basis, size_t i, size_t k,
                           const variable_list *axes)
{
    local_fractions bracket = {0};
    local_fractions constants = {0};

    field_commutator(&bracket, &basis->items[i], &basis->items[k], axes, c->ranking);

    span_status found = field_coordinates(&constants, &bracket, basis, c->ranking);
    local_value shown = field_value(&bracket, axes, axes);

    if (found == SPAN_DEPENDENT)
        return call_fail(c, c->arguments, "these fields are linearly dependent");
    if (found == SPAN_OUTSIDE)
        return call_fail(c, c->arguments,
                         "the commutator of fields %zu and %zu is %s, which is no combination of "
                         "the fields",
                         i + 1, k + 1, call_show(c, shown));

    value *list = value_list();

    for (size_t m = 0; m < constants.length; m++)
        value_push(list, value_take_fraction(fraction_copy(constants.items[m])));
    return list;
}

static value *run_structure_constants(call *c)
{
    const value *given = c->arguments[0].value;
    local_variables axes = {0};
    local_vectors basis = {0};
    local_value all = value_list();

    call_axes(&axes, c);
    for (size_t i = 0; i < given->length; i++) {
        PUSH(&basis, (fraction_list){0});
        if (!call_read_field(&basis.items[i], c, c->arguments, given->items[i], &axes, true))
            return NULL;
    }
    for (size_t i = 0; i < basis.length; i++) {
        value *row = value_list();

        value_push(all, row);
        for (size_t k = 0; k < basis.length; k++)
            if (!value_push(row, constants_of(c, &basis, i, k, &axes)))
                return NULL;
    }
    return value_ref(all);
}

/* Determining equations */

enum {
    KIND_POINT,
    KIND_CONTACT,
    KIND_NONCLASSICAL
};

typedef struct {
    symmetry_problem problem;
    naming naming;
    jet_space space;
    symbol_list components;
    fraction_list field;
    poly_system system;
} request;

static void request_clear(request *r)
{
    problem_clear(&r->problem);
    naming_clear(&r->naming);
    space_clear(&r->space);
    symbol_list_clear(&r->components);
    fraction_list_clear(&r->field);
    poly_system_clear(&r->system);
}

/* The components before `first` are 0, but for a 1 just before it. */
static void add_components(request *r, size_t first)
{
    const symmetry_problem *p = &r->problem;
    size_t derivations = r->space.ranking->derivation_count;
    const variable_list jets = {p->axes.items + derivations, p->unknowns.length};
    local_symbols arguments = {0};

    space_arguments(&arguments, &r->space, &jets);
    for (size_t i = 0; i < first; i++)
        fraction_list_push(&r->field, fraction_integer(i + 1 == first));
    for (size_t i = first; i < p->axes.length; i++) {
        local_text stem = {0};

        component_name(&stem, i - first, derivations - first, p->axes.length - first);
        PUSH(&r->components, name_function(&r->naming, stem.bytes, &arguments));
        fraction_list_push(
            &r->field,
            fraction_from_variable(variable_of(r->components.items[i - first]), r->space.ranking));
    }
}

static bool add_characteristic(request *r)
{
    const symmetry_problem *p = &r->problem;
    const ranking *order = r->space.ranking;
    local_variables jets = {0};
    local_symbols arguments = {0};

    if (p->unknowns.length > 1)
        return call_fail(p->call, call_option(p->call, "kind"),
                         "with several unknowns, every contact symmetry is a point symmetry\n"
                         "leave kind out");
    PUSH(&jets, variable_of(p->unknowns.items[0]));
    for (size_t i = 0; i < order->derivation_count; i++)
        PUSH(&jets, variable_diff(jets.items[0], order->derivations[i], 1));
    space_arguments(&arguments, &r->space, &jets);
    PUSH(&r->components, name_function(&r->naming, "W", &arguments));
    contact_field(&r->field, r->components.items[0], p->unknowns.items[0], &r->space);
    return true;
}

static bool find_classical(request *r, bool is_contact)
{
    symmetry_problem *p = &r->problem;

    if (!is_contact)
        add_components(r, 0);
    if ((is_contact && !add_characteristic(r)) || !problem_solve(p, 1 + is_contact))
        return false;
    determining_equations(&r->system.equations, &r->field, &p->axes, &p->form, &r->space);
    return true;
}

static bool find_nonclassical(request *r, const argument *along)
{
    symmetry_problem *p = &r->problem;
    size_t place = along->given ? variable_list_index(&p->axes, along->variable) : 0;

    if (place >= r->space.ranking->derivation_count)
        return call_fail(p->call, along, "expected a derivation");
    add_components(r, place + 1);

    SCOPED(nonclassical_clear)
    nonclassical_equations found =
        nonclassical_of(&r->field, &p->axes, place, &p->system, &r->space);

    if (found.culprit)
        return call_fail(p->call, p->argument,
                         "%s = 0 has a derivative inside a function that the method must replace",
                         call_show_poly(p->call, found.culprit));
    if (found.may_be_too_many)
        call_warn(p->call, "the reduced system may have integrability conditions, which are not "
                           "used; each solution is a symmetry, but some may be missing");
    poly_system_extend(&r->system, &found.system);
    return true;
}

static value *run_determining_equations(call *c)
{
    SCOPED(request_clear) request r = {.naming = {c}, .space = {c->ranking, name_in_space}};
    const argument *along = call_option(c, "along");
    int kind = call_option(c, "kind")->choice;

    r.space.context = &r.naming;
    if (along->given && kind != KIND_NONCLASSICAL)
        return call_fail(c, along, "along goes with kind = nonclassical");
    if (ranking_has_block(c->evaluator->workspace->now.ranking, BLOCK_MATRIX))
        return call_fail(c, NULL,
                         "a ranking by a matrix has no place for new coordinates\n"
                         "declare another ranking first");
    if (!problem_read(&r.problem, c, c->arguments, true) ||
        !(kind == KIND_NONCLASSICAL ? find_nonclassical(&r, along)
                                    : find_classical(&r, kind == KIND_CONTACT)))
        return NULL;
    problem_add_conditions(&r.system, &r.problem, &r.space);
    problem_exclude_special(&r.system, &r.problem, &r.space);
    if (!problem_check_space(&r.problem, &r.space))
        return NULL;
    rank_functions(&r.naming, &r.components);
    rank_functions(&r.naming, &r.naming.twins);

    const ranking *whole = ranking_with_auxiliaries(workspace_ranking(c->evaluator->workspace));
    local_fractions inside = {0};

    for (size_t i = 0; i < r.field.length; i++)
        fraction_list_push(&inside, space_inward(&r.space, r.field.items[i]));

    local_value field = field_value(&inside, &r.problem.axes, &r.problem.axes);

    call_note(c, "these are for the field %s, with %s", call_show(c, field),
              r.naming.meanings.bytes);
    return value_system(&r.system.equations, &r.system.inequations, whole);
}

static const command commands[] = {
    {
        .name = "is_symmetry",
        .parameters = {{"v", ARG_LIST}, {"S", ARG_SYSTEM}},
        .ranked = true,
        .functions = FUNCTIONS_EXTENDED,
        .run = run_is_symmetry,
        .summary = "Whether the vector field v takes the solutions of S to solutions.",
        .help = "v has a component for each derivation, and then for each unknown of the ranking. "
                "The components may hold derivatives, as those of contact and generalized "
                "symmetries do.",
        .example = {"declare derivations t, x\nis_symmetry([0, t, 1], [u_t + u*u_x = u_xx])",
                    "true"},
    },
    {
        .name = "commutator",
        .parameters = {{"v", ARG_LIST}, {"w", ARG_LIST}},
        .ranked = true,
        .functions = FUNCTIONS_EXTENDED,
        .run = run_commutator,
        .summary = "The Lie bracket of two vector fields: v applied to w, less w applied to v.",
        .example = {"declare derivations t, x\ndeclare ranking u\ncommutator([1, 0, 0], [0, t, 1])",
                    "[0, 1, 0]"},
    },
    {
        .name = "structure_constants",
        .parameters = {{"L", ARG_LIST}},
        .ranked = true,
        .functions = FUNCTIONS_EXTENDED,
        .run = run_structure_constants,
        .summary = "The constants c with commutator(L[i], L[j]) = the sum of c[i][j][k]*L[k].",
        .help = "The fields must be independent, and their commutators must be such sums.",
        .example = {"declare ranking y\nstructure_constants([[1, 0], [t, 0]])",
                    "[[[0, 0], [1, 0]], [[-1, 0], [0, 0]]]"},
    },
    {
        .name = "determining_equations",
        .parameters = {{"S", ARG_SYSTEM}},
        .options = {{"kind", ARG_WORD, "point contact nonclassical"}, {"along", ARG_VARIABLE}},
        .ranked = true,
        .functions = FUNCTIONS_EXTENDED,
        .run = run_determining_equations,
        .summary = "The equations that the components of a symmetry of S must meet, as a system.",
        .help =
            "In them an unknown u is an independent variable. The command declares a coordinate "
            "such as U for it, the components xi and eta as functions of the derivations and "
            "the coordinates, and a function such as F(U) for an arbitrary f(u). A note gives "
            "the names. S keeps its meaning.\n"
            "For kind = contact, the one function is the characteristic W. For kind = "
            "nonclassical, the component along the first derivation is 1. With along = x, that "
            "along x is 1, and those before it are 0.",
        .example = {"determining_equations([y'' = 0])",
                    "[eta_tt, xi_YY, 2*xi_tY - eta_YY, xi_tt - 2*eta_tY]"},
    },
};

COMMAND_FAMILY(vector_fields, "Vector fields and determining equations", commands);
