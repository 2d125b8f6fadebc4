#include "algebra/chain/norm.h"

#include "algebra/poly/resultant.h"
#include "base/report.h"

poly *chart_relation(chart *c, const variable *v, bool by_norm)
{
    const poly *formula = chart_formula(c, v);
    local_variables bound = {0};

    if (!formula)
        return NULL;
    if (!chart_holds_state(c, formula))
        return poly_ref(formula);
    if (!by_norm || c->constraints.length != 1)
        return NULL;
    chart_bound_states(&bound, c);
    if (!bound.length || !poly_degree(formula, bound.items[0]))
        return NULL;
    trace("resultant %ld %ld, %zu %zu terms", poly_degree(formula, bound.items[0]),
          poly_degree(c->constraints.items[0], bound.items[0]), poly_length(formula),
          poly_length(c->constraints.items[0]));

    local_poly norm = poly_resultant(c->constraints.items[0], formula, bound.items[0]);
    trace("resultant has %zu terms", poly_length(norm));
    local_poly factor = poly_is_zero(norm) ? NULL : oracle_factor(c->guide, norm);

    return factor && !chart_holds_state(c, factor) ? poly_ref(factor) : NULL;
}
