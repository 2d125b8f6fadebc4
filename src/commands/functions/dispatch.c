/* How each command treats functions. A command on systems that is not listed refuses them. */
#include "commands/functions/functions.h"

void job_clear(job *j)
{
    function_list_clear(&j->found);
}

job job_on(const job *like, const value *first, const value *second)
{
    job j = {like->call, like->run, first, second, {0}};

    value_functions(&j.found, first);
    if (second)
        value_functions(&j.found, second);
    return j;
}

static value *fail_zero(const job *j)
{
    if (j->call->session->failure)
        return NULL;
    return call_fail(j->call, NULL, "division by zero, by an identity between the functions");
}

value *job_run(const job *j, value *first)
{
    if (!first)
        return fail_zero(j);
    value_set(&j->call->arguments[0].value, first);
    return j->run(j->call);
}

value *job_try(const job *j, value *first)
{
    call_hold_warnings(j->call);
    return job_run(j, first);
}

value *job_run_both(const job *j, value *first, value *second)
{
    if (!second) {
        value_release(first);
        return fail_zero(j);
    }
    value_set(&j->call->arguments[1].value, second);
    return job_run(j, first);
}

value *job_refuse(const job *j, const char *reason)
{
    call *c = j->call;

    return call_fail(c, NULL, "%s cannot take the function %s: %s", c->command->name,
                     call_show_variable(c, variable_of(j->found.items[0]->symbol)), reason);
}

static value *treat_never(const job *j)
{
    return job_refuse(j, "it would take it for an unrelated unknown\n"
                         "name it as a new unknown, and add the equations that define it");
}

static value *treat_resolvent(const job *j)
{
    return job_refuse(j, "its defining relations have no right-hand side\n"
                         "declare the right-hand sides as unknowns, and use eliminate");
}

static bool holds_chain(const value *v)
{
    for (size_t i = 0; v->kind == VALUE_LIST && i < v->length; i++)
        if (holds_chain(v->items[i]))
            return true;
    return v->kind == VALUE_CHAIN || v->kind == VALUE_CASES;
}

/* The functions are plain variables; only a result taken from a chain has working symbols. */
static value *treat_plainly(const job *j)
{
    return value_expand(j->run(j->call), j->call->ranking);
}

/* No relation is needed, but what the handler differentiates must obey the chain rule. */
static value *treat_by_rule(const job *j)
{
    const ranking *r = j->call->ranking;
    value *first = value_rewrite(j->first, NULL, AS_POLYNOMIALS, r);

    if (!j->second)
        return value_expand(job_run(j, first), r);
    return value_expand(job_run_both(j, first, value_rewrite(j->second, NULL, AS_POLYNOMIALS, r)),
                        r);
}

/* The derivatives inside the functions count too. */
static value *treat_order(const job *j)
{
    local_polys inside = {0};

    for (size_t i = 0; i < j->found.length; i++)
        for (size_t k = 0; k < j->found.items[i]->inside.length; k++)
            poly_list_push(
                &inside, poly_from_variable(j->found.items[i]->inside.items[k], j->call->ranking));
    return job_run(j, value_with(value_ref(j->first), &inside));
}

typedef value *treatment(const job *j);

static const struct {
    const char *commands;
    treatment *treat;
} treatments[] = {
    {"rosenfeld_groebner eliminate prime_decomposition", treat_decomposition},
    {"chain", treat_chain},
    {"member radical_member", treat_membership},
    {"normal_form inverse", treat_normal_form},
    {"is_prime", treat_is_prime},
    {"change_ranking", treat_change_ranking},
    {"series", treat_series},
    {"initial_data dimension_polynomial", treat_freedom},
    {"reduce", treat_reduce},
    {"is_reduced", treat_is_reduced},
    {"dgb kolchin_ritt charset autoreduce", treat_completion},
    {"is_dgb is_coherent", treat_coherence},
    {"delta diff_spoly prolong basic_set is_autoreduced", treat_by_rule},
    {"groebner saturate ideal_quotient intersect syzygies divide", treat_algebra},
    {"order", treat_order},
    {"compare derivatives gcd solved ranking", treat_plainly},
    {"resolvent janet_resolution", treat_resolvent},
    {"weight initial_form", treat_never},
};

static treatment *treatment_of(const command *row)
{
    for (size_t i = 0; i < sizeof treatments / sizeof *treatments; i++)
        if (words_find(treatments[i].commands, row->name) >= 0)
            return treatments[i].treat;
    for (size_t i = 0; i < command_parameter_count(row); i++) {
        argument_kind kind = row->parameters[i].kind;

        if (kind == ARG_POLYNOMIALS || kind == ARG_SYSTEM || kind == ARG_CHAIN || kind == ARG_CASES)
            return treat_never;
    }
    return treat_plainly;
}

value *job_dispatch(call *c, call_runner *run)
{
    if (!functions_exist() || !c->count || !c->arguments[0].value)
        return run(c);

    treatment *treat = treatment_of(c->command);

    if (treat == treat_plainly && !holds_chain(c->arguments[0].value))
        return run(c);

    local_value first = value_ref(c->arguments[0].value);
    local_value second =
        c->count > 1 && c->arguments[1].value ? value_ref(c->arguments[1].value) : NULL;
    local_job j = job_on(&(job){.call = c, .run = run}, first, second);

    for (size_t i = 0; treat == treat_never && i < COMMAND_MAX_OPTIONS; i++)
        if (c->options[i].value)
            value_functions(&j.found, c->options[i].value);

    value *result = j.found.length ? treat(&j) : run(c);

    call_release_warnings(c);
    return result;
}
