/* Primes, changes of ranking and series, on random systems. */
#include "check.h"
#include "samples.h"

#include "algebra/chain/modular_zero.h"
#include "algebra/chain/prime_components.h"
#include "algebra/chain/tower.h"
#include "algebra/decompose/eliminate.h"
#include "algebra/prime/walk.h"
#include "algebra/series/freedom.h"
#include "algebra/series/solve/series.h"

#include "algebra/poly/terms.h"
#include "algebra/prime/pardi.h"

enum {
    BUDGET = WORK_PER_SECOND / 500,
    DEGREE = 6,
};

#define MODEST (&(decompose_options){.plain = true, .budget = budget_of(BUDGET)})

static void random_system(poly_system *out, random_source *source, const ranking *r, long count)
{
    for (; count > 0; count--) {
        local_poly f = random_poly(source, r, 1, 2, 1);

        for (int k = 0; k < 2; k++) {
            local_poly term = poly_from_variable(random_variable(source, r, 1), r);

            poly_set(&f, poly_sub(term, f));
        }
        poly_list_append(&out->equations, f);
    }
}

static size_t count_primes(const char *equations)
{
    const ranking *r = sample_ranking("t", "z y x w");
    local_polys elements = {0};
    local_chains primes = {0};

    sample_polys(&elements, equations, r);

    local_chain c = chain_new(&elements, r, false);

    chain_primes(&primes, c);
    CHECK(chain_is_prime(c) == (primes.length == 1));
    return primes.length;
}

TEST(towers_have_as_many_primes_as_galois_theory_says)
{
    CHECK(count_primes("x^2-2, y^2-3, z^2-5") == 1);
    CHECK(count_primes("x^2-2, y^2-3, z^2-6") == 2);
    CHECK(count_primes("x^2-2, y^2-3, z^4-10*z^2+1") == 4);
    CHECK(count_primes("x^3-2, y^3-2") == 2);
    CHECK(count_primes("x^3-2, y^3-2, z^3-2") == 5);
    CHECK(count_primes("x^2+1, y^4+1") == 2);
    CHECK(count_primes("w*x^2-a, a*y^2-w") == 2);
    CHECK(count_primes("x^2-w, y^2-t*w") == 1);
    CHECK(count_primes("x-w^2, y^2-x") == 2);
    CHECK(count_primes("x^2-w, x*y-1, z^2-y^2") == 2);
}

static slong degree_of(const chain *c)
{
    slong degree = 1;

    for (size_t i = 0; i < chain_elements(c)->length; i++)
        degree *= poly_leading_degree(chain_elements(c)->items[i]);
    return degree;
}

TEST(a_product_over_a_tower_comes_apart)
{
    const ranking *r = sample_ranking("t", "z y x"), *lower = sample_ranking("t", "y x");
    random_source source = {41};
    int split = 0;

    for (int round = 0; round < 60; round++) {
        local_polys elements = {0};
        local_chains primes = {0};
        local_poly product = poly_integer(1);
        local_poly witness = NULL;
        chain_fault fault;
        slong degree = 0;

        sample_polys(&elements, "y^2-x*y-t", r);
        for (int k = 0; k < 2; k++) {
            local_poly factor = sample_poly(k && round % 2 ? "z^2" : "z", r);
            local_poly rest = random_poly(&source, lower, 3, 2, 0);

            poly_set(&factor, poly_add(factor, rest));
            poly_set(&product, poly_mul(product, factor));
        }
        poly_list_append(&elements, product);

        local_chain c = chain_check(&elements, &(poly_list){0}, r, &fault, &witness);

        if (!c)
            continue;
        chain_primes(&primes, c);
        for (size_t i = 0; i < primes.length; i++)
            degree += degree_of(primes.items[i]);
        CHECK(primes.length >= 2 && degree == degree_of(c));
        CHECK(chain_list_contains(&primes, product));
        split++;
    }
    CHECK(split > 50);
}

static bool proves_independent(const char *equations, const char *derivatives)
{
    const ranking *r = sample_ranking("xy", "u v");
    local_polys elements = {0};
    local_polys listed = {0};
    local_variables variables = {0};

    sample_polys(&elements, equations, r);
    sample_polys(&listed, derivatives, r);
    poly_list_variables(&variables, &listed, r);

    modular_zero *zero = modular_zero_new(&elements, 0);
    bool independent = modular_zero_proves_independent(zero, &variables);

    modular_zero_free(zero);
    return independent;
}

