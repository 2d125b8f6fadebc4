#include "algebra/function/projection.h"

/* Whether f, an equation of the chain, follows from the chain rule and the lower equations. */
static bool follows_from_rule(const chain *full, const poly *f)
{
    local_fraction a = fraction_from_poly(f);

    fraction_set(&a, function_expand(a, chain_ranking(full)));
    fraction_set(&a, function_to_working(a, chain_ranking(full)));
    return chain_contains(full, a.numerator);
}

/* Whether an equation is led by w's function or a partial derivative of it. */
static bool is_constrained(const function *w, const poly_list *equations)
{
    for (size_t i = 0; i < equations->length; i++) {
        const function *leader = function_leading(equations->items[i]);

        if (leader && leader->declared == w->declared)
            return true;
    }
    return false;
}

/* Whether the equations hold in every full chain that the projection lifts to. */
static bool determines(const chain *projected, const poly_list *equations, const family *all)
{
    local_chains full = {0};

    return !equations->length ||
           (family_lift_chain(&full, all, projected) && chain_list_contains_all(&full, equations));
}

/* Whether the projection uses a partial derivative whose own equation has been left out. */
static bool uses_omitted(const chain *projection, const chain *full, const function_list *own)
{
    local_functions used = {0};

    function_gather_chain(&used, projection);
    for (size_t i = 0; i < used.length; i++)
        if (function_is_higher(used.items[i], own) &&
            variable_is_led(chain_elements(full), variable_of(used.items[i]->working)))
            return true;
    return false;
}

/* For a function of several arguments, an equation between its partial derivatives leaves
 * conditions on the derivatives of the top level, however high that is. They are left out if the
 * projection implies them. */
chain *family_project(const family *all, const chain *full, const function_list *own)
{
    const poly_list *equations = chain_equations(full);
    local_polys projected = {0};
    local_polys hidden = {0};

    for (size_t i = 0; i < equations->length; i++) {
        const poly *f = equations->items[i];
        const variable *v = poly_leader(f);
        const function *w = function_of(v->symbol);

        if (w && own && function_is_higher(w, own))
            continue;
        if (w && v->order && family_is_top(all, w) && !follows_from_rule(full, f)) {
            if (w->inside.length == 1 || !is_constrained(w, &projected))
                return NULL;
            poly_list_append(&hidden, f);
        }
        if (w && (v->order || (function_has_identity(w) && poly_leading_degree(f) == 2)))
            continue;
        if (poly_has_function_derivative(f))
            return NULL;
        poly_list_append(&projected, f);
    }

    local_chain projection = chain_new(&projected, chain_ranking(full), false);

    if (own && uses_omitted(projection, full, own))
        return NULL;
    return determines(projection, &hidden, all) ? chain_ref(projection) : NULL;
}

bool projection_covers(const chain *projected, const chain *full)
{
    const poly_list *equations = chain_equations(projected);
    local_polys nonzero = {0};

    projection_inequations(&nonzero, projected);
    for (size_t i = 0; i < equations->length; i++)
        if (!chain_contains(full, equations->items[i]))
            return false;
    for (size_t i = 0; i < nonzero.length; i++)
        if (!chain_is_unit(full, nonzero.items[i]))
            return false;
    return true;
}

bool family_project_cases(chain_list *out, size_t *places, const family *all,
                          const chain_list *full)
{
    for (size_t i = 0; i < full->length; i++) {
        bool covered = false;

        for (size_t k = 0; k < out->length && !covered; k++)
            covered = projection_covers(out->items[k], full->items[i]);
        if (places)
            places[i] = covered ? 0 : out->length + 1;
        if (covered)
            continue;

        chain *projected = family_project(all, full->items[i], NULL);

        if (!projected)
            return false;
        chain_list_push(out, projected);
    }
    return true;
}
