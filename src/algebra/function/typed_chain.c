#include "algebra/function/typed_chain.h"

#include "algebra/chain/prime_components.h"
#include "algebra/function/projection.h"

static bool is_identity(const poly *f)
{
    return function_has_identity(function_leading(f)) && poly_leading_degree(f) >= 2;
}

/* Whether the full chain constrains an elementary function that the projection leaves free. */
static bool constrains_more(const chain *full, const chain *projected)
{
    for (size_t i = 0; i < chain_elements(full)->length; i++) {
        const variable *v = poly_leader(chain_elements(full)->items[i]);
        const function *w = v->order ? NULL : function_of(v->symbol);

        if (w && w->kind != FUNCTION_ARBITRARY && !function_has_identity(w) &&
            !variable_is_led(chain_elements(projected), v))
            return true;
    }
    return false;
}

/* The equations unchanged, as a chain, if they have the form of a projection; else NULL. */
static chain *as_written(const family *all, const poly_system *given)
{
    local_chain projection = chain_check_algebraically(&given->equations, all->ranking);

    for (size_t i = 0; projection && i < chain_equations(projection)->length; i++) {
        const poly *f = chain_equations(projection)->items[i];

        if (poly_has_function_derivative(f) || is_identity(f))
            return NULL;
    }
    return projection ? chain_ref(projection) : NULL;
}

static bool any_unconstrained(const chain_list *full, const chain *projection)
{
    for (size_t i = 0; i < full->length; i++)
        if (!constrains_more(full->items[i], projection))
            return true;
    return false;
}

/* Lifting keeps only the generic cases, so it would silently drop a prime component that is not
 * coherent. This lifts each component by itself. */
static bool each_prime_lifts(const family *all, const poly_system *given)
{
    local_polys tower = {0};
    local_polys others = {0};
    local_chains primes = {0};

    poly_list_rerank(&tower, &given->equations, all->ranking);
    lift_add_relations(&tower, &others, &all->identities, all->ranking);

    local_chain algebraic = chain_check_algebraically(&tower, all->ranking);

    if (!algebraic)
        return false;
    chain_primes(&primes, algebraic);
    for (size_t i = 0; i < primes.length; i++) {
        local_system system = {0};
        local_chains full = {0};

        poly_list_extend(&system.equations, chain_equations(primes.items[i]));
        poly_list_extend(&system.inequations, &given->inequations);
        if (!family_lift(&full, NULL, all, &system) || !any_unconstrained(&full, primes.items[i]))
            return false;
    }
    return true;
}

/* Whether the system as written is a projection of the chains that it lifts to: it covers them all,
 * and one of them constrains no further function. */
static bool describes(const chain *projection, const chain_list *full)
{
    for (size_t i = 0; i < full->length; i++)
        if (!projection_covers(projection, full->items[i]))
            return false;
    return any_unconstrained(full, projection);
}

/* Lifts the system, which the family rewrites as `given`, and projects the result; NULL if that is
 * not one chain. */
static chain *projection_of_lift(const family *all, const poly_system *system,
                                 const poly_system *given, const function_list *own)
{
    local_chains full = {0};
    local_chains special = {0};

    if (!family_lift(&full, &special, all, system))
        return NULL;

    local_chain projection = full.length == 1 ? family_project(all, full.items[0], own) : NULL;

    /* The special cases must satisfy it too, except where an arbitrary function has a constant
     * argument. */
    if (projection && (chain_list_contains_all(&special, chain_equations(projection)) ||
                       (functions_have_arbitrary(own) && each_prime_lifts(all, given))))
        return chain_ref(projection);

    local_chain written = as_written(all, given);
    bool valid =
        written && describes(written, &full) && (!special.length || each_prime_lifts(all, given));

    return valid ? chain_ref(written) : NULL;
}

chain *family_check_chain(const family *all, const poly_system *system, const function_list *own)
{
    local_system given = {0};
    local_chains full = {0};

    family_rewrite_system(&given, all, system);

    local_chain projection = projection_of_lift(all, system, &given, own);

    if (!projection || !functions_have_arbitrary(own))
        return projection ? chain_ref(projection) : NULL;

    /* The projection omits equations for higher partial derivatives, which it may not imply. */
    family_lift_chain(&full, all, projection);
    return chain_list_contains_all(&full, &given.equations) ? chain_ref(projection) : NULL;
}

chain *family_restore_chain(const family *all, const poly_system *system)
{
    local_system given = {0};
    local_chains full = {0};
    local_chains special = {0};

    family_rewrite_system(&given, all, system);

    local_chain projection = as_written(all, &given);

    if (!projection)
        return NULL;
    projection_inequations(&given.inequations, projection);

    bool generic = family_lift(&full, &special, all, &given);

    /* Higher partial derivatives may constrain or split a projection, so it need only have a
     * solution. */
    bool valid = functions_have_arbitrary(&all->members)
                     ? full.length > 0
                     : generic && describes(projection, &full) &&
                           (!special.length || each_prime_lifts(all, &given));

    return valid ? chain_ref(projection) : NULL;
}
