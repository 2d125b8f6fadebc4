#include "algebra/function/completion.h"

#include "algebra/function/cases.h"
#include "algebra/function/consequences.h"
#include "algebra/function/extended_chain.h"
#include "algebra/function/inequations.h"
#include "algebra/function/power.h"
#include "algebra/groebner/groebner.h"
#include "algebra/linear/linear.h"
#include "algebra/mansfield/generators.h"
#include "algebra/poly/factor.h"
#include "algebra/poly/gcd.h"
#include "algebra/ritt/reduce.h"

enum {
    FREE_ROUNDS = 3, /* after so many, a further round must lower a rank */
    MOST_LEVELS = 3, /* of partial derivatives that are added */
};

static poly *expanded_numerator(const poly *f, const ranking *r)
{
    local_fraction a = fraction_from_poly(f);

    fraction_set(&a, function_expand(a, r));
    fraction_set(&a, function_to_working(a, r));
    return poly_primitive(a.numerator);
}

/* Whether the equation is a defining relation; in an autoreduced set, a reduced one. */
static bool is_relation(const extension *e, const poly *f, bool autoreduced)
{
    const variable *v = poly_leader(f);
    const function *w = v ? function_of(v->symbol) : NULL;

    if (w && v->order)
        return autoreduced;
    for (size_t i = 0; w && i < e->identities.length; i++) {
        local_poly identity = poly_primitive(e->identities.items[i]);

        if (poly_equal(identity, f))
            return true;
    }
    return false;
}

static bool is_combination(const poly *f, const poly_list *equations, const extension *e)
{
    local_polys solved = {0};
    local_polys divisors = {0};
    local_division d = {0};

    for (size_t i = 0; i < equations->length; i++)
        if (!poly_has_function(equations->items[i]) &&
            (poly_in_field(equations->items[i]) || poly_is_solved(equations->items[i])))
            poly_list_append(&solved, equations->items[i]);

    local_poly rest = ritt_remainder(f, &solved, NULL);

    if (poly_is_zero(rest))
        return true;
    poly_list_extend(&divisors, equations);
    poly_list_extend(&divisors, &e->identities);
    divide_by_list(&d, f, &divisors, ORDER_LEX, e->ranking);
    return poly_is_zero(d.remainder);
}

/* The equations without the relations. One that holds the derivative of a function is usually that
 * function's rule, reduced by the others; a second pass keeps it only if it says more. */
static void project_equations(poly_list *out, const extension *e, const poly_list *equations,
                              bool autoreduced)
{
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < equations->length; i++) {
            const poly *f = equations->items[i];

            if (poly_has_function_derivative(f) != pass || is_relation(e, f, autoreduced))
                continue;

            local_poly plain = expanded_numerator(f, e->ranking);

            if (!pass || !is_combination(plain, out, e))
                poly_list_push(out, poly_without_exponentials(plain));
        }
}

static void merge_all(poly_list *list, const ranking *r)
{
    for (size_t i = 0; i < list->length; i++) {
        local_fraction a = fraction_from_poly(list->items[i]);

        fraction_set(&a, merge_roots(a, r));
        fraction_set(&a, function_to_working(a, r));
        poly_set(&list->items[i], poly_primitive(a.numerator));
    }
}

static void project_system(poly_system *out, const extension *e, const poly_system *system,
                           const completion_method *method)
{
    local_polys nonzero = {0};

    project_equations(&out->equations, e, &system->equations, method->is_autoreduced);
    for (size_t i = 0; method->has_multipliers && i < system->inequations.length; i++) {
        local_poly h = expanded_numerator(system->inequations.items[i], e->ranking);

        if (!poly_in_field(h))
            poly_include_factors(&nonzero, h);
    }
    for (size_t i = 0; !method->has_multipliers && i < out->equations.length; i++)
        if (!poly_in_field(out->equations.items[i]))
            ritt_singular_factors(&nonzero, &(poly_list){out->equations.items + i, 1, 0});
    for (size_t i = 0; i < nonzero.length; i++)
        if (!function_cannot_vanish(nonzero.items[i]))
            poly_list_append(&out->inequations, nonzero.items[i]);
    function_singularities(&out->inequations, &out->equations, e->ranking);
    merge_all(&out->equations, e->ranking);
    merge_all(&out->inequations, e->ranking);
    generators_normalize(&out->equations);
}

