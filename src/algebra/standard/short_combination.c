/* The factors are found by linear algebra. A column is a monomial times a derivative. Only columns
 * that are linked to f through shared monomials can be of use, and they are taken up to the least
 * degree that gives a solution. A sparse one is sought modulo a prime, and its columns are then
 * solved for exactly; so an unlucky prime can only make the search fail. */
#include "algebra/standard/short_combination.h"

#include "algebra/groebner/sparse.h"
#include "algebra/matrix/elimination.h"
#include "algebra/poly/modular.h"
#include "algebra/standard/sparse_solution.h"

/* Caps on the search, not tuned. */
enum {
    MAX_CELLS = 1000000,  /* of the matrix modulo a prime */
    MAX_SUPPORT = 80,     /* the columns of the exact system */
    MAX_EXTRA_DEGREE = 8, /* of a column, above that of f */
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

/* Lists the columns up to that degree, and their rows; false if the matrix grows too large. Under
 * deglex a monomial's sugar is its degree. */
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

static ulong residue(const scalar *c, nmod_t mod)
{
    return c->polynomial ? poly_value_at(c->polynomial, 0, mod) : fmpz_fdiv_ui(&c->number, mod.n);
}

/* The matrix of the linear system, row by row, with f as its last column and NULL for 0. The caller
 * frees the array. */
static const scalar **system_entries(ansatz *a)
{
    size_t last = a->columns.length, width = last + 1;
    const scalar **entries = allocate(a->rows.length * width, sizeof *entries);

    for (size_t j = 0; j < last; j++) {
        const sparse *g = &a->sources[a->columns.items[j].source];

        for (size_t term = 0; term < g->length; term++)
            entries[row_in(a, a->columns.items[j], term) * width + j] = &g->items[term].coefficient;
    }
    for (size_t term = 0; term < a->target.length; term++)
        entries[term * width + last] = &a->target.items[term].coefficient;
    return entries;
}

/* Keeps only the columns of a sparse solution modulo a prime; false if there is none. */
static bool keep_sparse_columns(ansatz *a)
{
    size_t width = a->columns.length + 1, kept = 0;
    LOCAL const scalar **entries = system_entries(a);
    LOCAL bool *chosen = allocate(width, sizeof *chosen);
    nmod_mat_t system;

    nmod_mat_init(system, a->rows.length, width, modular_prime(0).n);
    for (size_t i = 0; i < a->rows.length * width; i++)
        if (entries[i])
            nmod_mat_entry(system, i / width, i % width) = residue(entries[i], system->mod);
    sparse_solution(chosen, system);
    nmod_mat_clear(system);
    for (size_t j = 0; j < a->columns.length; j++)
        if (chosen[j])
            a->columns.items[kept++] = a->columns.items[j];
    a->columns.length = kept;
    return kept > 0;
}

static bool solve_exactly(combination *out, ansatz *a, const prolongation *p)
{
    size_t count = a->columns.length;
    LOCAL const scalar **entries = system_entries(a);
    LOCAL fraction *x = allocate(count, sizeof *x);
    local_polys system = {0};

    for (size_t i = 0; i < a->rows.length * (count + 1); i++)
        poly_list_push(&system, entries[i] ? scalar_poly(entries[i]) : NULL);
    if (!matrix_solve(x, system.items, a->rows.length, count + 1))
        return false;
    for (size_t j = 0; j < count; j++) {
        const derived *source = &p->items[a->columns.items[j].source];
        local_fraction factor = {monomial_poly(&a->table, a->columns.items[j].factor),
                                 poly_integer(1)};

        fraction_set(&factor, fraction_mul(factor, x[j]));
        fraction_clear(&x[j]);
        if (!fraction_is_zero(factor))
            combination_add(out, factor, source->index, source->by);
    }
    return true;
}

bool short_combination(combination *out, const poly *f, const prolongation *p, work_budget budget)
{
    SCOPED(ansatz_clear) ansatz a = {.source_count = p->length};
    slong degree = poly_total_degree(f);

    a.table = monomials_new(&(basis_options){.ranking = p->ranking, .order = ORDER_DEGLEX});
    a.target = sparse_from_poly(&a.table, f);
    a.sources = allocate(p->length, sizeof *a.sources);
    for (size_t i = 0; i < p->length; i++)
        a.sources[i] = sparse_from_poly(&a.table, p->items[i].polynomial);
    for (slong extra = 0; extra <= MAX_EXTRA_DEGREE && gather(&a, degree + extra); extra++) {
        if (!budget_affords(budget, matrix_echelon_work(a.rows.length, a.columns.length)))
            break;
        if (keep_sparse_columns(&a))
            return a.columns.length <= MAX_SUPPORT && solve_exactly(out, &a, p);
    }
    return false;
}
