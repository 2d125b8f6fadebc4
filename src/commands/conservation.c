/* Conservation laws, by their multipliers. */
#include "algebra/closed/closed_forms.h"
#include "algebra/function/simplify.h"
#include "algebra/variational/integrate.h"
#include "algebra/variational/multipliers.h"
#include "commands/call/convert.h"
#include "commands/call/function_policy.h"
#include "commands/symmetry/names.h"
#include "commands/symmetry/problem.h"
#include "lang/expression.h"

/* Each jet becomes an independent variable of the determining equations. Not tuned. */
enum {
    MOST_JETS = 200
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

static bool find_multipliers(closed_forms *out, search *s, call *c)
{
    local_polys equations = {0};
    local_symbols functions = {0};

    multiplier_equations(&equations, &functions, &s->problem, &s->system.form, &s->space);
    if (!problem_check_space(&s->system, &s->space))
        return false;

    linear_problem linear = {&equations, &functions, space_ranking(&s->space, &functions)};
    bool is_found = closed_forms_find(out, &linear);

    call_warn_of_doubts(c, &out->doubts);
    return is_found ||
           call_fail(
               c, NULL,
               "the answer depends on whether a coefficient is zero, which dal cannot decide");
}

static fraction_list outward(const search *s, const fraction_list *inside)
{
    fraction_list outside = {0};

    for (size_t i = 0; i < inside->length; i++) {
        fraction_list_push(&outside, space_outward(&s->space, inside->items[i]));
        fraction_tidy(&outside.items[i], s->space.ranking);
    }
    return outside;
}

static value *value_fractions(const fraction_list *list)
{
    value *result = value_list();

    for (size_t i = 0; i < list->length; i++)
        value_push(result, value_take_fraction(fraction_copy(list->items[i])));
    return result;
}

/* What is not explicit */

static void add_fractions(text *out, call *c, const fraction_list *list)
{
    local_value v = value_fractions(list);

    for (size_t i = 0; i < v->length; i++)
        text_format(out, "%s%s", i ? ", " : "", call_show(c, v->items[i]));
}

static void add_family(text *out, search *s, naming *n, const solution_family *f, size_t *count)
{
    local_fractions functions = {0};

    for (size_t i = 0; i < f->functions.length; i++) {
        local_text stem = {0};

        text_format(&stem, "F%zu", ++*count);
        fraction_list_push(&functions,
                           name_outside(n, &s->space, f->functions.items[i], stem.bytes));
    }

    local_fractions multipliers = outward(s, &f->values);

    text_add(out, "[");
    add_fractions(out, n->call, &multipliers);
    text_add(out, "] for any ");
    for (size_t i = 0; i < f->functions.length; i++) {
        const symbol *twin = f->functions.items[i];
        const function *w = function_alone(functions.items[i]);

        text_format(out, "%s%s(", i ? ", " : "",
                    w ? w->declared->name
                      : fraction_get_variable(functions.items[i])->symbol->name);
        for (size_t k = 0; k < twin->argument_count; k++)
            text_format(out, "%s%s", k ? ", " : "",
                        call_show_variable(n->call, space_origin(&s->space, twin->arguments[k])));
        text_add(out, ")");
    }
    for (size_t i = 0; i < f->conditions.length; i++) {
        local_fraction a = fraction_from_poly(f->conditions.items[i]);

        fraction_set(&a, space_outward(&s->space, a));
        text_format(out, "%s%s = 0", i ? ", " : " with ", call_show_poly(n->call, a.numerator));
    }
}

static void warn_of_families(search *s, call *c, const closed_forms *found, long degree)
{
    local_naming n = {c};
    local_text families = {0};
    local_text size = {0};
    size_t functions = 0;

    for (size_t i = 0; i < found->families.length; i++) {
        text_add(&families, i ? "; and " : "");
        add_family(&families, s, &n, &found->families.items[i], &functions);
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

/* The laws */

static void add_law(value *laws, const search *s, call *c, const fraction_list *multipliers)
{
    local_fraction sum = multiplied_equations(multipliers, &s->problem);
    local_value factors = value_fractions(multipliers);
    local_fractions fluxes = {0};

    if (!divergence_fluxes(&fluxes, sum, &s->system.unknowns, c->ranking)) {
        call_warn(c,
                  "the list lacks the law with the multipliers %s, since no fluxes were found in "
                  "closed form",
                  call_show(c, factors));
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
    local_closed_forms found = {0};
    local_fields multipliers = {0};

    if (!read_search(&s, c) || !find_multipliers(&found, &s, c))
        return NULL;
    for (size_t i = 0; i < found.basis.length; i++)
        PUSH(&multipliers, outward(&s, &found.basis.items[i]));

    long degree = found.dimension == (long)multipliers.length
                      ? 0
                      : add_polynomial_multipliers(&multipliers, &s.problem);
    value *laws = value_list();

    if (found.dimension != (long)multipliers.length)
        warn_of_families(&s, c, &found, degree);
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
