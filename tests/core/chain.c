/* Decompositions: known answers, and properties of random systems. */
#include "check.h"
#include "samples.h"

#include "algebra/chain/tower.h"
#include "algebra/decompose/eliminate.h"
#include "algebra/matrix/resultant.h"
#include "algebra/model/natural_chain.h"

enum {
    BUDGET = WORK_PER_SECOND / 50
};

/* Whether the system has exactly these cases, in this order, whatever the order of selection. */
static bool has_cases(const ranking *r, const char *equations, const char *inequations,
                      const char *const *cases)
{
    local_system system = {0};
    bool right = true;

    sample_polys(&system.equations, equations, r);
    sample_polys(&system.inequations, inequations, r);
    for (uint64_t seed = 0; seed < 5; seed++) {
        local_decomposition result = {0};
        size_t count = 0;

        rosenfeld_groebner(&result, &system, r,
                           &(decompose_options){.shuffle = seed, .plain = seed});
        for (; cases[count] && count < result.cases.length; count++) {
            local_polys expected = {0};

            sample_polys(&expected, cases[count], r);
            right &= poly_list_equal(&expected, chain_equations(result.cases.items[count]));
        }
        right &= !cases[count] && count == result.cases.length;
    }
    return right;
}

#define CASES(...) ((const char *const[]){__VA_ARGS__, NULL})

TEST(singular_cases_are_found)
{
    const ranking *r = sample_ranking("t", "x z y");

    CHECK(has_cases(r, "y'^2-4*y", "1", CASES("y'^2-4*y", "y")));
    CHECK(has_cases(r, "y*x'-y", "1", CASES("x'-1", "y")));
    CHECK(has_cases(r, "y''-y, y'-y^2", "1", CASES("y")));
    CHECK(has_cases(r, "y*x'-x, x'-1", "1", CASES("y'-1, x-y")));
    CHECK(has_cases(r, "x'-1, y-x^2, z-x^3", "1", CASES("y'^2-4*y, 2*z-y*y', 2*x-y'")));
}

TEST(towers_are_split_at_zero_divisors)
{
    const ranking *r = sample_ranking("t", "x y");

    CHECK(has_cases(r, "y^2-2, x^2-2", "x-y", CASES("y^2-2, x+y")));
    CHECK(has_cases(r, "y^2-2, x^2-2", "x-y, x+y", CASES(NULL)));
    CHECK(has_cases(r, "y^2-2, x^2-2*x*y+2", "1", CASES("y^2-2, x-y")));
}

TEST(disjoint_derivations_still_make_a_pair)
{
    const ranking *r = sample_ranking("xy", "uv");

    CHECK(has_cases(r, "u_x-y*u, u_y", "1", CASES("u")));
    CHECK(has_cases(r, "u_x-v, u_y", "1", CASES("v_y, u_y, u_x-v")));
}

TEST(an_element_that_replaces_another_keeps_its_pairs)
{
    const ranking *r = sample_ranking("xy", "v w");

    CHECK(has_cases(r, "(v_y-v)^2-1, v_x+v_y-1, w*(v_x+v), w^2-w", "w", CASES(NULL)));
    CHECK(has_cases(r, "(v_y-v)^2-1, v_x+v, v_xx+v_y-2*v-1", "1", CASES(NULL)));
    CHECK(has_cases(r, "v_y^2-w^2, v_x-v, v_xx+v_y-v-w", "1", CASES("w_x-w, v_y-w, v_x-v")));
}

TEST(subresultants_by_minors_match_the_sequence)
{
    const ranking *r = sample_ranking("t", "uvwxy");
    random_source source = {11};
    local_poly u = sample_poly("u'", r);
    const variable *v = poly_leader(u);

    for (int round = 0; round < 24; round++) {
        local_polys pair = {0};
        local_polys sequence = {0};

        for (long degree = 2 + round % 3; pair.length<2; degree -= degree> 2 && round % 2) {
            local_polys coefficients = {0};

            while ((long)coefficients.length <= degree) {
                local_poly c = random_poly(&source, r, 3, 2, 0);

                if (!poly_is_zero(c))
                    poly_list_append(&coefficients, c);
            }
            poly_list_push(&pair, poly_from_coefficients(&coefficients, v, r));
        }
        poly_subresultants(&sequence, pair.items[0], pair.items[1], v);
        for (size_t j = 0; j < sequence.length; j++) {
            local_poly one = poly_subresultant(pair.items[0], pair.items[1], v, (slong)j);
            local_poly negated = poly_neg(one);

            CHECK(poly_equal(one, sequence.items[j]) || poly_equal(negated, sequence.items[j]));
        }
    }
}

/* Whether a product of equations, one from each case of a, lies in every case of b. */
static bool products_vanish(const chain_list *a, const chain_list *b, random_source *source)
{
    for (int round = 0; round < 4; round++) {
        local_poly product = poly_integer(1);

        for (size_t i = 0; i < a->length; i++) {
            const poly_list *elements = chain_elements(a->items[i]);

            if (!elements->length)
                return chain_elements(b->items[0])->length == 0;
            poly_set(&product,
                     poly_mul(product, elements->items[random_next(source) % elements->length]));
        }
        if (poly_length(product) < 200 && !chain_list_contains(b, product))
            return false;
    }
    return true;
}

