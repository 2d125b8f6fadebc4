/* The ways around a splitting that swells, each alone, against the plain splitting loop. */
#include "cases.h"
#include "check.h"
#include "samples.h"

#include "algebra/chain/modular_zero.h"
#include "algebra/decompose/aspect.h"
#include "algebra/decompose/decompose.h"
#include "algebra/decompose/detour.h"
#include "algebra/groebner/gleaning.h"
#include "algebra/groebner/groebner.h"
#include "base/chance.h"

enum {
    PLAIN_WORK = WORK_PER_SECOND / 200,
    DETOUR_WORK = WORK_PER_SECOND / 25,
    ROUNDS = 36,
};

/* In every third system the unknowns are polynomials in x. */
static const ranking *random_system(poly_system *out, random_source *source, int round)
{
    char names[MAX_NAMES];
    const ranking *r = sample_ranking(round % 2 ? "xy" : "x",
                                      random_kinds(names, source, round % 4 < 2 ? "uv" : "u v"));

    for (long n = round % 3 ? random_between(source, 2, 3) : 1; n > 0; n--) {
        local_poly first = random_poly(source, r, 4, 3, 1);
        local_poly second = random_poly(source, r, 3, 2, 1);

        if (round % 6 == 0)
            poly_set(&second, poly_shift(second, variable_of(r->derivations[0]), 1, r));
        poly_list_push(&out->equations, poly_add(first, second));
    }
    if (round % 5 == 0)
        poly_list_push(&out->inequations, random_poly(source, r, 2, 1, 1));
    for (size_t i = 0; round % 3 == 0 && i < r->block_count; i++)
        for (size_t k = 0; k < r->blocks[i].count; k++) {
            local_poly u = poly_from_variable(variable_of(r->blocks[i].unknowns[k]), r);

            poly_list_push(&out->equations, poly_diff_times(u, r->derivations[0], 2));
        }
    return r;
}

static bool plain_cases(decomposition *out, const poly_system *system, const ranking *r)
{
    rosenfeld_groebner(out, system, r,
                       &(decompose_options){.plain = true, .budget = budget_of(PLAIN_WORK)});
    return !out->exhausted;
}

static void check_same(const chain_list *found, const chain_list *expected)
{
    check_chains(found);
    CHECK(lies_in(found, expected));
    CHECK(lies_in(expected, found));
}

/* The number of systems on which those ways win. */
static int compare_detour(unsigned ways, bool any_ranking, uint64_t seed)
{
    random_source source = {seed};
    int won = 0;

    for (int round = 0; round < ROUNDS; round++) {
        local_system system = {0};
        local_decomposition expected = {0};
        local_decomposition found = {0};
        const ranking *r = random_system(&system, &source, round);

        if (!plain_cases(&expected, &system, r))
            continue;

        decompose_options options = {.budget = budget_of(DETOUR_WORK)};
        detour *d = detour_new(&(problem){&system, r, &options, any_ranking}, ways);

        if (detour_run(d, options.budget) == WAY_WON) {
            detour_results(&found, d, false);
            CHECK(!found.unfinished.length);
            check_same(&found.cases, &expected.cases);
            won++;
        }
        detour_free(d);
    }
    return won;
}

TEST(the_cheapest_steps_first_change_no_ideal)
{
    CHECK(compare_detour(DETOUR_THRIFT, false, 1) > ROUNDS / 2);
    CHECK(compare_detour(DETOUR_BRANCHES, false, 2) > ROUNDS / 2);
}

TEST(other_rankings_change_no_ideal)
{
    CHECK(compare_detour(DETOUR_RANKINGS, false, 3) > ROUNDS / 2);
    CHECK(compare_detour(DETOUR_RANKINGS, true, 4) > ROUNDS / 2);
}

