/* Disjoint decompositions, judged by putting functions into them. */
#include "check.h"
#include "samples.h"

#include "algebra/linear/linear.h"
#include "algebra/poly/gcd.h"
#include "algebra/series/freedom.h"
#include "algebra/thomas/classify.h"
#include "algebra/thomas/thomas.h"

/* Polynomials in the independent variables, for some unknowns. */
typedef struct {
    symbol_list unknowns;
    poly_list values;
} planting;

#define local_planting SCOPED(planting_clear) planting

static void planting_clear(planting *p)
{
    symbol_list_clear(&p->unknowns);
    poly_list_clear(&p->values);
}

static poly *value_of(const variable *v, const planting *p, const ranking *r)
{
    for (size_t i = 0; i < p->unknowns.length; i++)
        if (p->unknowns.items[i] == v->symbol) {
            poly *f = poly_ref(p->values.items[i]);

            for (size_t k = 0; k < v->step_count; k++)
                poly_set(&f, poly_diff_times(f, v->steps[k].derivation, v->steps[k].power));
            return f;
        }
    return poly_from_variable(v, r);
}

static poly *put_in(const poly *f, const planting *p)
{
    LOCAL fraction *images = allocate(poly_variable_count(f), sizeof *images);
    local_polys values = {0};
    local_poly one = poly_integer(1);

    for (size_t i = 0; i < poly_variable_count(f); i++) {
        poly_list_push(&values, value_of(poly_variable(f, i), p, poly_ranking(f)));
        images[i] = (fraction){values.items[i], one};
    }

    local_fraction a = poly_substitute(f, images);

    return poly_ref(a.numerator);
}

/* Whether those members hold whose leaders are below `bound`, or all for NULL. */
static bool holds(const poly_list *list, bool zero, const planting *p, const variable *bound)
{
    for (size_t i = 0; i < list->length; i++) {
        const poly *f = list->items[i];
        local_poly value = put_in(f, p);

        if ((!bound || ranking_compare(poly_ranking(f), poly_leader(f), bound) < 0) &&
            poly_is_zero(value) != zero)
            return false;
    }
    return true;
}

static bool solves(const planting *p, const poly_list *equations, const poly_list *inequations)
{
    return holds(equations, true, p, NULL) && holds(inequations, false, p, NULL);
}

/* Very short polynomials, so that special cases are met often. */
static planting random_planting(random_source *source, const symbol_list *unknowns,
                                const ranking *r)
{
    planting p = {0};

    for (size_t i = 0; i < unknowns->length; i++) {
        poly *f = poly_integer(random_between(source, -1, 2));

        for (long k = random_between(source, 0, 2); k > 0; k--) {
            const symbol *x = r->derivations[random_between(source, 0, r->derivation_count - 1)];
            local_poly term = poly_integer(random_between(source, 0, 2) == 0);

            if (symbol_depends_on(unknowns->items[i], x))
                poly_set(&f, poly_shift(f, variable_of(x), 1, r));
            poly_set(&f, poly_add(f, term));
        }
        PUSH(&p.unknowns, unknowns->items[i]);
        poly_list_push(&p.values, f);
    }
    return p;
}

static size_t count_solved(const simple_system_list *parts, const planting *p)
{
    size_t count = 0;

    for (const simple_system *s = parts->items; s != ITEMS_END(parts); s++)
        count += solves(p, &s->equations, &s->inequations);
    return count;
}

static poly *vanishing_poly(random_source *source, const planting *p, const ranking *r)
{
    local_poly f = random_poly(source, r, 2, 1, 1);
    local_poly value = put_in(f, p);

    return poly_sub(f, value);
}

/* The planted solution makes all initials and separants of a*b + c*d vanish, if c and d do too. */
static poly *planted_equation(random_source *source, const planting *p, const ranking *r)
{
    local_poly a = vanishing_poly(source, p, r);
    local_poly b = random_between(source, 0, 1) ? poly_ref(a) : random_poly(source, r, 1, 1, 0);
    local_poly c = vanishing_poly(source, p, r);
    local_poly d = random_between(source, 0, 1) ? vanishing_poly(source, p, r) : poly_integer(1);

    return poly_cross(a, b, c, d);
}

