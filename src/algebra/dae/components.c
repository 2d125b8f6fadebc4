/* The unknowns become constants, and all that is given parameters, so that Rosenfeld-Groebner has
 * nothing to differentiate. */
#include "algebra/dae/components.h"

#include "algebra/chain/prime_components.h"
#include "algebra/dae/given.h"
#include "algebra/decompose/decompose.h"
#include "algebra/poly/terms.h"
#include "base/report.h"

/* Norms cannot be interrupted, so a budget allows them only up to this degree. Not tuned. */
enum {
    MOST_NORM_DEGREE = 16
};

void component_list_clear(component_list *list)
{
    for (size_t i = 0; i < list->length; i++) {
        poly_list_clear(&list->items[i].elements);
        variable_list_clear(&list->items[i].leaders);
    }
    free(list->items);
    *list = (component_list){0};
}

static void add_name(variable_renaming *n, symbol_list *constants, const variable *v)
{
    const symbol *s =
        symbol_internal("c", constants ? SYMBOL_CONSTANT : SYMBOL_PARAMETER, n->from.length);

    PUSH(&n->from, v);
    PUSH(&n->to, variable_of(s));
    if (constants)
        PUSH(constants, s);
}

/* A given variable that an identity makes algebraic is a constant too, below the unknowns. */
static void choose_names(variable_renaming *n, const poly_list *all, const poly_list *identities,
                         const ranking *r)
{
    local_variables variables = {0};
    local_symbols constants = {0};

    poly_list_variables(&variables, all, r);
    for (size_t i = 0; i < variables.length; i++)
        if (!variable_is_given(variables.items[i]))
            add_name(n, &constants, variables.items[i]);
    for (size_t i = 0; i < variables.length; i++)
        if (variable_is_given(variables.items[i]))
            add_name(n, variable_is_led(identities, variables.items[i]) ? &constants : NULL,
                     variables.items[i]);
    n->ranking = ranking_orderly(r, &constants);
}

static void rename_all(poly_list *out, const poly_list *list, const variable_renaming *n)
{
    for (size_t i = 0; i < list->length; i++)
        poly_list_push(out, poly_renamed(list->items[i], &n->from, &n->to, n->ranking));
}

static void add_component(component_list *out, const chain *c, const variable_renaming *n,
                          const ranking *r)
{
    component fresh = {0};

    for (size_t i = 0; i < chain_elements(c)->length; i++) {
        const poly *f = chain_elements(c)->items[i];
        size_t place = variable_list_index(&n->to, poly_leader(f));

        REQUIRE(place < n->from.length);

        const variable *leader = n->from.items[place];

        if (variable_is_given(leader))
            continue;
        poly_list_push(&fresh.elements, poly_renamed(f, &n->to, &n->from, r));
        PUSH(&fresh.leaders, leader);
    }
    PUSH(out, fresh);
    for (component *at = &out->items[out->length - 1];
         at > out->items && at[-1].leaders.length > fresh.leaders.length; at--) {
        at[0] = at[-1];
        at[-1] = fresh;
    }
}

static bool is_cheap_to_split(const chain *c)
{
    const poly_list *elements = chain_elements(c);
    slong degree = 1;

    for (size_t i = 0; i < elements->length && degree <= MOST_NORM_DEGREE; i++)
        degree *= poly_leading_degree(elements->items[i]);
    return degree <= MOST_NORM_DEGREE || chain_known_prime(c) || tower_looks_prime(elements);
}

bool algebraic_components(component_list *out, const poly_system *system,
                          const poly_list *identities, const ranking *r, work_budget budget)
{
    local_variable_renaming n = {0};
    local_polys all = {0};
    local_system renamed = {0};
    local_decomposition found = {0};

    poly_list_extend(&all, &system->equations);
    poly_list_extend(&all, &system->inequations);
    poly_list_extend(&all, identities);
    choose_names(&n, &all, identities, r);
    rename_all(&renamed.equations, identities, &n);
    rename_all(&renamed.equations, &system->equations, &n);
    rename_all(&renamed.inequations, &system->inequations, &n);
    rosenfeld_groebner(&found, &renamed, n.ranking,
                       &(decompose_options){.any_ranking = true, .budget = budget});
    if (found.exhausted)
        return false;
    for (size_t i = 0; budget.limited && i < found.cases.length; i++)
        if (!is_cheap_to_split(found.cases.items[i]))
            return false;
    split_into_primes(&found.cases);
    for (size_t i = 0; i < found.cases.length; i++)
        add_component(out, found.cases.items[i], &n, r);
    return true;
}
