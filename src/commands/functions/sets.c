/* Functions in the commands on lists of polynomials: characteristic sets and bases. */
#include <string.h>

#include "algebra/function/consequences.h"
#include "algebra/groebner/groebner.h"
#include "algebra/mansfield/generators.h"
#include "algebra/poly/gcd.h"
#include "algebra/ritt/reduce.h"
#include "commands/functions/functions.h"

enum {
    FREE_ROUNDS = 3,       /* after so many, a further round of a completion must lower a rank */
    COMPLETION_LEVELS = 3, /* of partial derivatives that a completion may add */
    MOST_LEVELS = 12,      /* of partial derivatives that a test of coherence may add */
};

static bool is_command(const job *j, const char *name)
{
    return strcmp(j->call->command->name, name) == 0;
}

static value *generators(const value *v, const family *all)
{
    value *list = value_rewrite(v, all, AS_GENERATORS, all->ranking);

    return value_with(value_with(list, &all->rules), &all->identities);
}

static poly *expanded_numerator(const poly *f, const ranking *r)
{
    local_fraction a = fraction_from_poly(f);

    fraction_set(&a, function_expand(a, r));
    fraction_set(&a, function_to_working(a, r));
    return poly_primitive(a.numerator);
}

/* Whether the equation is a defining relation; in an autoreduced set, a reduced one. */
static bool is_relation(const family *all, const poly *f, bool autoreduced)
{
    const variable *v = poly_leader(f);
    const function *w = v ? function_of(v->symbol) : NULL;

    if (w && v->order)
        return autoreduced;
    for (size_t i = 0; w && i < all->identities.length; i++) {
        local_poly identity = poly_primitive(all->identities.items[i]);

        if (poly_equal(identity, f))
            return true;
    }
    return false;
}

static bool is_combination(const poly *f, const poly_list *equations, const family *all)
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
    poly_list_extend(&divisors, &all->identities);
    divide_by_list(&d, f, &divisors, ORDER_LEX, all->ranking);
    return poly_is_zero(d.remainder);
}

/* The equations without the relations. One that holds the derivative of a function is usually that
 * function's rule, reduced by the others; a second pass keeps it only if it says more. */
static void project_equations(poly_list *out, const family *all, const value *system,
                              bool autoreduced)
{
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < system->length; i++) {
            const value *item = system->items[i];
            const poly *f = item->kind == VALUE_EXPRESSION ? item->fraction.numerator : NULL;

            if (!f || poly_has_function_derivative(f) != pass || is_relation(all, f, autoreduced))
                continue;

            local_poly plain = expanded_numerator(f, all->ranking);

            if (!pass || !is_combination(plain, out, all))
                poly_list_push(out, poly_without_exponentials(plain));
        }
}

static value *project_system(const job *j, const family *all, const value *system)
{
    const ranking *r = all->ranking;
    bool multipliers = is_command(j, "autoreduce");
    local_polys equations = {0};
    local_polys nonzero = {0};

    project_equations(&equations, all, system, is_command(j, "charset"));
    for (size_t i = 0; multipliers && i < system->length; i++)
        if (system->items[i]->kind == VALUE_RELATION)
            poly_list_push(&nonzero,
                           expanded_numerator(system->items[i]->left->fraction.numerator, r));
    for (size_t i = 0; !multipliers && i < equations.length; i++)
        if (!poly_in_field(equations.items[i])) {
            poly_list_push(&nonzero, poly_initial(equations.items[i]));
            poly_list_push(&nonzero, poly_separant(equations.items[i]));
        }
    function_separants(&nonzero, &equations, r);
    for (size_t i = 0; i < nonzero.length; i++)
        poly_set(&nonzero.items[i], poly_without_exponentials(nonzero.items[i]));
    return value_expand(value_system(&equations, &nonzero, r), r);
}

static void warn_of_top(const job *j, const family *all)
{
    for (size_t i = 0; i < all->members.length; i++)
        if (family_is_top(all, all->members.items[i])) {
            call_warn(j->call,
                      "the chain rule was not applied to %s, so conditions on higher partial "
                      "derivatives may be missing",
                      all->members.items[i]->symbol->name);
            return;
        }
}

