#include "algebra/basis/order.h"

#include "algebra/basis/sparse.h"

static monomial_table table_for(const poly *f, const poly *g, monomial_order order)
{
    const ranking *r = poly_ranking(f) ? poly_ranking(f) : poly_ranking(g);

    return monomials_new(&(basis_options){.ranking = r, .order = order});
}

void poly_ordered_terms(poly_list *monomials, poly_list *coefficients, const poly *f,
                        monomial_order order)
{
    local_monomials t = table_for(f, f, order);
    local_sparse terms = sparse_from_poly(&t, f);

    for (size_t i = 0; i < terms.length; i++) {
        if (monomials)
            poly_list_push(monomials, monomial_poly(&t, terms.items[i].monomial));
        if (coefficients)
            poly_list_push(coefficients, scalar_poly(&terms.items[i].coefficient));
    }
}

poly *leading_monomial(const poly *f, monomial_order order)
{
    local_monomials t = table_for(f, f, order);
    local_sparse terms = sparse_from_poly(&t, f);

    return terms.length ? monomial_poly(&t, sparse_lead(&terms)) : poly_integer(0);
}

poly *leading_coefficient(const poly *f, monomial_order order)
{
    local_monomials t = table_for(f, f, order);
    local_sparse terms = sparse_from_poly(&t, f);

    return terms.length ? scalar_poly(&terms.items[0].coefficient) : poly_integer(0);
}

int compare_leading_monomials(const poly *f, const poly *g, monomial_order order)
{
    local_monomials t = table_for(f, g, order);
    local_sparse a = sparse_from_poly(&t, f);
    local_sparse b = sparse_from_poly(&t, g);

    return monomial_compare(&t, sparse_lead(&a), sparse_lead(&b));
}

/* The leading term of f over a common factor of it. */
static poly *lead_over(monomial_table *t, const sparse *f, const scalar *common, monomial other)
{
    sparse_term term = {0};
    local_sparse quotient = {0};

    scalar_divide_exactly(&term.coefficient, &f->items[0].coefficient, common);
    term.monomial = monomial_div(t, monomial_lcm(t, sparse_lead(f), other), other);
    PUSH(&quotient, term);
    return sparse_poly(t, &quotient);
}

poly *s_polynomial(const poly *f, const poly *g, monomial_order order)
{
    local_monomials t = table_for(f, g, order);
    local_sparse a = sparse_from_poly(&t, f);
    local_sparse b = sparse_from_poly(&t, g);
    local_scalar common = {0};

    if (!a.length || !b.length)
        return poly_integer(0);
    scalar_gcd(&common, &a.items[0].coefficient, &b.items[0].coefficient);

    local_poly p = lead_over(&t, &b, &common, sparse_lead(&a));
    local_poly q = lead_over(&t, &a, &common, sparse_lead(&b));

    return poly_cross(p, f, q, g);
}
