/* Functions in the commands that make chains, or ask about their ideals. */
#include <string.h>

#include "algebra/function/projection.h"
#include "algebra/function/typed_chain.h"
#include "commands/functions/functions.h"

/* The most levels of partial derivatives that are added above those in the input. */
enum {
    MOST_LEVELS = 6
};

static value *refuse_depth(const job *j)
{
    return call_refuse(j->call, NULL,
                       "the result needs partial derivatives of more than %d orders above those "
                       "given\nradical_member still decides each single question",
                       MOST_LEVELS);
}

static void find_cosines(poly_list *out, const family *all)
{
    for (size_t i = 0; i < all->identities.length; i++) {
        const variable *v = poly_leader(all->identities.items[i]);
        const function *w = v ? function_of(v->symbol) : NULL;

        if (w && (w->kind == FUNCTION_COS || w->kind == FUNCTION_COSH))
            poly_list_push(out, poly_from_variable(v, all->ranking));
    }
}

static value *with_relations(call *c, const argument *at, const value *system, const family *all)
{
    local_value given = value_rewrite(system, all, AS_SYSTEM, all->ranking);
    local_argument converted = {0};
    local_polys cosines = {0};

    if (!given || !call_convert_part(c, &converted, at, given, ARG_SYSTEM))
        return NULL;

    value *list = value_with(value_with(value_ref(given), &all->identities), &all->rules);

    value_push_nonzero(list, &all->nonzero, RELATION_UNEQUAL);
    find_cosines(&cosines, all);
    if (cosines.length && family_cosines_generic(all, &converted.system))
        value_push_nonzero(list, &cosines, RELATION_UNEQUAL);
    return list;
}

/* An elementary function on which the chain puts a condition; else NULL. */
static const function *constrained_function(const chain *projected)
{
    const poly_list *elements = chain_elements(projected);

    for (size_t i = 0; i < elements->length; i++) {
        const function *w = function_leading(elements->items[i]);
        bool zero_root = w && w->kind == FUNCTION_SQRT && poly_length(elements->items[i]) == 1;

        if (w && w->kind != FUNCTION_ARBITRARY && !zero_root)
            return w;
    }
    return NULL;
}

static void warn_of_values(call *c, const chain_list *cases)
{
    for (size_t i = 0; i < cases->length; i++) {
        const function *w = constrained_function(cases->items[i]);

        if (w) {
            call_warn(c,
                      "a case puts a condition on %s, which is known only by its defining "
                      "relations: the real function may not meet it",
                      call_show_variable(c, variable_of(w->symbol)));
            return;
        }
    }
}

static bool all_stable(const chain_list *projected)
{
    for (size_t i = 0; i < projected->length; i++)
        if (!projection_is_stable(projected->items[i]))
            return false;
    return true;
}

/* The top level of partial derivatives has no rule. An equation for one of them may contradict that
 * rule, or imply by it an equation for an unknown. So levels are added until the result is
 * stable. */
value *treat_decomposition(const job *j)
{
    call *c = j->call;
    argument *order = call_option(c, "ranking");

    /* `ranking = any` could put a function below its argument. */
    order->given = order->ranking != NULL;
    order->string = NULL;
    for (long extra = 1; extra <= MOST_LEVELS; extra++) {
        local_family all = family_new(&j->found, extra, c->ranking);

        c->family = &all;

        local_value result = job_try(j, with_relations(c, c->arguments, j->first, &all));
        local_chains full = {0};
        local_chains projected = {0};

        c->family = NULL;
        if (!result)
            return NULL;
        value_chains(&full, result);
        if (family_project_cases(&projected, NULL, &all, &full) && all_stable(&projected)) {
            warn_of_values(c, &projected);
            return value_cases(&projected);
        }
    }
    return refuse_depth(j);
}

static bool check_unknowns(call *c, const family *all)
{
    return call_check_ranked(c, c->arguments, &all->rules, all->ranking) &&
           call_check_ranked(c, c->arguments, &all->identities, all->ranking);
}

value *treat_chain(const job *j)
{
    call *c = j->call;
    local_family all = family_new(&j->found, 1, c->ranking);
    poly_system *system = &c->arguments[0].system;

    if (!call_convert(c, c->arguments, ARG_SYSTEM) || !check_unknowns(c, &all))
        return NULL;

    local_chain projected =
        evaluating_save(c->evaluator) ? family_restore_chain(&all, system) : NULL;

    if (!projected)
        projected = family_check_chain(&all, system, &j->found);
    if (projected)
        return value_chain(projected);
    return call_fail(c, c->arguments,
                     "this is not a regular differential chain, once the relations of its "
                     "functions are added\nrosenfeld_groebner(...) splits any system into chains");
}

/* Whether a function in v is undefined somewhere, as a logarithm is at 0. */
static bool has_restricted_domain(const value *v)
{
    local_functions found = {0};

    value_functions(&found, v);
    for (size_t i = 0; i < found.length; i++) {
        const function *w = found.items[i];

        if (w->kind == FUNCTION_LOG || w->kind == FUNCTION_TAN || w->kind == FUNCTION_TANH ||
            (w->kind != FUNCTION_ARBITRARY && !poly_in_field(w->argument.denominator)))
            return true;
    }
    return false;
}

static value *fail_lift(const job *j, size_t count)
{
    return call_fail(j->call, NULL,
                     count ? "the relations of the functions split this chain\n"
                             "give rosenfeld_groebner an inequation that holds the functions"
                           : "a function does not exist on the solutions of this chain");
}

