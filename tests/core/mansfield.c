#include "check.h"
#include "samples.h"

#include "algebra/groebner/groebner.h"
#include "algebra/mansfield/dgb.h"
#include "algebra/mansfield/guide.h"
#include "algebra/mansfield/resolvent.h"
#include "algebra/ritt/prolongation.h"
#include "algebra/ritt/reduce.h"
#include "algebra/standard/member_search.h"

enum {
    GUIDE_BUDGET = WORK_PER_SECOND / 200
};

/* A sum of random multiples of random derivatives of the generators. */
static poly *random_member(random_source *source, const poly_list *generators, const ranking *r)
{
    local_polys terms = {0};

    for (size_t i = 0; i < generators->length; i++) {
        local_poly f = poly_ref(generators->items[i]);
        local_poly factor = random_poly(source, r, 2, 1, 1);

        for (long k = random_between(source, 0, 2); k > 0; k--)
            poly_set(&f, poly_diff(f, r->derivations[random_next(source) % r->derivation_count]));
        poly_list_push(&terms, poly_mul(f, factor));
    }
    return poly_sum(&terms);
}

static bool reduces_to_zero(const poly *f, const poly_list *list)
{
    local_poly rest = ritt_remainder(f, list, NULL);

    return poly_is_zero(rest);
}

static void random_system(poly_list *out, random_source *source, const ranking *r)
{
    while (out->length < 2) {
        local_poly f = random_poly(source, r, 2, 2, 1);

        if (!poly_in_field(f))
            poly_list_append(out, f);
    }
}

static void check_vanishing(const poly_list *members, const poly_list *equations, const ranking *r)
{
    local_decomposition result = {0};

    rosenfeld_groebner(&result, &(poly_system){.equations = *equations}, r, NULL);
    for (size_t i = 0; i < members->length; i++)
        CHECK(chain_list_contains(&result.cases, members->items[i]));
}

TEST(mansfield_members_reduce_to_zero_by_a_basis)
{
    random_source source = {1};
    int proved = 0, restricted = 0;

    for (int round = 0; round < 300; round++) {
        const ranking *r =
            random_mixed_ranking(&source, round % 3 ? "xy" : "x", round % 2 ? "u" : "uv");
        local_polys generators = {0};
        local_dgb result = {0};
        local_poly witness = NULL;

        random_system(&generators, &source, r);
        dgb_compute(&result, &generators, r);
        check_vanishing(&result.elements, &generators, r);
        check_vanishing(&generators, &result.elements, r);

        bool is_basis = dgb_is_basis(&witness, &result.elements, r) == VERDICT_BASIS;

        CHECK(!witness);
        if (is_basis != (result.status == DGB_PROVED))
            CHECK(!is_basis && dgb_meets_ideal(&result, r) == MEETING_YES);
        proved += is_basis;
        restricted += is_basis && has_restricted_leader(&result.elements, r);
        for (int i = 0; result.status == DGB_PROVED && i < 5; i++) {
            local_poly member = random_member(&source, &generators, r);

            CHECK(reduces_to_zero(member, &result.elements));
        }
    }
    CHECK(proved > 200 && restricted > 30);
}

/* The algebraic basis of a prolongation finds members that no random sum would. */
TEST(mansfield_verdicts_agree_with_prolongations)
{
    random_source source = {2};

    for (int round = 0; round < 300; round++) {
        const ranking *r = random_mixed_ranking(&source, round % 2 ? "xy" : "x", "uv");
        local_polys list = {0}, prolonged = {0}, members = {0};
        local_poly witness = NULL;

        random_system(&list, &source, r);
        if (dgb_is_basis(&witness, &list, r) == VERDICT_BASIS) {
            poly_list_extend(&prolonged, &list);
            for (size_t i = 0; i < list.length * r->derivation_count; i++)
                poly_list_push(&prolonged, poly_diff(list.items[i % 2], r->derivations[i / 2]));
            CHECK(groebner_basis(&members, &prolonged, ORDER_LEX, r, NO_BUDGET));
            for (size_t i = 0; i < members.length; i++)
                CHECK(reduces_to_zero(members.items[i], &list));
        } else if (witness) {
            CHECK(!poly_is_zero(witness) && ritt_is_reduced(witness, &list, REDUCE_FULL));
            poly_list_append(&members, witness);
            check_vanishing(&members, &list, r);
        }
    }
}

