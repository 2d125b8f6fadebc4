/* Gaussian elimination, on random matrices with many zeros and dependent rows. */
#include "check.h"
#include "samples.h"

#include "algebra/matrix/determinant.h"
#include "algebra/matrix/elimination.h"
#include "algebra/modular/dense.h"
#include "algebra/poly/modular.h"

enum {
    ROUNDS = 200,
    MAX_SIZE = 7
};

/* Every other matrix is modulo 3, where dependent rows are common. */
static void random_matrix(nmod_mat_t m, random_source *source, int round)
{
    slong height = random_between(source, 1, MAX_SIZE), width = random_between(source, 1, MAX_SIZE);

    nmod_mat_init(m, height, width, round % 2 ? 3 : modular_prime(round).n);
    for (slong i = 0; i < height; i++)
        for (slong j = 0; j < width; j++)
            if (random_between(source, 0, 1))
                nmod_mat_entry(m, i, j) = random_next(source) % m->mod.n;
}

static slong corner_rank(const nmod_mat_t m, slong height, slong width)
{
    nmod_mat_t corner;

    nmod_mat_init(corner, height, width, m->mod.n);
    for (slong i = 0; i < height; i++)
        for (slong j = 0; j < width; j++)
            nmod_mat_entry(corner, i, j) = nmod_mat_entry(m, i, j);

    slong rank = nmod_mat_rank(corner);

    nmod_mat_clear(corner);
    return rank;
}

TEST(pivots_are_the_columns_that_raise_the_rank)
{
    random_source source = {1};

    for (int round = 0; round < ROUNDS; round++) {
        slong pivots[MAX_SIZE], found = 0;
        nmod_mat_t m, reduced;

        random_matrix(m, &source, round);
        nmod_mat_init_set(reduced, m);

        slong rank = matrix_echelon(pivots, reduced);

        for (slong j = 0; j < m->c; j++)
            if (corner_rank(m, m->r, j + 1) > found) {
                CHECK(found < rank && pivots[found] == j);
                found++;
            }
        CHECK(found == rank);
        nmod_mat_clear(m);
        nmod_mat_clear(reduced);
    }
}

TEST(a_pivot_step_clears_its_column_and_keeps_the_row_space)
{
    random_source source = {3};

    for (int round = 0; round < ROUNDS; round++) {
        nmod_mat_t m, before;

        random_matrix(m, &source, round);

        slong row = random_between(&source, 0, m->r - 1);
        slong column = random_between(&source, 0, m->c - 1);

        nmod_mat_entry(m, row, column) = 2;
        nmod_mat_init_set(before, m);
        matrix_pivot(m, row, column);
        for (slong i = 0; i < m->r; i++)
            CHECK(nmod_mat_entry(m, i, column) == (ulong)(i == row));
        nmod_mat_rref(m);
        nmod_mat_rref(before);
        CHECK(nmod_mat_equal(m, before));
        nmod_mat_clear(m);
        nmod_mat_clear(before);
    }
}

/* The first rows are the identity, so afterwards they record the column operations. */
TEST(a_tableau_exchange_clears_its_row_by_column_operations)
{
    random_source source = {4};

    for (int round = 0; round < ROUNDS; round++) {
        slong n = random_between(&source, 1, MAX_SIZE), column = random_between(&source, 0, n - 1);
        fmpq_mat_t m, before, operations, product;

        fmpq_mat_init(m, n + 2, n);
        fmpq_mat_init(product, n + 2, n);
        fmpq_mat_one(m);
        for (slong k = 0; k < 2 * n; k++)
            fmpq_set_si(fmpq_mat_entry(m, n + k / n, k % n), random_between(&source, -3, 3), 2);
        fmpq_set_si(fmpq_mat_entry(m, n, column), -5, 3);
        fmpq_mat_init_set(before, m);
        matrix_pivot_columns(m, n, column);
        for (slong j = 0; j < n; j++)
            CHECK(fmpq_equal_si(fmpq_mat_entry(m, n, j), j == column));
        fmpq_mat_window_init(operations, m, 0, 0, n, n);
        fmpq_mat_mul(product, before, operations);
        CHECK(fmpq_mat_equal(product, m));
        fmpq_mat_window_clear(operations);
        fmpq_mat_clear(m);
        fmpq_mat_clear(before);
        fmpq_mat_clear(product);
    }
}

static bool solves(const fraction *x, poly *const *row, size_t count)
{
    local_fraction rest = fraction_from_poly(row[count]);

    for (size_t j = 0; j < count; j++) {
        local_fraction term = fraction_from_poly(row[j]);

        fraction_set(&term, fraction_mul(term, x[j]));
        fraction_set(&rest, fraction_sub(rest, term));
    }
    return fraction_is_zero(rest);
}

TEST(a_square_system_is_solved_unless_its_determinant_vanishes)
{
    const ranking *r = sample_ranking("t", "uv");
    random_source source = {5};

    for (int round = 0; round < ROUNDS; round++) {
        size_t n = random_between(&source, 1, 3), width = n + 1;
        local_polys system = {0};
        local_polys square = {0};
        fraction x[3] = {0};

        for (size_t i = 0; i < n * width; i++) {
            poly_list_push(&system, random_between(&source, 0, 2) ? random_poly(&source, r, 2, 1, 0)
                                                                  : poly_integer(0));
            if (i % width < n)
                poly_list_append(&square, system.items[i]);
        }

        local_poly determinant = poly_determinant(&square, n);
        bool solved = matrix_solve(x, system.items, n, width);

        CHECK(solved == !poly_is_zero(determinant));
        for (size_t i = 0; solved && i < n; i++)
            CHECK(solves(x, system.items + i * width, n));
        for (size_t j = 0; j < n; j++)
            fraction_clear(&x[j]);
    }
}

TEST(further_equations_must_agree_with_the_solution)
{
    const ranking *r = sample_ranking("t", "uv");
    local_polys agreeing = {0};
    local_polys contradicting = {0};
    local_fraction x = {0};

    sample_polys(&agreeing, "0, 0, u, v, a*u, a*v", r);
    sample_polys(&contradicting, "0, 0, u, v, a*u, v", r);
    CHECK(!matrix_solve(&x, contradicting.items, 3, 2) && !x.numerator);
    CHECK(matrix_solve(&x, agreeing.items, 3, 2) && solves(&x, agreeing.items + 2, 1));
}
