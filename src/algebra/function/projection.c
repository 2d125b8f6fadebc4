#include "algebra/function/projection.h"

#include "algebra/function/inequations.h"

bool is_relation_element(const extension *e, const poly *f)
{
    return function_leading(f) &&
           (poly_leader(f)->order || extension_degree(e, poly_leader(f)) == poly_leading_degree(f));
}

/* Whether f, an equation of the chain, follows from the chain rule and the lower equations. */
static bool follows_from_rule(const chain *whole, const poly *f)
{
    local_fraction a = fraction_from_poly(f);

    fraction_set(&a, function_expand(a, chain_ranking(whole)));
    fraction_set(&a, function_to_working(a, chain_ranking(whole)));
    return chain_contains(whole, a.numerator);
}

/* Whether an equation is led by w's function or a partial derivative of it. */
static bool is_constrained(const function *w, const poly_list *equations)
{
    for (size_t i = 0; i < equations->length; i++) {
        const function *leader = function_leading(equations->items[i]);

        if (leader && leader->stem == w->stem)
            return true;
    }
    return false;
}

/* Whether the equations hold in every whole chain that the projection lifts to. */
static bool determines(const chain *projected, const poly_list *equations, const extension *e)
{
    local_chains whole = {0};

    return !equations->length ||
           (lift_projection(&whole, e, projected) && chain_list_contains_all(&whole, equations));
}

/* Whether the projection uses a partial derivative whose own equation has been left out. */
static bool uses_omitted(const chain *projection, const chain *whole, const function_list *own)
{
    local_functions used = {0};

    function_gather_list(&used, chain_elements(projection));
    for (size_t i = 0; i < used.length; i++)
        if (function_is_higher(used.items[i], own) &&
            variable_is_led(chain_elements(whole), variable_of(used.items[i]->working)))
            return true;
    return false;
}

/* For a function of several arguments, an equation between its partial derivatives leaves
 * conditions on the derivatives of the top level, however high that is. They are left out if the
 * projection implies them. */
chain *project_chain(const extension *e, const chain *whole, const function_list *own)
{
    const poly_list *equations = chain_equations(whole);
    local_polys projected = {0};
    local_polys hidden = {0};

    for (size_t i = 0; i < equations->length; i++) {
        const poly *f = equations->items[i];
        const variable *v = poly_leader(f);
        const function *w = function_of(v->symbol);

        if (w && own && function_is_higher(w, own))
            continue;
        if (w && v->order && extension_is_top(e, w) && !follows_from_rule(whole, f)) {
            if (w->arity == 1 || !is_constrained(w, &projected))
                return NULL;
            poly_list_append(&hidden, f);
        }
        if (is_relation_element(e, f))
            continue;
        if (poly_has_function_derivative(f))
            return NULL;
        poly_list_append(&projected, f);
    }

    local_chain projection = chain_new(&projected, chain_ranking(whole), false);

    if (own && uses_omitted(projection, whole, own))
        return NULL;
    return determines(projection, &hidden, e) ? chain_ref(projection) : NULL;
}

bool projection_covers(const extension *e, const chain *projected, const chain *whole)
{
    const poly_list *equations = chain_equations(projected);
    local_polys nonzero = {0};

    projection_inequations(&nonzero, projected);
    for (size_t i = 0; i < equations->length; i++)
        if (!chain_contains(whole, equations->items[i]))
            return false;
    for (size_t i = 0; i < nonzero.length; i++) {
        local_poly h = extension_numerator(e, nonzero.items[i]);

        if (!chain_is_unit(whole, h))
            return false;
    }
    return true;
}
