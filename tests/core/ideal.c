#include "check.h"
#include "samples.h"

#include "algebra/ideal/elimination.h"
#include "algebra/module/syzygy.h"
#include "algebra/poly/gcd.h"

static ideal *random_ideal(random_source *source, const ranking *r)
{
    local_polys generators = {0};

    for (long i = random_between(source, 1, 3); i > 0; i--)
        poly_list_push(&generators, random_poly(source, r, 3, 3, 0));
    return ideal_new(&generators, NULL, r);
}

static ideal *quotient_by_intersection(const ideal *j, poly *h)
{
    local_ideal principal = ideal_beside(j, &(poly_list){&h, 1});
    local_ideal meet = ideal_intersection(j, principal);
    local_polys quotients = {0};

    for (size_t i = 0; i < ideal_generators(meet)->length; i++)
        poly_list_push(&quotients, poly_divide_exactly(ideal_generators(meet)->items[i], h));
    return ideal_beside(j, &quotients);
}

static ideal *quotient_by_syzygies(const ideal *j, const poly *h)
{
    local_polys list = {0}, rows = {0}, column = {0};

    poly_list_extend(&list, ideal_generators(j));
    poly_list_append(&list, h);
    module_syzygies(&rows, &list, ideal_ranking(j));
    for (size_t i = list.length - 1; i < rows.length; i += list.length)
        poly_list_append(&column, rows.items[i]);
    return ideal_beside(j, &column);
}

/* (F : h) is the last column of the syzygies of F and h; it is the intersection with (h), over h;
 * and repeating it ends at the saturation. */
TEST(ideal_quotients_agree_four_ways)
{
    random_source source = {2};

    for (int round = 0; round < 100; round++) {
        const ranking *r = random_mixed_ranking(&source, "xy", "uvw");
        local_ideal j = random_ideal(&source, r);
        local_poly h = random_poly(&source, r, 2, 2, 0);

        if (poly_is_zero(h))
            continue;
        poly_set(&h, poly_primitive(h));

        local_ideal quotient = ideal_quotient(j, h);
        local_ideal second = quotient_by_intersection(j, h);
        local_ideal third = quotient_by_syzygies(j, h);
        local_ideal saturation = ideal_saturation(j, h);
        local_ideal previous = NULL;

        CHECK(ideal_equal(quotient, second) && ideal_equal(quotient, third));
        CHECK((quotient == j) == ideal_equal(quotient, j));
        do {
            ideal_set(&previous, ideal_ref(quotient));
            ideal_set(&quotient, ideal_quotient(previous, h));
        } while (!ideal_equal(quotient, previous));
        CHECK(ideal_equal(quotient, saturation));
        CHECK(ideal_radical_contains(j, h) == ideal_is_unit(saturation));
    }
}
