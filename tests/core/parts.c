/* Coefficients by a set of variables, and the parts of a fraction. */
#include "check.h"
#include "samples.h"

#include "algebra/poly/coefficients.h"
#include "algebra/poly/fraction_rank.h"

enum {
    ROUNDS = 300
};

static bool has_only(const poly *f, const variable_list *list, bool listed)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (variable_list_contains(list, poly_variable(f, i)) != listed)
            return false;
    return true;
}

TEST(coefficients_times_monomials_sum_to_the_polynomial)
{
    random_source source = {1};

    for (int round = 0; round < ROUNDS; round++) {
        const ranking *r = random_mixed_ranking(&source, "xy", "uvw");
        local_poly f = random_poly(&source, r, 30, 4, round % 3);
        local_variables by = {0};
        local_polys coefficients = {0};
        local_polys monomials = {0};
        local_poly sum = poly_integer(0);

        for (size_t i = poly_variable_count(f); i-- > 0;)
            if (!random_between(&source, 0, 2))
                PUSH(&by, poly_variable(f, i));
        poly_collect(&coefficients, &monomials, f, &by);
        CHECK(coefficients.length == monomials.length);
        for (size_t i = 0; i < monomials.length; i++) {
            const poly *c = coefficients.items[i], *m = monomials.items[i];
            local_poly term = poly_mul(c, m);
            local_poly step = i ? poly_sub(monomials.items[i - 1], m) : poly_integer(1);

            CHECK(!poly_is_zero(c) && has_only(c, &by, false));
            CHECK(poly_length(m) == 1 && has_only(m, &by, true));
            CHECK(poly_sign(step) > 0);
            poly_set(&sum, poly_add(sum, term));
        }
        CHECK(poly_equal(sum, f));
    }
}

static bool is_poly(fraction a, poly *f)
{
    local_fraction owned = a;
    local_poly expected = f;

    return poly_is_one(owned.denominator) && poly_equal(owned.numerator, expected);
}

TEST(the_parts_of_a_fraction_extend_those_of_a_polynomial)
{
    random_source source = {2};

    for (int round = 0; round < ROUNDS; round++) {
        const ranking *r = random_mixed_ranking(&source, "xy", "uv");
        local_poly f = random_poly(&source, r, 4, round % 4, 1);
        local_fraction a = fraction_from_poly(f);

        CHECK(fraction_leader(a) == poly_leader(f));
        CHECK(is_poly(fraction_initial(a), poly_initial(f)));
        CHECK(is_poly(fraction_tail(a, r), poly_tail(f)));
        CHECK(is_poly(fraction_separant(a), poly_separant(f)));
    }
}

static slong degree_of(fraction a, const variable *v)
{
    return poly_degree(a.numerator, v) - poly_degree(a.denominator, v);
}

TEST(the_tail_of_a_fraction_has_a_lower_degree)
{
    random_source source = {3};

    for (int round = 0; round < ROUNDS; round++) {
        const ranking *r = random_mixed_ranking(&source, "x", "uv");
        local_poly f = random_poly(&source, r, 4, 3, 1);
        local_poly g = random_poly(&source, r, 4, 3, 1);

        if (poly_is_zero(g))
            continue;

        local_fraction a = fraction_new(f, g);
        local_fraction initial = fraction_initial(a);
        local_fraction tail = fraction_tail(a, r);
        const variable *v = fraction_leader(a);

        if (!v)
            continue;
        CHECK(!poly_degree(initial.numerator, v) && !poly_degree(initial.denominator, v));
        CHECK(fraction_is_zero(tail) || degree_of(tail, v) < degree_of(a, v));
    }
}
