/* Determinants, ranks and null spaces of random matrices of fractions. */
#include "check.h"
#include "samples.h"

#include "algebra/matrix/determinant.h"
#include "algebra/matrix/matrix.h"
#include "algebra/poly/gcd.h"
#include "algebra/poly/modular.h"

#include <flint/nmod_mat.h>

enum {
    ROUNDS = 150,
    SEED = 77 /* of a point, other than the one that matrix_rank tries */
};

/* A third of the entries are 0. With degree 0 the others are rational numbers. */
static matrix random_matrix(random_source *source, const ranking *r, size_t height, size_t width,
                            long degree)
{
    matrix a = matrix_new(height, width);

    for (size_t i = 0; i < height * width; i++) {
        local_poly above =
            random_between(source, 0, 2) ? random_poly(source, r, 2, degree, 0) : poly_integer(0);
        local_poly below =
            random_between(source, 0, 4) ? poly_integer(1) : random_poly(source, r, 2, degree, 0);

        a.entries[i] = poly_is_zero(below) ? fraction_from_poly(above) : fraction_new(above, below);
    }
    return a;
}

static matrix product_of(const matrix *a, const matrix *b)
{
    matrix c = matrix_new(a->height, b->width);

    for (size_t i = 0; i < c.height * c.width; i++) {
        c.entries[i] = fraction_integer(0);
        for (size_t k = 0; k < a->width; k++) {
            local_fraction term = fraction_mul(a->entries[i / c.width * a->width + k],
                                               b->entries[k * b->width + i % c.width]);

            fraction_set(&c.entries[i], fraction_add(c.entries[i], term));
        }
    }
    return c;
}

static ulong value_of(fraction a)
{
    nmod_t mod = modular_prime(1);

    return nmod_div(poly_value_at(a.numerator, SEED, mod), poly_value_at(a.denominator, SEED, mod),
                    mod);
}

static void image_of(nmod_mat_t out, const matrix *a)
{
    nmod_mat_init(out, (slong)a->height, (slong)a->width, modular_prime(1).n);
    for (size_t i = 0; i < a->height * a->width; i++)
        nmod_mat_entry(out, i / a->width, i % a->width) = value_of(a->entries[i]);
}

static size_t rank_of_image(const matrix *a)
{
    nmod_mat_t image;

    image_of(image, a);

    size_t rank = nmod_mat_rank(image);

    nmod_mat_clear(image);
    return rank;
}

/* The vectors become its columns. */
static matrix matrix_of_vectors(const poly_list *vectors, size_t length)
{
    matrix x = matrix_new(length, vectors->length / length);

    for (size_t i = 0; i < vectors->length; i++)
        x.entries[i % length * x.width + i / length] = fraction_from_poly(vectors->items[i]);
    return x;
}

TEST(the_determinant_of_a_product_is_the_product_of_the_determinants)
{
    const ranking *r = sample_ranking("t", "uv");
    random_source source = {1};

    for (int round = 0; round < ROUNDS; round++) {
        size_t n = random_between(&source, 1, 3);
        local_fraction_matrix a = random_matrix(&source, r, n, n, round % 3 > 0);
        local_fraction_matrix b = random_matrix(&source, r, n, n, round % 3 > 0);
        local_fraction_matrix c = product_of(&a, &b);
        local_fraction first = matrix_determinant(&a);
        local_fraction second = matrix_determinant(&b);
        local_fraction expected = fraction_mul(first, second);
        local_fraction found = matrix_determinant(&c);

        CHECK(fraction_equal(found, expected));
    }
}

TEST(a_determinant_commutes_with_evaluation)
{
    const ranking *r = sample_ranking("t", "u");
    random_source source = {2};

    for (int round = 0; round < ROUNDS / 3; round++) {
        size_t n = round ? random_between(&source, 3, 7) : MAX_MINORS_SIZE + 1;
        local_fraction_matrix a = random_matrix(&source, r, n, n, round % 4 > 0);
        nmod_mat_t image;

        if (!round)
            fraction_set(&a.entries[1], (fraction){sample_poly("u", r), poly_integer(1)});

        local_fraction found = matrix_determinant(&a);

        image_of(image, &a);
        CHECK(value_of(found) == nmod_mat_det(image));
        nmod_mat_clear(image);
    }
}