static bool has_branches(const job *j)
{
    return is_command(j, "dgb") && call_option(j->call, "branch")->boolean;
}

static void equations_of(poly_list *out, const value *system)
{
    for (size_t i = 0; i < system->length; i++)
        if (system->items[i]->kind == VALUE_EXPRESSION)
            poly_list_append(out, system->items[i]->fraction.numerator);
}

/* Appends the first argument, rewritten by the family; false after an error. */
static bool given_generators(poly_list *out, const job *j, const family *all)
{
    local_value given = value_rewrite(j->first, all, AS_GENERATORS, all->ranking);
    local_argument list = {0};

    if (given && !call_convert_part(j->call, &list, j->call->arguments, given, ARG_POLYNOMIALS))
        return false;
    poly_list_extend(out, &list.polynomials);
    return true;
}

/* The handler does not know which factors cannot vanish, nor that cos = 0 is no singular case. So
 * it is given the consequences of these facts, and is run until there are no new ones. */
static value *complete(const job *j, const family *all, const poly_list *given)
{
    local_polys members = {0};

    if (is_command(j, "kolchin_ritt") || is_command(j, "charset"))
        family_conditions(&members, all, given);
    for (int round = 0;; round++) {
        local_value result = job_try(j, value_with(generators(j->first, all), &members));
        local_polys equations = {0};

        if (!result)
            return NULL;
        if (!has_branches(j))
            equations_of(&equations, result);
        if (!family_cancel(&members, all, &equations, round >= FREE_ROUNDS))
            return value_ref(result);
    }
}

static bool is_contradiction(const value *system)
{
    return system->length && system->items[0]->kind == VALUE_EXPRESSION &&
           poly_in_field(system->items[0]->fraction.numerator);
}

static value *project_branches(const job *j, const family *all, const value *result)
{
    value *branches = value_list();

    for (size_t i = 0; i < result->length; i++) {
        local_value system = project_system(j, all, result->items[i]);
        size_t k = 0;

        while (k < branches->length && !value_equal(branches->items[k], system))
            k++;
        if (k == branches->length && !is_contradiction(system))
            value_push(branches, value_ref(system));
    }
    return branches;
}

/* Whether a projected system, or each of a list of them, reduces the generators to 0. */
static bool reduces_all(const job *j, const value *projected, const poly_list *given)
{
    const ranking *r = j->call->ranking;
    local_job both = job_on(j, j->first, projected);
    local_family all = family_new(&both.found, value_order(j->first), r);
    local_value working = value_rewrite(projected, &all, AS_SYSTEM, r);

    for (size_t i = 0; working && i < (has_branches(j) ? working->length : 1); i++) {
        local_polys equations = {0};

        equations_of(&equations, has_branches(j) ? working->items[i] : working);
        if (!family_reduces(&all, given, &equations))
            return false;
    }
    return true;
}

/* With too few levels, an equation may be reduced to one for the derivative of a top partial
 * derivative, which the projection drops. So levels are added until the input reduces to 0. */
value *treat_completion(const job *j)
{
    for (long extra = 0;; extra++) {
        local_family all = family_new(&j->found, extra, j->call->ranking);
        local_polys given = {0};
        local_value result = given_generators(&given, j, &all) ? complete(j, &all, &given) : NULL;

        if (!result)
            return NULL;

        local_value projected =
            (has_branches(j) ? project_branches : project_system)(j, &all, result);

        if (!functions_have_arbitrary(&j->found) || extra == COMPLETION_LEVELS ||
            reduces_all(j, projected, &given)) {
            warn_of_top(j, &all);
            return value_ref(projected);
        }
    }
}

/* Whether a top partial derivative leads none of the polynomials. */
static bool has_free_top(const family *all, const poly_list *list)
{
    for (size_t i = 0; i < all->members.length; i++) {
        const function *w = all->members.items[i];
        bool free = family_is_top(all, w);

        for (size_t k = 0; free && k < list->length; k++)
            free = poly_leader(list->items[k]) != variable_of(w->working);
        if (free)
            return true;
    }
    return false;
}

