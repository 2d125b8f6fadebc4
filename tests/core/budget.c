/* Counted work, budgets and races. */
#include "check.h"
#include "samples.h"

#include <string.h>

#include "algebra/decompose/eliminate.h"
#include "algebra/groebner/groebner.h"
#include "algebra/poly/factor.h"
#include "algebra/poly/gcd.h"
#include "base/race.h"
#include "base/threads.h"

TEST(a_budget_ends_with_its_outer_one_and_is_forfeited_by_a_refusal)
{
    work_budget outer = budget_of(100), inner = budget_within(outer, 30);

    CHECK(budget_left(inner) == 30 && budget_left(budget_within(outer, 1000)) == 100);
    CHECK(budget_affords(inner, 30) && budget_left(inner) == 30);
    CHECK(!budget_affords(inner, 31) && budget_is_spent(inner) && budget_left(outer) == 70);
    work_add(80);
    CHECK(budget_is_spent(outer) && !budget_left(outer) && budget_is_spent(budget_of(0)));
    CHECK(budget_affords(NO_BUDGET, 1e300) && !budget_of(WORK_UNLIMITED).limited);
}

TEST(gcds_and_factors_count_as_work)
{
    const ranking *r = sample_ranking("t", "uvw");
    local_poly f = sample_poly("(u^3+v^2*w+1)^2*(u^2*v+w^3+2)", r);
    local_poly g = sample_poly("(u^3+v^2*w+1)^2*(u^2*w+v^3+3)", r);
    local_polys factors = {0};
    int64_t start = work_done;

    poly_release(poly_add(f, g));

    int64_t sum = work_done - start;
    work_budget budget = budget_of(3 * sum);

    poly_release(poly_gcd(f, g));
    CHECK(sum > 0 && budget_is_spent(budget));
    budget = budget_of(30 * sum);
    poly_include_factors(&factors, f);
    CHECK(factors.length == 2 && budget_is_spent(budget));
}

/* Two ways that use all of each turn. The second wins or ends once it has had enough. */
typedef struct {
    int64_t spent[2], enough;
    way_status outcome;
    int64_t turns[16];
    size_t count;
} runners;

static void use_turn(runners *r, size_t index, work_budget turn)
{
    int64_t work = turn.limited ? budget_left(turn) : -1;

    if (r->count < 16)
        r->turns[r->count++] = work;
    r->spent[index] += FLINT_MAX(work, 0);
    work_add(FLINT_MAX(work, 0));
}

static way_status first_way(void *context, work_budget turn)
{
    use_turn(context, 0, turn);
    return turn.limited ? WAY_PAUSED : WAY_ENDED;
}

static way_status second_way(void *context, work_budget turn)
{
    runners *r = context;

    use_turn(r, 1, turn);
    return r->spent[1] >= r->enough ? r->outcome : WAY_PAUSED;
}

static double double_handicap(void *context)
{
    (void)context;
    return 2;
}

TEST(ways_that_resume_share_the_work)
{
    runners r = {.enough = 6000, .outcome = WAY_WON};
    race both = {&r, 10, .ways = {{first_way, 1, .handicap = double_handicap}, {second_way, 3}}};

    CHECK(race_run(&both, budget_of(700)) == WAY_PAUSED && r.spent[0] + r.spent[1] == 700);
    CHECK(race_run(&both, NO_BUDGET) == WAY_WON && r.spent[1] == 6000);
    CHECK(labs(r.spent[0] - 1000) <= 10);
}

TEST(ways_that_restart_get_growing_turns_and_the_last_gets_all)
{
    runners r = {.enough = 25, .outcome = WAY_ENDED};
    race all = {&r, 10, 4, {{first_way, 1}, {first_way, 0}, {second_way, 0.5}, {first_way, 1, 39}}};
    const int64_t expected[] = {10, 5, 10, 40, 20, -1};

    CHECK(race_run(&all, NO_BUDGET) == WAY_ENDED);
    CHECK(r.count == 6 && !memcmp(r.turns, expected, sizeof expected));
}

static void decompose(decomposition *out, const poly_system *system, const ranking *r,
                      bool eliminating, work_budget budget)
{
    symbol_list gone = {(const symbol **)r->blocks[0].unknowns, r->blocks[0].count, 0};

    if (eliminating)
        eliminate(out, system, &gone, r, &(decompose_options){.budget = budget});
    else
        rosenfeld_groebner(out, system, r, &(decompose_options){.budget = budget});
}

