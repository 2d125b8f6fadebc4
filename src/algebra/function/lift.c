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

/* The separant of sqrt(a)^2 - a is the root, and that of cos^2 + sin^2 - 1 is the cosine. The
 * latter curve has no singular point, so cos = 0 is a special case only if an equation constrains
 * the sine, which function_gather puts just before its cosine. */
void function_separants(poly_list *out, const poly_list *equations, const ranking *r)
{
    local_functions all = {0};

    gather_all(&all, equations);
    for (size_t i = 0; i < all.length; i++) {
        const function *w = all.items[i];
        bool cosine = w->kind == FUNCTION_COS || w->kind == FUNCTION_COSH;
        bool singular = cosine ? variable_is_led(equations, variable_of(all.items[i - 1]->working))
                               : w->kind == FUNCTION_SQRT && !poly_in_field(w->argument.numerator);
        local_poly itself = poly_from_variable(variable_of(w->working), r);

        if (singular && !variable_is_led(equations, variable_of(w->working)))
            poly_list_include(out, itself);
    }
}

void projection_inequations(poly_list *out, const chain *projected)
{
    local_polys factors = {0};

    chain_inequations(&factors, projected);
    for (size_t i = 0; i < factors.length; i++) {
        local_poly rest = poly_without_exponentials(factors.items[i]);

        if (!poly_in_field(rest))
            poly_list_append(out, factors.items[i]);
    }
    if (functions_exist())
        function_separants(out, chain_equations(projected), chain_ranking(projected));
}

void lift_add_relations(poly_list *elements, poly_list *others, const poly_list *relations,
                        const ranking *r)
{
    for (size_t i = 0; i < relations->length; i++) {
        poly *f = poly_rerank(relations->items[i], r);

        poly_list_push(
            poly_leader(f) && !variable_is_led(elements, poly_leader(f)) ? elements : others, f);
    }
}

/* Lifts without a decomposition. Usually the relations with new leaders complete the chain, and it
 * reduces the others to zero. If not, returns NULL, and may set *missing to a consequence that the
 * chain does not reduce. */
static chain *lift_directly(poly **missing, const family *all, const poly_system *projected,
                            const ranking *r)
{
    local_polys elements = {0};
    local_polys others = {0};
    local_poly witness = NULL;
    chain_fault fault;

    poly_list_rerank(&elements, &projected->equations, r);
    lift_add_relations(&elements, &others, &all->identities, r);
    lift_add_relations(&elements, &others, &all->rules, r);

    local_chain full = chain_check(&elements, &projected->inequations, r, &fault, &witness);

    if (!full && fault == CHAIN_NOT_COHERENT)
        *missing = poly_ref(witness);
    for (size_t i = 0; full && i < others.length; i++)
        if (!chain_contains(full, others.items[i])) {
            *missing = ritt_remainder(others.items[i], chain_elements(full), NULL);
            return NULL;
        }
    return full ? chain_ref(full) : NULL;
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

/* Whether the system is a chain whose initials and separants cannot vanish, and in which no
 * function is a leader. Its solutions are then smooth over the curves cos^2 + sin^2 = 1, so no
 * component lies where a cosine is zero. */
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
    local_chain full = lift_directly(&missing, all, &core, r);

    return full != NULL;
}

bool family_cosines_generic(const family *all, const poly_system *system)
{
    const ranking *r = all->ranking;

    return is_smooth(all, system, r) ||
           is_smooth(all, system, ranking_get(r->derivations, r->derivation_count, NULL, 0, NULL));
}

bool function_is_higher(const function *w, const function_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        if (list->items[i]->declared == w->declared && list->items[i]->level >= w->level)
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
static bool is_generic(const chain *full, const poly_list *equations)
{
    const poly_list *elements = chain_elements(full);
    local_functions own = {0};

    gather_all(&own, equations);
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

/* Looks for a factor of f that constrains a higher partial derivative than the projection holds.
 * Adds it as an equation, and the other factors as inequations. Returns false if there is none. */
static bool constrain_higher(poly_system *system, const poly *f, const family *all,
                             const poly_list *projected)
{
    local_polys factors = {0};
    local_functions own = {0};
    bool found = false;

    gather_all(&own, projected);
    poly_include_factors(&factors, f);
    for (size_t i = 0; i < factors.length; i++) {
        const variable *v = poly_leader(factors.items[i]);
        const function *w = function_of(v->symbol);
        bool constrains =
            !found && w && !variable_is_led(&system->equations, v) &&
            (v->order ? family_is_top(all, w)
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
chain *family_lift_unsplit(const family *all, const poly_system *projected)
{
    local_system system = {0};

    poly_list_extend(&system.equations, &projected->equations);
    poly_list_extend(&system.inequations, &projected->inequations);
    for (;;) {
        local_poly missing = NULL;
        chain *full = lift_directly(&missing, all, &system, all->ranking);

        if (!missing || !constrain_higher(&system, missing, all, &projected->equations))
            return full;
    }
}

/* As family_lift, for a system that the family has rewritten. */
static bool lift_by_splitting(chain_list *out, chain_list *special, const family *all,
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

bool family_lift(chain_list *out, chain_list *special, const family *all,
                 const poly_system *projected)
{
    local_system system = {0};
    local_chains parts = {0};
    local_poly missing = NULL;

    family_rewrite_system(&system, all, projected);
    poly_list_extend(&system.inequations, &all->nonzero);

    chain *full = lift_directly(&missing, all, &system, all->ranking);
    bool generic = full || lift_by_splitting(&parts, special, all, &system);

    if (generic && parts.length > 1)
        full = family_lift_unsplit(all, &system);
    if (full)
        chain_list_push(out, full);
    for (size_t i = 0; !full && i < parts.length; i++)
        chain_list_push(out, chain_ref(parts.items[i]));
    return generic;
}

bool family_lift_chain(chain_list *out, const family *all, const chain *projected)
{
    local_system system = {0};

    poly_list_extend(&system.equations, chain_equations(projected));
    projection_inequations(&system.inequations, projected);
    return family_lift(out, NULL, all, &system);
}

bool projection_is_stable(const chain *projected)
{
    local_functions own = {0};
    local_chains full = {0};

    if (!constrains_arbitrary(chain_elements(projected)))
        return true;
    function_gather_chain(&own, projected);

    local_family all = family_new(&own, 1, chain_ranking(projected));

    return family_lift_chain(&full, &all, projected);
}
