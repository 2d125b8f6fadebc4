#include "algebra/variational/partial_integral.h"

#include "algebra/closed/antiderivative.h"
#include "algebra/poly/coefficients.h"
#include "algebra/poly/terms.h"
#include "algebra/variational/dependence.h"
#include "algebra/variational/hermite.h"

static fraction mapped(const variable *v, const ranking *r, const void *context)
{
    const variable_renaming *m = context;
    size_t i = variable_list_index(&m->from, v);

    return i < m->from.length ? fraction_from_variable(m->to.items[i], r) : (fraction){0};
}

/* Whether g holds a logarithm or an inverse function of v that a lacks. */
static bool has_new_function(fraction g, fraction a, const variable *v)
{
    local_functions all = {0};

    function_gather_fraction(&all, a);

    size_t known = all.length;

    function_gather_fraction(&all, g);
    for (size_t i = known; i < all.length; i++)
        if ((all.items[i]->kind == FUNCTION_LOG || all.items[i]->kind > FUNCTION_SIGN) &&
            variable_list_contains(&all.items[i]->inside, v))
            return true;
    return false;
}

/* All of the integral, or {0}. For closed/, the variable becomes the only derivation, and the
 * others become parameters. */
static fraction in_closed_form(fraction a, const variable *v, bool logarithms, const ranking *r)
{
    const symbol *x = symbol_internal("along", SYMBOL_DERIVATION, 0);
    local_variable_renaming m = {.ranking = ranking_get(&x, 1, NULL, 0, NULL)};

    PUSH(&m.from, v);
    PUSH(&m.to, variable_of(x));
    include_plain_variables(&m.from, a);
    for (size_t i = 1; i < m.from.length; i++)
        PUSH(&m.to, m.from.items[i]->symbol->kind == SYMBOL_PARAMETER
                        ? m.from.items[i]
                        : variable_of(symbol_internal("fixed", SYMBOL_PARAMETER, i)));

    local_fraction g = function_substitute(a, mapped, &m, m.ranking);

    if (g.numerator)
        fraction_set(&g, antiderivative(g, x, m.ranking));
    if (g.numerator)
        fraction_set(&g, function_substitute(g, mapped, &(variable_renaming){m.to, m.from}, r));
    return g.numerator && (logarithms || !has_new_function(g, a, v)) ? fraction_copy(g)
                                                                     : (fraction){0};
}

static fraction of_fraction(fraction a, const variable *v, bool logarithms, const ranking *r)
{
    local_fraction rational = hermite_integral(a, v, r);

    if (!logarithms || !poly_degree(a.denominator, v))
        return fraction_copy(rational);

    local_fraction rest = fraction_partial(rational, v);

    fraction_set(&rest, fraction_sub(a, rest));
    fraction_set(&rest, in_closed_form(rest, v, true, r));
    return rest.numerator ? fraction_add(rational, rest) : fraction_copy(rational);
}

/* The terms with one monomial in the functions are tried together. */
static fraction term_by_term(fraction a, const variable_list *functions, const variable *v,
                             bool logarithms, const ranking *r)
{
    local_polys coefficients = {0};
    local_polys monomials = {0};
    fraction sum = fraction_integer(0);

    poly_collect(&coefficients, &monomials, a.numerator, functions);
    for (size_t i = 0; monomials.length > 1 && i < monomials.length; i++) {
        local_poly above = poly_mul(coefficients.items[i], monomials.items[i]);
        local_fraction term = fraction_new(above, a.denominator);

        fraction_set(&term, partial_integral(term, v, logarithms, r));
        fraction_set(&sum, fraction_add(sum, term));
    }
    return sum;
}

fraction partial_integral(fraction a, const variable *v, bool logarithms, const ranking *r)
{
    local_fraction sorted = fraction_rerank(a, r);
    local_variables functions = {0};

    include_functions_of(&functions, sorted.numerator, v);
    include_functions_of(&functions, sorted.denominator, v);
    if (!functions.length)
        return of_fraction(sorted, v, logarithms, r);

    fraction g = in_closed_form(sorted, v, logarithms, r);

    if (!g.numerator)
        g = term_by_term(sorted, &functions, v, logarithms, r);
    fraction_tidy(&g, r);
    return g;
}