static bool has_equations(const system_list *list, size_t count, const poly_list *equations)
{
    for (size_t i = 0; i < count; i++)
        if (poly_list_equal(&list->items[i].equations, equations))
            return true;
    return false;
}

static void project_results(system_list *out, const extension *e, const system_list *results,
                            const completion_method *method)
{
    for (size_t i = 0; i < results->length; i++) {
        poly_system *fresh = system_list_add(out);

        project_system(fresh, e, &results->items[i], method);
        if (method->has_branches && (generators_are_one(&fresh->equations) ||
                                     has_equations(out, out->length - 1, &fresh->equations)))
            poly_system_clear(&out->items[--out->length]);
    }
}

/* The method does not know which factors cannot vanish, nor that cos = 0 is no singular case. So it
 * is given the consequences of these facts, and is run until there are no new ones. */
static void complete(system_list *out, const extension *e, const poly_list *given,
                     const completion_method *method)
{
    local_polys members = {0};

    if (method->needs_conditions)
        consequences_of_pairs(&members, e, given);
    for (int round = 0;; round++) {
        local_polys all = {0};

        poly_list_extend(&all, given);
        poly_list_extend(&all, &e->rules);
        poly_list_extend(&all, &e->identities);
        poly_list_extend(&all, &members);
        system_list_clear(out);
        method->run(out, &all, e->ranking, method->context);
        for (size_t i = 0; i < out->length; i++)
            generators_normalize(&out->items[i].equations);
        if (method->has_branches ||
            !consequences_cancel(&members, e, &out->items->equations, round >= FREE_ROUNDS))
            return;
    }
}

/* Whether each of the projected systems reduces the generators to 0. */
static bool reduce_all(const system_list *projected, const poly_list *given, const ranking *r)
{
    local_functions found = {0};
    long order = 0;

    function_gather_list(&found, given);
    for (size_t i = 0; i < given->length; i++)
        order = FLINT_MAX(order, poly_order(given->items[i]));
    for (size_t i = 0; i < projected->length; i++)
        function_gather_system(&found, &projected->items[i]);

    local_extension e = extension_new(&found, order, r);

    for (size_t i = 0; i < projected->length; i++) {
        local_polys equations = {0};

        extension_rewrite_list(&equations, e, &projected->items[i].equations);
        if (!consequences_reduce(e, given, &equations))
            return false;
    }
    return true;
}

static bool are_coefficients(const function_list *functions)
{
    for (size_t i = 0; i < functions->length; i++)
        if (!function_is_coefficient(functions->items[i]))
            return false;
    return true;
}

/* Appends the reduced basis, if the list is linear over the coefficients and no case arises. */
static bool complete_linear(system_list *out, const extension *e, const poly_list *given)
{
    local_extended_cases result = {0};

    if (!are_coefficients(&e->members) || !linear_applies(given, extension_field(e)))
        return false;
    extended_decompose(&result, &(poly_system){*given}, &(case_goal){e->ranking});
    if (result.found.cases.length > 1)
        return false;

    poly_system *reduced = system_list_add(out);

    if (result.found.cases.length) {
        poly_list_extend(&reduced->equations, chain_shown_equations(result.found.cases.items[0]));
        chain_shown_inequations(&reduced->inequations, result.found.cases.items[0]);
    } else {
        poly_list_push(&reduced->equations, poly_integer(1));
    }
    return true;
}

/* With too few levels, an equation may be reduced to one for the derivative of a top partial
 * derivative, which the projection drops. So levels are added until the input reduces to 0. */
const function *extended_complete(system_list *out, const poly_list *generators, const ranking *r,
                                  const completion_method *method)
{
    local_functions found = {0};

    function_gather_list(&found, generators);
    if (!found.length) {
        method->run(out, generators, r, method->context);
        return NULL;
    }
    for (long extra = 0;; extra++) {
        local_extension e = extension_new(&found, extra, r);
        local_polys given = {0};
        local_systems results = {0};

        consequences_generators(&given, e, generators);
        if (method->is_reduced_if_linear && complete_linear(out, e, &given))
            return NULL;
        complete(&results, e, &given, method);
        system_list_clear(out);
        project_results(out, e, &results, method);
        if (!functions_have_arbitrary(&found) || extra == MOST_LEVELS || reduce_all(out, &given, r))
            return extension_top(e);
    }
}