TEST(short_consequences_change_no_ideal)
{
    static const aspect_kind kinds[] = {ASPECT_PLAIN, ASPECT_MOVING, ASPECT_REWRITTEN};

    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        CHECK(compare_detour(DETOUR_CONSEQUENCES << kinds[i], false, 5 + i) > ROUNDS / 8);

        chance_state before = chance_exchange((chance_state){.allowed = true});

        CHECK(compare_detour(DETOUR_CONSEQUENCES << kinds[i], false, 5 + i) > ROUNDS / 8);
        CHECK(chance_exchange(before).used);
    }
}

/* At a random solution of each case modulo a prime, since high derivatives are slow to reduce. */
static bool may_vanish_on(const chain_list *cases, const poly *f)
{
    bool vanishes = true;

    for (size_t i = 0; vanishes && i < cases->length; i++) {
        modular_zero *zero = modular_zero_new(chain_elements(cases->items[i]), 0);

        vanishes = !modular_zero_excludes(zero, f);
        modular_zero_free(zero);
    }
    return vanishes;
}

TEST(each_aspect_holds_on_all_solutions)
{
    random_source source = {9};
    int applied[ASPECT_KINDS] = {0}, moved = 0, scaled = 0, refused = 0;
    local_poly one = poly_integer(1);

    for (int round = 0; round < 4 * ROUNDS; round++) {
        local_system system = {0};
        local_decomposition expected = {0};
        const ranking *r = random_system(&system, &source, round);
        problem p = {&system, r, &(decompose_options){0}};

        if (!plain_cases(&expected, &system, r) || !expected.cases.length)
            continue;
        for (aspect_kind kind = 0; kind < ASPECT_KINDS; kind++) {
            SCOPED(aspect_clear) aspect a;

            if (!aspect_of(&a, &p, kind, (size_t)round, 1e4))
                continue;
            applied[kind]++;
            scaled += a.scaling.fixed.length > 0;
            moved += a.origin.fixed.length > 0;
            for (size_t i = 0; i + a.inverses.length < a.generators.length; i++) {
                local_poly f = aspect_consequence(&a, a.generators.items[i]);

                if (a.assumed)
                    poly_set(&f, poly_mul(f, a.assumed));

                local_poly spoilt = poly_add(f, one);

                CHECK(may_vanish_on(&expected.cases, f));
                refused += !may_vanish_on(&expected.cases, spoilt);
            }
        }
    }
    for (aspect_kind kind = 0; kind < ASPECT_KINDS; kind++)
        CHECK(applied[kind] > 5);
    CHECK(moved > 5 && scaled > 5 && refused > 500);
}

TEST(gleaned_members_lie_in_the_ideal)
{
    const ranking *r = sample_ranking("t", "uvw");
    random_source source = {10};
    size_t members = 0;

    for (int round = 0; round < 150; round++) {
        local_polys generators = {0};
        local_polys found = {0};

        for (int n = 0; n < 3; n++)
            poly_list_push(&generators, random_poly(&source, r, 6, 2, 0));

        /* Half of the runs are cut short. */
        basis_options options = {r, ORDER_DEGREVLEX,
                                 .budget = budget_of(round % 2 ? 300 : 1 << 30)};
        gleaning *g =
            gleaning_new(&generators, &options, &(gleaning_goal){20, 60, &(variable_list){0}});
        local_basis exact = basis_of(&generators, &(basis_options){r, ORDER_DEGREVLEX});

        if (gleaning_count(g)) {
            CHECK(gleaning_lift(&found, g, gleaning_count(g), NO_BUDGET));
            CHECK(gleaning_prove(g, NO_BUDGET) == WAY_WON);
        }
        for (size_t i = 0; i < found.length; i++, members++) {
            local_poly rest = basis_remainder(exact, found.items[i]);

            CHECK(poly_is_zero(rest));
        }
        gleaning_free(g);
    }
    CHECK(members > 60);
}