static void check_cases(const chain_list *cases, const poly_system *system, const ranking *r)
{
    for (size_t i = 0; i < system->equations.length; i++)
        CHECK(chain_list_contains(cases, system->equations.items[i]));
    for (size_t i = 0; i < cases->length; i++) {
        chain_fault fault;
        local_poly witness = NULL;
        local_chain again = chain_check(chain_equations(cases->items[i]), &system->inequations, r,
                                        &fault, &witness);

        CHECK(again && chain_equal(again, cases->items[i]));
    }
}

TEST(the_ideal_does_not_depend_on_the_order_of_work)
{
    random_source source = {5};
    int compared = 0, restricted = 0;

    for (int round = 0; round < 400; round++) {
        const ranking *r =
            random_mixed_ranking(&source, round % 3 ? "t" : "xy", round % 2 ? "uv" : "uvw");
        local_system system = {0};
        local_decomposition a = {0};
        local_decomposition b = {0};

        for (long n = random_between(&source, 1, 3); n > 0; n--)
            poly_list_push(&system.equations, random_poly(&source, r, 3, 2, 1));
        if (round % 4 == 0)
            poly_list_push(&system.inequations, random_poly(&source, r, 2, 1, 1));
        rosenfeld_groebner(&a, &system, r,
                           &(decompose_options){.plain = true, .budget = budget_of(BUDGET)});
        if (a.exhausted)
            continue;
        rosenfeld_groebner(
            &b, &system, r,
            &(decompose_options){.plain = true, .budget = budget_of(BUDGET), .shuffle = round + 1});
        if (b.exhausted)
            continue;
        check_cases(&a.cases, &system, r);
        check_cases(&b.cases, &system, r);
        CHECK(products_vanish(&a.cases, &b.cases, &source));
        CHECK(products_vanish(&b.cases, &a.cases, &source));
        compared++;
        restricted += a.cases.length && has_restricted_leader(chain_elements(a.cases.items[0]), r);
    }
    CHECK(compared > 330 && restricted > 30);
}

TEST(a_model_has_the_case_that_splitting_finds)
{
    const ranking *states[] = {sample_ranking("t", "uv"), sample_ranking("t", "uvC")};
    const char *const orders[] = {"uv y",   "y u v",   "u v y",   "uvy",
                                  "uv y C", "C y u v", "u C v y", "uvCy"};
    random_source source = {8};
    int compared = 0;

    for (int round = 0; round < 160; round++) {
        const ranking *r = sample_ranking("t", orders[round % 8]);
        local_system system = {0};
        local_decomposition split = {0};
        local_decomposition direct = {0};

        sample_polys(&system.equations, "u', v', y", r);
        for (size_t i = 0; i < 3; i++) {
            local_poly side = random_poly(&source, states[round % 8 / 4], 3, 2, 0);

            poly_set(&system.equations.items[i], poly_sub(system.equations.items[i], side));
        }
        rosenfeld_groebner(&split, &system, r,
                           &(decompose_options){.plain = true, .budget = budget_of(BUDGET)});
        if (split.exhausted)
            continue;
        rosenfeld_groebner(&direct, &system, r, NULL);
        CHECK(direct.cases.length == 1 && chain_known_prime(direct.cases.items[0]));
        CHECK(chain_equal(direct.cases.items[0], split.cases.items[0]));
        compared++;
    }
    CHECK(compared > 100);
}

TEST(a_normal_form_is_equal_to_its_fraction)
{
    const ranking *r = sample_ranking("t", "u v w");
    random_source source = {3};
    local_polys equations = {0};
    local_poly witness = NULL;
    chain_fault fault;

    sample_polys(&equations, "w'^2-w^3-a, w'*v^2-v-w, (v+1)*u'-w*u", r);

    local_chain c = chain_check(&equations, NULL, r, &fault, &witness);

    for (int round = 0; round < 30; round++) {
        local_fraction a = {random_poly(&source, r, 3, 2, 1), random_poly(&source, r, 2, 1, 1)};
        local_fraction form = {0};

        if (poly_is_zero(a.denominator))
            continue;
        CHECK(chain_normal_form(&form, a, c, &witness));

        local_poly gap = poly_cross(a.numerator, form.denominator, a.denominator, form.numerator);

        CHECK(chain_contains(c, gap));
        for (size_t i = 0; i < equations.length; i++)
            CHECK(!poly_degree(form.denominator, poly_leader(equations.items[i])));
    }
}

TEST(a_zero_divisor_has_a_witness)
{
    const ranking *r = sample_ranking("t", "x y");
    local_polys equations = {0};
    local_poly witness = NULL;
    local_fraction a = {poly_integer(1), sample_poly("(x-y)*(y-1)", r)};
    local_fraction form = {0};
    chain_fault fault;

    sample_polys(&equations, "(y^2-2)*(y-1), x^2-2", r);

    local_chain c = chain_check(&equations, NULL, r, &fault, &witness);

    CHECK(!chain_normal_form(&form, a, c, &witness));

    local_poly product = poly_mul(witness, a.denominator);

    CHECK(chain_contains(c, product) && !chain_contains(c, witness));
}
