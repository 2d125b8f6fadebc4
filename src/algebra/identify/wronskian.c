/* A column stands for a term of the equation, the longest coefficient first, so that the columns
 * without a pivot are short ones. The rows are Taylor coefficients of the monomials. If those leave
 * more than a line, the linear relations between the coefficients are further rows. */
#include "algebra/identify/relations.h"

#include "algebra/modular/echelon.h"
#include "algebra/modular/series.h"
#include "algebra/poly/modular.h"
#include "base/report.h"

enum {
    SPARE_ROWS = 8,
    MAX_MONOMIALS = 12000, /* caps the matrix at about 1.5 GB */
};

/* A dense matrix, in the form that sparse_echelon takes. */
typedef struct {
    size_t width;
    entry_array entries;
    sparse_matrix matrix;
} row_table;

static row_table row_table_new(size_t width)
{
    return (row_table){width, {.stride = 1}, {width, 0, allocate(width, sizeof(sparse_row))}};
}

static void row_table_clear(row_table *m)
{
    free(m->entries.items);
    sparse_matrix_clear(&m->matrix);
}

#define local_row_table SCOPED(row_table_clear) row_table

/* Entry j is values[j*step]. */
static void add_row(row_table *m, const uint32_t *values, size_t step, nmod_t mod)
{
    sparse_row row = {allocate(m->width, sizeof *row.columns), .start = m->entries.length};
    ulong inverse = 0;

    for (size_t j = 0; j < m->width; j++)
        if (values[j * step]) {
            inverse = inverse ? inverse : nmod_inv(values[j * step], mod);
            row.columns[row.length++] = j;
            *entries_extend(&m->entries, 1) = nmod_mul(values[j * step], inverse, mod);
        }
    if (row.length)
        PUSH(&m->matrix.rows, row);
    else
        free(row.columns);
}

void relation_kernel_clear(relation_kernel *k)
{
    free(k->free);
    free(k->vectors);
    *k = (relation_kernel){0};
}

/* Reads the kernel off the reduced rows, with the order of the columns reversed. */
static relation_kernel kernel_of(const row_list *reduced, const row_table *m, nmod_t mod)
{
    size_t width = m->width, dimension = width - reduced->length;
    relation_kernel k = {dimension, allocate(dimension, sizeof *k.free),
                         allocate(dimension * width, sizeof *k.vectors)};
    LOCAL size_t *numbers = allocate(width, sizeof *numbers);

    for (size_t i = 0; i < reduced->length; i++)
        numbers[reduced->items[i].columns[0]] = SIZE_MAX;
    for (size_t column = width, count = 0; column-- > 0;)
        if (!numbers[column]) {
            k.free[count] = width - 1 - column;
            k.vectors[count * width + k.free[count]] = 1;
            numbers[column] = count++;
        }
    for (const sparse_row *row = reduced->items; row < ITEMS_END(reduced); row++)
        for (size_t j = 1; j < row->length; j++)
            k.vectors[numbers[row->columns[j]] * width + width - 1 - row->columns[0]] =
                nmod_neg(*entries_at(&m->entries, row->start + j), mod);
    return k;
}

/* Sets the dimension, and the vectors unless there is just one and that is known already. The
 * dimension is at least 1 if it is. False if the budget runs out. */
static bool find_kernel(relation_kernel *out, row_table *m, bool one_is_known, nmod_t mod,
                        work_budget budget)
{
    lane_moduli moduli = lane_moduli_alike(mod.n);
    sparse_echelon *e =
        sparse_echelon_new(&m->matrix, &m->entries, &moduli, m->width - one_is_known);
    bool is_line = one_is_known && sparse_echelon_rank(e, budget) == m->width - 1;
    bool is_reduced = !is_line && sparse_echelon_run(e, budget) == WAY_WON;

    relation_kernel_clear(out);
    out->dimension = is_line;
    if (is_reduced) {
        row_list reduced = sparse_echelon_result(e);

        *out = kernel_of(&reduced, m, mod);
        sparse_matrix_clear(&(sparse_matrix){.rows = reduced});
    }
    sparse_echelon_free(e);
    return is_line || is_reduced;
}