TEST(a_jacobian_tells_independent_derivatives_from_related_ones)
{
    CHECK(proves_independent("u-v*v_x", "v, v_x, v_yy"));
    CHECK(proves_independent("u-v*v_x", "u, u_x, u_y, u_xy, v, v_y"));
    CHECK(!proves_independent("u-v*v_x", "u, v, v_x"));
    CHECK(!proves_independent("u-v*v_x", "u, u_x, v, v_xx"));
    CHECK(!proves_independent("u-a*x", "u_x"));

    /* The Cole-Hopf transformation: u_y = u_xx + 2*u*u_x. */
    CHECK(proves_independent("v_xx-v_y, v*u-v_x", "u_y, u_xx, u, v"));
    CHECK(!proves_independent("v_xx-v_y, v*u-v_x", "u_y, u_xx, u, u_x"));

    CHECK(proves_independent("u^2-v_x-v_y", "u, u_x, v_x, v_xx"));
    CHECK(!proves_independent("u^2-v_x-v_y", "u, u_x, v_xy, v_xx"));
}

/* Says whether the walk took a step. */
static bool check_change(const chain *prime, const ranking *r, walk_counts *counts)
{
    local_system system = {0};
    local_decomposition plain = {0};
    long before = counts->steps;
    size_t equal = 0;

    poly_list_extend(&system.equations, chain_equations(prime));
    chain_inequations(&system.inequations, prime);
    rosenfeld_groebner(&plain, &system, r, MODEST);
    if (plain.exhausted)
        return false;

    local_chain pardi = chain_pardi(prime, r, NULL);
    local_chain walk = chain_walk(prime, r, counts);
    local_chain back = chain_walk(walk, chain_ranking(prime), counts);

    for (size_t i = 0; i < plain.cases.length; i++)
        equal += chain_equal(plain.cases.items[i], pardi);
    CHECK(equal == 1 && chain_equal(walk, pardi) && chain_equal(back, prime));
    return counts->steps > before;
}

TEST(pardi_the_walk_and_the_splitting_agree)
{
    random_source source = {42};
    walk_counts counts = {0};
    int walked = 0;

    for (int round = 0; round < 1000; round++) {
        char names[MAX_NAMES];
        const char *derivations = round % 2 ? "t" : "xy";
        const char *unknowns = random_kinds(names, &source, round % 3 ? "uv" : "uvw");
        const ranking *from = random_ranking(&source, derivations, unknowns);
        const ranking *to = random_ranking(&source, derivations, unknowns);
        local_system system = {0};
        local_decomposition result = {0};
        local_chains primes = {0};

        random_system(&system, &source, from, round % 6 ? 2 : 3);
        rosenfeld_groebner(&result, &system, from, MODEST);
        for (size_t i = 0; i < result.cases.length; i++)
            chain_primes(&primes, result.cases.items[i]);
        for (size_t i = 0; i < primes.length; i++)
            walked += check_change(primes.items[i], to, &counts);
    }
    CHECK(walked > 200 && counts.abandoned > 50);
}

/* The results of series_expand hold derivatives that stand for constants. */
static fraction differentiate_series(fraction a, const variable *v)
{
    fraction result = fraction_copy(a);

    for (size_t i = 0; i < v->step_count; i++)
        for (long k = 0; k < v->steps[i].power; k++)
            fraction_set(&result, fraction_partial(result, variable_of(v->steps[i].derivation)));
    return result;
}