/* Whether the lowest elements are a chain in which no function leads. */
static bool has_plain_chain(const job *j, const poly_list *normalized)
{
    local_family all = family_new(&j->found, 1, j->call->ranking);
    local_system lowest = {0};

    generators_lowest(&lowest.equations, normalized);
    for (size_t i = 0; i < lowest.equations.length; i++) {
        const poly *f = lowest.equations.items[i];

        if (function_leading(f))
            return false;
        poly_list_push(&lowest.inequations, poly_initial(f));
        poly_list_push(&lowest.inequations, poly_separant(f));
    }

    local_chain lifted = family_lift_unsplit(&all, &lowest);

    return lifted != NULL;
}

/* The rules of free partial derivatives have infinitely many integrability conditions, so no
 * handler can check them. But they hold identically, so only those of the equations are checked. */
static value *check_conditions(const job *j, poly_list *list)
{
    call *c = j->call;
    local_poly rest = NULL;

    generators_normalize(list);
    for (long extra = 1; extra == 1 || (rest && poly_has_function_derivative(rest)); extra++) {
        if (extra > MOST_LEVELS)
            return job_refuse(j, "its conditions need too many partial derivatives");

        local_family all = family_new(&j->found, extra, c->ranking);

        poly_set(&rest, family_remainder(&all, list));
    }
    if (rest && is_command(j, "is_dgb"))
        call_note(c, "an integrability condition leaves the remainder %s", call_show_poly(c, rest));
    if (rest || is_command(j, "is_coherent") || generators_are_one(list) ||
        has_plain_chain(j, list))
        return value_boolean(!rest);
    call_warn(c, "not decided: the list is coherent, but a function leads an equation, or an "
                 "initial or separant is a zero divisor");
    return value_truth(TRUTH_UNKNOWN);
}

value *treat_coherence(const job *j)
{
    call *c = j->call;
    local_family all = family_new(&j->found, 0, c->ranking);
    local_value given = value_rewrite(j->first, &all, AS_GENERATORS, c->ranking);
    local_argument list = {0};

    if (given && !call_convert_part(c, &list, c->arguments, given, ARG_POLYNOMIALS))
        return NULL;

    local_polys members = {0};

    if (is_command(j, "is_dgb") && family_cancel(&members, &all, &list.polynomials, true)) {
        call_note(c, "cancelling what cannot vanish gives %s, which leaves a remainder",
                  call_show_poly(c, members.items[0]));
        return value_boolean(false);
    }
    if (given && c->ranking->derivation_count > 1 && has_free_top(&all, &list.polynomials))
        return check_conditions(j, &list.polynomials);

    value *answer = job_run(j, generators(j->first, &all));

    if (answer)
        warn_of_top(j, &all);
    return answer;
}

static value *plain_generators(const value *v, const family *all, bool with_identities)
{
    value *list = value_rewrite(v, all, AS_POLYNOMIALS, all->ranking);

    return value_expand(with_identities ? value_with(list, &all->identities) : list, all->ranking);
}

/* Here derivatives are plain variables: only the identities matter, and they stay in a basis. */
value *treat_algebra(const job *j)
{
    const ranking *r = j->call->ranking;
    local_family all = family_new(&j->found, 0, r);

    if (is_command(j, "divide"))
        return job_run_both(j, value_ref(j->first),
                            value_expand(value_rewrite(j->second, NULL, AS_SYSTEM, r), r));
    if (is_command(j, "syzygies") && all.identities.length)
        return job_refuse(j, "the identities between functions would give more syzygies\n"
                             "name the functions as unknowns, and add the identities to the list");
    if (is_command(j, "syzygies"))
        return job_run(j, value_expand(value_rewrite(j->first, NULL, AS_SYSTEM, r), r));
    if (!j->second)
        return job_run(j, plain_generators(j->first, &all, true));
    return job_run_both(j, plain_generators(j->first, &all, true),
                        plain_generators(j->second, &all, is_command(j, "intersect")));
}
