/* Conservation laws, by their multipliers. */
#include "algebra/closed/closed_forms.h"
#include "algebra/function/simplify.h"
#include "algebra/variational/dependence.h"
#include "algebra/variational/integrate.h"
#include "algebra/variational/multipliers.h"
#include "commands/call/convert.h"
#include "commands/call/function_policy.h"
#include "commands/classification.h"
#include "commands/symmetry/family_text.h"
#include "commands/symmetry/problem.h"
#include "lang/expression.h"

enum {
    MOST_JETS = 200, /* each is an independent variable of the determining equations; not tuned */

    /* From this order on, the conditions of Helmholtz take most of the time: for the equation of
     * Korteweg and de Vries at order 6, 5 s. */
    ADJOINT_ORDER = 4,
};

typedef struct {
    symmetry_problem system;
    fraction_list equations; /* as they were written */
    variable_list jets;
    jet_space space;
    multiplier_problem problem;
} search;

static void search_clear(search *s)
{
    problem_clear(&s->system);
    fraction_list_clear(&s->equations);
    variable_list_clear(&s->jets);
    space_clear(&s->space);
}

static bool read_equations(search *s, call *c)
{
    local_value equations = value_list();
    local_value inequations = value_list();

    if (!call_split_system(equations, inequations, c, c->arguments, c->arguments[0].value))
        return false;
    for (size_t i = 0; i < equations->length; i++) {
        local_value f = expression_difference(equations->items[i]);

        fraction_list_push(&s->equations, fraction_rerank(f->fraction, c->ranking));
    }
    return true;
}

static bool read_search(search *s, call *c)
{
    const argument *order = call_option(c, "order");

    if (!problem_read(&s->system, c, c->arguments, false) || !problem_solve(&s->system, 0) ||
        !read_equations(s, c))
        return false;
    if (!free_jets(&s->jets, &s->system.form, &s->system.unknowns, order->integer, MOST_JETS))
        return call_refuse(c, order, "the multipliers would depend on more than %d derivatives",
                           MOST_JETS);
    s->space = (jet_space){c->ranking, .splits_compositions = true};
    s->problem = (multiplier_problem){&s->equations, &s->system.unknowns, &s->jets, c->ranking};
    return true;
}

/* The multipliers */

static void add_outward(vector_list *out, const search *s, const closed_forms *found)
{
    for (size_t i = 0; i < found->basis.length; i++) {
        const fraction_list *inside = &found->basis.items[i];
        fraction_list outside = {0};

        for (size_t k = 0; k < inside->length; k++) {
            fraction_list_push(&outside, space_outward(&s->space, inside->items[k]));
            fraction_tidy(&outside.items[k], s->space.ranking);
        }
        PUSH(out, outside);
    }
}

static bool solve(closed_forms *out, const search *s, const poly_list *equations,
                  const symbol_list *functions)
{
    linear_problem linear = {equations, functions, space_ranking(&s->space, functions)};

    return closed_forms_find(out, &linear);
}

static void include_variables(variable_list *out, const fraction_list *values)
{
    for (size_t i = 0; i < values->length; i++)
        include_plain_variables(out, values->items[i]);
}

static bool is_held(const variable_list *variables, const symbol *coordinate)
{
    for (size_t i = 0; i < variables->length; i++) {
        const symbol *f = variables->items[i]->symbol;

        if (f == coordinate || (f->kind == SYMBOL_FUNCTION && symbol_depends_on(f, coordinate)))
            return true;
    }
    return false;
}

/* No multiplier depends on a jet that no adjoint symmetry holds. */
static void drop_idle_jets(search *s, const closed_forms *found)
{
    local_variables held = {0};

    for (size_t i = 0; i < found->basis.length; i++)
        include_variables(&held, &found->basis.items[i]);
    for (size_t i = 0; i < found->families.length; i++)
        include_variables(&held, &found->families.items[i].values);
    for (size_t i = s->jets.length; i--;)
        if (s->jets.items[i]->order &&
            !is_held(&held, space_coordinate(&s->space, s->jets.items[i])))
            variable_list_remove(&s->jets, s->jets.items[i]);
}

/* If all adjoint symmetries are found, linear algebra picks the multipliers from them. */
static bool by_adjoint_symmetries(vector_list *out, search *s, call *c)
{
    local_polys equations = {0};
    local_symbols functions = {0};
    local_closed_forms found = {0};
    local_vectors candidates = {0};

    if (c->ranking->derivation_count == 1 || call_option(c, "order")->integer < ADJOINT_ORDER ||
        !adjoint_symmetry_equations(&equations, &functions, &s->problem, &s->system.form,
                                    &s->space) ||
        s->space.fault || s->space.split || !solve(&found, s, &equations, &functions))
        return false;
    add_outward(&candidates, s, &found);
    if (found.dimension != DIMENSION_INFINITE && found.dimension != (long)candidates.length)
        add_polynomial_multipliers(&candidates, &s->problem);
    if (found.dimension != (long)candidates.length) {
        drop_idle_jets(s, &found);
        return false;
    }
    call_warn_of_doubts(c, &found.doubts);
    multipliers_among(out, &candidates, &s->problem);
    return true;
}