/* Wherever the work runs out, the result says so, and its cases are solutions of the system. */
static int check_every_budget(const poly_system *system, const ranking *r, bool eliminating)
{
    local_decomposition whole = {0};
    int exhausted = 0;

    decompose(&whole, system, r, eliminating, budget_of(WORK_PER_SECOND / 100));
    for (int64_t work = 100; !whole.exhausted; work += work / 2, exhausted++) {
        local_decomposition part = {0};

        decompose(&part, system, r, eliminating, budget_of(work));
        for (size_t i = 0; i < system->equations.length && !eliminating; i++)
            CHECK(chain_list_contains(&part.cases, system->equations.items[i]));
        if (part.exhausted)
            continue;
        CHECK(part.cases.length == whole.cases.length);
        for (size_t i = 0; i < part.cases.length && i < whole.cases.length; i++)
            CHECK(chain_equal(part.cases.items[i], whole.cases.items[i]));
        break;
    }
    return exhausted;
}

TEST(running_out_is_never_taken_for_a_contradiction)
{
    random_source source = {71};
    int exhausted = 0;

    for (int round = 0; round < 120; round++) {
        const ranking *r = sample_ranking(round % 4 ? "t" : "xy", "u vw");
        local_system system = {0};
        bool model = round % 4 == 1;

        sample_polys(&system.equations, model ? "u', v', w - u*v" : "0, 0", r);
        for (size_t i = 0; i < 2; i++) {
            local_poly f = random_poly(&source, r, 3, round % 8 ? 2 : 1, round % 4 != 2 && !model);

            poly_set(&system.equations.items[i], poly_sub(system.equations.items[i], f));
        }
        exhausted += check_every_budget(&system, r, round % 3 == 0);
    }
    CHECK(exhausted > 500);
}

/* An ample budget changes nothing, not even the work; plain splitting takes other steps. */
TEST(a_budget_leaves_the_shortcuts_on)
{
    const char *const systems[][2] = {
        {"uv y", "u' - u*(a-u-b*v), v' - v*(c-v-d*u), y - u - v"},
        {"u v w y z", "u+2*v+2*w+2*y+2*z-1, u^2+2*v^2+2*w^2+2*y^2+2*z^2-u, "
                      "2*u*v+2*v*w+2*w*y+2*y*z-v, v^2+2*u*w+2*v*y+2*w*z-w, 2*v*w+2*u*y+2*v*z-y"}};

    for (size_t i = 0; i < 2; i++) {
        const ranking *r = sample_ranking("t", systems[i][0]);
        local_system system = {0};
        local_decomposition unlimited = {0};
        local_decomposition limited = {0};
        local_decomposition plain = {0};

        sample_polys(&system.equations, systems[i][1], r);

        int64_t start = work_done;

        rosenfeld_groebner(&unlimited, &system, r, NULL);

        int64_t work = work_done - start;
        decompose_options options = {.budget = budget_of(WORK_PER_SECOND)};

        rosenfeld_groebner(&limited, &system, r, &options);
        CHECK(!limited.exhausted && limited.cases.length == unlimited.cases.length);
        CHECK(budget_left(options.budget) == WORK_PER_SECOND - work);
        options = (decompose_options){.plain = true, .budget = budget_of(2 * work)};
        rosenfeld_groebner(&plain, &system, r, &options);
        CHECK(budget_left(options.budget) != work);
    }
}

TEST(the_work_of_other_threads_counts_as_the_callers)
{
    const ranking *r = sample_ranking("t", "T xyz");
    local_system system = {0};
    int64_t work[2];

    sample_polys(&system.equations, "x''-T*x, y''-T*y, z''-T*z+g, x^2+y^2+z^2-1", r);
    for (int i = 0; i < 2; i++) {
        local_decomposition result = {0};
        int64_t start = work_done;

        threads_set_limit(4 - 3 * i);
        rosenfeld_groebner(&result, &system, r, NULL);
        work[i] = work_done - start;
    }
    CHECK(work[0] == work[1]);
}

/* The lex basis is soon complete, but reducing its tails takes far longer. */
TEST(a_budget_stops_the_interreduction_of_a_basis)
{
    const ranking *r = sample_ranking("t", "uwv CK");
    local_polys generators = {0};

    sample_polys(&generators, "v^2*w*(1+u)+v, K*u*v*w^2-u^2*v^2-u, u^3+2*v*w+2*C*v+2, C*u+K*v", r);
    for (int64_t work = WORK_PER_SECOND / 100; work < WORK_PER_SECOND / 2; work *= 3) {
        local_polys elements = {0};
        int64_t start = work_done;
        bool done = groebner_basis(&elements, &generators, ORDER_LEX, r, budget_of(work));

        CHECK(work_done - start < 2 * work && done == (elements.length > 0));
    }
}
