#include "check.h"
#include "samples.h"

#include "algebra/standard/grading.h"
#include "algebra/standard/integer_program.h"
#include "algebra/standard/member.h"
#include "algebra/standard/near_solution.h"
#include "algebra/standard/reduce.h"
#include "algebra/standard/standard_basis.h"

/* A sum of random multiples of derivatives of the generators, up to order 2. */
static poly *random_member(random_source *source, const poly_list *generators, const ranking *r)
{
    local_polys terms = {0};

    for (size_t i = 0; i < 2 * generators->length; i++) {
        local_poly f = poly_ref(generators->items[i / 2]);
        local_poly factor = random_poly(source, r, 2, 1, 2);

        for (long k = random_between(source, 0, 2); k > 0; k--)
            poly_set(&f, poly_diff(f, r->derivations[random_next(source) % r->derivation_count]));
        poly_list_push(&terms, poly_mul(f, factor));
    }
    return poly_sum(&terms);
}

static const ranking *random_ideal(poly_list *out, random_source *source, int round)
{
    const ranking *r = random_mixed_ranking(source, round % 3 ? "x" : "xy", round % 2 ? "u" : "uv");

    for (size_t count = random_between(source, 1, 2); out->length < count;) {
        bool solved = !random_between(source, 0, 2);
        local_poly f = random_poly(source, r, solved ? 1 : 2, 2, 1);
        local_poly v = poly_from_variable(random_variable(source, r, 1), r);

        /* The proof of completeness rests on elements that a single derivative leads. */
        if (solved)
            poly_set(&f, poly_sub(v, f));
        if (!poly_in_field(f))
            poly_list_append(out, f);
    }
    return r;
}

static void ones(poly_list *out, size_t count)
{
    while (out->length < count)
        poly_list_push(out, poly_integer(1));
}

/* The Groebner basis of a plain prolongation, with no truncation. */
static basis *prolonged(const poly_list *generators, const ranking *r, long order)
{
    basis *b = basis_new(&(basis_options){.ranking = r, .order = ORDER_DEGREVLEX});
    local_prolongation p = {generators, r};

    prolongation_extend(&p, order);
    for (size_t i = 0; i < p.length; i++)
        basis_add(b, p.items[i].polynomial);
    basis_complete(b, NO_BUDGET);
    return b;
}

static bool is_in(basis *b, const poly *f)
{
    local_poly remainder = basis_remainder(b, f);

    return poly_is_zero(remainder);
}

static membership ask(const poly *f, const poly_list *generators, const ranking *r, long max_order,
                      bool certify)
{
    local_polys denominators = {0};
    local_combination certificate = {0};

    ones(&denominators, generators->length);

    local_differential_ideal ideal =
        differential_ideal_new(generators, &denominators, r, max_order);
    membership answer = differential_ideal_member(ideal, f, certify ? &certificate : NULL);
    local_fraction sum = combination_expand(&certificate, generators, &denominators);
    local_fraction expected =
        certify && answer == MEMBER_YES ? fraction_from_poly(f) : fraction_integer(0);

    CHECK(fraction_equal(sum, expected));
    return answer;
}

TEST(standard_random_members_are_found_with_certificates)
{
    random_source source = {1};

    for (int round = 0; round < 150; round++) {
        local_polys generators = {0};
        const ranking *r = random_ideal(&generators, &source, round);
        local_poly f = random_member(&source, &generators, r);

        CHECK(ask(f, &generators, r, 2, true) == MEMBER_YES);
    }
}

/* Unlike random combinations, these members come of cancellation, and seldom reduce to 0. */
TEST(standard_members_agree_with_plain_prolongation)
{
    random_source source = {2};
    int refuted = 0;

    for (int round = 0; round < 60; round++) {
        local_polys generators = {0};
        local_polys elements = {0};
        const ranking *r = random_ideal(&generators, &source, 3 * round + 1);
        local_basis b = prolonged(&generators, r, 2);
        local_poly other = random_poly(&source, r, 2, 3, 1);
        membership answer = ask(other, &generators, r, 2, false);

        CHECK(!is_in(b, other) || answer == MEMBER_YES);
        refuted += answer == MEMBER_NO;
        basis_elements(&elements, b);
        for (size_t i = 0; i < elements.length; i += 3)
            CHECK(ask(elements.items[i], &generators, r, 2, true) == MEMBER_YES);
    }
    CHECK(refuted > 20);
}

