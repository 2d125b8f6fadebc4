#include "commands/symmetry/problem.h"

#include "algebra/function/elementary.h"
#include "algebra/poly/factor.h"
#include "commands/call/function_policy.h"
#include "lang/auxiliary.h"

void problem_clear(symmetry_problem *p)
{
    symbol_list_clear(&p->unknowns);
    variable_list_clear(&p->axes);
    poly_system_clear(&p->system);
    poly_system_clear(&p->conditions);
    solved_clear(&p->form);
}

bool call_check_plain(call *c)
{
    size_t own = ranking_own_derivations(c->ranking);

    return own == c->ranking->derivation_count ||
           call_fail(
               c, NULL,
               "this holds the coordinate %s, or a function of it, which belong to determining "
               "equations\nput the unknown in its place, as in subs(v, %s = u)",
               c->ranking->derivations[own]->name, c->ranking->derivations[own]->name);
}

void call_axes(variable_list *out, const call *c)
{
    local_symbols named = {0};
    local_symbols unknowns = {0};

    ranking_unknowns(&named, c->ranking);
    for (size_t i = 0; i < named.length; i++)
        if (named.items[i]->kind == SYMBOL_UNKNOWN)
            PUSH(&unknowns, named.items[i]);
    field_axes(out, &unknowns, c->ranking);
}

/* Whether f holds an arbitrary function or a constant, and no jet but their arguments. */
static bool is_condition(const poly *f)
{
    local_functions functions = {0};
    local_variables arguments = {0};
    local_variables all = {0};

    function_gather(&functions, f);

    bool is_open = functions_have_arbitrary(&functions);

    for (size_t i = 0; i < functions.length; i++)
        if (functions.items[i]->kind == FUNCTION_ARBITRARY)
            variable_list_extend(&arguments, &functions.items[i]->inside);
    poly_include_leaves(&all, f);
    for (size_t i = 0; i < all.length; i++) {
        if (variable_is_jet(all.items[i]) && !variable_list_contains(&arguments, all.items[i]))
            return false;
        is_open |= !variable_is_jet(all.items[i]);
    }
    return is_open;
}

static void sort_out(poly_list *conditions, poly_list *others, const poly_list *all)
{
    for (size_t i = 0; i < all->length; i++)
        poly_list_append(is_condition(all->items[i]) ? conditions : others, all->items[i]);
}

static void find_unknowns(symmetry_problem *p)
{
    local_variables jets = {0};
    local_symbols held = {0};
    local_variables all = {0};

    for (size_t i = 0; i < p->system.equations.length; i++)
        poly_include_leaves(&jets, p->system.equations.items[i]);
    for (size_t i = 0; i < jets.length; i++)
        symbol_list_include(&held, jets.items[i]->symbol);
    call_axes(&all, p->call);
    for (size_t i = p->call->ranking->derivation_count; i < all.length; i++)
        if (symbol_list_contains(&held, all.items[i]->symbol))
            PUSH(&p->unknowns, all.items[i]->symbol);
    field_axes(&p->axes, &p->unknowns, p->call->ranking);
}

static bool fail_empty(const symmetry_problem *p)
{
    return call_fail(p->call, p->argument,
                     "this holds no differential equation for an unknown\nwhat is declared as a "
                     "function is a coefficient here; an unknown is named in declare ranking");
}

bool problem_read(symmetry_problem *p, call *c, const argument *system, bool takes_conditions)
{
    p->call = c;
    p->argument = system;
    if (!call_check_plain(c))
        return false;
    sort_out(&p->conditions.equations, &p->system.equations, &system->system.equations);
    sort_out(&p->conditions.inequations, &p->system.inequations, &system->system.inequations);
    find_unknowns(p);
    if (!p->unknowns.length)
        return fail_empty(p);
    if (takes_conditions || !p->conditions.equations.length)
        return true;
    return call_fail(c, system,
                     "%s takes functions and constants to be generic, and cannot honour %s = 0\n"
                     "put a value in with subs, or use classify_symmetries",
                     c->command->name, call_show_poly(c, p->conditions.equations.items[0]));
}