static bool is_singular(const planting *p, const poly *f)
{
    local_poly separant = poly_separant(f);

    return !poly_in_field(f) && holds(&(poly_list){&separant, 1, 0}, true, p, NULL);
}

TEST(thomas_puts_each_planted_solution_in_exactly_one_system)
{
    size_t singular = 0, others = 0, strangers = 0;

    for (uint64_t seed = 0; seed < 150; seed++) {
        random_source source = {seed};
        const ranking *r = random_mixed_ranking(&source, seed % 3 ? "x" : "xy", "uv");
        local_symbols unknowns = {0};
        local_system system = {0};
        local_simple_systems parts = {0};

        ranking_unknowns(&unknowns, r);

        local_planting planted = random_planting(&source, &unknowns, r);

        poly_list_push(&system.equations, planted_equation(&source, &planted, r));
        if (seed % 2)
            poly_list_push(&system.equations, vanishing_poly(&source, &planted, r));
        if (seed % 5 == 0)
            poly_list_push(&system.inequations, random_poly(&source, r, 2, 1, 1));
        thomas_decompose(&parts, &system, r, NULL);
        CHECK(count_solved(&parts, &planted) == holds(&system.inequations, false, &planted, NULL));
        singular += is_singular(&planted, system.equations.items[0]);
        for (const simple_system *s = parts.items; s != ITEMS_END(&parts); s++) {
            local_chain c = chain_check(&s->equations, &s->inequations, r, NULL, NULL);

            CHECK(c && chain_list_contains_all(&(chain_list){&c, 1, 0}, &system.equations));
        }
        for (int i = 0; i < 20; i++) {
            local_planting p = random_planting(&source, &unknowns, r);
            bool solution = solves(&p, &system.equations, &system.inequations);

            CHECK(count_solved(&parts, &p) == solution);
            others += solution;
            strangers += !solution;
        }
    }
    CHECK(singular >= 30 && others >= 100 && strangers >= 100);
}

/* At the point, the members with one leader keep their degree in it and have no multiple root. */
static void check_fibre(const simple_system *s, const planting *point, size_t level)
{
    const variable *v = variable_of(point->unknowns.items[level]);
    planting lower = {{point->unknowns.items + level + 1, point->unknowns.length - level - 1},
                      {point->values.items + level + 1, point->values.length - level - 1}};
    local_polys members = {0};

    if (!holds(&s->equations, true, point, v) || !holds(&s->inequations, false, point, v))
        return;
    for (size_t i = 0; i < s->inequations.length; i++)
        if (poly_leader(s->inequations.items[i]) == v)
            poly_list_append(&members, s->inequations.items[i]);
    for (size_t i = 0; i < s->equations.length; i++)
        if (poly_leader(s->equations.items[i]) == v) {
            CHECK(!members.length);
            poly_list_append(&members, s->equations.items[i]);
        }

    local_poly product = poly_product(&members);
    local_poly f = put_in(product, &lower);
    local_poly slope = poly_partial(f, v);
    local_poly common = poly_gcd(f, slope);

    CHECK(!poly_is_zero(f) && poly_degree(f, v) == poly_degree(product, v));
    CHECK(!poly_degree(common, v));
}

static poly *small_quadric(random_source *source, const ranking *r)
{
    static const char *const monomials[] = {"u^2", "u*v", "u*w", "u", "v^2", "v*w", "v", "w", "1"};
    local_polys terms = {0};

    for (int i = 0; i < 3; i++) {
        local_poly m = sample_poly(monomials[random_between(source, 0, 8)], r);

        poly_list_push(&terms, random_between(source, 0, 1) ? poly_ref(m) : poly_neg(m));
    }
    return poly_sum(&terms);
}

