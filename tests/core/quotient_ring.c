#include "check.h"
#include "samples.h"

#include "algebra/ideal/congruence.h"
#include "algebra/ideal/elimination.h"
#include "algebra/ideal/hilbert.h"
#include "algebra/ideal/standard_monomials.h"

/* In u, v and w. With an identity, w is a number. */
static relative_ideal *random_relative(random_source *source, const ranking *r,
                                       const char *identity)
{
    local_polys generators = {0};
    local_polys identities = {0};
    local_poly all = sample_poly("u*v*w", r);
    local_variables ring = {0};

    if (identity)
        sample_polys(&identities, identity, r);
    for (long i = random_between(source, 1, identity ? 2 : 3); i > 0; i--)
        poly_list_push(&generators, random_poly(source, r, 3, 3, 0));
    poly_list_extend(&generators, &identities);
    poly_list_variables(&ring, &(poly_list){&all, 1}, r);

    local_ideal flat = ideal_new(&generators, &ring, r);

    return relative_new(flat, &identities);
}

static fraction random_element(random_source *source, const ranking *r)
{
    local_poly f = random_poly(source, r, 3, 2, 0);

    return fraction_from_poly(f);
}

static bool are_congruent(const relative_ideal *j, fraction a, fraction b)
{
    local_fraction difference = fraction_sub(a, b);

    return ideal_contains(relative_flat(j), difference.numerator);
}

TEST(congruences_are_solved_exactly_when_they_can_be)
{
    const ranking *r = sample_ranking("t", "uvw");
    random_source source = {1};

    for (int round = 0; round < 60; round++) {
        local_relative j = random_relative(&source, r, round % 3 ? NULL : "w^2 - 2");
        local_fraction f = random_element(&source, r);
        local_fraction g = random_element(&source, r);

        if (round % 2)
            fraction_set(&g, fraction_mul(f, g));

        local_ideal sum = ideal_with_one(relative_flat(j), f.numerator);
        local_fraction h = ideal_solve_congruence(j, f, g);

        CHECK((h.numerator != NULL) == ideal_contains(sum, g.numerator));
        if (!h.numerator)
            continue;

        local_fraction product = fraction_mul(f, h);
        local_fraction form = relative_normal_form(j, h);

        CHECK(are_congruent(j, product, g));
        CHECK(fraction_equal(form, h));
    }
}

TEST(members_are_expressed_in_the_generators)
{
    const ranking *r = sample_ranking("t", "uvw");
    random_source source = {2};

    for (int round = 0; round < 60; round++) {
        local_relative j = random_relative(&source, r, NULL);
        const poly_list *generators = ideal_generators(relative_flat(j));

        for (size_t i = 0; i < relative_basis(j)->length; i++) {
            local_division d = {0};

            groebner_express(&d, relative_basis(j)->items[i], generators, r);

            local_poly rest = poly_mul(d.multiplier, relative_basis(j)->items[i]);

            for (size_t k = 0; k < generators->length; k++) {
                local_poly term = poly_mul(d.quotients.items[k], generators->items[k]);

                poly_set(&rest, poly_sub(rest, term));
            }
            CHECK(poly_is_zero(rest) && !poly_is_zero(d.multiplier));
        }
    }
}

/* They are their own normal forms, in increasing order, and as many as Hilbert's polynomial says.
 */
TEST(standard_monomials_agree_with_the_hilbert_polynomial)
{
    const ranking *r = sample_ranking("t", "uvw");
    const variable *s = variable_of(symbol_get("s", SYMBOL_PARAMETER));
    random_source source = {3};

    for (int round = 0; round < 60; round++) {
        local_relative j = random_relative(&source, r, NULL);
        const ideal *flat = relative_flat(j);
        slong high = ideal_hilbert_numerator(flat)->length;
        local_fraction polynomial = ideal_hilbert_polynomial(flat, s);
        local_fraction degree = fraction_integer(high);
        local_fraction count = poly_substitute(polynomial.numerator, &degree);
        local_polys monomials = {0};

        CHECK(ideal_standard_monomials_of_degree(&monomials, flat, high, 100000));

        local_poly length = poly_integer((slong)monomials.length);

        poly_set(&length, poly_mul(length, polynomial.denominator));
        CHECK(poly_equal(length, count.numerator));
        for (size_t i = 0; i < monomials.length; i++) {
            local_fraction form = ideal_normal_form(flat, monomials.items[i]);

            CHECK(poly_equal(form.numerator, monomials.items[i]));
            CHECK(!i || compare_leading_monomials(monomials.items[i - 1], monomials.items[i],
                                                  ORDER_DEGREVLEX) < 0);
        }
    }
}

/* The flat ideal has one copy of the zeros for each conjugate of the number. */
TEST(a_basis_over_an_extension_agrees_with_the_flat_ideal)
{
    const ranking *r = sample_ranking("t", "uvw");
    random_source source = {4};
    fmpz_t own, flat;

    fmpz_init(own);
    fmpz_init(flat);
    for (int round = 0; round < 60; round++) {
        local_relative j = random_relative(&source, r, round % 2 ? "w^3 - w - 1" : "w^3 - a");
        local_ideal again = ideal_new(relative_basis(j), NULL, r);
        local_fraction f = random_element(&source, r);
        local_fraction form = relative_normal_form(j, f);

        ideal_set(&again, ideal_with(again, relative_identities(j)));
        CHECK(ideal_equal(again, relative_flat(j)));
        CHECK(ideal_dimension(relative_outline(j)) == ideal_dimension(relative_flat(j)));
        ideal_degree(own, relative_outline(j));
        ideal_degree(flat, relative_flat(j));
        fmpz_mul_ui(own, own, 3);
        CHECK(fmpz_equal(own, flat));
        CHECK(are_congruent(j, f, form));
        for (size_t i = 0; i < ideal_generators(relative_flat(j))->length; i++) {
            local_fraction g = fraction_from_poly(ideal_generators(relative_flat(j))->items[i]);

            fraction_set(&g, fraction_add(f, g));
            fraction_set(&g, relative_normal_form(j, g));
            CHECK(fraction_equal(g, form));
        }
    }
    fmpz_clear(own);
    fmpz_clear(flat);
}
