#include "algebra/function/lift.h"

#include "algebra/function/inequations.h"
#include "algebra/poly/factor.h"
#include "algebra/ritt/reduce.h"

/* Lifts without a decomposition. Usually the relations with new leaders complete the chain, and it
 * reduces the others to zero. If not, returns NULL, and may set *missing to a consequence that the
 * chain does not reduce. */
static chain *lift_directly(poly **missing, const extension *e, const poly_system *projected,
                            const ranking *r)
{
    local_polys elements = {0};
    local_polys others = {0};
    local_poly witness = NULL;
    chain_fault fault;

    for (size_t i = 0; i < projected->equations.length; i++)
        if (coefficient_is_unit(extension_field(e), projected->equations.items[i]))
            return NULL;
    poly_list_rerank(&elements, &projected->equations, r);
    relations_distribute(&elements, &others, &e->identities, r);
    relations_distribute(&elements, &others, &e->rules, r);

    local_chain whole = chain_check(&elements, &projected->inequations, r, &fault, &witness);

    if (!whole && fault == CHAIN_NOT_COHERENT)
        *missing = poly_ref(witness);
    for (size_t i = 0; whole && i < others.length; i++)
        if (!chain_contains(whole, others.items[i])) {
            *missing = ritt_remainder(others.items[i], chain_elements(whole), NULL);
            return NULL;
        }
    return whole ? chain_ref(whole) : NULL;
}

static size_t count_uses(const poly_list *list, const symbol *s)
{
    size_t count = 0;

    for (size_t i = 0; i < list->length; i++)
        for (size_t k = 0; k < poly_variable_count(list->items[i]); k++)
            count += poly_variable(list->items[i], k)->symbol == s;
    return count;
}

/* Whether f only defines an unknown that occurs nowhere else, as the output of a model does. */
static bool is_definition(const poly *f, const poly_list *equations, const extension *e)
{
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const variable *v = poly_variable(f, i);
        local_poly slope = poly_partial(f, v);

        if (v->symbol->kind == SYMBOL_UNKNOWN && !v->order && poly_in_field(slope) &&
            count_uses(equations, v->symbol) == 1 && !count_uses(&e->rules, v->symbol) &&
            !count_uses(&e->identities, v->symbol))
            return true;
    }
    return false;
}

/* Whether f can be solved for its leader wherever the given factors are not zero. */
static bool is_regular(const poly *f, const poly_list *factors)
{
    local_poly initial = poly_initial(f);
    local_poly separant = poly_separant(f);

    poly_set(&initial, poly_without_factors(initial, factors));
    poly_set(&separant, poly_without_factors(separant, factors));
    return !poly_in_field(f) && function_cannot_vanish(initial) && function_cannot_vanish(separant);
}

/* Whether the system is a chain whose initials and separants cannot vanish, and in which no
 * function is a leader. Its solutions are then smooth over the curves cos^2 + sin^2 = 1, so no
 * component lies where a cosine is zero. */
static bool is_smooth(const extension *e, const poly_system *system, const ranking *r)
{
    local_system core = {0};
    local_polys factors = {0};

    poly_list_rerank(&core.inequations, &system->inequations, r);
    poly_list_rerank(&core.inequations, &e->nonzero, r);
    for (size_t i = 0; i < core.inequations.length; i++)
        if (!poly_in_field(core.inequations.items[i]))
            poly_include_factors(&factors, core.inequations.items[i]);
    for (size_t i = 0; i < system->equations.length; i++) {
        local_poly f = poly_rerank(system->equations.items[i], r);

        if (is_definition(f, &system->equations, e))
            continue;
        if (!is_regular(f, &factors) || function_leading(f))
            return false;
        poly_list_append(&core.equations, f);
    }
    for (size_t i = 0; i < e->identities.length; i++) {
        local_poly f = poly_rerank(e->identities.items[i], r);
        const function *w = function_leading(f);

        if (!w || (!function_is_cosine(w) && !is_regular(f, &factors)))
            return false;
    }

    local_poly missing = NULL;
    local_chain whole = lift_directly(&missing, e, &core, r);

    return whole != NULL;
}

bool cosines_are_generic(const extension *e, const poly_system *system)
{
    const ranking *r = e->ranking;

    return is_smooth(e, system, r) ||
           is_smooth(e, system, ranking_get(r->derivations, r->derivation_count, NULL, 0, NULL));
}

bool function_is_higher(const function *w, const function_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        if (list->items[i]->stem == w->stem && list->items[i]->level >= w->level)
            return false;
    return w->kind == FUNCTION_ARBITRARY;
}

/* Whether an arbitrary function is a leader. The derivatives of that equation then constrain its
 * higher partial derivatives. */
static bool constrains_arbitrary(const poly_list *equations)
{
    for (size_t i = 0; i < equations->length; i++) {
        const function *w = function_leading(equations->items[i]);

        if (w && w->kind == FUNCTION_ARBITRARY)
            return true;
    }
    return false;
}

