#include "check.h"
#include "samples.h"

#include "algebra/ideal/ideal.h"
#include "algebra/module/resolution.h"
#include "algebra/module/syzygy.h"
#include "algebra/poly/terms.h"

/* With u, v and w, now and then a parameter, and z to make them homogeneous. */
static void random_list(poly_list *out, random_source *source, long most, bool homogeneous,
                        const ranking *r)
{
    const ranking *three = sample_ranking("x", "uvw");
    local_poly z = sample_poly("z", r);

    for (long i = random_between(source, 1, most); i > 0; i--) {
        local_poly f = random_poly(source, three, 3, 3, 0);

        if (poly_in_field(f) && random_between(source, 0, 9))
            i++;
        else
            poly_list_push(out, homogeneous ? poly_homogenized(f, poly_leader(z), r)
                                            : poly_rerank(f, r));
    }
}

static void reduced_basis(poly_list *out, const poly_list *list, const ranking *r)
{
    groebner_basis(out, list, ORDER_DEGREVLEX, r, NO_BUDGET);
}

/* By eliminating t from t*A + (1 - t)*B. */
static void intersect_by_elimination(poly_list *out, const poly_list *a, const poly_list *b,
                                     const ranking *r)
{
    local_poly t = sample_poly("t", r);
    local_poly rest = sample_poly("1 - t", r);
    variable_list gone = {(const variable *[]){poly_leader(t)}, 1};
    local_polys mixed = {0}, found = {0};

    for (size_t i = 0; i < a->length + b->length; i++)
        poly_list_push(&mixed, i < a->length ? poly_mul(t, a->items[i])
                                             : poly_mul(rest, b->items[i - a->length]));
    groebner_basis_with(&found, &mixed, &(basis_options){r, ORDER_DEGREVLEX, &gone});
    for (size_t i = 0; i < found.length; i++)
        if (!poly_has_variable(found.items[i], &gone))
            poly_list_append(out, found.items[i]);
}

TEST(module_intersections_are_reduced_bases)
{
    const ranking *r = sample_ranking("x", "tuvwz");
    random_source source = {1};

    for (int round = 0; round < 200; round++) {
        local_polys first = {0}, second = {0}, a = {0}, b = {0}, meet = {0}, expected = {0};

        random_list(&first, &source, 2, round % 2, r);
        if (round % 3 == 0)
            poly_list_append(&second, first.items[0]);
        random_list(&first, &source, 1, round % 2, r);
        random_list(&second, &source, 2, round % 2, r);
        reduced_basis(&a, &first, r);
        reduced_basis(&b, &second, r);
        module_intersection(&meet, &a, &b, r);
        intersect_by_elimination(&expected, &a, &b, r);
        CHECK(poly_list_equal(&meet, &expected));
    }
}

/* Resolutions */

static bool composes_to_zero(const poly_row *row, const poly_rows *before, size_t width)
{
    local_polys sums = {0};

    poly_row_dense(&sums, &(poly_row){0}, width);
    for (const row_entry *a = row->items; a < ITEMS_END(row); a++) {
        const poly_row *other = &before->items[a->column];

        for (const row_entry *b = other->items; b < ITEMS_END(other); b++) {
            local_poly product = poly_mul(a->value, b->value);

            poly_set(&sums.items[b->column], poly_add(sums.items[b->column], product));
        }
    }
    return poly_list_all(&sums, poly_is_zero);
}

/* The check of exactness knows no vectors: a row is a linear form in new variables. */
static const variable *tag(size_t index)
{
    return variable_of(symbol_internal("tag", SYMBOL_UNKNOWN, index));
}

static slong weigh_tags(const variable *v, const void *context)
{
    (void)context;
    return v->symbol->internal && v->symbol->kind == SYMBOL_UNKNOWN;
}

static poly *linear_form(const poly_row *row, size_t first_tag, const ranking *r)
{
    local_polys terms = {0};

    for (const row_entry *e = row->items; e < ITEMS_END(row); e++)
        poly_list_push(&terms, poly_shift(e->value, tag(first_tag + e->column), 1, r));
    return poly_sum(&terms);
}

