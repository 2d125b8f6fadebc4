#include "algebra/matrix/cramer.h"

#include "algebra/matrix/determinant.h"
#include "algebra/modular/dense.h"
#include "algebra/poly/modular.h"

enum {
    SEED = 1, /* of the point modulo the prime; any will do */

    /* In fewer variables, the terms of minors merge so much that elimination is quick: 0.1 s for a
     * dense 12 by 12 matrix of binomials in three. Not tuned further. */
    MIN_VARIABLES = 4
};

/* The rows and columns of a square submatrix. */
typedef struct {
    const slong *rows, *columns;
    size_t size;
} selection;

/* Stores the first columns, or rows, that are independent at the point, and returns their number.
 */
static size_t independent_lines(slong *out, const tableau *m, bool of_rows)
{
    slong height = (slong)m->height, width = (slong)m->width;
    nmod_t mod = modular_prime(0);
    nmod_mat_t image;

    nmod_mat_init(image, of_rows ? width : height, of_rows ? height : width, mod.n);
    for (slong i = 0; i < height; i++)
        for (slong j = 0; j < width; j++)
            nmod_mat_entry(image, of_rows ? j : i, of_rows ? i : j) =
                poly_value_at(tableau_entry(m, i, j), SEED, mod);

    size_t rank = matrix_echelon(out, image);

    nmod_mat_clear(image);
    return rank;
}

size_t tableau_rank_at_a_point(const tableau *m)
{
    LOCAL slong *columns = allocate(m->height, sizeof *columns);

    return independent_lines(columns, m, false);
}

static bool has_many_variables(const tableau *m)
{
    local_variables seen = {0};

    for (size_t i = 0; i < m->entries.length && seen.length < MIN_VARIABLES; i++)
        for (size_t k = 0; k < poly_variable_count(m->entries.items[i]); k++)
            variable_list_include(&seen, poly_variable(m->entries.items[i], k));
    return seen.length >= MIN_VARIABLES;
}

/* Appends the selected entries of the row, and then that of a further column unless it is -1. */
static void add_row(poly_list *out, const tableau *m, selection s, size_t row, slong further)
{
    for (size_t k = 0; k < s.size; k++)
        poly_list_append(out, tableau_entry(m, row, s.columns[k]));
    if (further >= 0)
        poly_list_append(out, tableau_entry(m, row, further));
}

static poly *selected_minor(const tableau *m, selection s)
{
    local_polys entries = {0};

    for (size_t i = 0; i < s.size; i++)
        add_row(&entries, m, s, s.rows[i], -1);
    return poly_determinant_by_minors(&entries, s.size);
}

/* Whether, in every row, `minor` times the column is that combination of the selected ones. */
static bool is_combination(const tableau *m, selection s, slong column, const poly *minor,
                           const poly_list *weights)
{
    LOCAL poly_term_pair *terms = allocate(s.size + 1, sizeof *terms);

    for (size_t i = 0; i < m->height; i++) {
        for (size_t k = 0; k < s.size; k++)
            terms[k] = (poly_term_pair){tableau_entry(m, i, s.columns[k]), weights->items[k]};
        terms[s.size] = (poly_term_pair){tableau_entry(m, i, column), minor, true};

        local_poly gap = poly_product_sum(terms, s.size + 1);

        if (!poly_is_zero(gap))
            return false;
    }
    return true;
}

/* Appends the weights that is_combination needs, if the column is one at all. */
static void find_weights(poly_list *weights, const tableau *m, selection s, slong column)
{
    local_polys entries = {0};
    local_polys minors = {0};

    for (size_t i = 0; i < s.size; i++)
        add_row(&entries, m, s, s.rows[i], column);
    poly_maximal_minors(&minors, &entries, s.size);
    for (size_t k = 0; k < s.size; k++)
        poly_list_push(weights,
                       (s.size - k) % 2 ? poly_ref(minors.items[k]) : poly_neg(minors.items[k]));
}

/* Sets `reduced`, which starts as a matrix of zeros, to the minor times the echelon form. */
static bool fill_rows(poly_list *reduced, const tableau *m, selection s, const poly *minor)
{
    for (size_t j = 0, passed = 0; j < m->width; j++) {
        local_polys weights = {0};

        if (passed < s.size && (size_t)s.columns[passed] == j) {
            poly_set(&reduced->items[passed++ * m->width + j], poly_ref(minor));
            continue;
        }
        find_weights(&weights, m, s, (slong)j);
        if (!is_combination(m, s, (slong)j, minor, &weights))
            return false;
        for (size_t k = 0; k < s.size; k++)
            poly_set(&reduced->items[k * m->width + j], poly_ref(weights.items[k]));
    }
    return true;
}

bool tableau_reduce_by_minors(tableau *m)
{
    LOCAL slong *rows = allocate(m->width, sizeof *rows);
    LOCAL slong *columns = allocate(m->height, sizeof *columns);
    selection s = {rows, columns, has_many_variables(m) ? independent_lines(rows, m, true) : 0};
    local_polys reduced = {0};

    if (!s.size || s.size >= MAX_MINORS_SIZE)
        return false;
    independent_lines(columns, m, false);
    while (reduced.length < m->entries.length)
        poly_list_push(&reduced, poly_integer(0));

    local_poly minor = selected_minor(m, s);

    if ((m->test && m->test(minor) != ENTRY_NONZERO) || !fill_rows(&reduced, m, s, minor))
        return false;
    poly_list_move(&m->entries, &reduced);
    for (size_t k = 0; k < s.size; k++)
        PUSH(&m->pivots, (tableau_pivot){k, columns[k], poly_ref(minor)});
    return true;
}