static bool is_refuted(const poly *f, const poly_list *generators, const ranking *r)
{
    SCOPED(near_solution_clear) near_solution s = {f, generators, r, 2};

    return near_solution_refute(&s, budget_of(WORK_PER_SECOND / 200)) == WAY_WON;
}

TEST(standard_no_member_is_refuted_near_a_solution)
{
    random_source source = {7};
    int refuted = 0;

    for (int round = 0; round < 90; round++) {
        local_polys generators = {0};
        local_polys elements = {0};
        const ranking *r = random_ideal(&generators, &source, round);
        local_poly other = random_poly(&source, r, 2, 2, 1);
        local_prolongation p = {&generators, r};

        refuted += is_refuted(other, &generators, r);
        prolongation_extend(&p, 2);
        prolongation_basis(&elements, &p, ORDER_DEGREVLEX, budget_of(WORK_PER_SECOND / 200));
        poly_list_push(&elements, random_member(&source, &generators, r));
        for (size_t i = elements.length % 3; i <= elements.length; i += 3)
            CHECK(!i || !is_refuted(elements.items[i - 1], &generators, r));
    }
    CHECK(refuted > 30);
}

/* Levi's criterion */

enum {
    LEVI_ORDERS = 6
};

/* The lightest monomial of a degree that has no two neighbouring exponents of sum p or more. */
static long least_alpha_weight(long p, long degree)
{
    long weight = 0;

    for (long i = 0; i < degree; i++)
        weight += 2 * (i / (p - 1));
    return weight;
}

TEST(standard_powers_agree_with_levi)
{
    const ranking *r = sample_ranking("t", "x");
    local_poly x = sample_poly("x", r);
    random_source source = {3};
    int light = 0, alpha = 0;

    for (int round = 0; round < 400; round++) {
        long p = 2 + round % 3, degree = random_between(&source, 1, 6), weight = 0;
        long exponents[LEVI_ORDERS + 1] = {0}, top = random_between(&source, 1, LEVI_ORDERS - 1);
        local_poly f = poly_integer(1);
        local_polys power = {0};
        bool beta = false;

        for (long i = 0; i < degree; i++) {
            long k = random_between(&source, 0, top);

            exponents[k]++;
            weight += k;
            poly_set(&f, poly_shift(f, variable_diff(poly_leader(x), r->derivations[0], k), 1, r));
        }
        for (long k = 0; k < LEVI_ORDERS; k++)
            beta |= exponents[k] + exponents[k + 1] >= p;
        poly_list_push(&power, poly_pow(x, p));

        membership answer = ask(f, &power, r, 0, weight < 12);

        CHECK(answer != MEMBER_UNDECIDED && (beta || answer == MEMBER_NO));
        CHECK(weight >= least_alpha_weight(p, degree) || answer == MEMBER_YES);
        light += weight < least_alpha_weight(p, degree);
        alpha += !beta;

        /* With a second generator the theorem is not used, and the truncated basis decides. */
        poly_list_push(&power, poly_pow(x, p + 1));
        CHECK(ask(f, &power, r, 0, false) == answer);
    }
    CHECK(light > 30 && alpha > 30);
}

/* Reduction and completion */

static bool has_reducible_term(const poly *f, const poly_list *divisors, monomial_order order,
                               const ranking *r)
{
    local_prolongation p = {divisors, r};
    local_polys monomials = {0};
    bool found = false;

    poly_ordered_terms(&monomials, NULL, f, order);
    prolongation_extend(&p, 6);
    for (size_t i = 0; i < p.length; i++) {
        local_poly lead = leading_monomial(p.items[i].polynomial, order);

        for (size_t j = 0; j < monomials.length; j++) {
            local_poly quotient = poly_divide(monomials.items[j], lead);

            found |= quotient != NULL;
        }
    }
    return found;
}

TEST(standard_remainders_are_congruent_and_irreducible)
{
    random_source source = {4};

    for (int round = 0; round < 600; round++) {
        monomial_order order = (monomial_order)(round / 6 % 4);
        local_polys divisors = {0};
        local_polys denominators = {0};
        local_combination quotients = {0};
        const ranking *r = random_ideal(&divisors, &source, round);
        local_standard_reducer reducer = standard_reducer_new(&divisors, NULL, order, r);
        local_poly f = random_poly(&source, r, 3, 3, 2);
        local_fraction left = standard_remainder(reducer, f, &quotients, NO_BUDGET);

        ones(&denominators, divisors.length);

        local_fraction sum = combination_expand(&quotients, &divisors, &denominators);

        fraction_set(&sum, fraction_add(sum, left));
        CHECK(poly_is_one(sum.denominator) && poly_equal(sum.numerator, f));
        CHECK(!has_reducible_term(left.numerator, &divisors, order, r));
    }
}

