#include "algebra/function/projection.h"

/* Whether f, an equation of the chain, says no more than the chain rule and the lower ones do. */
static bool follows_from_rule(const chain *whole, const poly *f)
{
    local_fraction a = fraction_from_poly(f);

    fraction_set(&a, function_expand(a, chain_ranking(whole)));
    fraction_set(&a, function_raise(a, chain_ranking(whole)));
    return chain_contains(whole, a.numerator);
}

/* Whether an equation is led by w's function or a partial derivative of it. */
static bool is_bound(const function *w, const poly_list *equations)
{
    for (size_t i = 0; i < equations->length; i++) {
        const function *leader = function_leading(equations->items[i]);

        if (leader && leader->declared == w->declared)
            return true;
    }
    return false;
}

/* Whether the equations hold in every whole chain of the shown part. */
static bool determines(const chain *shown, const poly_list *equations, const family *all)
{
    local_chains whole = {0};

    return !equations->length ||
           (family_lift_chain(&whole, all, shown) && chain_list_contains_all(&whole, equations));
}

/* Whether the part holds a partial derivative whose own equation has been left out. */
static bool leans_on_omitted(const chain *part, const chain *whole, const function_list *own)
{
    local_functions used = {0};

    function_gather_chain(&used, part);
    for (size_t i = 0; i < used.length; i++)
        if (function_is_beyond(used.items[i], own) &&
            variable_is_led(chain_elements(whole), variable_of(used.items[i]->raised)))
            return true;
    return false;
}

/* With several arguments, an equation between partial derivatives leaves conditions on the
 * derivatives of the top ones at every level; they need not be shown if they follow. */
chain *family_show(const family *all, const chain *whole, const function_list *own)
{
    const poly_list *equations = chain_equations(whole);
    local_polys shown = {0};
    local_polys hidden = {0};

    for (size_t i = 0; i < equations->length; i++) {
        const poly *f = equations->items[i];
        const variable *v = poly_leader(f);
        const function *w = function_of(v->symbol);

        if (w && own && function_is_beyond(w, own))
            continue;
        if (w && v->order && family_is_top(all, w) && !follows_from_rule(whole, f)) {
            if (w->inside.length == 1 || !is_bound(w, &shown))
                return NULL;
            poly_list_append(&hidden, f);
        }
        if (w && (v->order || (function_has_identity(w) && poly_leading_degree(f) == 2)))
            continue;
        if (poly_has_function_derivative(f))
            return NULL;
        poly_list_append(&shown, f);
    }

    local_chain part = chain_new(&shown, chain_ranking(whole), false);

    if (own && leans_on_omitted(part, whole, own))
        return NULL;
    return determines(part, &hidden, all) ? chain_ref(part) : NULL;
}

bool shown_covers(const chain *shown, const chain *whole)
{
    const poly_list *equations = chain_equations(shown);
    local_polys nonzero = {0};

    shown_inequations(&nonzero, shown);
    for (size_t i = 0; i < equations->length; i++)
        if (!chain_contains(whole, equations->items[i]))
            return false;
    for (size_t i = 0; i < nonzero.length; i++)
        if (!chain_is_unit(whole, nonzero.items[i]))
            return false;
    return true;
}

bool family_show_cases(chain_list *out, size_t *places, const family *all, const chain_list *whole)
{
    for (size_t i = 0; i < whole->length; i++) {
        bool covered = false;

        for (size_t k = 0; k < out->length && !covered; k++)
            covered = shown_covers(out->items[k], whole->items[i]);
        if (places)
            places[i] = covered ? 0 : out->length + 1;
        if (covered)
            continue;

        chain *shown = family_show(all, whole->items[i], NULL);

        if (!shown)
            return false;
        chain_list_push(out, shown);
    }
    return true;
}
