#include "check.h"
#include "samples.h"

#include "algebra/field/field.h"
#include "algebra/field/formula.h"
#include "base/report.h"

static fraction random_fraction(random_source *source, const ranking *r)
{
    local_poly top = random_poly(source, r, 2, 2, 0);
    local_poly bottom = random_poly(source, r, 1, 1, 0);

    return poly_is_zero(bottom) ? fraction_from_poly(top) : fraction_new(top, bottom);
}

static void random_generators(fraction_list *out, random_source *source, const ranking *r)
{
    for (size_t count = (size_t)random_between(source, 2, 4); out->length < count;) {
        local_fraction f = random_fraction(source, r);

        if (!fraction_get_fmpq(NULL, f))
            fraction_list_push(out, fraction_copy(f));
    }
}

static fraction any_of(random_source *source, const fraction_list *list)
{
    REQUIRE(list->length);
    return list->items[random_between(source, 0, (long)list->length - 1)];
}

/* (f*g + k)/h for some of the generators. */
static fraction random_member(random_source *source, const fraction_list *generators)
{
    fraction f = any_of(source, generators), g = any_of(source, generators);
    local_fraction product = fraction_mul(f, g);
    local_fraction sum = fraction_add(product, any_of(source, generators));

    return fraction_div(sum, any_of(source, generators));
}

/* Adds to each generator a member of the field of those before it, and appends more members. */
static void disguise(fraction_list *out, random_source *source, const fraction_list *generators)
{
    for (size_t i = 0; i < generators->length; i++) {
        local_fraction shift =
            i ? random_member(source, &(fraction_list){generators->items, i}) : fraction_integer(3);

        fraction_list_push(out, fraction_add(generators->items[i], shift));
    }
    for (int i = 0; i < 30; i++)
        fraction_list_push(out, random_member(source, generators));
}

static bool includes(const fraction_list *field, const fraction_list *part, const ranking *r)
{
    LOCAL bool *answers = allocate(part->length, sizeof *answers);

    field_contains(answers, field, part, r);
    for (size_t i = 0; i < part->length; i++)
        if (!answers[i])
            return false;
    return true;
}

static void name_all(variable_list *names, const fraction_list *generators)
{
    for (size_t i = 0; i < generators->length; i++)
        PUSH(names, variable_of(symbol_internal("name", SYMBOL_CONSTANT, i)));
}

TEST(short_generators_give_the_planted_field)
{
    const ranking *r = sample_ranking("x", "uvw");
    random_source source = {1};

    for (int round = 0; round < 25; round++) {
        local_fractions planted = {0}, given = {0}, found = {0};
        local_ratio_groups groups = {0};

        random_generators(&planted, &source, r);
        disguise(&given, &source, &planted);
        ratio_groups_add_fractions(&groups, &given);
        CHECK(field_generators(&found, &groups, &(variable_list){0}, r, NO_BUDGET));
        CHECK(includes(&found, &planted, r) && includes(&planted, &found, r));
        CHECK(found.length <= planted.length + 1);
    }
}

TEST(field_formulas_give_their_members_back)
{
    const ranking *r = sample_ranking("x", "uvw");
    random_source source = {2};

    for (int round = 0; round < 40; round++) {
        local_fractions generators = {0};
        local_variables names = {0};

        random_generators(&generators, &source, r);
        name_all(&names, &generators);

        local_fraction f = random_member(&source, &generators);

        if (fraction_is_zero(f))
            continue;

        fraction formulas[] = {formula_by_ansatz(f, &generators, &names, r),
                               formula_by_tags(f, &generators, &names, r, NO_BUDGET),
                               field_formula(f, &generators, &names, r, NO_BUDGET)};

        for (size_t i = 0; i < sizeof formulas / sizeof *formulas; i++) {
            local_fraction formula = formulas[i];
            local_fraction back = formula.numerator
                                      ? field_substitute(formula, &names, &generators, r)
                                      : (fraction){0};

            CHECK(back.numerator && fraction_equal(back, f));
        }
    }
}

TEST(field_membership_modulo_a_prime_agrees_with_the_exact_basis)
{
    const ranking *r = sample_ranking("x", "uv");
    random_source source = {3};
    int inside = 0, rounds = 80;

    for (int round = 0; round < rounds; round++) {
        local_fractions generators = {0}, tried = {0};
        local_variables names = {0};
        bool probable = false, proved = false;

        random_generators(&generators, &source, r);
        random_generators(&tried, &source, r);
        name_all(&names, &generators);

        fraction_list first = {tried.items, 1};
        local_fraction formula = formula_by_tags(tried.items[0], &generators, &names, r, NO_BUDGET);

        CHECK(field_probably_contains(&probable, &generators, &first, NO_BUDGET));
        field_contains(&proved, &generators, &first, r);
        CHECK(probable == (formula.numerator != NULL) && proved == probable);
        inside += proved;
    }
    CHECK(inside > rounds / 10 && inside < rounds - rounds / 10);
}

TEST(field_generators_give_up_within_their_budget)
{
    const ranking *r = sample_ranking("x", "uvw");
    local_polys group = {0};
    local_ratio_groups groups = {0};
    local_fractions found = {0};

    sample_polys(&group, "1, u + v + w, u*v + u*w + v*w, u*v*w", r);
    ratio_groups_add(&groups, &group);
    CHECK(!field_generators(&found, &groups, &(variable_list){0}, r, budget_of(10)));
    CHECK(found.length == 0);
    CHECK(field_generators(&found, &groups, &(variable_list){0}, r, NO_BUDGET));
    CHECK(found.length == 3);
}