/* Appends the Groebner basis of a prolongation, unless that is dear. */
static void add_consequences(poly_list *out, const poly_list *generators, const ranking *r)
{
    local_prolongation p = {generators, r};
    local_polys derivatives = {0};

    prolongation_extend(&p, 2);
    prolongation_polys(&derivatives, &p, 0);
    groebner_basis(out, &derivatives, ORDER_DEGREVLEX, r, budget_of(WORK_PER_SECOND / 100));
}

TEST(standard_complete_bases_reduce_members_to_zero)
{
    random_source source = {5};
    int proved = 0, restricted = 0;

    for (int round = 0; round < 600; round++) {
        monomial_order order = (monomial_order)(round / 6 % 4);
        local_polys generators = {0};
        local_polys elements = {0};
        local_polys members = {0};
        const ranking *r = random_ideal(&generators, &source, round);
        work_budget budget = budget_of(WORK_PER_SECOND / 100);

        if (standard_basis(&elements, &generators, order, r, 2, budget) != COMPLETION_PROVED)
            continue;
        proved += !poly_list_equal(&elements, &generators);
        restricted += has_restricted_leader(&elements, r);

        local_standard_reducer reducer = standard_reducer_new(&elements, NULL, order, r);

        add_consequences(&members, &elements, r);
        poly_list_push(&members, random_member(&source, &generators, r));
        for (size_t i = 0; i < members.length; i++) {
            local_fraction left = standard_remainder(reducer, members.items[i], NULL, NO_BUDGET);

            CHECK(fraction_is_zero(left));
        }
        for (size_t i = 0; i < elements.length; i++)
            CHECK(ask(elements.items[i], &generators, r, 8, true) == MEMBER_YES);
    }
    CHECK(proved > 50 && restricted > 20);
}

/* Weights */

enum {
    WIDTH = 4,
    LARGEST_SUM = 24,
};

static bool solves(const fmpz_mat_t equations, const slong *row, slong positive)
{
    for (slong i = 0; i < equations->r; i++) {
        slong sum = 0;

        for (slong j = 0; j < WIDTH; j++)
            sum += row[j] * fmpz_get_si(fmpz_mat_entry(equations, i, j));
        if (sum)
            return false;
    }
    return row[0] > 0 && (positive < 2 || row[1] > 0) && row[1] >= 0 && row[2] >= 0 && row[3] >= 0;
}

static bool enumerate(slong *row, const fmpz_mat_t equations, slong positive)
{
    for (slong sum = 0; sum <= LARGEST_SUM; sum++)
        for (row[0] = 0; row[0] <= sum; row[0]++)
            for (row[1] = 0; row[0] + row[1] <= sum; row[1]++)
                for (row[2] = 0; (row[3] = sum - row[0] - row[1] - row[2]) >= 0; row[2]++)
                    if (solves(equations, row, positive))
                        return true;
    return false;
}

TEST(standard_least_weights_agree_with_enumeration)
{
    random_source source = {6};
    fmpz *found = _fmpz_vec_init(WIDTH);
    int solvable = 0;

    for (int round = 0; round < 1500; round++) {
        slong positive = 1 + round % 2, expected[WIDTH], row[WIDTH], sum = 0;
        fmpz_mat_t equations;

        fmpz_mat_init(equations, 1 + round % 3, WIDTH);
        for (slong i = 0; i < equations->r * WIDTH; i++)
            fmpz_set_si(fmpz_mat_entry(equations, i / WIDTH, i % WIDTH),
                        random_between(&source, -5, 5));

        bool small = enumerate(expected, equations, positive);
        bool any = integer_program_solve(found, equations, positive);

        for (slong j = 0; j < WIDTH; j++) {
            sum += row[j] = fmpz_get_si(found + j);
            CHECK(!small || (any && row[j] == expected[j]));
        }
        CHECK(!any || (solves(equations, row, positive) && small == (sum <= LARGEST_SUM)));
        solvable += small;
        fmpz_mat_clear(equations);
    }
    CHECK(solvable > 300);
    _fmpz_vec_clear(found, WIDTH);
}