static bool fail_form(const symmetry_problem *p, long least_order)
{
    call *c = p->call;
    const char *culprit = p->form.culprit ? call_show_poly(c, p->form.culprit) : "";

    switch (p->form.fault) {
    case SOLVED_EMPTY:
        return fail_empty(p);
    case SOLVED_INCONSISTENT:
        return call_fail(
            c, p->argument,
            "the system has no solution, for generic coefficients\n"
            "rosenfeld_groebner finds the special values of constants for which it has one");
    case SOLVED_CONSTRAINT:
        if (least_order > 1)
            return call_fail(c, p->argument,
                             "%s = 0 holds no derivative of order %ld, and this needs one in "
                             "each equation",
                             culprit, least_order);
        return call_fail(
            c, p->argument,
            "for generic coefficients, the system implies %s = 0, which holds no derivative\n"
            "solve that for an unknown, and put it in with subs",
            culprit);
    default:
        return call_fail(c, p->argument,
                         "%s = 0 cannot be solved for a derivative that stands outside its "
                         "functions\nsolve it for one yourself",
                         culprit);
    }
}

/* The factors of the initials and the separants tell the general case from the others. */
static void warn_of_cases(const symmetry_problem *p)
{
    local_polys nonzero = {0};
    local_value equations = value_polys(&p->form.equations);

    solved_initials(&nonzero, &p->form);

    local_value assumed = value_system(&(poly_list){0}, &nonzero, p->call->ranking);

    call_warn(p->call, "the system has several cases, and this is for the general one: %s%s%s",
              call_show(p->call, equations), assumed->length ? ", where " : "",
              assumed->length ? call_show(p->call, assumed) : "");
}

bool problem_solve(symmetry_problem *p, long least_order)
{
    local_system whole = {0};

    poly_system_extend(&whole, &p->system);
    poly_list_extend(&whole.inequations, &p->conditions.inequations);
    p->form = solved_form_of(&whole, &p->unknowns, least_order, p->call->ranking);
    if (p->form.was_completed && p->conditions.equations.length)
        return call_fail(p->call, p->argument,
                         "this system must be completed, which cannot use the condition %s = 0\n"
                         "put its solution in with subs",
                         call_show_poly(p->call, p->conditions.equations.items[0]));
    if (p->form.fault)
        return fail_form(p, least_order);
    if (p->form.other_cases)
        warn_of_cases(p);
    return true;
}

static void add_inward(poly_list *out, jet_space *space, const poly_list *outside)
{
    for (size_t i = 0; i < outside->length; i++) {
        local_fraction a = fraction_from_poly(outside->items[i]);

        fraction_set(&a, space_inward(space, a));
        poly_list_append(out, a.numerator);
    }
}

void problem_add_conditions(poly_system *out, const symmetry_problem *p, jet_space *space)
{
    add_inward(&out->equations, space, &p->conditions.equations);
    add_inward(&out->inequations, space, &p->conditions.inequations);
    poly_list_extend(&out->equations, &space->twin_conditions);
}

/* Whether one of the coefficients is not zero for any choice that the inequations allow. */
static bool cannot_vanish(const poly_list *coefficients, const poly_list *inequations)
{
    for (size_t i = 0; i < coefficients->length; i++) {
        local_poly rest = poly_without_exponentials(coefficients->items[i]);

        poly_set(&rest, essential_part(rest, inequations));
        if (poly_is_coefficient(rest))
            return true;
    }
    return !coefficients->length;
}

void problem_exclude_special(poly_system *out, const symmetry_problem *p, jet_space *space)
{
    local_polys provisos = {0};

    solved_initials(&provisos, &p->form);
    poly_list_extend(&provisos, &p->form.provisos);
    for (size_t i = 0; i < provisos.length; i++) {
        local_polys coefficients = {0};

        space_split(&coefficients, space, provisos.items[i]);
        if (cannot_vanish(&coefficients, &out->inequations))
            continue;
        poly_list_sort(&coefficients, poly_compare);
        poly_list_append(&out->inequations, coefficients.items[0]);

        local_fraction outside = fraction_from_poly(coefficients.items[0]);

        fraction_set(&outside, space_outward(space, outside));
        call_warn(p->call,
                  "the cases with %s = 0 are left out, since the system may have another form "
                  "there\ntake those as a system of their own",
                  call_show_poly(p->call, outside.numerator));
    }
}

bool problem_check_space(const symmetry_problem *p, const jet_space *space)
{
    if (space->fault)
        return call_refuse_function(p->call, space->fault,
                                    "its arguments must be distinct variables, or one formula in "
                                    "them");
    if (space->split)
        call_warn(p->call, "this is only what holds for every %s at once; each one may have more",
                  call_show_function(p->call, space->split));
    return true;
}
