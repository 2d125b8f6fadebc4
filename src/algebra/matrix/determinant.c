#include "algebra/matrix/determinant.h"

#include "algebra/poly/gcd.h"
#include "base/threads.h"
#include "base/threshold.h"

#define MIN_SHARED_TERMS THRESHOLD(400, 40) /* in the minors, to use threads; not tuned */

/* Expansion by minors, of which there are 2^size, is used up to this size. With 3 in its place,
 * tests/compare/models/dense-1-2-2-2 takes 3 times as long; larger values were not tried. */
enum {
    MAX_EXPANDED_SIZE = 11,
};

/* minors[set] is the minor with the columns in that bit set, and as many of the last rows. */
typedef struct {
    const poly **entries;
    size_t height, width;
    poly **minors;
    size_t *sets;
} expansion;

static void expand_minor(void *context, size_t index)
{
    const expansion *e = context;
    size_t set = e->sets[index], count = 0;
    const poly **row = e->entries + (e->height - __builtin_popcountl(set)) * e->width;
    poly_term_pair terms[MAX_MINORS_SIZE];

    for (size_t column = 0; column < e->width; column++)
        if (set >> column & 1) {
            terms[count] =
                (poly_term_pair){row[column], e->minors[set ^ (size_t)1 << column], count % 2};
            count++;
        }
    e->minors[set] = poly_product_sum(terms, count);
}

/* The products of terms that so many of the sets take. */
static double level_work(const expansion *e, size_t count)
{
    double work = 0;

    for (const size_t *set = e->sets; set < e->sets + count; set++)
        for (size_t column = 0; column < e->width; column++)
            if (*set >> column & 1)
                work +=
                    (double)poly_length(
                        e->entries[(e->height - __builtin_popcountl(*set)) * e->width + column]) *
                    (double)poly_length(e->minors[*set ^ (size_t)1 << column]);
    return work;
}

/* The minors, of which only those in all the rows are left. The caller takes them over. If the
 * budget runs out, none is left. */
static poly **expand(const poly_list *entries, size_t height, size_t width, work_budget budget)
{
    size_t all = ((size_t)1 << width) - 1, terms = 0;
    poly **minors = allocate(all + 1, sizeof *minors);
    LOCAL size_t *sets = allocate(all + 1, sizeof *sets);
    expansion e = {(const poly **)entries->items, height, width, minors, sets};

    minors[0] = poly_integer(1);
    for (int level = 1; level <= (int)height; level++) {
        size_t count = 0;

        for (size_t set = 1; set <= all; set++)
            if (__builtin_popcountl(set) == level)
                sets[count++] = set;
        if (budget.limited && !budget_affords(budget, level_work(&e, count))) {
            for (size_t set = 0; set <= all; set++)
                poly_set(&minors[set], NULL);
            break;
        }
        if (terms >= MIN_SHARED_TERMS)
            threads_run(count, expand_minor, &e);
        for (size_t i = 0; i < count && terms < MIN_SHARED_TERMS; i++)
            expand_minor(&e, i);
        terms = 0;
        for (size_t set = 0; set <= all; set++)
            if (__builtin_popcountl(set) < level)
                poly_set(&minors[set], NULL);
            else if (minors[set])
                terms += poly_length(minors[set]);
    }
    return minors;
}

static poly *by_minors(const poly_list *entries, size_t size, work_budget budget)
{
    LOCAL poly **minors = expand(entries, size, size, budget);

    return minors[((size_t)1 << size) - 1];
}

poly *poly_determinant_by_minors(const poly_list *entries, size_t size)
{
    return by_minors(entries, size, NO_BUDGET);
}

void poly_maximal_minors(poly_list *out, const poly_list *entries, size_t height)
{
    LOCAL poly **minors = expand(entries, height, height + 1, NO_BUDGET);
    size_t all = ((size_t)2 << height) - 1;

    for (size_t column = 0; column <= height; column++)
        poly_list_push(out, minors[all ^ (size_t)1 << column]);
}

/* Bird, "A simple division-free algorithm for computing determinants". */
static poly *by_iteration(poly *const *entries, size_t size, work_budget budget)
{
    LOCAL poly_term_pair *terms = allocate(size, sizeof *terms);
    local_polys power = {0};

    poly_list_extend(&power, &(poly_list){(poly **)entries, size * size, 0});
    for (size_t round = 1; round < size; round++) {
        local_polys next = {0};
        local_poly below = poly_integer(0);

        for (size_t i = size; i-- > 0;) {
            local_poly own = power.items[i * size + i];

            power.items[i * size + i] = poly_neg(below);
            poly_set(&below, poly_add(below, own));
        }
        for (size_t i = 0; i < size; i++)
            for (size_t j = 0; j < size; j++) {
                size_t count = 0;

                if (budget_is_spent(budget))
                    return NULL;
                for (size_t k = i; k < size && j >= i && i + round < size; k++)
                    terms[count++] =
                        (poly_term_pair){power.items[i * size + k], entries[k * size + j], false};
                poly_list_push(&next, poly_product_sum(terms, count));
            }
        poly_list_move(&power, &next);
    }
    return size % 2 ? poly_ref(power.items[0]) : poly_neg(power.items[0]);
}

poly *poly_determinant_within(const poly_list *entries, size_t size, work_budget budget)
{
    return size > THRESHOLD(MAX_EXPANDED_SIZE, 3) ? by_iteration(entries->items, size, budget)
                                                  : by_minors(entries, size, budget);
}

poly *poly_determinant(const poly_list *entries, size_t size)
{
    return poly_determinant_within(entries, size, NO_BUDGET);
}

void matrix_cancel_line(poly **first, size_t size, size_t stride, const variable *v)
{
    local_polys parts = {0};

    for (size_t k = 0; k < size; k++)
        poly_coefficients(&parts, first[k * stride], v);

    local_poly common = poly_list_gcd(&parts);

    for (size_t k = 0; k < size && !poly_is_zero(common); k++)
        poly_set(&first[k * stride], poly_divide_exactly(first[k * stride], common));
}

void matrix_cancel(poly_list *entries, size_t size, const variable *v)
{
    for (size_t i = 0; i < size; i++)
        matrix_cancel_line(entries->items + i * size, size, 1, v);
    for (size_t i = 0; i < size; i++)
        matrix_cancel_line(entries->items + i, size, size, v);
}
