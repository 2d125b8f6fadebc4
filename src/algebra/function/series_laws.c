#include "algebra/function/series_laws.h"

#include "algebra/function/traverse.h"

void series_laws_clear(series_laws *all)
{
    poly_list_clear(&all->laws);
}

const poly *series_laws_origin(const series_laws *all)
{
    const poly_list *equations = chain_equations(chain_projection(all->chain));

    for (size_t i = 0; i < equations->length; i++) {
        local_functions found = {0};

        function_gather(&found, equations->items[i]);
        if (function_leading(equations->items[i]) && functions_have_arbitrary(&found))
            return equations->items[i];
    }
    return NULL;
}

/* A chain rule is no law: it holds a derivative of a function. */
static bool is_law(const poly *f)
{
    const function *w = function_leading(f);

    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (poly_variable(f, i)->order && function_of(poly_variable(f, i)->symbol))
            return false;
    return w && w->kind == FUNCTION_ARBITRARY;
}

static void find_laws(series_laws *all, long level)
{
    local_lifting l = chain_lift(all->chain, NULL, level);
    const poly_list *elements = l.cases.length == 1 ? chain_elements(l.cases.items[0]) : NULL;

    all->level = level;
    all->partial = all->partial || !elements;
    if (elements)
        poly_list_clear(&all->laws);
    for (size_t i = 0; elements && i < elements->length; i++)
        if (is_law(elements->items[i]))
            poly_list_append(&all->laws, elements->items[i]);
}

poly *series_law_for(series_laws *all, const function *w)
{
    if ((!all->level || w->level > all->level) && series_laws_origin(all))
        find_laws(all, FLINT_MAX(w->level + (w->arity == 1 ? w->level / 2 : 0), 1));
    for (size_t i = 0; i < all->laws.length; i++)
        if (function_leading(all->laws.items[i]) == w)
            return poly_ref(all->laws.items[i]);
    return NULL;
}