/* Whether the case has no leaders but those of the equations and those that the relations add. */
static bool is_generic(const chain *whole, const poly_list *equations)
{
    const poly_list *elements = chain_elements(whole);
    local_functions own = {0};

    function_gather_list(&own, equations);
    for (size_t i = 0; i < elements->length; i++) {
        const variable *v = poly_leader(elements->items[i]);
        const function *w = function_of(v->symbol);
        bool added = w && (v->order || w->kind != FUNCTION_ARBITRARY ||
                           (function_is_higher(w, &own) && constrains_arbitrary(equations)));

        if (!added && !variable_is_led(equations, v))
            return false;
    }
    return true;
}

static void drop_derivatives(poly_list *equations, const variable *v)
{
    for (size_t i = equations->length; i-- > 0;)
        if (poly_leader(equations->items[i]) &&
            variable_divides(v, poly_leader(equations->items[i])))
            poly_list_remove(equations, i);
}

/* Looks for a factor of f that constrains a higher partial derivative than the projection holds.
 * Adds it as an equation, and the other factors as inequations. Returns false if there is none. */
static bool constrain_higher(poly_system *system, const poly *f, const extension *e,
                             const poly_list *projected)
{
    local_polys factors = {0};
    local_functions own = {0};
    bool found = false;

    function_gather_list(&own, projected);
    poly_include_factors(&factors, f);
    for (size_t i = 0; i < factors.length; i++) {
        const variable *v = poly_leader(factors.items[i]);
        const function *w = function_of(v->symbol);
        bool constrains =
            !found && w && !variable_is_led(&system->equations, v) &&
            (v->order ? extension_is_top(e, w)
                      : function_is_higher(w, &own) && constrains_arbitrary(projected));

        if (constrains && !v->order)
            drop_derivatives(&system->equations, v);
        poly_list_append(constrains ? &system->equations : &system->inequations, factors.items[i]);
        found = found || constrains;
    }
    return found;
}

/* As lift_directly, but adds the equations for higher partial derivatives as they are found. Unlike
 * a decomposition, this never splits a chain that factors. */
chain *lift_unsplit(const extension *e, const poly_system *projected)
{
    local_system system = {0};

    poly_list_extend(&system.equations, &projected->equations);
    poly_list_extend(&system.inequations, &projected->inequations);
    for (;;) {
        local_poly missing = NULL;
        chain *whole = lift_directly(&missing, e, &system, e->ranking);

        if (!missing || !constrain_higher(&system, missing, e, &projected->equations))
            return whole;
    }
}

/* As family_lift, for a system that the extension has rewritten. */
static bool lift_by_splitting(chain_list *out, chain_list *special, const extension *e,
                              const poly_system *projected)
{
    const poly_list *equations = &projected->equations;
    local_system system = {0};
    local_decomposition found = {0};
    bool generic = false;

    poly_list_extend(&system.inequations, &projected->inequations);
    for (size_t i = 0; i < equations->length; i++)
        if (!poly_in_field(equations->items[i])) {
            poly_list_push(&system.inequations, poly_initial(equations->items[i]));
            poly_list_push(&system.inequations, poly_separant(equations->items[i]));
        }
    poly_list_extend(&system.equations, equations);
    poly_list_extend(&system.equations, &e->identities);
    poly_list_extend(&system.equations, &e->rules);
    rosenfeld_groebner(&found, &system, e->ranking,
                       &(decompose_options){.coefficients = extension_field(e)});
    for (size_t i = 0; i < found.cases.length; i++)
        generic = generic || is_generic(found.cases.items[i], equations);
    for (size_t i = 0; i < found.cases.length; i++) {
        chain_list *list = !generic || is_generic(found.cases.items[i], equations) ? out : special;

        if (list)
            chain_list_push(list, chain_ref(found.cases.items[i]));
    }
    return generic;
}

bool lift_system(chain_list *out, chain_list *special, const extension *e,
                 const poly_system *projected)
{
    local_system system = {0};
    local_chains parts = {0};
    local_poly missing = NULL;

    extension_rewrite_system(&system, e, projected);
    poly_list_extend(&system.inequations, &e->nonzero);

    chain *whole = lift_directly(&missing, e, &system, e->ranking);
    bool generic = whole || lift_by_splitting(&parts, special, e, &system);

    if (generic && parts.length > 1)
        whole = lift_unsplit(e, &system);
    if (whole)
        chain_list_push(out, whole);
    for (size_t i = 0; !whole && i < parts.length; i++)
        chain_list_push(out, chain_ref(parts.items[i]));
    return generic;
}

bool lift_projection(chain_list *out, const extension *e, const chain *projected)
{
    local_system system = {0};

    poly_list_extend(&system.equations, chain_equations(projected));
    projection_inequations(&system.inequations, projected);
    return lift_system(out, NULL, e, &system);
}

bool projection_is_stable(const chain *projected)
{
    local_functions own = {0};
    local_chains whole = {0};

    if (!constrains_arbitrary(chain_elements(projected)))
        return true;
    function_gather_list(&own, chain_elements(projected));

    local_extension e = extension_new(&own, 1, chain_ranking(projected));

    return lift_projection(&whole, e, projected);
}