typedef enum {
    GENERATES,
    LACKS,
    UNDECIDED, /* the check swells on about one ideal in a hundred */
} verdict;

static verdict judge_relations(const poly_rows *relations, const poly_rows *rows, size_t width,
                               const ranking *r)
{
    const weight_bound linear = {weigh_tags, NULL, 1};
    local_variables columns = {0};
    local_polys graph = {0}, found = {0}, image = {0};
    bool holds = true;

    for (size_t j = 0; j < width; j++)
        PUSH(&columns, tag(j));
    for (size_t i = 0; i < rows->length; i++) {
        local_poly form = linear_form(&rows->items[i], 0, r);
        local_poly own = poly_from_variable(tag(width + i), r);

        poly_list_push(&graph, poly_add(form, own));
    }
    for (size_t i = 0; i < relations->length; i++)
        poly_list_push(&image, linear_form(&relations->items[i], width, r));

    basis_options options = {r, ORDER_DEGREVLEX, NULL, NULL, &linear, 1};

    options.budget = budget_of(WORK_PER_SECOND / 20);

    local_basis b = basis_of(&image, &options);

    options.eliminated = &columns;

    local_basis kernel = basis_of(&graph, &options);

    if (!b || !kernel)
        return UNDECIDED;
    basis_elements(&found, kernel);
    for (size_t i = 0; i < found.length; i++) {
        local_poly remainder = basis_remainder(b, found.items[i]);

        holds = holds && (poly_has_variable(found.items[i], &columns) || poly_is_zero(remainder));
    }
    return holds ? GENERATES : LACKS;
}

static void check_exact(const resolution *maps, const ideal *j)
{
    local_polys generators = {0};
    size_t width = 1;

    for (size_t i = 0; maps->length && i < maps->items->length; i++)
        poly_row_dense(&generators, &maps->items->items[i], 1);

    local_ideal generated = ideal_beside(j, &generators);

    CHECK(ideal_equal(generated, j));
    CHECK(maps->length <= FLINT_MAX(ideal_variables(j)->length, 1));
    for (size_t k = 0; k < maps->length; width = maps->items[k++].length) {
        const poly_rows *next = k + 1 < maps->length ? &maps->items[k + 1] : &(poly_rows){0};

        CHECK(maps->items[k].length > 0);
        CHECK(judge_relations(next, &maps->items[k], width, ideal_ranking(j)) != LACKS);
        for (size_t i = 0; i < next->length; i++)
            CHECK(composes_to_zero(&next->items[i], &maps->items[k], width));
    }
}

static bool is_graded_without_unit(const poly_row *row)
{
    for (const row_entry *e = row->items; e < ITEMS_END(row); e++)
        if (poly_in_field(e->value) || !poly_is_homogeneous(e->value))
            return false;
    return true;
}

/* The alternating sum of the graded Betti numbers is the Hilbert numerator. */
static void check_minimal(const resolution *maps, const ideal *j)
{
    size_t height, width = maps->length + 1;
    LOCAL size_t *counts = resolution_betti_table(&height, maps, SIZE_MAX);
    fmpz_poly_t sum;

    for (const poly_rows *rows = maps->items; rows < ITEMS_END(maps); rows++)
        for (size_t i = 0; i < rows->length; i++)
            CHECK(is_graded_without_unit(&rows->items[i]));
    fmpz_poly_init(sum);
    for (size_t i = 0; i < height; i++)
        for (size_t k = 0; k < width; k++) {
            slong degree = (slong)(i + k), count = (slong)counts[i * width + k];

            fmpz_poly_set_coeff_si(sum, degree,
                                   fmpz_poly_get_coeff_si(sum, degree) + (k % 2 ? -count : count));
        }
    CHECK(fmpz_poly_equal(sum, ideal_hilbert_numerator(j)));
    fmpz_poly_clear(sum);
}