static void warn_of_families(const search *s, call *c, const closed_forms *found, long degree)
{
    local_text families = {0};
    local_text size = {0};
    size_t functions = 0;

    for (size_t i = 0; i < found->families.length; i++) {
        text_add(&families, i ? "; and " : "");
        describe_family(&families, &s->space, &found->families.items[i], &functions);
    }
    if (found->dimension == DIMENSION_INFINITE)
        text_add(&size, "infinite dimension");
    else
        text_format(&size, "dimension %ld", found->dimension);
    call_warn(c,
              "this is not a basis: the multipliers have %s, and include %s\n"
              "the list has those found in closed form, and all polynomials up to degree %ld",
              text_string(&size), text_string(&families), degree);
}

static bool by_all_conditions(vector_list *out, search *s, call *c)
{
    local_polys equations = {0};
    local_symbols functions = {0};
    local_closed_forms found = {0};

    multiplier_equations(&equations, &functions, &s->problem, &s->system.form, &s->space);
    if (!problem_check_space(&s->system, &s->space))
        return false;
    if (!call_report_solving(c, solve(&found, s, &equations, &functions), &found.doubts))
        return false;
    add_outward(out, s, &found);

    long degree =
        found.dimension == (long)out->length ? 0 : add_polynomial_multipliers(out, &s->problem);

    if (found.dimension != (long)out->length)
        warn_of_families(s, c, &found, degree);
    return true;
}

/* The laws */

static value *value_fractions(const fraction_list *list)
{
    value *result = value_list();

    for (size_t i = 0; i < list->length; i++)
        value_push(result, value_take_fraction(fraction_copy(list->items[i])));
    return result;
}

static void warn_of_fluxes(call *c, const value *multipliers, fraction sum)
{
    local_functions functions = {0};

    function_gather_fraction(&functions, sum);
    call_warn(
        c, "the list lacks the law with the multipliers %s: no fluxes were found in closed form%s",
        call_show(c, multipliers),
        functions_have_arbitrary(&functions)
            ? "\nif they need the integral of a function f(u), write the system with f_u for f"
            : "");
}

static void add_law(value *laws, const search *s, call *c, const fraction_list *multipliers)
{
    local_fraction sum = multiplied_equations(multipliers, &s->problem);
    local_value factors = value_fractions(multipliers);
    local_fractions fluxes = {0};

    if (!divergence_fluxes(&fluxes, sum, &s->system.unknowns, c->ranking)) {
        warn_of_fluxes(c, factors, sum);
        return;
    }

    value *law = value_record();

    value_put(law, "multipliers", value_ref(factors));
    value_put(law, "fluxes", value_fractions(&fluxes));
    value_push(laws, law);
}

static value *run_conservation_laws(call *c)
{
    SCOPED(search_clear) search s = {0};
    local_vectors multipliers = {0};

    if (!read_search(&s, c) ||
        (!by_adjoint_symmetries(&multipliers, &s, c) && !by_all_conditions(&multipliers, &s, c)))
        return NULL;

    value *laws = value_list();

    for (size_t i = 0; i < multipliers.length; i++)
        add_law(laws, &s, c, &multipliers.items[i]);
    return laws;
}

static const command commands[] = {
    {
        .name = "conservation_laws",
        .parameters = {{"S", ARG_SYSTEM}},
        .options = {{"order", ARG_NATURAL}},
        .ranked = true,
        .functions = FUNCTIONS_EXTENDED,
        .run = run_conservation_laws,
        .summary = "A basis of the conservation laws of S, as records {multipliers, fluxes}.",
        .help = "The sum of the multipliers times the equations, as they were written, is the sum "
                "of the derivatives of the fluxes, one for each derivation. The multipliers hold "
                "the derivatives that S leaves free, up to the order, which is 0 unless given. For "
                "an ordinary equation they are integrating factors, and the flux is a first "
                "integral.\n"
                "Parameters and arbitrary functions are generic. A warning says if the list is no "
                "basis, and shows what it lacks.",
        .example = {"declare derivations t, x\nconservation_laws([u_t + u*u_x = u_xx])[1].fluxes",
                    "[u, -u_x + u^2/2]"},
    },
};

COMMAND_FAMILY(conservation, "Conservation laws", commands);