TEST(a_null_space_has_a_primitive_basis_of_the_right_size)
{
    const ranking *r = sample_ranking("t", "uv");
    random_source source = {3};

    for (int round = 0; round < ROUNDS; round++) {
        size_t height = random_between(&source, 1, 5), width = random_between(&source, 1, 5);
        size_t inner = random_between(&source, 1, 3);
        local_fraction_matrix left = random_matrix(&source, r, height, inner, round % 3 > 1);
        local_fraction_matrix right = random_matrix(&source, r, inner, width, round % 3 > 0);
        local_fraction_matrix a = round % 2
                                      ? product_of(&left, &right)
                                      : random_matrix(&source, r, height, width, round % 3 > 0);
        local_polys vectors = {0};

        matrix_nullspace(&vectors, &a, NULL, NULL);

        local_fraction_matrix x = matrix_of_vectors(&vectors, width);
        local_fraction_matrix zero = product_of(&a, &x);

        CHECK(matrix_rank(&a, NULL, NULL) == rank_of_image(&a));
        CHECK(rank_of_image(&a) + x.width == width);
        CHECK(!x.width || rank_of_image(&x) == x.width);
        for (size_t i = 0; i < zero.height * zero.width; i++)
            CHECK(fraction_is_zero(zero.entries[i]));
        for (size_t start = 0; start < vectors.length; start += width) {
            local_poly common = poly_list_gcd(&(poly_list){vectors.items + start, width, 0});

            CHECK(poly_is_one(common));
        }
    }
}

TEST(an_unlucky_prime_does_not_lower_the_rank)
{
    const ranking *r = sample_ranking("t", "uv");
    local_poly prime = poly_integer((slong)modular_prime(0).n);
    local_polys entries = {0};
    local_polys vectors = {0};
    local_fraction_matrix a = matrix_new(2, 2);

    sample_polys(&entries, "u*v, 0, 0, a*t", r);
    poly_set(&entries.items[3], poly_mul(entries.items[3], prime));
    for (size_t i = 0; i < entries.length; i++)
        a.entries[i] = fraction_from_poly(entries.items[i]);
    matrix_nullspace(&vectors, &a, NULL, NULL);
    CHECK(matrix_rank(&a, NULL, NULL) == 2 && !vectors.length);
}

/* f with v^2 for u. */
static fraction on_parabola(const poly *f)
{
    const ranking *r = sample_ranking("t", "uv");
    local_poly u = sample_poly("u", r);
    local_poly square = sample_poly("v^2", r);
    local_polys parts = {0};
    poly *sum = poly_integer(0);

    poly_coefficients(&parts, f, poly_leader(u));
    for (size_t k = parts.length; k-- > 0;) {
        poly_set(&sum, poly_mul(sum, square));
        poly_set(&sum, poly_add(sum, parts.items[k]));
    }
    return (fraction){sum, poly_integer(1)};
}

static entry_verdict test_on_parabola(const poly *f)
{
    local_fraction image = on_parabola(f);

    return fraction_is_zero(image) ? ENTRY_ZERO : ENTRY_NONZERO;
}

TEST(elimination_obeys_an_identity_between_the_variables)
{
    const ranking *r = sample_ranking("t", "uv");
    random_source source = {4};
    local_polys pool = {0};
    int lowered = 0;

    sample_polys(&pool, "0, 1, v, u, v^2, a*t*u, a*t*v^2, u - v^2, u - v^2, v^2 - u", r);
    for (int round = 0; round < ROUNDS; round++) {
        size_t height = random_between(&source, 1, 4), width = random_between(&source, 1, 4);
        local_fraction_matrix a = matrix_new(height, width);
        local_fraction_matrix image = matrix_new(height, width);
        local_polys vectors = {0};

        for (size_t i = 0; i < height * width; i++) {
            a.entries[i] = fraction_from_poly(pool.items[random_between(&source, 0, 9)]);
            image.entries[i] = on_parabola(a.entries[i].numerator);
        }
        matrix_nullspace(&vectors, &a, test_on_parabola, NULL);

        local_fraction_matrix x = matrix_of_vectors(&vectors, width);

        for (size_t i = 0; i < vectors.length; i++)
            fraction_set(&x.entries[i], on_parabola(x.entries[i].numerator));

        local_fraction_matrix zero = product_of(&image, &x);

        CHECK(matrix_rank(&a, test_on_parabola, NULL) == rank_of_image(&image));
        CHECK(rank_of_image(&image) + x.width == width);
        CHECK(!x.width || rank_of_image(&x) == x.width);
        for (size_t i = 0; i < zero.height * zero.width; i++)
            CHECK(fraction_is_zero(zero.entries[i]));
        lowered += rank_of_image(&image) < rank_of_image(&a);
    }
    CHECK(lowered > 0);
}
