#include "algebra/closed/coordinates.h"

#include "algebra/chain/modular_zero.h"
#include "algebra/function/extension.h"
#include "algebra/function/simplify.h"
#include "algebra/matrix/sparse.h"
#include "algebra/poly/coefficients.h"
#include "algebra/poly/gcd.h"
#include "base/report.h"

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

    REQUIRE(vectors->length);
    for (size_t k = 0; k < vectors->items[0].length; k++) {
        local_fractions component = {0};

        for (size_t i = 0; i < vectors->length; i++)
            fraction_list_push(&component, fraction_rerank(vectors->items[i].items[k], r));
        normalize(&component, x, r);
        add_rows(&entries, &component, x);
    }
    return (matrix){entries.items, entries.length / vectors->length, vectors->length};
}

/* The columns of a matrix, with their values at a point where the identities of its functions hold.
 */
typedef struct {
    sparse_vector *items;
    size_t length, capacity;
    nmod_t mod;
} columns;

static void columns_clear(columns *c)
{
    for (size_t i = 0; i < c->length; i++)
        sparse_vector_clear(&c->items[i]);
    free(c->items);
}

/* False at a pole. */
static bool add_column(columns *out, const matrix *m, const extension *e, modular_zero *point)
{
    size_t column = out->length;

    PUSH(out, (sparse_vector){0});
    for (size_t row = 0; row < m->height; row++) {
        fraction entry = m->entries[row * m->width + column];

        if (fraction_is_zero(entry))
            continue;

        local_fraction a = extension_rewrite(e, entry);
        ulong below = a.numerator ? modular_zero_value(point, a.denominator) : 0;

        if (!below)
            return false;
        PUSH(&out->items[column],
             (sparse_entry){row, fraction_copy(a),
                            nmod_div(modular_zero_value(point, a.numerator), below, out->mod)});
    }
    return true;
}

static bool evaluate_columns(columns *out, const matrix *m, const ranking *r)
{
    local_functions found = {0};

    for (size_t i = 0; i < m->height * m->width; i++)
        function_gather_fraction(&found, m->entries[i]);

    local_extension e = extension_algebraic(&found, r);
    modular_zero *point = modular_zero_new(&e->identities, 1);
    bool defined = point != NULL;

    if (point)
        out->mod = modular_zero_modulus(point);
    while (defined && out->length < m->width)
        defined = add_column(out, m, e, point);
    modular_zero_free(point);
    return defined;
}

/* The exact relation between column `last` and those that make it up at the point. */
static void add_relation(vector_list *out, const columns *c, const residue_row *earlier,
                         size_t last, const ranking *r)
{
    LOCAL const sparse_vector **used = allocate(earlier->length + 1, sizeof *used);
    fraction_list *relation = vector_list_add(out);
    local_polys weights = {0};

    for (size_t i = 0; i <= earlier->length; i++)
        used[i] = &c->items[i < earlier->length ? earlier->items[i].column : last];
    sparse_dependency(&weights, used, earlier->length + 1, SIZE_MAX, c->mod);
    for (size_t i = 0; i < c->length; i++)
        fraction_list_push(relation, fraction_integer(0));
    for (size_t i = 0; i < weights.length; i++) {
        fraction *weight = &relation->items[used[i] - c->items];

        fraction_set(weight, fraction_from_poly(weights.items[i]));
        fraction_tidy(weight, r);
    }
}

void likely_relations(vector_list *out, const vector_list *vectors, size_t first, const symbol *x,
                      const ranking *r)
{
    local_fraction_matrix m = coordinates_of(vectors, x, r);
    SCOPED(columns_clear) columns c = {0};

    if (!evaluate_columns(&c, &m, r))
        return;

    local_row_basis span = row_basis_new(m.height, c.mod);

    for (size_t i = 0; i < c.length; i++)
        sparse_vector_announce(&span, &c.items[i]);
    for (size_t i = 0; i < c.length; i++) {
        local_residue_row earlier = {0};

        if (!sparse_vector_join(&span, &c.items[i], i, &earlier) && i >= first)
            add_relation(out, &c, &earlier, i, r);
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