TEST(a_splitting_resumes_to_the_same_cases)
{
    const ranking *r = sample_ranking("t", "T xyz");
    local_system system = {0};
    local_decomposition whole = {0};
    local_decomposition resumed = {0};
    search shared = {.ranking = r};
    int pauses = 0;

    sample_polys(&system.equations, "x''-T*x, y''-T*y, z''-T*z+g, x^2+y^2+z^2-1", r);
    search_run(&whole, &shared, &system, WORK_UNLIMITED);

    splitting *tree = splitting_new(&shared, &system);

    for (int64_t work = 100; !splitting_run(&resumed, tree, work); work += work / 4, pauses++)
        decomposition_clear(&resumed);
    splitting_free(tree);
    CHECK(pauses > 10 && whole.cases.length == resumed.cases.length && whole.cases.length > 2);
    for (size_t i = 0; i < whole.cases.length && i < resumed.cases.length; i++)
        CHECK(chain_equal(whole.cases.items[i], resumed.cases.items[i]));
}

TEST(the_unfinished_systems_hold_all_other_solutions)
{
    random_source source = {11};
    int divided = 0;

    for (int round = 0; round < 8 * ROUNDS; round++) {
        local_system system = {0};
        local_decomposition expected = {0};
        local_decomposition found = {0};
        const ranking *r = random_system(&system, &source, round);
        search shared = {.ranking = r, .thrifty = true, .most_cost = 20 + 10 * (round % 20)};
        bool done =
            plain_cases(&expected, &system, r) && search_run(&found, &shared, &system, PLAIN_WORK);

        for (size_t i = 0; done && i < found.unfinished.length; i++) {
            local_decomposition rest = {0};

            poly_system_extend(&found.unfinished.items[i], &system);
            done = plain_cases(&rest, &found.unfinished.items[i], r);
            chain_list_extend(&found.cases, &rest.cases);
        }
        if (done)
            check_same(&found.cases, &expected.cases);
        divided += done && found.unfinished.length > 0;
    }
    CHECK(divided > 10);
}

/* The weights 1, 2 and 3 for a, u and v keep the ideal. */
TEST(a_scaling_sets_coefficients_to_one_before_variables)
{
    const ranking *r = sample_ranking("x", "uv");
    local_polys polys = {0};
    local_polys expected = {0};
    local_polys restored = {0};
    local_variables coefficients = {0};
    local_variables nonzero = {0};
    local_poly a = sample_poly("a", r);
    local_poly u = sample_poly("u", r);

    sample_polys(&polys, "v^2 - u^3 - a^6, u*v - a^3*u", r);
    sample_polys(&expected, "v^2 - u^3 - 1, u*v - u", r);
    poly_list_extend(&restored, &polys);
    PUSH(&coefficients, poly_variable(a, 0));
    PUSH(&nonzero, poly_leader(u));

    SCOPED(scaling_clear) scaling s = scaling_fix(&polys, &coefficients, &nonzero, r);

    CHECK(s.fixed.length == 1 && poly_list_equal(&polys, &expected) && !scaling_spare(&s));
    for (size_t i = 0; i < polys.length; i++) {
        local_poly f = scaling_restore(&s, polys.items[i]);

        CHECK(poly_equal(f, restored.items[i]));
    }
}

/* Homogeneous generators have members that are sums of those of several degrees. With u = 1 and
 * the weights 2 and 1, the odd and the even powers of v belong to different ones. */
TEST(a_scaling_restores_no_root)
{
    const ranking *r = sample_ranking("x", "uv");
    local_polys polys = {0};
    local_variables nonzero = {0};
    local_poly u = sample_poly("u", r);
    local_poly member = sample_poly("(v^2 - 1)*(v + 1)", r);
    local_poly expected = sample_poly("v^3 - u*v", r);

    sample_polys(&polys, "v^2 - u", r);
    PUSH(&nonzero, poly_leader(u));

    SCOPED(scaling_clear) scaling s = scaling_fix(&polys, &(variable_list){0}, &nonzero, r);
    local_poly restored = scaling_restore(&s, member);

    CHECK(poly_equal(restored, expected));
}
