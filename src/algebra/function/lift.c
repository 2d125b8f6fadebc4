#include "algebra/function/lift.h"

#include "algebra/poly/factor.h"
#include "algebra/ritt/reduce.h"

static void gather_all(function_list *out, const poly_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        function_gather(out, list->items[i]);
}

void function_gather_chain(function_list *out, const chain *c)
{
    gather_all(out, chain_elements(c));
}

bool variable_is_led(const poly_list *list, const variable *v)
{
    for (size_t i = 0; i < list->length; i++)
        if (poly_leader(list->items[i]) && variable_divides(poly_leader(list->items[i]), v))
            return true;
    return false;
}

/* The circle is smooth, so its separant matters only if the sine is not free. */
void identity_separants(poly_list *out, const poly_list *equations, const ranking *r)
{
    local_functions all = {0};

    gather_all(&all, equations);
    for (size_t i = 0; i < all.length; i++) {
        const function *w = all.items[i];
        bool cosine = w->kind == FUNCTION_COS || w->kind == FUNCTION_COSH;
        bool singular = cosine ? variable_is_led(equations, variable_of(all.items[i - 1]->raised))
                               : w->kind == FUNCTION_SQRT && !poly_in_field(w->argument.numerator);
        local_poly itself = poly_from_variable(variable_of(w->raised), r);

        if (singular && !variable_is_led(equations, variable_of(w->raised)))
            poly_list_include(out, itself);
    }
}

void shown_inequations(poly_list *out, const chain *shown)
{
    local_polys factors = {0};

    chain_inequations(&factors, shown);
    for (size_t i = 0; i < factors.length; i++) {
        local_poly rest = poly_without_exponentials(factors.items[i]);

        if (!poly_in_field(rest))
            poly_list_append(out, factors.items[i]);
    }
    if (functions_exist())
        identity_separants(out, chain_equations(shown), chain_ranking(shown));
}

void relations_add_unless_led(poly_list *elements, poly_list *others, const poly_list *relations,
                              const ranking *r)
{
    for (size_t i = 0; i < relations->length; i++) {
        poly *f = poly_rerank(relations->items[i], r);

        poly_list_push(
            poly_leader(f) && !variable_is_led(elements, poly_leader(f)) ? elements : others, f);
    }
}

/* Usually the relations that have new leaders complete the chain, and the others follow. If not,
 * returns NULL, and may set *missing to a consequence that the chain does not reduce. */
