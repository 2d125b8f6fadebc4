#include "algebra/function/inequations.h"

#include "algebra/function/extension.h"
#include "algebra/function/formula.h"
#include "algebra/function/numeric.h"
#include "algebra/function/table.h"
#include "algebra/poly/factor.h"

bool function_cannot_vanish(const poly *f)
{
    local_poly rest = poly_without_exponentials(f);

    return poly_is_coefficient(rest) && function_proves_nonzero(rest);
}

static void include_formula(poly_list *out, const char *formula, const function *w,
                            const poly_list *equations, const ranking *r)
{
    local_fraction a = formula_for(formula, w, r);
    local_polys factors = {0};

    fraction_set(&a, function_to_working(a, r));
    poly_include_factors(&factors, a.numerator);
    for (size_t i = 0; i < factors.length; i++) {
        const poly *h = factors.items[i];
        bool is_led = function_leading(h) && variable_is_led(equations, poly_leader(h));

        if (!is_led && !function_cannot_vanish(h))
            poly_list_include(out, h);
    }
}

/* The circle cos^2 + sin^2 = 1 has no singular point, so cos = 0 is a special case only if an
 * equation constrains the sine, which function_gather puts just before its cosine. */
void function_singularities(poly_list *out, const poly_list *equations, const ranking *r)
{
    local_functions all = {0};

    function_gather_list(&all, equations);
    for (size_t i = 0; i < all.length; i++) {
        const function *w = all.items[i];
        const function_row *row = function_row_for(w);

        if (function_is_coefficient(w))
            continue;
        if (function_is_cosine(w) &&
            variable_is_led(equations, variable_of(all.items[i - 1]->working)))
            include_formula(out, "w", w, equations, r);
        if (row->singular)
            include_formula(out, row->singular, w, equations, r);
        if (row->zero_apart)
            include_formula(out, "a", w, equations, r);
    }
}

void projection_inequations(poly_list *out, const chain *projected)
{
    local_polys factors = {0};

    chain_inequations(&factors, projected);
    for (size_t i = 0; i < factors.length; i++)
        if (!poly_has_function(factors.items[i]) || !function_cannot_vanish(factors.items[i]))
            poly_list_append(out, factors.items[i]);
    function_singularities(out, chain_equations(projected), chain_ranking(projected));
}
