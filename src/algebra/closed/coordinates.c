#include "algebra/closed/coordinates.h"

#include "algebra/function/extension.h"
#include "algebra/function/simplify.h"
#include "algebra/poly/coefficients.h"
#include "algebra/poly/gcd.h"

/* The factor of f that holds no factor free of x. */
static poly *varying_part(const poly *f, const symbol *x)
{
    local_variables varying = {0};
    local_polys coefficients = {0};

    poly_varying_variables(&varying, f, x);
    if (!varying.length)
        return poly_integer(1);
    poly_collect(&coefficients, NULL, f, &varying);

    local_poly content = poly_list_gcd(&coefficients);

    return poly_divide_exactly(f, content);
}

/* Multiplies all by one factor, so that their denominators are free of x. */
static void clear_denominators(fraction_list *list, const symbol *x)
{
    local_fraction common = fraction_integer(1);

    for (size_t i = 0; i < list->length; i++) {
        local_poly part = varying_part(list->items[i].denominator, x);

        poly_set(&common.numerator, poly_lcm(common.numerator, part));
    }
    for (size_t i = 0; i < list->length && !fraction_is_one(common); i++)
        fraction_set(&list->items[i], fraction_mul(list->items[i], common));
}

static void reduce_all(fraction_list *list, const extension *e)
{
    for (size_t i = 0; i < list->length; i++) {
        fraction reduced = extension_reduce(e, list->items[i]);

        if (reduced.numerator)
            fraction_set(&list->items[i], reduced);
    }
}

/* Makes them polynomials in what varies, in common functions and reduced by their identities. */
static void normalize(fraction_list *list, const symbol *x, const ranking *r)
{
    local_functions found = {0};

    for (size_t i = 0; i < list->length; i++)
        function_gather_fraction(&found, list->items[i]);
    if (found.length) {
        local_extension e = extension_algebraic(&found, r);

        reduce_all(list, e);
        clear_denominators(list, x);
        reduce_all(list, e);
    }
    clear_denominators(list, x);
}

static void collect_varying(poly_list *coefficients, poly_list *monomials, const poly *f,
                            const symbol *x)
{
    local_variables varying = {0};

    poly_varying_variables(&varying, f, x);
    if (!poly_is_zero(f))
        poly_collect(coefficients, monomials, f, &varying);
}

static int compare_monomials(const void *a, const void *b)
{
    return poly_compare(*(poly *const *)a, *(poly *const *)b);
}

/* Sorted, and without repeats. */
static void monomials_of(poly_list *out, const fraction_list *list, const symbol *x)
{
    local_polys all = {0};

    for (size_t i = 0; i < list->length; i++)
        collect_varying(NULL, &all, list->items[i].numerator, x);
    poly_list_sort(&all, poly_compare);
    for (size_t i = 0; i < all.length; i++)
        if (!i || !poly_equal(all.items[i - 1], all.items[i]))
            poly_list_append(out, all.items[i]);
}

static void add_rows(fraction_list *entries, const fraction_list *component, const symbol *x)
{
    local_polys rows = {0};
    local_fraction zero = fraction_integer(0);
    size_t start = entries->length, width = component->length;

    monomials_of(&rows, component, x);
    for (size_t i = 0; i < rows.length * width; i++)
        fraction_list_push(entries, fraction_copy(zero));
    for (size_t column = 0; column < width && rows.length; column++) {
        local_polys coefficients = {0};
        local_polys monomials = {0};

        collect_varying(&coefficients, &monomials, component->items[column].numerator, x);
        for (size_t k = 0; k < monomials.length; k++) {
            poly **row = bsearch(&monomials.items[k], rows.items, rows.length, sizeof *rows.items,
                                 compare_monomials);

            fraction_set(&entries->items[start + (size_t)(row - rows.items) * width + column],
                         fraction_new(coefficients.items[k], component->items[column].denominator));
        }
    }
}

matrix coordinates_of(const vector_list *vectors, const symbol *x, const ranking *r)
{
    fraction_list entries = {0};

    for (size_t k = 0; k < vectors->items[0].length; k++) {
        local_fractions component = {0};

        for (size_t i = 0; i < vectors->length; i++)
            fraction_list_push(&component, fraction_rerank(vectors->items[i].items[k], r));
        normalize(&component, x, r);
        add_rows(&entries, &component, x);
    }
    return (matrix){entries.items, entries.length / vectors->length, vectors->length};
}

static entry_verdict test_entry(const poly *f)
{
    if (poly_is_proved_nonzero(f))
        return ENTRY_NONZERO;

    local_fraction a = fraction_from_poly(f);

    return function_is_zero(a) ? ENTRY_ZERO : ENTRY_UNDECIDED;
}

static bool has_function(const matrix *m)
{
    for (size_t i = 0; i < m->height * m->width; i++)
        if (fraction_has_function(m->entries[i]))
            return true;
    return false;
}

void vanishing_combinations(vector_list *out, const vector_list *vectors, const symbol *x,
                            const ranking *r)
{
    local_fraction_matrix m = coordinates_of(vectors, x, r);
    local_polys kernel = {0};

    matrix_nullspace(&kernel, &m, has_function(&m) ? test_entry : NULL, NULL);
    for (size_t start = 0; start < kernel.length; start += m.width) {
        fraction_list *relation = vector_list_add(out);

        for (size_t i = 0; i < m.width; i++) {
            fraction_list_push(relation, fraction_from_poly(kernel.items[start + i]));
            fraction_tidy(&relation->items[i], r);
        }
    }
}

fraction combination_of(const fraction_list *terms, const fraction *weights, const ranking *r)
{
    fraction sum = fraction_integer(0);

    for (size_t i = 0; i < terms->length; i++)
        fraction_add_product(&sum, terms->items[i], weights[i]);
    fraction_tidy(&sum, r);
    return sum;
}
