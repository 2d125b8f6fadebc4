/* Functions in the commands that make chains, or ask about their ideals. */
#include <string.h>

#include "algebra/function/projection.h"
#include "algebra/function/typed_chain.h"
#include "commands/functions/functions.h"

/* Of partial derivatives, above those that were typed. */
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

/* An elementary function that the chain ties down; else NULL. */
static const function *tied_function(const chain *shown)
{
    const poly_list *elements = chain_elements(shown);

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
        const function *w = tied_function(cases->items[i]);

        if (w) {
            call_warn(c,
                      "a case puts a condition on %s, which is known only by its defining "
                      "relations: the real function may not meet it",
                      call_show_variable(c, variable_of(w->symbol)));
            return;
        }
    }
}

static bool all_settled(const chain_list *shown)
{
    for (size_t i = 0; i < shown->length; i++)
        if (!shown_is_settled(shown->items[i]))
            return false;
    return true;
}

/* An equation for a top partial derivative may contradict its chain rule, or lead by that rule to
 * one for an unknown. Further levels bring either out. */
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
        local_chains whole = {0};
        local_chains shown = {0};

        c->family = NULL;
        if (!result)
            return NULL;
        value_chains(&whole, result);
        if (family_show_cases(&shown, NULL, &all, &whole) && all_settled(&shown)) {
            warn_of_values(c, &shown);
            return value_cases(&shown);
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

    local_chain shown = restores(c->evaluator) ? family_restore_chain(&all, system) : NULL;

    if (!shown)
        shown = family_check_chain(&all, system, &j->found);
    if (shown)
        return value_chain(shown);
    return call_fail(c, c->arguments,
                     "this is not a regular differential chain, once the relations of its "
                     "functions are added\nrosenfeld_groebner(...) splits any system into chains");
}

/* Whether a function of v does not exist everywhere. */
static bool has_domain(const value *v)
{
    local_functions found = {0};

    gather_value(&found, v);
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
    local_chains shown = {0};
    local_chains whole = {0};

    value_chains(&shown, j->second);
    for (size_t i = 0; i < shown.length; i++) {
        local_family all = family_new(&j->found, 1, chain_ranking(shown.items[i]));

        if (!check_unknowns(j->call, &all))
            return NULL;
        family_lift_chain(&whole, &all, shown.items[i]);
    }
    if (shown.length && !whole.length)
        return fail_lift(j, 0);
    return job_run_both(j, f ? value_ref(f) : NULL, value_cases(&whole));
}

/* The domain of a function in one question must not narrow the solutions for the others. */
static value *decide(const job *j)
{
    if (j->first->kind == VALUE_LIST && has_domain(j->first)) {
        local_value answers = value_list();

        for (size_t i = 0; i < j->first->length; i++) {
            const value *f = j->first->items[i];
            local_job one = job_on(j, f, j->second);

            if (f->kind == VALUE_RELATION && f->relation == RELATION_ASSUMED)
                continue;

            value *answer = decide(&one);

            if (!answer)
                return NULL;
            value_push(answers, answer);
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

/* The whole chain as a value; NULL after an error. */
static value *lift_one(const job *j, const family *all, const chain *shown)
{
    local_chains whole = {0};

    if (!check_unknowns(j->call, all))
        return NULL;
    family_lift_chain(&whole, all, shown);
    return whole.length == 1 ? value_chain(whole.items[0]) : fail_lift(j, whole.length);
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
    const chain *shown = value_only_chain(j->second);
    long first = 1 + value_order(j->first);

    if (!shown)
        return j->run(j->call);
    for (long extra = first; extra < first + MOST_LEVELS; extra++) {
        local_family all = family_new(&j->found, extra, chain_ranking(shown));
        value *whole = lift_one(j, &all, shown);
        local_value form =
            whole ? job_run_both(j, value_rewrite(j->first, &all, AS_SYSTEM, all.ranking), whole)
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
    const chain *shown = value_only_chain(j->first);

    if (!shown)
        return j->run(j->call);

    local_family all = family_new(&j->found, 1, chain_ranking(shown));
    local_chains whole = {0};

    family_lift_chain(&whole, &all, shown);
    return whole.length == 1 ? job_run(j, value_chain(whole.items[0])) : value_boolean(false);
}

value *treat_change_ranking(const job *j)
{
    const chain *shown = value_only_chain(j->first);
    const argument *method = call_option(j->call, "method");

    if (!shown)
        return j->run(j->call);
    if (method->given && !call_convert(j->call, call_option(j->call, "method"), ARG_WORD))
        return NULL;
    if (method->given && strcmp(method->string, "walk") == 0)
        return job_refuse(j, "the walk has no weight for it\nuse method = pardi");
    for (long extra = 1; extra <= MOST_LEVELS; extra++) {
        local_family all = family_new(&j->found, extra, chain_ranking(shown));
        value *whole = lift_one(j, &all, shown);
        local_value changed = whole ? job_run(j, whole) : NULL;
        local_chain result = changed ? family_show(&all, changed->chain, NULL) : NULL;

        if (!changed || (result && shown_is_settled(result)))
            return result ? value_chain(result) : NULL;
    }
    return refuse_depth(j);
}