/* The monomials */

typedef struct {
    const poly *monomial;
    size_t column;
} placed_monomial;

/* Lexicographically, from the highest variable. */
static int by_exponents(const void *first, const void *second)
{
    const poly *a = ((const placed_monomial *)first)->monomial,
               *b = ((const placed_monomial *)second)->monomial;

    for (size_t i = 0; i < poly_variable_count(a) && i < poly_variable_count(b); i++) {
        int order = ranking_compare(poly_ranking(a), poly_variable(a, i), poly_variable(b, i));

        if (order || poly_variable_degree(a, i) != poly_variable_degree(b, i))
            return order ? order : poly_variable_degree(a, i) < poly_variable_degree(b, i) ? -1 : 1;
    }
    return poly_variable_count(a) < poly_variable_count(b) ? -1 : 1;
}

/* The products of the first so many powers of the last monomial, which the next one mostly shares.
 */
typedef struct {
    variable_list variables;
    nmod_poly_struct *series, *products;
    slong *exponents;
    slong length;
} power_products;

static power_products power_products_new(const poly_list *monomials, trajectory *t, slong length)
{
    power_products p = {.length = length};

    poly_list_variables(&p.variables, monomials, t->study->ranking);
    p.series = allocate(2 * p.variables.length + 1, sizeof *p.series);
    p.products = p.series + p.variables.length;
    p.exponents = allocate(p.variables.length, sizeof *p.exponents);
    for (size_t i = 0; i <= 2 * p.variables.length; i++) {
        nmod_poly_init_mod(p.series + i, t->mod);
        nmod_poly_one(p.series + i);
    }
    for (size_t i = 0; i < p.variables.length; i++) {
        const variable *v = p.variables.items[i];

        trajectory_extend(t, length + v->order);
        for (slong k = 0; k < length + v->order; k++)
            nmod_poly_set_coeff_ui(
                p.series + i, k,
                trajectory_series(t, t->study->quantities.items[quantity_index(v)].gate)[k]);
        for (long k = 0; k < v->order; k++)
            nmod_poly_derivative(p.series + i, p.series + i);
    }
    return p;
}

static void power_products_clear(power_products *p)
{
    for (size_t i = 0; i <= 2 * p->variables.length; i++)
        nmod_poly_clear(p->series + i);
    free(p->series);
    free(p->exponents);
    variable_list_clear(&p->variables);
}

/* For a monomial that follows the last one. */
static const nmod_poly_struct *next_product(power_products *p, const poly *monomial)
{
    bool changed = false;

    for (size_t i = 0; i < p->variables.length; i++) {
        slong wanted = poly_degree(monomial, p->variables.items[i]);

        if (changed) {
            nmod_poly_set(p->products + i + 1, p->products + i);
            p->exponents[i] = 0;
        }
        changed |= wanted != p->exponents[i];
        for (; p->exponents[i] < wanted; p->exponents[i]++) {
            nmod_poly_mullow(p->products + i + 1, p->products + i + 1, p->series + i, p->length);
            work_add(series_product_work(p->length));
        }
    }
    return p->products + p->variables.length;
}

static void add_taylor_rows(row_table *m, const io_relation *relation, trajectory *t)
{
    size_t width = m->width, height = width + SPARE_ROWS;
    SCOPED(power_products_clear)
    power_products p = power_products_new(&relation->monomials, t, (slong)height);
    LOCAL placed_monomial *sorted = allocate(width, sizeof *sorted);
    LOCAL uint32_t *columns = allocate(width * height, sizeof *columns);

    for (size_t i = 0; i < width; i++)
        sorted[i] = (placed_monomial){relation->monomials.items[i], width - 1 - i};
    qsort(sorted, width, sizeof *sorted, by_exponents);
    for (size_t i = 0; i < width; i++) {
        const nmod_poly_struct *series = next_product(&p, sorted[i].monomial);

        for (size_t k = 0; k < height; k++)
            columns[sorted[i].column * height + k] = nmod_poly_get_coeff_ui(series, (slong)k);
    }
    for (size_t k = 0; k < height; k++)
        add_row(m, columns + k, height, t->mod);
}

