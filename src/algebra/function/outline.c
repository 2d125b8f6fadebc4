#include "algebra/function/outline.h"

#include "algebra/function/extended_chain.h"
#include "algebra/function/table.h"
#include "algebra/function/traverse.h"

/* An equation with that leader, which holds the lower derivatives of f that are free. */
static poly *stand_in(const variable *leader, const poly *f, const poly_list *equations,
                      const ranking *r)
{
    local_variables present = {0};
    local_poly product = poly_integer(1);
    local_poly alone = poly_from_variable(leader, r);

    poly_include_derivatives(&present, f);
    for (size_t i = 0; i < present.length; i++)
        if (ranking_compare(r, present.items[i], leader) < 0 &&
            !variable_is_led(equations, present.items[i]))
            poly_set(&product, poly_shift(product, present.items[i], 1, r));
    return poly_sub(alone, product);
}

/* The derivatives of an implicit equation are in the chain already. So what it fixes is a single
 * free value, all of whose derivatives are led. */
static const variable *highest_single_value(variable_list *candidates, const poly_list *outline,
                                            const ranking *r)
{
    ranking_sort(r, candidates->items, candidates->length);
    for (size_t i = 0; i < candidates->length; i++) {
        bool single = !variable_is_led(outline, candidates->items[i]);

        for (size_t k = 0; single && k < r->derivation_count; k++) {
            const variable *next = variable_diff(candidates->items[i], r->derivations[k], 1);

            single = !next || variable_is_led(outline, next);
        }
        if (single)
            return candidates->items[i];
    }
    return NULL;
}

static void fix_implicitly(poly_list *outline, const variable *v, const poly *f, const ranking *r)
{
    poly *equation = stand_in(v, f, outline, r);

    for (size_t i = outline->length; i-- > 0;)
        if (variable_divides(v, poly_leader(outline->items[i])))
            poly_list_remove(outline, i);
    poly_list_push(outline, equation);
}

chain *chain_outline(const chain *c)
{
    const ranking *r = chain_ranking(c);
    local_variables candidates = {0};
    local_polys outline = {0};

    if (chain_projection(c) == c)
        return chain_ref(c);

    const poly_list *equations = chain_equations(chain_projection(c));

    for (size_t i = 0; i < equations->length; i++)
        if (!function_leading(equations->items[i]))
            poly_list_push(&outline, stand_in(poly_leader(equations->items[i]), equations->items[i],
                                              equations, r));
    for (size_t i = 0; i < equations->length; i++) {
        const function *w = function_leading(equations->items[i]);

        /* The equation of an algebraic function only chooses its branch. */
        if (!w || w->kind == FUNCTION_ARBITRARY || function_is_coefficient(w) ||
            function_row_for(w)->identity)
            continue;
        poly_include_derivatives(&candidates, equations->items[i]);

        const variable *v = highest_single_value(&candidates, &outline, r);

        if (v)
            fix_implicitly(&outline, v, equations->items[i], r);
    }
    poly_list_sort(&outline, poly_compare_rank);
    return chain_new(&outline, r, false);
}