static value *member_of_chains(const job *j, value *asked)
{
    local_value f = asked;
    local_chains projected = {0};
    local_chains full = {0};

    value_chains(&projected, j->second);
    for (size_t i = 0; i < projected.length; i++) {
        local_family all = family_new(&j->found, 1, chain_ranking(projected.items[i]));

        if (!check_unknowns(j->call, &all))
            return NULL;
        family_lift_chain(&full, &all, projected.items[i]);
    }
    if (projected.length && !full.length)
        return fail_lift(j, 0);
    return job_run_both(j, f ? value_ref(f) : NULL, value_cases(&full));
}

/* Each f of a list is decided by itself if need be: the domain of a function in one must not
 * restrict the solutions for the others. */
static value *decide(const job *j)
{
    if (j->first->kind == VALUE_LIST && has_restricted_domain(j->first)) {
        local_value answers = value_list();

        for (size_t i = 0; i < j->first->length; i++) {
            const value *f = j->first->items[i];
            local_job one = job_on(j, f, j->second);

            if (f->kind == VALUE_RELATION && f->relation == RELATION_ASSUMED)
                continue;

            if (!value_push(answers, decide(&one)))
                return NULL;
        }
        return value_ref(answers);
    }

    local_family all = family_new(&j->found, 1, j->call->ranking);
    value *f = value_rewrite(j->first, &all, AS_POLYNOMIALS, all.ranking);

    if (j->second->kind == VALUE_CHAIN || j->second->kind == VALUE_CASES)
        return member_of_chains(j, f);
    return job_run_both(j, f, with_relations(j->call, &j->call->arguments[1], j->second, &all));
}

static bool holds_false(const value *v)
{
    for (size_t i = 0; v->kind == VALUE_LIST && i < v->length; i++)
        if (holds_false(v->items[i]))
            return true;
    return v->kind == VALUE_TRUTH && v->truth == TRUTH_FALSE;
}

value *treat_membership(const job *j)
{
    if (j->second->kind != VALUE_CHAIN && j->second->kind != VALUE_CASES &&
        strcmp(j->call->command->name, "member") == 0)
        return job_refuse(j, "its relations fix only the radical of an ideal\n"
                             "use radical_member");

    value *answer = decide(j);

    if (answer && holds_false(answer) && functions_have_elementary(&j->found))
        call_warn(j->call, "false means that it does not follow from the relations that define the "
                           "functions, which fix them only up to constants");
    return answer;
}

/* The full chain as a value; NULL after an error. */
static value *lift_one(const job *j, const family *all, const chain *projected)
{
    local_chains full = {0};

    if (!check_unknowns(j->call, all))
        return NULL;
    family_lift_chain(&full, all, projected);
    return full.length == 1 ? value_chain(full.items[0]) : fail_lift(j, full.length);
}

static bool holds_function_derivative(const value *v)
{
    for (size_t i = 0; v->kind == VALUE_LIST && i < v->length; i++)
        if (holds_function_derivative(v->items[i]))
            return true;
    if (v->kind == VALUE_RELATION)
        return holds_function_derivative(v->left) || holds_function_derivative(v->right);
    return v->kind == VALUE_EXPRESSION && (poly_has_function_derivative(v->fraction.numerator) ||
                                           poly_has_function_derivative(v->fraction.denominator));
}

value *treat_normal_form(const job *j)
{
    const chain *projected = value_only_chain(j->second);
    long first = 1 + value_order(j->first);

    if (!projected)
        return j->run(j->call);
    for (long extra = first; extra < first + MOST_LEVELS; extra++) {
        local_family all = family_new(&j->found, extra, chain_ranking(projected));
        value *full = lift_one(j, &all, projected);
        local_value form =
            full ? job_run_both(j, value_rewrite(j->first, &all, AS_SYSTEM, all.ranking), full)
                 : NULL;

        if (!form)
            return NULL;
        if (!holds_function_derivative(form))
            return value_expand(value_ref(form), all.ranking);
    }
    return refuse_depth(j);
}

value *treat_is_prime(const job *j)
{
    const chain *projected = value_only_chain(j->first);

    if (!projected)
        return j->run(j->call);

    local_family all = family_new(&j->found, 1, chain_ranking(projected));
    local_chains full = {0};

    family_lift_chain(&full, &all, projected);
    return full.length == 1 ? job_run(j, value_chain(full.items[0])) : value_boolean(false);
}

value *treat_change_ranking(const job *j)
{
    const chain *projected = value_only_chain(j->first);
    const argument *method = call_option(j->call, "method");

    if (!projected)
        return j->run(j->call);
    if (method->given && !call_convert(j->call, call_option(j->call, "method"), ARG_WORD))
        return NULL;
    if (method->given && strcmp(method->string, "walk") == 0)
        return job_refuse(j, "the walk has no weight for it\nuse method = pardi");
    for (long extra = 1; extra <= MOST_LEVELS; extra++) {
        local_family all = family_new(&j->found, extra, chain_ranking(projected));
        value *full = lift_one(j, &all, projected);
        local_value changed = full ? job_run(j, full) : NULL;
        local_chain result = changed ? family_project(&all, changed->chain, NULL) : NULL;

        if (!changed || (result && projection_is_stable(result)))
            return result ? value_chain(result) : NULL;
    }
    return refuse_depth(j);
}
