/* The choice of a method. Linear systems and models have their own; for all others, ways race. */
#include "algebra/decompose/strategy.h"

#include "algebra/chain/essential.h"
#include "algebra/linear/linear.h"
#include "algebra/model/natural_chain.h"
#include "algebra/prime/pardi.h"
#include "algebra/prime/project.h"
#include "base/threads.h"

/* Returns false, and leaves *out as it is, if a coefficient is not proved to be zero or a unit. */
static bool solve_linear(decomposition *out, const poly_system *system, const ranking *r,
                         const decompose_options *options)
{
    const coefficient_field *field = options->coefficients;
    local_polys rows = {0};
    local_poly contradiction = NULL;

    if (field)
        poly_list_extend(&rows, chain_elements(field->relations));
    if (!linear_basis_over(&rows, &contradiction, &system->equations, field, r, options->budget))
        return false;
    if (contradiction)
        include_obstacle(&out->obstacles, contradiction);
    out->exhausted = !contradiction && budget_is_spent(options->budget);
    if (contradiction || out->exhausted)
        return true;

    local_chain c = chain_new(&rows, r, !field);

    for (size_t i = 0; i < system->inequations.length; i++)
        if (!chain_is_unit(c, system->inequations.items[i]))
            return chain_contains(c, system->inequations.items[i]);
    chain_list_push(&out->cases, chain_ref(c));
    return true;
}

/* The tree is always that of plain splitting. The cases of a prime ideal all lie in the highest. */
static void draw_splitting(decomposition *out, const poly_system *system, const ranking *r,
                           decompose_options options)
{
    local_chain prime = model_chain(system, r);

    options.first_only &= !prime;
    if (split_plainly(out, system, r, &options, WORK_UNLIMITED) && prime) {
        settle_cases(out, &(decompose_options){.first_only = true});
        out->partial = false;
    }
}

static void rank_prime(decomposition *out, const chain *prime, const ranking *r, work_budget budget)
{
    local_chain projected = chain_keeps_leaders(prime, r)
                                ? NULL
                                : chain_project(prime, &(symbol_list){0}, r, false, budget);
    chain *ranked = chain_pardi_within(projected ? projected : prime, r, NULL, budget, NULL);

    if (ranked)
        chain_list_push(&out->cases, ranked);
    out->exhausted = !ranked;
}

static bool choose_method(decomposition *out, const poly_system *system, const ranking *r,
                          const decompose_options *options, bool primes_serve)
{
    bool linear = linear_applies(&system->equations, options->coefficients);
    local_chain prime =
        linear && (!primes_serve || options->coefficients) ? NULL : model_chain(system, r);

    if (prime && primes_serve)
        chain_list_push(&out->cases, chain_ref(prime));
    else if (prime)
        rank_prime(out, prime, r, options->budget);
    else if (!linear || !solve_linear(out, system, r, options))
        return contest_run(out, &(problem){system, r, options, primes_serve});
    return !prime || !primes_serve;
}

/* The budget becomes an effort: what is not done within it is unfinished. */
static bool find_some_cases(decomposition *out, const poly_system *system, const ranking *r,
                            const decompose_options *options, bool primes_serve)
{
    decompose_options limited = *options;

    limited.budget = budget_within(options->budget, options->effort);

    bool ranked = choose_method(out, system, r, &limited, primes_serve);

    if (out->exhausted && !out->unfinished.length)
        poly_system_extend(system_list_add(&out->unfinished), system);
    out->exhausted = false;
    return ranked;
}

bool find_cases(decomposition *out, const poly_system *system, const ranking *r,
                const decompose_options *options, bool primes_serve)
{
    /* With threads, the point at which a budget for the whole runs out would depend on timing. */
    bool forbidden = threads_forbid(true), ranked = true;

    threads_forbid(forbidden || options->budget.limited || options->effort);
    *out = (decomposition){0};
    if (options->plain)
        split_plainly(out, system, r, options, WORK_UNLIMITED);
    else if (options->keep_tree)
        draw_splitting(out, system, r, *options);
    else if (options->effort)
        ranked = find_some_cases(out, system, r, options, primes_serve);
    else
        ranked = choose_method(out, system, r, options, primes_serve);
    threads_forbid(forbidden);
    return ranked;
}

void drop_inessential(decomposition *result, const poly_system *system, const ranking *r,
                      const decompose_options *options)
{
    if (result->partial || result->exhausted || result->unfinished.length ||
        (options->coefficients && result->cases.length < 2) ||
        !essential_test_applies(&system->equations, options->coefficients, r))
        return;
    chain_list_tidy(&result->cases);
    essential_keep_components(&result->cases, &system->equations, options->coefficients);
}
