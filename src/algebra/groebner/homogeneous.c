/* To homogeneous polynomials and back. A homogeneous ideal is completed degree by degree, so its
 * coefficients never grow beyond those of its reduced basis. */
#include "algebra/groebner/engine.h"

#include "base/report.h"

void sparse_homogenize(monomial_table *t, sparse *f)
{
    size_t column = t->variables.length - 1;
    slong degree = sparse_sugar(t, f);

    for (sparse_term *term = f->items; term < ITEMS_END(f); term++) {
        ulong lack = degree - monomial_sugar(t, term->monomial);

        if (lack > POLY_MAX_DEGREE)
            stop(STOP_LIMIT, "a total degree above %ld", POLY_MAX_DEGREE);
        if (lack)
            term->monomial =
                monomial_mul(t, term->monomial, monomial_from_exponents(t, &column, &lack, 1));
    }
}

basis *basis_homogenized(const poly_list *generators, const basis_options *options)
{
    basis *b = basis_new(options);
    monomial_table *t = &b->table;
    local_poly h = poly_from_variable(homogenizer(), options->ranking);

    monomials_admit(t, h);
    monomials_admit_list(t, generators);
    REQUIRE(t->variables.items[t->variables.length - 1] == homogenizer());
    for (size_t i = 0; i < generators->length; i++) {
        local_sparse f = sparse_from_poly(t, generators->items[i]);

        sparse_homogenize(t, &f);

        local_poly homogeneous = sparse_poly(t, &f);

        basis_add(b, homogeneous);
    }
    return b;
}

monomial monomial_dehomogenized(monomial_table *t, monomial m)
{
    size_t column = t->variables.length - 1;
    ulong power = monomial_exponent(t, m, column);

    return monomial_div(t, m, monomial_from_exponents(t, &column, &power, 1));
}

poly *poly_dehomogenized(monomial_table *t, const sparse *f)
{
    LOCAL sparse_term *terms = duplicate(f->items, f->length, sizeof *terms);

    for (size_t i = 0; i < f->length; i++)
        terms[i].monomial = monomial_dehomogenized(t, terms[i].monomial);
    return sparse_poly(t, &(sparse){terms, f->length});
}

static void add_dehomogenized(basis *b, monomial_table *t, const sparse *f)
{
    local_poly plain = poly_dehomogenized(t, f);

    basis_add(b, plain);
}

basis *basis_dehomogenized(basis *homogeneous)
{
    monomial_table *t = &homogeneous->table;
    variable_list others = {t->variables.items, t->variables.length - 1, 0};
    basis *b = basis_new(&t->options);

    monomials_admit_variables(&b->table, &others);
    b->by_sugar = false;
    b->truncated = homogeneous->truncated;
    for (size_t i = 0; i < homogeneous->elements.length; i++)
        if (!homogeneous->elements.items[i].retired)
            add_dehomogenized(b, t, &homogeneous->elements.items[i].terms);
    while (b->pairs.length) {
        basis_element *e = &b->generators.items[pairs_pop(b).first];

        /* In a Groebner basis, an element with a leading monomial that another divides is
         * redundant. */
        if (!b->truncated && basis_divisor(b, e->lead))
            continue;
        e->size = sparse_size(&e->terms);
        PUSH(&b->elements, *e);
        e->terms = (sparse){0};
    }
    return b;
}