static chain *lift_directly(poly **missing, const family *all, const poly_system *shown,
                            const ranking *r)
{
    local_polys elements = {0};
    local_polys others = {0};
    local_poly witness = NULL;
    chain_fault fault;

    poly_list_rerank(&elements, &shown->equations, r);
    relations_add_unless_led(&elements, &others, &all->identities, r);
    relations_add_unless_led(&elements, &others, &all->rules, r);

    local_chain whole = chain_check(&elements, &shown->inequations, r, &fault, &witness);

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
static bool is_definition(const poly *f, const poly_list *equations, const family *all)
{
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const variable *v = poly_variable(f, i);
        local_poly slope = poly_partial(f, v);

        if (v->symbol->kind == SYMBOL_UNKNOWN && !v->order && poly_in_field(slope) &&
            count_uses(equations, v->symbol) == 1 && !count_uses(&all->rules, v->symbol) &&
            !count_uses(&all->identities, v->symbol))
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
    return !poly_in_field(f) && poly_in_field(initial) && poly_in_field(separant);
}

/* A chain without singular points, in which no function leads, lies smoothly over its circles. */
static bool is_smooth(const family *all, const poly_system *system, const ranking *r)
{
    local_system core = {0};
    local_polys factors = {0};

    poly_list_rerank(&core.inequations, &system->inequations, r);
    poly_list_rerank(&core.inequations, &all->nonzero, r);
    for (size_t i = 0; i < core.inequations.length; i++)
        if (!poly_in_field(core.inequations.items[i]))
            poly_include_factors(&factors, core.inequations.items[i]);
    for (size_t i = 0; i < system->equations.length; i++) {
        local_poly f = poly_rerank(system->equations.items[i], r);

        if (is_definition(f, &system->equations, all))
            continue;
        if (!is_regular(f, &factors) || function_leading(f))
            return false;
        poly_list_append(&core.equations, f);
    }
    for (size_t i = 0; i < all->identities.length; i++) {
        local_poly f = poly_rerank(all->identities.items[i], r);
        const function *w = function_leading(f);

        if (!w || (w->kind == FUNCTION_SQRT && !is_regular(f, &factors)))
            return false;
    }

    local_poly missing = NULL;
    local_chain whole = lift_directly(&missing, all, &core, r);

    return whole != NULL;
}

bool family_cosines_generic(const family *all, const poly_system *system)
{
    const ranking *r = all->ranking;

    return is_smooth(all, system, r) ||
           is_smooth(all, system, ranking_get(r->derivations, r->derivation_count, NULL, 0, NULL));
}

bool function_is_beyond(const function *w, const function_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        if (list->items[i]->declared == w->declared && list->items[i]->level >= w->level)
            return false;
    return w->kind == FUNCTION_ARBITRARY;
}

/* Whether an equation is led by an arbitrary function: its derivatives then bind higher ones. */
static bool binds_arbitrary(const poly_list *equations)
{
    for (size_t i = 0; i < equations->length; i++) {
        const function *w = function_leading(equations->items[i]);

        if (w && w->kind == FUNCTION_ARBITRARY)
            return true;
    }
    return false;
}

/* Whether the case leaves free all that the equations do. */
static bool is_generic(const chain *whole, const poly_list *equations)
{
    const poly_list *elements = chain_elements(whole);
    local_functions own = {0};

    gather_all(&own, equations);
    for (size_t i = 0; i < elements->length; i++) {
        const variable *v = poly_leader(elements->items[i]);
        const function *w = function_of(v->symbol);
        bool added = w && (v->order || w->kind != FUNCTION_ARBITRARY ||
                           (function_is_beyond(w, &own) && binds_arbitrary(equations)));

        if (!added && !variable_is_led(equations, v))
            return false;
    }
    return true;
}

static void add_numerators(poly_list *out, const family *all, const poly_list *list)
{
    for (size_t i = 0; i < list->length; i++) {
        local_fraction a = fraction_from_poly(list->items[i]);

        fraction_set(&a, family_rewrite(all, a));
        poly_list_append(out, a.numerator);
    }
}

void family_rewrite_system(poly_system *out, const family *all, const poly_system *system)
{
    add_numerators(&out->equations, all, &system->equations);
    add_numerators(&out->inequations, all, &system->inequations);
}

static void drop_derivatives(poly_list *equations, const variable *v)
{
    for (size_t i = equations->length; i-- > 0;)
        if (poly_leader(equations->items[i]) &&
            variable_divides(v, poly_leader(equations->items[i])))
            poly_list_remove(equations, i);
}

/* Adds the factor of f that binds what the shown equations leave out, as an equation, and the
 * others as inequations. Returns false if there is none. */
static bool bind_higher(poly_system *system, const poly *f, const family *all,
                        const poly_list *shown)
{
    local_polys factors = {0};
    local_functions own = {0};
    bool found = false;

    gather_all(&own, shown);
    poly_include_factors(&factors, f);
    for (size_t i = 0; i < factors.length; i++) {
        const variable *v = poly_leader(factors.items[i]);
        const function *w = function_of(v->symbol);
        bool binds = !found && w && !variable_is_led(&system->equations, v) &&
                     (v->order ? family_is_top(all, w)
                               : function_is_beyond(w, &own) && binds_arbitrary(shown));

        if (binds && !v->order)
            drop_derivatives(&system->equations, v);
        poly_list_append(binds ? &system->equations : &system->inequations, factors.items[i]);
        found = found || binds;
    }
    return found;
}

/* As lift_directly, but takes in the equations for higher partial derivatives as they show. Unlike
 * a decomposition, this never splits a chain that factors. */
chain *family_lift_unsplit(const family *all, const poly_system *shown)
{
    local_system system = {0};

    poly_list_extend(&system.equations, &shown->equations);
    poly_list_extend(&system.inequations, &shown->inequations);
    for (;;) {
        local_poly missing = NULL;
        chain *whole = lift_directly(&missing, all, &system, all->ranking);

        if (!missing || !bind_higher(&system, missing, all, &shown->equations))
            return whole;
    }
}

/* As family_lift, for a system that the family has rewritten. */
static bool lift_by_splitting(chain_list *out, chain_list *special, const family *all,
                              const poly_system *shown)
{
    const poly_list *equations = &shown->equations;
    local_system system = {0};
    local_decomposition found = {0};
    bool generic = false;

    poly_list_extend(&system.inequations, &shown->inequations);
    for (size_t i = 0; i < equations->length; i++)
        if (!poly_in_field(equations->items[i])) {
            poly_list_push(&system.inequations, poly_initial(equations->items[i]));
            poly_list_push(&system.inequations, poly_separant(equations->items[i]));
        }
    poly_list_extend(&system.equations, equations);
    poly_list_extend(&system.equations, &all->identities);
    poly_list_extend(&system.equations, &all->rules);
    rosenfeld_groebner(&found, &system, all->ranking, NULL);
    for (size_t i = 0; i < found.cases.length; i++)
        generic = generic || is_generic(found.cases.items[i], equations);
    for (size_t i = 0; i < found.cases.length; i++) {
        chain_list *list = !generic || is_generic(found.cases.items[i], equations) ? out : special;

        if (list)
            chain_list_push(list, chain_ref(found.cases.items[i]));
    }
    return generic;
}

bool family_lift(chain_list *out, chain_list *special, const family *all, const poly_system *shown)
{
    local_system system = {0};
    local_chains parts = {0};
    local_poly missing = NULL;

    family_rewrite_system(&system, all, shown);
    poly_list_extend(&system.inequations, &all->nonzero);

    chain *whole = lift_directly(&missing, all, &system, all->ranking);
    bool generic = whole || lift_by_splitting(&parts, special, all, &system);

    if (generic && parts.length > 1)
        whole = family_lift_unsplit(all, &system);
    if (whole)
        chain_list_push(out, whole);
    for (size_t i = 0; !whole && i < parts.length; i++)
        chain_list_push(out, chain_ref(parts.items[i]));
    return generic;
}

bool family_lift_chain(chain_list *out, const family *all, const chain *shown)
{
    local_system system = {0};

    poly_list_extend(&system.equations, chain_equations(shown));
    shown_inequations(&system.inequations, shown);
    return family_lift(out, NULL, all, &system);
}

bool shown_is_settled(const chain *shown)
{
    local_functions own = {0};
    local_chains whole = {0};

    if (!binds_arbitrary(chain_elements(shown)))
        return true;
    function_gather_chain(&own, shown);

    local_family all = family_new(&own, 1, chain_ranking(shown));

    return family_lift_chain(&whole, &all, shown);
}