TEST(thomas_systems_are_simple_at_every_point_of_a_grid)
{
    const ranking *r = sample_ranking("x", "u v w");
    size_t solutions = 0;

    for (uint64_t seed = 0; seed < 40; seed++) {
        random_source source = {seed};
        local_system system = {0};
        local_simple_systems parts = {0};

        for (uint64_t i = 0; i < 3; i++)
            poly_list_push(i < seed % 3 ? &system.equations : &system.inequations,
                           small_quadric(&source, r));
        thomas_decompose(&parts, &system, r, NULL);
        for (slong n = 0; n < 64; n++) {
            local_planting point = {0};

            ranking_unknowns(&point.unknowns, r);
            for (int i = 0; i < 3; i++)
                poly_list_push(&point.values, poly_integer((n >> 2 * i & 3) - 1));
            CHECK(count_solved(&parts, &point) ==
                  solves(&point, &system.equations, &system.inequations));
            solutions += count_solved(&parts, &point);
            for (size_t i = 0; i < 3 * parts.length; i++)
                check_fibre(&parts.items[i / 3], &point, i % 3);
        }
    }
    CHECK(solutions >= 300);
}

/* Appends the reduced basis of the equations with the values put in, and returns its dimension. */
static long basis_at(poly_list *out, const poly_list *equations, const planting *p,
                     const ranking *orderly)
{
    local_polys plain = {0};
    local_cones cones = {0};

    for (size_t i = 0; i < equations->length; i++)
        poly_list_push(&plain, put_in(equations->items[i], p));

    local_poly contradiction = linear_basis(out, &plain, orderly, NO_BUDGET);
    local_chain c = chain_new(out, orderly, true);

    chain_free_cones(&cones, c);
    for (size_t i = 0; i < cones.length && !contradiction; i++)
        if (cones.items[i].derivations.length)
            return DIMENSION_INFINITE;
    return contradiction ? DIMENSION_EMPTY : (long)cones.length;
}

typedef struct {
    poly_system given;   /* the part that is free of the linear unknowns */
    poly_list equations; /* the rest */
    symbol_list linear, others;
    const ranking *ranking;
} linear_problem;

static void linear_problem_clear(linear_problem *p)
{
    poly_system_clear(&p->given);
    poly_list_clear(&p->equations);
    symbol_list_clear(&p->linear);
    symbol_list_clear(&p->others);
}

/* Returns the dimension that substitution gives. */
static long check_choice(const linear_case_list *cases, long least, const linear_problem *problem,
                         const planting *p)
{
    const ranking *orderly = ranking_orderly(problem->ranking, &problem->linear);
    local_polys expected = {0};
    long dimension = basis_at(&expected, &problem->equations, p, orderly);
    size_t count = 0;

    for (const linear_case *k = cases->items; k != ITEMS_END(cases); k++) {
        local_polys found = {0};

        if (!solves(p, &k->conditions.equations, &k->conditions.inequations))
            continue;
        count++;
        CHECK(k->dimension == dimension);
        CHECK(basis_at(&found, &k->equations, p, orderly) == dimension);
        CHECK(poly_list_equal(&found, &expected));
    }
    CHECK(count == (dimension >= least &&
                    solves(p, &problem->given.equations, &problem->given.inequations)));
    return dimension;
}

/* Returns whether the choices met several dimensions. */
static bool check_classification(random_source *source, const linear_problem *problem, long least)
{
    local_system system = {0};
    local_linear_cases cases = {0};
    long lowest = DIMENSION_INFINITE, highest = DIMENSION_EMPTY;

    poly_system_extend(&system, &problem->given);
    poly_list_extend(&system.equations, &problem->equations);
    classify(&cases, &system, &(classify_goal){&problem->linear, problem->ranking, NULL, least});
    for (int i = 0; i < 12; i++) {
        local_planting p = random_planting(source, &problem->others, problem->ranking);
        long dimension = check_choice(&cases, least, problem, &p);

        lowest = FLINT_MIN(lowest, dimension);
        highest = FLINT_MAX(highest, dimension);
    }
    return lowest < highest;
}

static poly *random_row(random_source *source, const linear_problem *problem, bool homogeneous)
{
    const ranking *upper = ranking_orderly(problem->ranking, &problem->linear);
    const ranking *lower = ranking_orderly(problem->ranking, &problem->others);
    local_polys terms = {0};

    for (int i = 0; i < 2; i++) {
        local_poly c = random_between(source, 0, 2)
                           ? poly_from_variable(random_variable(source, lower, 1), lower)
                           : poly_integer(1);

        poly_list_push(&terms,
                       poly_shift(c, random_variable(source, upper, 1), 1, problem->ranking));
    }
    if (!homogeneous)
        poly_list_push(&terms, poly_from_variable(random_variable(source, lower, 0), lower));

    local_poly sum = poly_sum(&terms);

    return poly_rerank(sum, problem->ranking);
}

