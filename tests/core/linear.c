/* The guesses of the linear path and their proof, against the plain completion. */
#include "check.h"
#include "samples.h"

#include "algebra/chain/modular_zero.h"
#include "algebra/linear/completion.h"
#include "algebra/linear/linear.h"
#include "algebra/linear/point_matrix.h"
#include "base/threshold.h"

enum {
    BUDGET = WORK_PER_SECOND / 50,
    ORDERS = 7
};

/* Homogeneous equations, in which a term may have an independent variable or `a` as a factor. */
static void random_equations(poly_list *out, random_source *source, const ranking *r)
{
    static const char *const factors[] = {"1", "-1", "2", "x", "y", "a", "x^2 + y", "x*y - 1"};

    for (long n = random_between(source, 3, 4); n > 0; n--) {
        local_polys terms = {0};

        for (long k = random_between(source, 1, 3); k > 0; k--) {
            local_poly factor = sample_poly(factors[random_between(source, 0, 7)], r);

            poly_list_push(&terms, poly_shift(factor, random_variable(source, r, 2), 1, r));
        }
        poly_list_push(out, poly_sum(&terms));
    }
}

/* NULL if it takes too long. Its turns are short, so it pauses within reductions too. */
static linear_completion *completed(poly_list *basis, const poly_list *equations, const ranking *r)
{
    linear_completion *c = linear_completion_new(NULL, r);
    work_budget budget = budget_of(BUDGET);
    poly *contradiction = NULL;

    linear_completion_add(c, equations);
    while (linear_completion_run(c, budget_of(30)) == WAY_PAUSED)
        if (budget_is_spent(budget)) {
            linear_completion_free(c);
            return NULL;
        }
    CHECK(linear_completion_result(basis, &contradiction, c) && !contradiction);
    return c;
}

static void check_against(const poly_list *basis, const poly_list *equations, const ranking *r)
{
    local_polys guessed = {0};
    bool lowered = thresholds_lowered;

    thresholds_lowered = true;
    CHECK(!linear_basis(&guessed, equations, r, NO_BUDGET));
    thresholds_lowered = lowered;
    CHECK(poly_list_equal(&guessed, basis));
}

/* Whether the nullity comes down to the number of free derivatives, with some that vanish. */
static bool matrix_proves(linear_completion *c, const chain *ideal, const poly_list *equations)
{
    const ranking *r = chain_ranking(ideal);
    point_matrix *m = point_matrix_new(equations, NULL, r);
    bool proves = false;

    for (int order = 0; order < ORDERS; order++) {
        local_variables vanishing = {0};
        size_t free_columns = 0;

        CHECK(point_matrix_grow(m, NO_BUDGET) == WAY_WON);
        point_matrix_vanishing(&vanishing, m);
        for (size_t i = 0; i < vanishing.length; i++) {
            local_poly f = poly_from_variable(vanishing.items[i], r);

            CHECK(chain_contains(ideal, f));
        }
        for (size_t i = 0; i < point_matrix_columns(m)->length; i++)
            free_columns += !linear_completion_leads(c, point_matrix_columns(m)->items[i]);
        CHECK(point_matrix_nullity(m) >= free_columns);
        proves |= vanishing.length && point_matrix_nullity(m) == free_columns;
    }
    point_matrix_free(m);
    return proves;
}

TEST(guesses_change_no_linear_basis)
{
    random_source source = {61};
    int compared = 0, proved = 0;

    for (int round = 0; round < 150; round++) {
        const ranking *r = random_mixed_ranking(&source, "xy", "uv");
        local_polys equations = {0};
        local_polys basis = {0};

        random_equations(&equations, &source, r);

        linear_completion *c = completed(&basis, &equations, r);

        if (!c)
            continue;

        local_chain ideal = chain_check(&basis, NULL, r, NULL, NULL);

        CHECK(ideal);
        compared++;
        proved += ideal && matrix_proves(c, ideal, &equations);
        check_against(&basis, &equations, r);
        linear_completion_free(c);
    }
    CHECK(compared > 120);
    CHECK(proved > 30);
}

TEST(a_guess_from_an_unlucky_prime_is_refused)
{
    const ranking *r = sample_ranking("xy", "uvw");
    modular_zero *point = modular_zero_for_lanes(&(poly_list){0}, 0);
    local_poly prime = poly_integer((slong)modular_zero_modulus(point).n);
    local_poly v = sample_poly("v", r);
    local_poly term = poly_mul(prime, v);
    local_polys equations = {0};
    local_polys basis = {0};

    /* Modulo the prime, u is 0. */
    sample_polys(&equations, "u, y*v_x - w, y*w_y - w, v_y + w_x, v_xxx", r);
    poly_set(&equations.items[0], poly_add(equations.items[0], term));
    linear_completion_free(completed(&basis, &equations, r));
    CHECK(poly_list_contains(&basis, equations.items[0]));
    check_against(&basis, &equations, r);
    modular_zero_free(point);
}