/* Whether f vanishes on the series as far as they reach. */
static bool satisfies(series *s, const poly_list *constraints, const poly *f)
{
    size_t count = poly_variable_count(f);
    LOCAL fraction *images = allocate(count, sizeof *images);

    for (size_t i = 0; i < count; i++) {
        const variable *v = poly_variable(f, i);
        local_fraction whole =
            variable_in_field(v)
                ? (fraction){poly_from_variable(v, poly_ranking(f)), poly_integer(1)}
                : series_expand(s, v->symbol, DEGREE);

        images[i] = differentiate_series(whole, v);
    }

    local_fraction image = poly_substitute(f, images);
    local_poly rest = poly_ref(image.numerator);
    LOCAL bool *marked = allocate(poly_variable_count(rest), sizeof *marked);

    for (size_t i = 0; i < count; i++)
        fraction_clear(&images[i]);
    for (size_t i = 0; i < poly_variable_count(rest); i++)
        marked[i] = poly_variable(rest, i)->symbol->kind == SYMBOL_DERIVATION;
    poly_set(&rest, poly_graded_part(rest, marked, 0, DEGREE - poly_order(f)));
    poly_set(&rest, tower_reduce(rest, constraints, NULL));
    return poly_is_zero(rest);
}

static void give_cone(initial_values *s, const variable *v, const symbol_list *by, size_t index,
                      random_source *source)
{
    local_fraction number = fraction_integer(random_between(source, 1, 9));

    if (index == by->length)
        CHECK(initial_values_give(s, v, number));
    for (; index < by->length && v->order <= 3 * DEGREE; v = variable_diff(v, by->items[index], 1))
        give_cone(s, v, by, index + 1, source);
}

/* Says whether the free derivatives, chosen at random, gave a series. */
static bool check_series(const chain *c, const poly_list *consequences, random_source *source)
{
    local_initial_values start = {chain_ranking(c)};
    local_series_report report = {0};
    local_cones cones = {0};

    chain_free_cones(&cones, c);
    for (size_t i = 0; i < cones.length; i++)
        give_cone(&start, cones.items[i].apex, &cones.items[i].derivations, 0, source);

    local_series s = series_solve(&report, c, &start);

    CHECK(report.status != SERIES_EQUATION && report.status != SERIES_CONFLICT);
    for (size_t i = 0; i < consequences->length && s; i++)
        CHECK(satisfies(s, &report.constraints, consequences->items[i]));
    return s;
}

TEST(series_satisfy_the_input_and_the_eliminated_equations)
{
    random_source source = {43};
    int expanded = 0;

    for (int round = 0; round < 200; round++) {
        const ranking *r = random_mixed_ranking(&source, round % 3 ? "t" : "xy", "uv");
        local_system system = {0};
        local_decomposition result = {0};
        local_decomposition projected = {0};
        local_symbols gone = {0};

        random_system(&system, &source, r, 2);
        rosenfeld_groebner(&result, &system, r, MODEST);
        PUSH(&gone, r->blocks[0].unknowns[0]);
        eliminate(&projected, &system, &gone, r, MODEST);
        if (projected.cases.length == 1 && !projected.exhausted)
            poly_list_rerank(&system.equations, chain_equations(projected.cases.items[0]), r);
        for (size_t i = 0; i < result.cases.length; i++)
            expanded += check_series(result.cases.items[i], &system.equations, &source);
    }
    CHECK(expanded > 100);
}

static bool in_cone(const cone *part, const variable *v)
{
    for (size_t i = 0; i < v->step_count; i++)
        if (v->steps[i].power != variable_power(part->apex, v->steps[i].derivation) &&
            !symbol_list_contains(&part->derivations, v->steps[i].derivation))
            return false;
    return variable_divides(part->apex, v);
}

TEST(cones_hold_each_free_derivative_once)
{
    random_source source = {44};

    for (int round = 0; round < 200; round++) {
        const ranking *r = random_mixed_ranking(&source, "xyz", "uv");
        local_system system = {0};
        local_decomposition result = {0};
        local_cones cones = {0};

        for (int k = 0; k < round % 7; k++)
            poly_list_push(&system.equations,
                           poly_from_variable(random_variable(&source, r, 4), r));
        rosenfeld_groebner(&result, &system, r, NULL);
        chain_free_cones(&cones, result.cases.items[0]);
        for (int k = 0; k < 50; k++) {
            local_poly v = poly_from_variable(random_variable(&source, r, 6), r);
            size_t holders = 0;

            for (size_t i = 0; i < cones.length; i++)
                holders += in_cone(&cones.items[i], poly_leader(v));
            CHECK(holders == !chain_contains(result.cases.items[0], v));
        }
    }
}
