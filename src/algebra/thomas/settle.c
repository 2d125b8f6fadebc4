#include "algebra/thomas/settle.h"

#include "algebra/decompose/decompose.h"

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

state *settle_copy(const state *s, work_budget budget)
{
    state *copy = state_copy(s);

    copy->set.budget = budget;
    return copy;
}

/* Gives s the elements of c that hold on all the cases. Returns the lowest other one, or 0. */
static poly *adopt_shared(state *s, const chain *c, const chain_list *cases)
{
    const poly_list *elements = chain_elements(c);
    poly *own = poly_integer(0);

    for (size_t i = elements->length; i-- > 0;)
        if (chain_list_contains(cases, elements->items[i]))
            state_add_equation(s, elements->items[i]);
        else
            poly_set(&own, poly_ref(elements->items[i]));
    return own;
}

bool settle_consult(state *s, work_budget budget)
{
    decompose_options options = {.budget = budget, .coefficients = s->search->options.coefficients};
    local_system system = {0};
    local_decomposition found = {0};
    local_polys lowest = {0};

    state_system(&system, s);
    rosenfeld_groebner(&found, &system, s->search->ranking, &options);
    if (found.exhausted)
        return false;
    for (size_t i = 0; i < found.cases.length; i++) {
        local_poly own = adopt_shared(s, found.cases.items[i], &found.cases);

        poly_list_include(&lowest, own);
    }

    local_poly product = poly_product(&lowest);

    state_add_equation(s, product);
    return true;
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
