#include "check.h"
#include "samples.h"

#include "algebra/ideal/ideal.h"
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
