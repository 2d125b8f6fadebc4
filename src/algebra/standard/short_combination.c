/* The factors are found by linear algebra. A column is a monomial times a derivative. Only columns
 * that are linked to f through shared monomials can be of use, and they are taken up to the least
 * degree that gives a solution. A sparse one is sought modulo a prime, and its columns are then
 * solved for exactly; so an unlucky prime can only make the search fail. */
#include "algebra/standard/short_combination.h"

#include "algebra/groebner/sparse.h"
#include "algebra/poly/modular.h"
#include "algebra/standard/sparse_solution.h"
#include "base/table.h"

enum {
    MAX_CELLS = 1000000,
    MAX_SUPPORT = 80, /* of the exact system */
    MAX_EXTRA_DEGREE = 8,
};

typedef struct {
    size_t source;
    monomial factor;
} column;

typedef struct {
    monomial_table table;
    sparse target, *sources;
    size_t source_count;

    struct {
        column *items;
        size_t length, capacity;
    } columns;
    monomial_list rows;
    monomial_list row_numbers; /* by monomial: its row plus 1, or 0 */
} ansatz;

static void ansatz_clear(ansatz *a)
{
    for (size_t i = 0; i < a->source_count; i++)
        sparse_clear(&a->sources[i]);
    free(a->sources);
    sparse_clear(&a->target);
    free(a->columns.items);
    free(a->rows.items);
    free(a->row_numbers.items);
    monomials_clear(&a->table);
}

/* The row of m, made now if it is new. */
static size_t row_of(ansatz *a, monomial m)
{
    while (a->row_numbers.length <= m)
        PUSH(&a->row_numbers, 0);
    if (!a->row_numbers.items[m]) {
        PUSH(&a->rows, m);
        a->row_numbers.items[m] = a->rows.length;
    }
    return a->row_numbers.items[m] - 1;
}

static size_t row_in(ansatz *a, column c, size_t term)
{
    return row_of(a, monomial_mul(&a->table, c.factor, a->sources[c.source].items[term].monomial));
}

/* A column is met at each of its rows, and added at the first. */
static void offer(ansatz *a, column c, size_t row)
{
    for (size_t term = 0; term < a->sources[c.source].length; term++)
        if (row_in(a, c, term) < row)
            return;
    PUSH(&a->columns, c);
}

/* Under deglex a monomial's sugar is its degree. Returns false if the matrix grows too large. */
static bool gather(ansatz *a, slong degree)
{
    monomial_table *t = &a->table;

    a->columns.length = a->rows.length = a->row_numbers.length = 0;
    for (size_t term = 0; term < a->target.length; term++)
        row_of(a, a->target.items[term].monomial);
    for (size_t row = 0; row < a->rows.length; row++) {
        monomial m = a->rows.items[row];

        for (size_t i = 0; i < a->source_count; i++) {
            const sparse *g = &a->sources[i];
            slong room = degree - monomial_sugar(t, sparse_lead(g)) - monomial_sugar(t, m);

            for (const sparse_term *term = g->items; term != ITEMS_END(g); term++)
                if (room + monomial_sugar(t, term->monomial) >= 0 &&
                    monomial_divides(t, term->monomial, m))
                    offer(a, (column){i, monomial_div(t, m, term->monomial)}, row);
        }
        if (a->rows.length * a->columns.length > MAX_CELLS)
            return false;
    }
    return true;
}

/* Modulo a prime */

static ulong residue(const scalar *c, nmod_t mod)
{
    if (!c->polynomial)
        return fmpz_fdiv_ui(&c->number, mod.n);

    size_t count = poly_variable_count(c->polynomial);
    LOCAL ulong *values = allocate(count, sizeof *values);

    for (size_t i = 0; i < count; i++)
        values[i] = modular_value(poly_variable(c->polynomial, i), 0, mod);
    return poly_evaluate(c->polynomial, values, mod);
}

/* Marks the columns of a sparse solution, and returns their number; 0 if there is none. */
static size_t choose_columns(bool *chosen, ansatz *a)
{
    nmod_t mod = modular_prime(0);
    slong last = (slong)a->columns.length;
    nmod_mat_t system;

    nmod_mat_init(system, (slong)a->rows.length, last + 1, mod.n);
    for (slong j = 0; j < last; j++) {
        const sparse *g = &a->sources[a->columns.items[j].source];

        for (size_t term = 0; term < g->length; term++)
            nmod_mat_entry(system, row_in(a, a->columns.items[j], term), j) =
                residue(&g->items[term].coefficient, mod);
    }
    for (size_t term = 0; term < a->target.length; term++)
        nmod_mat_entry(system, term, last) = residue(&a->target.items[term].coefficient, mod);

    size_t count = small_support(chosen, system);

    nmod_mat_clear(system);
    return count;
}

/* Exactly */

