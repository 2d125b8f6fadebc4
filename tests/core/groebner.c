#include "check.h"
#include "samples.h"

#include "algebra/groebner/engine.h"
#include "algebra/poly/gcd.h"

static const char katsura[] = "a + 2*b + 2*c + 2*d + 2*e - 1, a^2 + 2*(b^2 + c^2 + d^2 + e^2) - a,"
                              "2*(a*b + b*c + c*d + d*e) - b, b^2 + 2*(a*c + b*d + c*e) - c,"
                              "2*(b*c + a*d + b*e) - d";

static void random_ideal(poly_list *out, random_source *source, const ranking *r)
{
    for (long i = random_between(source, 1, 3); i > 0; i--)
        poly_list_push(out, random_poly(source, r, 3, 3, 0));
}

static bool division_holds(const division *d, const poly *f, const poly_list *divisors)
{
    local_poly rest = poly_mul(d->multiplier, f);

    for (size_t i = 0; i < divisors->length; i++) {
        local_poly term = poly_mul(d->quotients.items[i], divisors->items[i]);

        poly_set(&rest, poly_sub(rest, term));
    }
    return poly_equal(rest, d->remainder) && poly_in_field(d->multiplier) &&
           !poly_is_zero(d->multiplier);
}

static bool divides_out(const poly *f, const poly_list *list, monomial_order order,
                        const ranking *r)
{
    local_division d = {0};

    divide_by_list(&d, f, list, order, r);
    CHECK(division_holds(&d, f, list));
    return poly_is_zero(d.remainder);
}

static bool meets_buchberger(const poly_list *list, monomial_order order, const ranking *r)
{
    for (size_t i = 0; i < list->length; i++)
        for (size_t j = 0; j < i; j++) {
            local_fraction s = s_polynomial(list->items[i], list->items[j], order);

            if (!divides_out(s.numerator, list, order, r))
                return false;
        }
    return true;
}

TEST(groebner_bases_meet_the_criterion_and_have_cofactors)
{
    random_source source = {1};

    for (int round = 0; round < 200; round++) {
        const ranking *r = random_mixed_ranking(&source, "xy", "uvw");
        monomial_order order = round % 4;
        local_polys generators = {0};
        local_polys reduced = {0};
        local_polys stepwise = {0};
        local_basis b = basis_new(&(basis_options){r, order, .cofactors = true});

        random_ideal(&generators, &source, r);
        groebner_basis(&reduced, &generators, order, r, NO_BUDGET);
        CHECK(meets_buchberger(&reduced, order, r));
        for (size_t i = 0; i < generators.length; i++) {
            CHECK(divides_out(generators.items[i], &reduced, order, r));
            basis_add(b, generators.items[i]);
            basis_complete(b, budget_of(100));
        }
        while (!basis_complete(b, budget_of(50)))
            poly_release(basis_remainder(b, generators.items[0]));
        basis_elements(&stepwise, b);
        CHECK(poly_list_equal(&stepwise, &reduced));
        for (size_t i = 0; i < reduced.length; i++) {
            local_division d = {0};

            basis_divide(&d, b, reduced.items[i]);
            CHECK(poly_is_zero(d.remainder) && division_holds(&d, reduced.items[i], &generators));
        }
    }
}

TEST(groebner_conversion_gives_a_lex_basis_within_its_budget)
{
    const ranking *r = sample_ranking("t", "abcde");
    local_polys generators = {0};
    local_polys lex = {0};

    sample_polys(&generators, katsura, r);
    CHECK(!groebner_basis(&lex, &generators, ORDER_LEX, r, budget_of(1000)) && !lex.length);
    CHECK(groebner_basis(&lex, &generators, ORDER_LEX, r, budget_of(WORK_PER_SECOND)));
    CHECK(lex.length == 5 && poly_leading_degree(lex.items[0]) == 16);
    for (size_t i = 0; i < generators.length; i++)
        CHECK(divides_out(generators.items[i], &lex, ORDER_LEX, r));
}

TEST(groebner_conversion_of_a_curve_keeps_the_ideal)
{
    const ranking *r = sample_ranking("t", "abcde");
    local_polys generators = {0};
    local_polys lex = {0};
    local_basis graded = basis_new(&(basis_options){.ranking = r, .order = ORDER_DEGREVLEX});
    local_polys again = {0};
    local_basis check = basis_new(&(basis_options){.ranking = r, .order = ORDER_LEX});

    sample_polys(&generators, katsura, r);
    poly_list_remove(&generators, 4);
    groebner_basis(&lex, &generators, ORDER_LEX, r, NO_BUDGET);
    basis_add_list(graded, &generators);
    basis_complete(graded, NO_BUDGET);
    for (size_t i = 0; i < lex.length; i++) {
        local_poly remainder = basis_remainder(graded, lex.items[i]);

        CHECK(poly_is_zero(remainder));
    }
    CHECK(lex.length == 6 && poly_leader(lex.items[0]) == variable_of(r->blocks[0].unknowns[3]));
    basis_add_list(check, &lex);
    basis_complete(check, NO_BUDGET);
    basis_add_list(check, &generators);
    basis_complete(check, NO_BUDGET);
    basis_elements(&again, check);
    CHECK(poly_list_equal(&lex, &again));
}

static slong weigh_order(const variable *v, const void *context)
{
    (void)context;
    return v->order;
}

TEST(groebner_bounds_decide_within_their_weight)
{
    const ranking *r = sample_ranking("t", "y");
    weight_bound bound = {weigh_order, NULL, 6};
    local_basis b = basis_new(&(basis_options){r, ORDER_LEX, .bounds = &bound, .bound_count = 1});
    local_poly f = sample_poly("y^2", r);
    local_poly member = sample_poly("y'^3", r);
    local_poly other = sample_poly("y''^3", r);

    for (int k = 0; k <= 6; k++) {
        basis_add(b, f);
        poly_set(&f, poly_diff(f, r->derivations[0]));
    }
    CHECK(basis_complete(b, NO_BUDGET) && b->truncated);
    poly_set(&member, basis_remainder(b, member));
    poly_set(&other, basis_remainder(b, other));
    CHECK(poly_is_zero(member) && !poly_is_zero(other));
}