/* Whether the search among the derivatives finds every element. It must not end without one. */
static bool finds_members(const poly_list *elements, const poly_list *generators, const ranking *r)
{
    bool all = true;

    for (size_t i = 0; i < elements->length; i++) {
        local_search s = {0};

        member_search_init(&s, elements->items[i], generators, r,
                           (search_options){ORDER_DEGREVLEX, .max_order = 8});

        search_status status = member_search_resume(&s, budget_of(GUIDE_BUDGET));

        CHECK(status == SEARCH_FOUND || status == SEARCH_PAUSED);
        all &= status == SEARCH_FOUND;
    }
    return all;
}

/* The algebraic basis of two prolongations reduces to 0, if it is within reach. */
static void check_prolongation(const poly_list *elements, const poly_list *generators,
                               const ranking *r)
{
    local_prolongation p = {generators, r};
    local_polys members = {0};

    prolongation_extend(&p, 2);
    prolongation_basis(&members, &p, ORDER_DEGREVLEX, budget_of(GUIDE_BUDGET));
    for (size_t i = 0; i < members.length; i++)
        CHECK(reduces_to_zero(members.items[i], elements));
}

TEST(mansfield_guided_bases_are_bases)
{
    random_source source = {5};
    int found[2] = {0}, multiple = 0, unconfirmed = 0;

    for (int round = 0; round < 900; round++) {
        const ranking *r =
            random_mixed_ranking(&source, round % 3 ? "xy" : "x", round % 4 < 2 ? "u" : "uv");
        local_polys generators = {0};
        SCOPED(guide_clear) guide g = {&generators, r};
        guide_method method = round % 2 ? GUIDE_LOCAL : GUIDE_GRADED;

        random_system(&generators, &source, r);
        guide_find_cases(&g, budget_of(GUIDE_BUDGET));

        local_polys given = {0};

        poly_list_extend(&given, &g.members);
        if (guide_find_members(&g, method, budget_of(GUIDE_BUDGET)) != WAY_WON)
            continue;
        found[method] += !poly_list_equal(&g.members, &given);
        multiple += g.is_basis;
        unconfirmed += !finds_members(&g.members, &generators, r) ||
                       !finds_members(&generators, &g.members, r);
        check_prolongation(&g.members, &generators, r);
    }
    CHECK(found[GUIDE_GRADED] > 10 && found[GUIDE_LOCAL] > 30 && multiple > 10);
    CHECK(unconfirmed < 10);
}

TEST(mansfield_branches_cover_the_solutions)
{
    random_source source = {3};

    for (int round = 0; round < 200; round++) {
        const ranking *r = random_mixed_ranking(&source, "xy", round % 2 ? "u" : "uv");
        local_polys generators = {0}, product = {0};
        local_dgbs branches = {0};

        random_system(&generators, &source, r);
        dgb_branch(&branches, &generators, r);
        poly_list_push(&product, poly_integer(1));
        for (size_t i = 0; i < branches.length; i++) {
            const poly_list *elements = &branches.items[i].elements;
            const poly *any = elements->items[random_next(&source) % elements->length];

            check_vanishing(&generators, elements, r);
            poly_set(&product.items[0], poly_mul(product.items[0], any));
        }
        check_vanishing(&product, &generators, r);
    }
}

TEST(mansfield_resolvents_vanish_on_their_operators)
{
    random_source source = {4};
    const char *const unknowns[] = {"u", "F", "u", "FG", "u", "uC", "CG"};
    const ranking *lower = sample_ranking("xy", "vw");
    local_symbols sides = {0};

    ranking_unknowns(&sides, lower);
    for (int round = 0; round < 100; round++) {
        const ranking *upper = sample_ranking("xy", unknowns[round % 7]);
        const ranking *r = ranking_stack(upper, lower), *solved = ranking_stack(lower, upper);
        local_polys drawn = {0}, list = {0}, ones = {0}, graph = {0};
        local_system conditions = {0};

        for (size_t i = 0; i < 2; i++) {
            local_poly side = poly_from_variable(variable_of(sides.items[i]), solved);

            poly_list_push(&drawn,
                           random_poly(&source, upper, 2, 1 + (i == 0 && round % 4 == 0), 1));
            poly_list_push(&graph, poly_sub(side, drawn.items[i]));
            poly_list_push(&ones, poly_integer(1));
        }
        poly_list_rerank(&list, &drawn, r);
        resolvent(&conditions, &list, &ones, &sides, r);
        CHECK(conditions.equations.length > 0);
        for (size_t i = 0; i < conditions.equations.length; i++) {
            local_poly condition = poly_rerank(conditions.equations.items[i], solved);

            CHECK(reduces_to_zero(condition, &graph));
        }
    }
}
