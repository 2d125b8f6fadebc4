#include "algebra/groebner/order.h"

#include "algebra/groebner/sparse.h"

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

int compare_leading_monomials(const poly *f, const poly *g, monomial_order order)
{
    local_monomials t = table_for(f, g, order);
    local_sparse a = sparse_from_poly(&t, f);
    local_sparse b = sparse_from_poly(&t, g);

    return monomial_compare(&t, sparse_lead(&a), sparse_lead(&b));
}

bool poly_is_homogeneous(const poly *f)
{
    local_monomials t = table_for(f, f, ORDER_DEGLEX);
    local_sparse terms = sparse_from_poly(&t, f);

    return !terms.length || monomial_sugar(&t, sparse_lead(&terms)) ==
                                monomial_sugar(&t, terms.items[terms.length - 1].monomial);
}

/* The multiple of f whose leading term is this monomial. */
static fraction monic_multiple(monomial_table *t, const poly *f, const sparse *terms,
                               monomial multiple)
{
    local_poly factor = monomial_poly(t, monomial_div(t, multiple, sparse_lead(terms)));
    local_poly numerator = poly_mul(factor, f);
    local_poly denominator = scalar_poly(&terms->items[0].coefficient);

    return fraction_new(numerator, denominator);
}

fraction s_polynomial(const poly *f, const poly *g, monomial_order order)
{
    local_monomials t = table_for(f, g, order);
    local_sparse a = sparse_from_poly(&t, f);
    local_sparse b = sparse_from_poly(&t, g);
    monomial multiple = monomial_lcm(&t, sparse_lead(&a), sparse_lead(&b));
    local_fraction left = monic_multiple(&t, f, &a, multiple);
    local_fraction right = monic_multiple(&t, g, &b, multiple);

    return fraction_sub(left, right);
}