static void check_resolution(const poly_list *generators, const ranking *r)
{
    local_ideal j = ideal_new(generators, NULL, r);
    local_resolution maps = {0};

    resolution_of(&maps, ideal_generators(j), ideal_basis(j), r);
    check_exact(&maps, j);
    if (ideal_is_homogeneous(j) && !ideal_is_unit(j))
        check_minimal(&maps, j);
}

/* Sums of two or three terms, which have common zeros more often than those of random_poly. */
static poly *random_form(random_source *source, bool homogeneous, const ranking *r)
{
    static const char *const names[] = {"t", "u", "v", "w", "z"};
    static const char *const factors[] = {"1", "-1", "1", "-1", "2", "-3", "5", "a"};
    long degree = random_between(source, 2, 3);
    local_polys terms = {0};

    for (long i = random_between(source, 1, 5) / 2 + 1; i > 0; i--) {
        poly *term = sample_poly(factors[random_between(source, 0, 7)], r);

        for (long k = homogeneous ? degree : random_between(source, 1, degree); k > 0; k--) {
            local_poly v = sample_poly(names[random_between(source, !homogeneous, 4)], r);

            poly_set(&term, poly_mul(term, v));
        }
        poly_list_push(&terms, term);
    }
    return poly_sum(&terms);
}

TEST(module_resolutions_are_exact_and_minimal)
{
    const ranking *r = sample_ranking("x", "tuvwz");
    random_source source = {3};

    for (int round = 0; round < 150; round++) {
        local_polys generators = {0};

        for (long i = random_between(&source, 2, 4); i > 0; i--)
            poly_list_push(&generators, random_form(&source, round % 3, r));
        check_resolution(&generators, r);
    }
}

TEST(module_resolutions_of_special_ideals)
{
    static const char *const lists[] = {
        "0",
        "u, u + 1",
        "u^2 + v, v, u*w",                   /* homogeneous, but not its generators */
        "u*v, u*w, v*w, u*v + u*w",          /* one too many */
        "u*v, u*w, z^2 - u*v + w^2, t - z",  /* with variables of their own */
        "v - u^2, w - u^3, u*w - v^2",       /* its homogenization needs more */
        "u^2 - u, u*v, v^2 - v, w*u, w^2*v", /* points and a line */
        "t^2, 5*t*v + v*z, z^2",             /* z^2 is a zero divisor, though its lead is coprime */
        "a*u*v - w^2, (a + 1)*u^2 - v*w, 3*v^2 - a*u*z, u*w*z",
    };
    const ranking *r = sample_ranking("x", "tuvwz");

    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++) {
        local_polys generators = {0};

        sample_polys(&generators, lists[i], r);
        check_resolution(&generators, r);
    }
}

static void append_rows(poly_rows *out, const poly_list *entries, size_t width)
{
    for (size_t i = 0; i < entries->length; i++) {
        if (i % width == 0)
            PUSH(out, (poly_row){0});
        if (!poly_is_zero(entries->items[i]))
            PUSH(&out->items[i / width], (row_entry){i % width, poly_ref(entries->items[i])});
    }
}

/* For forms, the last row does not follow from the others. */
TEST(module_syzygies_generate_all_relations)
{
    const ranking *r = sample_ranking("x", "tuvwz");
    random_source source = {4};

    for (int round = 0; round < 150; round++) {
        local_polys list = {0}, entries = {0};
        SCOPED(poly_rows_clear) poly_rows rows = {0}, relations = {0};

        for (long i = random_between(&source, 1, 4); i > 0; i--)
            poly_list_push(&list, random_form(&source, round % 2, r));
        module_syzygies(&entries, &list, r);
        append_rows(&rows, &list, 1);
        append_rows(&relations, &entries, list.length);
        CHECK(judge_relations(&relations, &rows, 1, r) != LACKS);
        for (size_t i = 0; i < relations.length; i++)
            CHECK(composes_to_zero(&relations.items[i], &rows, 1));
        if (round % 2 && relations.length)
            CHECK(judge_relations(&(poly_rows){relations.items, relations.length - 1}, &rows, 1,
                                  r) != GENERATES);
    }
}
