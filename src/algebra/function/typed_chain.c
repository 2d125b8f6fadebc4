#include "algebra/function/typed_chain.h"

#include "algebra/chain/prime_components.h"
#include "algebra/function/projection.h"

static bool is_identity(const poly *f)
{
    return function_has_identity(function_leading(f)) && poly_leading_degree(f) >= 2;
}

/* Whether the case ties down a sine, an exponential or their like that the part leaves free. */
static bool ties_more(const chain *whole, const chain *shown)
{
    for (size_t i = 0; i < chain_elements(whole)->length; i++) {
        const variable *v = poly_leader(chain_elements(whole)->items[i]);
        const function *w = v->order ? NULL : function_of(v->symbol);

        if (w && w->kind != FUNCTION_ARBITRARY && !function_has_identity(w) &&
            !variable_is_led(chain_elements(shown), v))
            return true;
    }
    return false;
}

/* The equations as they stand, if they have the form of a shown part; else NULL. */
static chain *as_written(const family *all, const poly_system *given)
{
    local_chain part = chain_check_algebraically(&given->equations, all->ranking);

    for (size_t i = 0; part && i < chain_equations(part)->length; i++) {
        const poly *f = chain_equations(part)->items[i];

        if (poly_has_function_derivative(f) || is_identity(f))
            return NULL;
    }
    return part ? chain_ref(part) : NULL;
}

static bool any_tight(const chain_list *whole, const chain *part)
{
    for (size_t i = 0; i < whole->length; i++)
        if (!ties_more(whole->items[i], part))
            return true;
    return false;
}

/* Lifting keeps the generic cases alone, and so would drop a component that is not coherent. */
static bool each_prime_lifts(const family *all, const poly_system *given)
{
    local_polys tower = {0};
    local_polys others = {0};
    local_chains primes = {0};

    poly_list_rerank(&tower, &given->equations, all->ranking);
    relations_add_unless_led(&tower, &others, &all->identities, all->ranking);

    local_chain algebraic = chain_check_algebraically(&tower, all->ranking);

    if (!algebraic)
        return false;
    chain_primes(&primes, algebraic);
    for (size_t i = 0; i < primes.length; i++) {
        local_system system = {0};
        local_chains whole = {0};

        poly_list_extend(&system.equations, chain_equations(primes.items[i]));
        poly_list_extend(&system.inequations, &given->inequations);
        if (!family_lift(&whole, NULL, all, &system) || !any_tight(&whole, primes.items[i]))
            return false;
    }
    return true;
}

/* Whether the part, which is the system as written, means what the system has lifted to. */
static bool stands(const chain *part, const chain_list *whole)
{
    for (size_t i = 0; i < whole->length; i++)
        if (!shown_covers(part, whole->items[i]))
            return false;
    return any_tight(whole, part);
}

/* The shown part of what the system, rewritten as `given`, lifts to; NULL if not one chain. */
static chain *lifted_part(const family *all, const poly_system *system, const poly_system *given,
                          const function_list *own)
{
    local_chains whole = {0};
    local_chains special = {0};

    if (!family_lift(&whole, &special, all, system))
        return NULL;

    local_chain part = whole.length == 1 ? family_show(all, whole.items[0], own) : NULL;

    /* The cases in which the argument of an arbitrary function is constant need not satisfy it. */
    if (part && (chain_list_contains_all(&special, chain_equations(part)) ||
                 (functions_have_arbitrary(own) && each_prime_lifts(all, given))))
        return chain_ref(part);

    local_chain written = as_written(all, given);
    bool valid =
        written && stands(written, &whole) && (!special.length || each_prime_lifts(all, given));

    return valid ? chain_ref(written) : NULL;
}

chain *family_check_chain(const family *all, const poly_system *system, const function_list *own)
{
    local_system given = {0};
    local_chains whole = {0};

    family_rewrite_system(&given, all, system);

    local_chain part = lifted_part(all, system, &given, own);

    if (!part || !functions_have_arbitrary(own))
        return part ? chain_ref(part) : NULL;

    /* The part omits equations for higher partial derivatives, which need not follow from it. */
    family_lift_chain(&whole, all, part);
    return chain_list_contains_all(&whole, &given.equations) ? chain_ref(part) : NULL;
}

chain *family_restore_chain(const family *all, const poly_system *system)
{
    local_system given = {0};
    local_chains whole = {0};
    local_chains special = {0};

    family_rewrite_system(&given, all, system);

    local_chain part = as_written(all, &given);

    if (!part)
        return NULL;
    shown_inequations(&given.inequations, part);

    bool generic = family_lift(&whole, &special, all, &given);

    /* Higher partial derivatives may bind a part further, or split it; it must only be solvable. */
    bool valid =
        functions_have_arbitrary(&all->members)
            ? whole.length > 0
            : generic && stands(part, &whole) && (!special.length || each_prime_lifts(all, &given));

    return valid ? chain_ref(part) : NULL;
}