TEST(classify_gives_the_solutions_that_substitution_gives)
{
    static const long bounds[] = {0, 1, 2, DIMENSION_INFINITE};
    size_t varied = 0;

    for (uint64_t seed = 0; seed < 120; seed++) {
        random_source source = {seed};
        const ranking *r = random_mixed_ranking(&source, seed % 2 ? "x" : "xy", "uvw");
        SCOPED(linear_problem_clear) linear_problem problem = {.ranking = r};

        ranking_unknowns(&problem.others, r);
        for (int i = seed % 4 ? 2 : 1; i > 0; i--) {
            size_t at = random_between(&source, 0, problem.others.length - 1);

            PUSH(&problem.linear, problem.others.items[at]);
            problem.others.items[at] = problem.others.items[--problem.others.length];
        }
        for (uint64_t i = 0; i < 2 + seed / 2 % 2; i++)
            poly_list_push(&problem.equations, random_row(&source, &problem, i || seed % 3));
        if (seed % 5 < 2)
            poly_list_push(
                seed % 5 ? &problem.given.equations : &problem.given.inequations,
                poly_from_variable(random_variable(&source, ranking_orderly(r, &problem.others), 1),
                                   r));
        varied += check_classification(&source, &problem, DIMENSION_EMPTY);
        check_classification(&source, &problem, bounds[random_between(&source, 0, 3)]);
    }
    CHECK(varied >= 60);
}

static void check_symmetries(const char *blocks, const char *equations, long least,
                             const char *const *choices, const long *dimensions)
{
    const ranking *r = sample_ranking("xy", blocks);
    SCOPED(linear_problem_clear) linear_problem problem = {.ranking = r};
    local_linear_cases cases = {0};

    for (size_t b = 0; b < 2; b++)
        for (size_t k = 0; k < r->blocks[b].count; k++)
            PUSH(b ? &problem.others : &problem.linear, r->blocks[b].unknowns[k]);
    sample_polys(&problem.equations, equations, r);
    classify(&cases, &(poly_system){problem.equations},
             &(classify_goal){&problem.linear, r, NULL, least});
    for (size_t i = 0; choices[i]; i++) {
        local_polys values = {0};

        sample_polys(&values, choices[i], r);
        CHECK(check_choice(&cases, least, &problem, &(planting){problem.others, values}) ==
              dimensions[i]);
    }
}

TEST(classify_finds_the_symmetries_of_a_general_force)
{
    /* y'' = w(x, y) */
    for (long least = 0; least < 4; least++)
        check_symmetries("uv w",
                         "u_yy, v_yy - 2*u_xy, 2*v_xy - 3*u_y*w - u_xx,"
                         "v_y*w + v_xx - v*w_y - 2*u_x*w - u*w_x",
                         least,
                         (const char *[]){"6*y^2 + x", "y^3 + x*y^4 + x^2", "y^5 + y^2", "x*y^2",
                                          "x^2*y^5", "(y + x)^4 + y + x", "y^2", "(y + x)^3",
                                          "(y - x^2)^2 + 2", "x*y + x^2", "0", NULL},
                         (const long[]){0, 0, 1, 1, 1, 1, 2, 2, 2, 8, 8});
}

TEST(classify_finds_the_symmetries_of_lienards_equation)
{
    /* y'' + G(y)*y' + w(y) = 0, with as many cases as the test can afford */
    check_symmetries("uv Gw",
                     "u_yy, v_yy + 2*u_y*G - 2*u_xy, v_y*w - v_xx - v_x*G - v*w_y - 2*u_x*w,"
                     "2*v_xy + v*G_y + 3*u_y*w - u_xx + u_x*G, w_x",
                     2,
                     (const char *[]){"y^2 - 1, y", "y, y^2", "y, y^3", "y^2, y^5", "y^2, 0",
                                      "0, y^2", "3*y, y^3", "1, y", NULL},
                     (const long[]){1, 1, 2, 2, 2, 2, 8, 8});
}