/* The coefficients */

static bool add_dependence_rows(row_table *m, const io_relation *relation, const trajectory *t,
                                work_budget budget)
{
    size_t width = m->width;
    local_row_table values = row_table_new(width);
    SCOPED(relation_kernel_clear) relation_kernel dependences = {0};
    LOCAL uint32_t *row = allocate(width, sizeof *row);

    for (size_t point = 0; point < width && !budget_is_spent(budget); point++) {
        for (size_t i = 0; i < width; i++)
            row[i] = poly_value_at(relation->coefficients.items[i], t->seed + point, t->mod);
        add_row(&values, row, 1, t->mod);
    }
    if (budget_is_spent(budget) || !find_kernel(&dependences, &values, false, t->mod, budget))
        return false;
    for (size_t j = 0; j < dependences.dimension; j++) {
        for (size_t i = 0; i < width; i++)
            row[i] = dependences.vectors[j * width + i];
        add_row(m, row, 1, t->mod);
    }
    return true;
}

/* The line of the coefficients of the solution itself. */
static relation_kernel own_line(const io_relation *relation, const trajectory *t)
{
    size_t width = relation->coefficients.length;
    relation_kernel k = {1, allocate(1, sizeof *k.free), allocate(width, sizeof *k.vectors)};

    for (size_t i = 0; i < width; i++) {
        const poly *c = relation->coefficients.items[i];
        LOCAL ulong *values = allocate(poly_variable_count(c), sizeof *values);

        for (size_t j = 0; j < poly_variable_count(c); j++)
            values[j] = t->firsts[quantity_index(poly_variable(c, j))];
        k.vectors[i] = poly_evaluate(c, values, t->mod);
    }
    while (k.free[0] + 1 < width && !k.vectors[k.free[0]])
        k.free[0]++;
    if (k.vectors[k.free[0]])
        _nmod_vec_scalar_mul_nmod(k.vectors, k.vectors, (slong)width,
                                  nmod_inv(k.vectors[k.free[0]], t->mod), t->mod);
    return k;
}

int64_t relation_kernel_work(const io_relation *relation)
{
    slong width = (slong)relation->monomials.length;

    return relation->is_determined || width > MAX_MONOMIALS ? 0
                                                            : width * series_product_work(width);
}

static bool find_by_wronskian(relation_kernel *out, const io_relation *relation, trajectory *t,
                              work_budget budget)
{
    size_t width = relation->monomials.length;

    if (width > MAX_MONOMIALS || budget_left(budget) < relation_kernel_work(relation))
        return false;

    local_row_table m = row_table_new(width);

    add_taylor_rows(&m, relation, t);
    if (!find_kernel(out, &m, true, t->mod, budget))
        return false;
    return out->dimension == 1 || (add_dependence_rows(&m, relation, t, budget) &&
                                   find_kernel(out, &m, true, t->mod, budget));
}

bool relation_kernel_find(relation_kernel *out, io_relation *relation, trajectory *t,
                          work_budget budget)
{
    if (!relation->is_determined) {
        if (!find_by_wronskian(out, relation, t, budget))
            return false;
        trace("the Wronskian of %zu monomials leaves a space of dimension %zu",
              relation->monomials.length, out->dimension);
        relation->is_determined = out->dimension == 1;
    }
    if (relation->is_determined) {
        relation_kernel_clear(out);
        *out = own_line(relation, t);
    }
    return true;
}
