#include "algebra/function/typed_chain.h"

#include "algebra/chain/prime_components.h"
#include "algebra/function/cases.h"
#include "algebra/function/extended_chain.h"
#include "algebra/function/follow.h"
#include "algebra/function/inequations.h"
#include "algebra/function/projection.h"

static bool is_identity(const extension *e, const poly *f)
{
    slong degree = extension_degree(e, poly_leader(f));

    return degree && poly_leading_degree(f) >= degree;
}

/* Whether the whole chain constrains an elementary function that the projection leaves free. */
static bool constrains_more(const extension *e, const chain *whole, const chain *projected)
{
    for (size_t i = 0; i < chain_elements(whole)->length; i++) {
        const variable *v = poly_leader(chain_elements(whole)->items[i]);
        const function *w = v->order ? NULL : function_of(v->symbol);

        if (w && w->kind != FUNCTION_ARBITRARY && !extension_degree(e, v) &&
            !variable_is_led(chain_elements(projected), v))
            return true;
    }
    return false;
}

/* The equations unchanged, as a chain, if they have the form of a projection; else NULL. */
static chain *as_written(const extension *e, const poly_system *given)
{
    local_chain projection = chain_check_algebraically(&given->equations, e->ranking);

    for (size_t i = 0; projection && i < chain_equations(projection)->length; i++) {
        const poly *f = chain_equations(projection)->items[i];

        if (poly_has_function_derivative(f) || is_identity(e, f))
            return NULL;
    }
    return projection ? chain_ref(projection) : NULL;
}

static bool any_unconstrained(const extension *e, const chain_list *whole, const chain *projection)
{
    for (size_t i = 0; i < whole->length; i++)
        if (!constrains_more(e, whole->items[i], projection))
            return true;
    return false;
}

/* Lifting keeps only the generic cases, so it would silently drop a prime component that is not
 * coherent. This lifts each component by itself. */
static bool each_prime_lifts(const extension *e, const poly_system *given)
{
    local_polys tower = {0};
    local_polys others = {0};
    local_chains primes = {0};

    poly_list_rerank(&tower, &given->equations, e->ranking);
    relations_distribute(&tower, &others, &e->identities, e->ranking);

    local_chain algebraic = chain_check_algebraically(&tower, e->ranking);

    if (!algebraic)
        return false;
    chain_primes(&primes, algebraic);
    for (size_t i = 0; i < primes.length; i++) {
        local_system system = {0};
        local_chains whole = {0};

        poly_list_extend(&system.equations, chain_equations(primes.items[i]));
        poly_list_extend(&system.inequations, &given->inequations);
        if (!lift_system(&whole, NULL, e, &system) ||
            !any_unconstrained(e, &whole, primes.items[i]))
            return false;
    }
    return true;
}

/* Whether the system as written is a projection of the chains that it lifts to: it covers them all,
 * and one of them constrains no further function. */
static bool describes(const extension *e, const chain *projection, const chain_list *whole)
{
    for (size_t i = 0; i < whole->length; i++)
        if (!projection_covers(e, projection, whole->items[i]))
            return false;
    return any_unconstrained(e, whole, projection);
}

/* Lifts the system, which the extension rewrites as `given`, and projects the result; NULL if that
 * is not one chain. */
static chain *projection_of_lift(const extension *e, const poly_system *system,
                                 const poly_system *given, const function_list *own)
{
    local_chains whole = {0};
    local_chains special = {0};

    if (!lift_system(&whole, &special, e, system))
        return NULL;

    local_chain projection = whole.length == 1 ? project_chain(e, whole.items[0], own) : NULL;

    /* The special cases must satisfy it too, except where an arbitrary function has a constant
     * argument. */
    if (projection && (chain_list_contains_all(&special, chain_equations(projection)) ||
                       (functions_have_arbitrary(own) && each_prime_lifts(e, given))))
        return chain_ref(projection);

    local_chain written = as_written(e, given);
    bool valid =
        written && describes(e, written, &whole) && (!special.length || each_prime_lifts(e, given));

    return valid ? chain_ref(written) : NULL;
}

static chain *typed_projection(const extension *e, const poly_system *system,
                               const function_list *own)
{
    local_system given = {0};
    local_chains whole = {0};

    extension_rewrite_system(&given, e, system);

    local_chain projection = projection_of_lift(e, system, &given, own);

    if (!projection || !functions_have_arbitrary(own))
        return projection ? chain_ref(projection) : NULL;

    /* The projection omits equations for higher partial derivatives, which it may not imply. */
    lift_projection(&whole, e, projection);
    return chain_list_contains_all(&whole, &given.equations) ? chain_ref(projection) : NULL;
}

/* The projection with exactly these equations; NULL if no projection can have them. */
static chain *saved_projection(const extension *e, const poly_system *system)
{
    local_system given = {0};
    local_chains whole = {0};
    local_chains special = {0};

    extension_rewrite_system(&given, e, system);

    local_chain projection = as_written(e, &given);

    if (!projection)
        return NULL;
    projection_inequations(&given.inequations, projection);

    bool generic = lift_system(&whole, &special, e, &given);

    /* Higher partial derivatives may constrain or split a projection, so it need only have a
     * solution. */
    bool valid = functions_have_arbitrary(&e->members)
                     ? whole.length > 0
                     : generic && describes(e, projection, &whole) &&
                           (!special.length || each_prime_lifts(e, &given));

    return valid ? chain_ref(projection) : NULL;
}

chain *extended_chain_restore(const poly_system *system, const ranking *r)
{
    local_functions own = {0};

    function_gather_system(&own, system);
    for (int literal = 0; literal < 2; literal++) {
        local_extension e = (literal ? extension_literal : extension_new)(&own, 1, r);
        local_chain projection = saved_projection(e, system);

        chain *restored = projection ? extended_chain_lifted(projection, literal) : NULL;

        if (restored) {
            extended_chain_show_as(restored, &system->equations);
            return restored;
        }
    }
    return NULL;
}

static chain *check_as_typed(const poly_system *system, const ranking *r)
{
    local_functions own = {0};

    function_gather_system(&own, system);

    local_extension e = extension_new(&own, 1, r);
    local_chain projection = typed_projection(e, system, &own);

    return projection ? extended_chain_lifted(projection, false) : NULL;
}

/* The equations that fix an argument rank below its function, so they stay as they are. */
static chain *check_and_follow(const poly_system *system, const ranking *r, int depth)
{
    local_chain typed = check_as_typed(system, r);
    local_following values = {0};
    local_system followed = {0};
    local_functions own = {0};

    if (!typed || depth == FOLLOW_MAX_DEPTH)
        return typed ? chain_ref(typed) : NULL;
    function_gather_system(&own, system);

    local_lifting whole = chain_lift(typed, &own, 1);

    if (whole.cases.length != 1 ||
        !follow_find(&values, system, whole.extension, whole.cases.items[0], NULL) ||
        !values.length)
        return chain_ref(typed);
    if (!follow_substitute(&followed, &values, system, r))
        return NULL;

    chain *simpler = check_and_follow(&followed, r, depth + 1);

    return simpler || !extended_is_solvable(system, r) ? simpler : chain_ref(typed);
}

chain *extended_chain_check(const poly_system *system, const ranking *r)
{
    return check_and_follow(system, r, 0);
}
