#include "algebra/matrix/matrix.h"

#include "algebra/matrix/cramer.h"
#include "algebra/poly/gcd.h"

/* A row or a column. */
typedef struct {
    const fraction *first;
    size_t length, stride;
} line;

/* A matrix whose rows, or else columns, have been multiplied by their denominators. */
typedef struct {
    tableau tableau;
    bool by_columns;
    poly_list multipliers;
} cleared;

matrix matrix_new(size_t height, size_t width)
{
    return (matrix){allocate(height * width, sizeof(fraction)), height, width};
}

void matrix_clear(matrix *a)
{
    for (size_t i = 0; i < a->height * a->width; i++)
        fraction_clear(&a->entries[i]);
    free(a->entries);
    *a = (matrix){0};
}

static line line_of(const matrix *a, bool is_column, size_t index)
{
    return is_column ? (line){a->entries + index, a->height, a->width}
                     : (line){a->entries + index * a->width, a->width, 1};
}

static poly *common_denominator(line l)
{
    poly *multiple = poly_integer(1);

    for (size_t k = 0; k < l.length; k++) {
        local_fraction lacking = fraction_new(l.first[k * l.stride].denominator, multiple);

        poly_set(&multiple, poly_mul(multiple, lacking.numerator));
    }
    return multiple;
}

static poly *times_multiple(fraction a, const poly *multiple)
{
    local_poly cofactor = poly_divide_exactly(multiple, a.denominator);

    return poly_mul(a.numerator, cofactor);
}

void vector_primitive(poly_list *out, const fraction *vector, size_t length)
{
    local_poly multiple = common_denominator((line){vector, length, 1});
    local_polys entries = {0};

    for (size_t k = 0; k < length; k++)
        poly_list_push(&entries, times_multiple(vector[k], multiple));
    poly_list_remove_gcd(&entries);
    poly_list_extend(out, &entries);
}

/* The number of different denominators with variables, summed over the rows or the columns. */
static size_t count_denominators(const matrix *a, bool by_columns)
{
    size_t count = 0;

    for (size_t i = 0; i < (by_columns ? a->width : a->height); i++) {
        line l = line_of(a, by_columns, i);
        local_polys seen = {0};

        for (size_t k = 0; k < l.length; k++)
            if (!poly_is_integer(l.first[k * l.stride].denominator))
                count += poly_list_include(&seen, l.first[k * l.stride].denominator);
    }
    return count;
}

static cleared without_denominators(const matrix *a, entry_test *test)
{
    cleared c = {{.height = a->height, .width = a->width, .test = test},
                 count_denominators(a, true) < count_denominators(a, false)};

    for (size_t i = 0; i < (c.by_columns ? a->width : a->height); i++)
        poly_list_push(&c.multipliers, common_denominator(line_of(a, c.by_columns, i)));
    for (size_t i = 0; i < a->height * a->width; i++) {
        const poly *multiple = c.multipliers.items[c.by_columns ? i % a->width : i / a->width];

        poly_list_push(&c.tableau.entries, times_multiple(a->entries[i], multiple));
    }
    return c;
}

static void cleared_clear(cleared *c)
{
    tableau_clear(&c->tableau);
    poly_list_clear(&c->multipliers);
}

fraction matrix_determinant(const matrix *a)
{
    SCOPED(cleared_clear) cleared c = without_denominators(a, NULL);
    local_poly scaled = tableau_determinant(&c.tableau);
    fraction result = fraction_from_poly(scaled);

    for (size_t i = 0; i < c.multipliers.length; i++) {
        local_fraction multiplier = fraction_from_poly(c.multipliers.items[i]);

        fraction_set(&result, fraction_div(result, multiplier));
    }
    return result;
}

/* The transpose has the same rank, and fewer columns to account for if the matrix is wide. */
static void make_tall(tableau *m)
{
    local_polys entries = {0};

    if (m->width <= m->height)
        return;
    for (size_t i = 0; i < m->entries.length; i++)
        poly_list_append(&entries, tableau_entry(m, i % m->height, i / m->height));
    poly_list_move(&m->entries, &entries);
    *m = (tableau){m->entries, .height = m->width, .width = m->height, .test = m->test};
}

static void report_minor(poly **minor, const tableau *m)
{
    size_t rank = m->pivots.length;

    if (minor)
        *minor = rank ? poly_ref(m->pivots.items[rank - 1].minor) : poly_integer(1);
}

size_t matrix_rank(const matrix *a, entry_test *test, poly **minor)
{
    SCOPED(cleared_clear) cleared c = without_denominators(a, test);
    size_t most = FLINT_MIN(a->height, a->width);
    bool is_full = !test && tableau_rank_at_a_point(&c.tableau) == most;

    make_tall(&c.tableau);
    if (!is_full && !tableau_reduce_by_minors(&c.tableau))
        tableau_eliminate(&c.tableau);
    report_minor(minor, &c.tableau);
    return is_full ? most : c.tableau.pivots.length;
}

static void add_null_vector(poly_list *out, const cleared *c, size_t free_column)
{
    const tableau *m = &c->tableau;
    local_fraction_matrix x = matrix_new(1, m->width);

    for (size_t j = 0; j < m->width; j++)
        x.entries[j] = fraction_integer(j == free_column);
    for (const tableau_pivot *p = m->pivots.items; p != ITEMS_END(&m->pivots); p++) {
        local_poly opposite = poly_neg(tableau_entry(m, p->row, free_column));

        fraction_set(&x.entries[p->column],
                     fraction_new(opposite, tableau_entry(m, p->row, p->column)));
    }
    for (size_t j = 0; c->by_columns && j < m->width; j++) {
        local_fraction multiplier = fraction_from_poly(c->multipliers.items[j]);

        fraction_set(&x.entries[j], fraction_mul(x.entries[j], multiplier));
    }
    vector_primitive(out, x.entries, m->width);
}

void matrix_nullspace(poly_list *out, const matrix *a, entry_test *test, poly **minor)
{
    SCOPED(cleared_clear) cleared c = without_denominators(a, test);
    LOCAL bool *has_pivot = allocate(a->width, sizeof *has_pivot);
    bool is_full = !test && tableau_rank_at_a_point(&c.tableau) == a->width;

    if (!is_full && !tableau_reduce_by_minors(&c.tableau))
        tableau_reduce(&c.tableau);
    report_minor(minor, &c.tableau);
    for (size_t i = 0; i < c.tableau.pivots.length; i++)
        has_pivot[c.tableau.pivots.items[i].column] = true;
    for (size_t j = 0; j < a->width && !is_full; j++)
        if (!has_pivot[j])
            add_null_vector(out, &c, j);
}