/* Dense, with {0} for an entry that is 0. */
typedef struct {
    fraction *entries;
    size_t height, width;
} exact_matrix;

static void exact_matrix_clear(exact_matrix *m)
{
    for (size_t i = 0; i < m->height * m->width; i++)
        fraction_clear(&m->entries[i]);
    free(m->entries);
}

static fraction *entry_at(const exact_matrix *m, size_t row, size_t j)
{
    return &m->entries[row * m->width + j];
}

static void set_entry(exact_matrix *m, size_t row, size_t j, const scalar *c)
{
    *entry_at(m, row, j) = (fraction){scalar_poly(c), poly_integer(1)};
}

static void subtract_row(exact_matrix *m, size_t row, size_t pivot, size_t first)
{
    local_fraction ratio = fraction_div(*entry_at(m, row, first), *entry_at(m, pivot, first));

    for (size_t j = first; j < m->width; j++) {
        fraction *x = entry_at(m, row, j), y = *entry_at(m, pivot, j);

        if (!y.numerator)
            continue;

        local_fraction part = fraction_mul(ratio, y);

        fraction_set(x, x->numerator ? fraction_sub(*x, part) : fraction_neg(part));
        if (fraction_is_zero(*x))
            fraction_set(x, (fraction){0});
    }
}

/* Gauss and Jordan's elimination, on independent columns and a right side; pivots[j] is set to the
 * row of column j. Returns false if there is no solution. */
static bool eliminate(size_t *pivots, exact_matrix *m)
{
    LOCAL bool *used = allocate(m->height, sizeof *used);

    for (size_t j = 0; j < m->width; j++) {
        size_t pivot = 0;

        while (pivot < m->height && (used[pivot] || !entry_at(m, pivot, j)->numerator))
            pivot++;
        if (pivot == m->height || j + 1 == m->width)
            return pivot == m->height && j + 1 == m->width;
        used[pivot] = true;
        pivots[j] = pivot;
        for (size_t row = 0; row < m->height; row++)
            if (row != pivot && entry_at(m, row, j)->numerator)
                subtract_row(m, row, pivot, j);
    }
    return false;
}

static bool solve(combination *out, ansatz *a, const prolongation *p)
{
    size_t count = a->columns.length;
    LOCAL size_t *pivots = allocate(count, sizeof *pivots);
    SCOPED(exact_matrix_clear)
    exact_matrix m = {allocate(a->rows.length * (count + 1), sizeof *m.entries), a->rows.length,
                      count + 1};

    for (size_t j = 0; j < count; j++) {
        const sparse *g = &a->sources[a->columns.items[j].source];

        for (size_t term = 0; term < g->length; term++)
            set_entry(&m, row_in(a, a->columns.items[j], term), j, &g->items[term].coefficient);
    }
    for (size_t term = 0; term < a->target.length; term++)
        set_entry(&m, term, count, &a->target.items[term].coefficient);
    if (!eliminate(pivots, &m))
        return false;
    for (size_t j = 0; j < count; j++) {
        if (!entry_at(&m, pivots[j], count)->numerator)
            continue;

        const derived *source = &p->items[a->columns.items[j].source];
        local_fraction c =
            fraction_div(*entry_at(&m, pivots[j], count), *entry_at(&m, pivots[j], j));
        local_fraction factor = {monomial_poly(&a->table, a->columns.items[j].factor),
                                 poly_integer(1)};

        fraction_set(&factor, fraction_mul(factor, c));
        combination_add(out, factor, source->index, source->by);
    }
    return true;
}

/* Keeps only the columns of a sparse solution, if there is one. */
static bool narrow(ansatz *a)
{
    LOCAL bool *chosen = allocate(a->columns.length, sizeof *chosen);
    size_t kept = 0;

    if (!choose_columns(chosen, a))
        return false;
    for (size_t j = 0; j < a->columns.length; j++)
        if (chosen[j])
            a->columns.items[kept++] = a->columns.items[j];
    a->columns.length = kept;
    return true;
}

bool short_combination(combination *out, const poly *f, const prolongation *p, const ranking *r)
{
    SCOPED(ansatz_clear) ansatz a = {.source_count = p->length};
    slong degree = poly_total_degree(f);

    a.table = monomials_new(&(basis_options){.ranking = r, .order = ORDER_DEGLEX});
    a.target = sparse_from_poly(&a.table, f);
    a.sources = allocate(p->length, sizeof *a.sources);
    for (size_t i = 0; i < p->length; i++)
        a.sources[i] = sparse_from_poly(&a.table, p->items[i].polynomial);
    for (slong extra = 0; extra <= MAX_EXTRA_DEGREE && gather(&a, degree + extra); extra++)
        if (narrow(&a))
            return a.columns.length <= MAX_SUPPORT && solve(out, &a, p);
    return false;
}
