#include "algebra/groebner/gleaning.h"

#include "algebra/groebner/proof.h"
#include "algebra/modular/primes.h"
#include "algebra/poly/gcd.h"

struct gleaning {
    f4 *run;
    way_status found;
    basis_element **chosen;
    size_t *origins, count;
    recipe_lift *lifting; /* of the first `lifted` */
    size_t lifted;
    trace_proof *proof;
    lead_proof *leads;
    race proofs;
};

static bool holds_any(const monomial_table *t, const shape *s, const variable_list *variables)
{
    for (size_t k = 0; k < t->variables.length; k++) {
        if (!variable_list_contains(variables, t->variables.items[k]))
            continue;
        for (size_t i = 0; i < s->length; i++)
            if (monomial_exponent(t, s->monomials[i], k))
                return true;
    }
    return false;
}

/* Half of the terms go to the lowest elements, and the rest to the shortest. */
static void choose(gleaning *g, const gleaning_goal *goal)
{
    size_t count, total = 0;

    g->chosen = basis_sorted_elements(g->run->basis, &count);
    g->origins = allocate(count, sizeof *g->origins);

    LOCAL bool *taken = allocate(count, sizeof *taken);

    for (size_t length = 0; length <= goal->terms; length++)
        for (size_t i = 0; i < count; i++) {
            const shape *s = &g->run->recipe.shapes.items[g->chosen[i]->origin];
            bool fits = length ? s->length == length && total + length <= goal->total
                               : s->length <= goal->terms && total + s->length <= goal->total / 2;

            if (fits && !taken[i] && !holds_any(&g->run->basis->table, s, goal->excluded)) {
                taken[i] = true;
                total += s->length;
            }
        }
    for (size_t i = 0; i < count; i++)
        if (taken[i]) {
            g->origins[g->count] = g->chosen[i]->origin;
            g->chosen[g->count++] = g->chosen[i];
        }
}

gleaning *gleaning_new(const poly_list *generators, const basis_options *options,
                       const gleaning_goal *goal)
{
    gleaning *g = allocate(1, sizeof *g);
    basis_options unlimited = *options;

    unlimited.budget = NO_BUDGET;

    basis *b = basis_new(&unlimited);

    b->by_sugar = !order_is_graded(options);
    basis_add_list(b, generators);

    prime_stream primes = {basis_seed(b)};
    uint32_t prime = prime_stream_next(&primes);

    g->run = f4_new(b, (sample){prime, primes.seed + prime}, true);
    g->found = f4_run(g->run, options->budget);
    if (g->found != WAY_ENDED) {
        choose(g, goal);
        trace_prune(g->run, g->origins, g->count);
    }
    return g;
}

void gleaning_free(gleaning *g)
{
    if (!g)
        return;
    lead_proof_free(g->leads);
    trace_proof_free(g->proof);
    recipe_lift_free(g->lifting);
    f4_free(g->run);
    free(g->chosen);
    free(g->origins);
    free(g);
}

size_t gleaning_count(const gleaning *g)
{
    return g->count;
}

bool gleaning_is_complete(const gleaning *g)
{
    return g->found == WAY_WON;
}

bool gleaning_has_symbols(const gleaning *g)
{
    return basis_has_symbols(g->run->basis);
}

bool gleaning_lift(poly_list *out, gleaning *g, size_t count, work_budget budget)
{
    const monomial_table *t = &g->run->basis->table;

    recipe_lift_free(g->lifting);
    g->lifting = recipe_lift_new(&g->run->recipe, g->origins, count, t->options.ranking);
    g->lifted = count;
    if (recipe_lift_run(g->lifting, budget) != WAY_WON)
        return false;
    for (size_t i = 0; i < count; i++) {
        local_poly f = sparse_poly(t, recipe_lift_result(g->lifting, i));

        poly_list_push(out, poly_positive(f));
    }
    return true;
}

static way_status prove_by_trace(void *context, work_budget turn)
{
    return trace_proof_run(((gleaning *)context)->proof, turn);
}

/* Members with all the lower leading monomials of a basis reduce the lifted ones to 0. */
static way_status prove_by_leads(void *context, work_budget turn)
{
    gleaning *g = context;
    const monomial_table *t = &g->run->basis->table;
    local_polys members = {0};

    if (!g->leads)
        g->leads = lead_proof_new(g->run, g->chosen[g->lifted - 1]->lead);

    way_status status = lead_proof_run(g->leads, turn);

    if (status != WAY_WON)
        return status;
    lead_proof_members(&members, g->leads);
    for (size_t i = 0; i < g->lifted; i++) {
        local_poly f = sparse_poly(t, &g->chosen[i]->terms);
        local_division d = {0};

        divide_by_list(&d, f, &members, t->options.order, t->options.ranking);
        if (!poly_is_zero(d.remainder))
            return WAY_ENDED;
    }
    return WAY_WON;
}

static void start_proof(gleaning *g)
{
    for (size_t i = 0; i < g->lifted; i++) {
        g->chosen[i]->terms = *recipe_lift_result(g->lifting, i);
        *recipe_lift_result(g->lifting, i) = (sparse){0};
    }
    trace_prune(g->run, g->origins, g->lifted);
    g->proof = trace_proof_new(g->run);
    g->proofs =
        (race){g, GROEBNER_TURN,
               .ways = {{prove_by_trace, 1}, {prove_by_leads, gleaning_is_complete(g) * 2}}};
}

way_status gleaning_prove(gleaning *g, work_budget budget)
{
    if (!g->proof)
        start_proof(g);
    return race_run(&g->proofs, budget);
}
