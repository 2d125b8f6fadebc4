#include "algebra/thomas/settle.h"

state *settle_start(search *shared, const poly_system *system)
{
    const coefficient_field *field = shared->options.coefficients;
    state *s = state_new(shared);
    local_polys relations = {0};
    local_system ranked = {0};

    if (field)
        poly_list_rerank(&relations, chain_elements(field->relations), shared->ranking);
    poly_list_rerank(&ranked.equations, &system->equations, shared->ranking);
    poly_list_rerank(&ranked.inequations, &system->inequations, shared->ranking);
    for (size_t i = 0; i < relations.length; i++)
        state_insert(s, relations.items[i]);
    for (size_t i = 0; i < ranked.equations.length; i++)
        state_add_equation(s, ranked.equations.items[i]);
    for (size_t i = 0; i < ranked.inequations.length; i++)
        settle_assume(s, ranked.inequations.items[i]);
    return s;
}

void state_list_free(state_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        state_free(list->items[i]);
    free(list->items);
    *list = (state_list){0};
}

static bool is_linear_in_leader(const poly *f)
{
    return poly_leading_degree(f) == 1;
}

/* A set that is linear in its leaders has a prime ideal, which holds no reduced polynomial. */
static bool has_solution(state *s)
{
    local_chains found = {0};

    if (poly_list_all(&s->set.elements, is_linear_in_leader))
        return true;
    state_finish(&found, s);
    return found.length > 0;
}

bool settle(state_list *out, state *s)
{
    state_list parts = {0};

    while (s->tasks.length && !parts.length && reducer_affords(&s->set, 0))
        state_step(&parts, s);
    if (!parts.length && state_is_open(s) && has_solution(s)) {
        PUSH(out, s);
        return true;
    }

    bool done = s->set.status != REDUCER_EXHAUSTED;

    state_free(s);
    for (size_t i = 0; i < parts.length; i++)
        if (done)
            done = settle(out, parts.items[i]);
        else
            state_free(parts.items[i]);
    free(parts.items);
    return done;
}

void settle_assume(state *s, const poly *f)
{
    local_polys pieces = {0};

    if (state_reduces_to_zero(&pieces, s, f, false))
        reducer_contradict(&s->set);
    for (size_t i = 0; i < pieces.length && state_is_open(s); i++)
        state_assume(s, pieces.items[i]);
}

bool settle_split(state_list *special, state *s, const poly *f)
{
    local_polys pieces = {0};
    local_polys factors = {0};

    if (state_reduces_to_zero(&pieces, s, f, false))
        return false;
    for (size_t i = 0; i < pieces.length; i++)
        state_open_factors(&factors, s, pieces.items[i]);
    if (!factors.length)
        return true;

    local_poly product = poly_product(&factors);
    state *zero = state_fork(s, BRANCH_FACTOR, product);

    state_add_equation(zero, product);
    PUSH(special, zero);
    poly_list_extend(&s->nonzero, &factors);
    return true;
}
