/* The shortcuts of decomposition and elimination, against the plain splitting loop. */
#include "cases.h"
#include "check.h"
#include "samples.h"

#include "algebra/decompose/eliminate.h"
#include "algebra/matrix/determinant.h"
#include "base/threads.h"
#include "base/threshold.h"

enum {
    BUDGET = WORK_PER_SECOND / 50
};

/* False if the plain loop takes too long. With unknowns that are gone, they are eliminated. */
static bool compare_ways(const poly_system *system, const ranking *r, const symbol_list *gone)
{
    decompose_options ways[] = {{.plain = true, .budget = budget_of(BUDGET)}, {0}};
    decomposition results[2] = {0};
    bool compared = true, lowered = thresholds_lowered;

    for (size_t i = 0; i < 2 && compared; i++) {
        thresholds_lowered = lowered || i; /* so that every way of the race gets a turn */
        if (gone)
            eliminate(&results[i], system, gone, r, &ways[i]);
        else
            rosenfeld_groebner(&results[i], system, r, &ways[i]);
        compared = !results[i].exhausted;
    }
    thresholds_lowered = lowered;
    for (size_t i = 0; i < 2 && compared; i++) {
        check_chains(&results[i].cases);
        CHECK(lies_in(&results[i].cases, &results[!i].cases));
    }
    decomposition_clear(&results[0]);
    decomposition_clear(&results[1]);
    return compared;
}

static int compare_random_systems(uint64_t seed, const char *derivations, long degree, long order)
{
    random_source source = {seed};
    int compared = 0;

    for (int round = 0; round < 100; round++) {
        char names[MAX_NAMES];
        const ranking *r =
            sample_ranking(derivations, random_kinds(names, &source, round % 2 ? "u v" : "u vw"));
        local_system system = {0};
        local_symbols gone = {0};

        for (long n = random_between(&source, 2, 3); n > 0; n--)
            poly_list_push(&system.equations, random_poly(&source, r, 4, degree, order));
        if (round % 5 == 0)
            poly_list_push(&system.inequations, random_poly(&source, r, 2, 1, order));
        symbol_list_include(&gone, r->blocks[0].unknowns[0]);
        compared += compare_ways(&system, r, round % 3 ? NULL : &gone);
    }
    return compared;
}

TEST(the_linear_path_agrees_with_splitting)
{
    CHECK(compare_random_systems(31, "xy", 1, 2) > 80);
}

TEST(a_groebner_basis_first_changes_no_ideal)
{
    CHECK(compare_random_systems(32, "t", 3, 0) > 80);
}

TEST(an_orderly_ranking_first_changes_no_ideal)
{
    CHECK(compare_random_systems(33, "t", 2, 1) > 70);
    CHECK(compare_random_systems(34, "xy", 2, 1) > 50);
}

TEST(charts_eliminate_as_splitting_does)
{
    const char *const rankings[] = {"uvw yz i",   "uvw y z i",  "uvw iyz",   "vw uyz i",
                                    "uvw yz i C", "uvwC y z i", "uvw C iyz", "vw uCyz i"};
    const ranking *sides[] = {sample_ranking("t", "uvwi"), sample_ranking("t", "uvwiC")};
    random_source source = {35};
    int compared = 0;

    for (int round = 0; round < 160; round++) {
        const ranking *r = sample_ranking("t", rankings[round % 8]);
        local_system system = {0};
        local_symbols gone = {0};

        sample_polys(&system.equations, "u', v', w', y, z", r);
        for (size_t i = 0; i < system.equations.length; i++) {
            local_poly side = random_poly(&source, sides[round % 8 / 4], 2, 2, 0);

            poly_set(&system.equations.items[i], poly_sub(system.equations.items[i], side));
        }
        for (size_t i = 0; i < r->blocks[0].count; i++)
            symbol_list_include(&gone, r->blocks[0].unknowns[i]);
        compared += compare_ways(&system, r, &gone);
    }
    CHECK(compared > 100);
}

TEST(threads_change_no_case)
{
    const ranking *r = sample_ranking("t", "T xyz");
    local_system system = {0};
    decomposition results[2];

    sample_polys(&system.equations, "x''-T*x, y''-T*y, z''-T*z+g, x^2+y^2+z^2-1", r);
    for (int i = 0; i < 2; i++) {
        threads_set_limit(4 - 3 * i);
        rosenfeld_groebner(&results[i], &system, r, NULL);
    }
    CHECK(results[0].cases.length == results[1].cases.length && results[0].cases.length > 2);
    for (size_t i = 0; i < results[0].cases.length && i < results[1].cases.length; i++)
        CHECK(chain_equal(results[0].cases.items[i], results[1].cases.items[i]));
    decomposition_clear(&results[0]);
    decomposition_clear(&results[1]);
}

/* With i + j + u on the diagonal and i + j off it, the determinant is known: the rank is two. */
TEST(both_ways_to_a_determinant_are_right)
{
    const ranking *r = sample_ranking("t", "u");
    local_poly u = sample_poly("u", r);

    for (slong n = 10; n <= 13; n++) {
        local_polys entries = {0};

        for (slong k = 0; k < n * n; k++) {
            local_poly sum = poly_integer(k / n + k % n);

            poly_list_push(&entries, k / n == k % n ? poly_add(sum, u) : poly_ref(sum));
        }

        local_poly found = poly_determinant(&entries, n);
        local_polys expected = {0};

        while ((slong)expected.length < n - 2)
            poly_list_push(&expected, poly_integer(0));
        poly_list_push(&expected, poly_integer(-n * n * (n * n - 1) / 12));
        poly_list_push(&expected, poly_integer(n * (n - 1)));
        poly_list_push(&expected, poly_integer(1));

        local_poly known = poly_from_coefficients(&expected, poly_leader(u), r);

        CHECK(poly_equal(found, known));
    }
}
