/* A step of Bareiss's method only rescales a row that has 0 in the pivot's column. That is put off
 * until the row is needed, so that a sparse matrix keeps small entries. */
#include "algebra/matrix/bareiss.h"

#include "algebra/matrix/determinant.h"
#include "base/threshold.h"

#include <flint/fmpz_mat.h>

typedef struct {
    tableau *m;
    bool reduces;
    size_t *steps; /* for each row, how many of the steps its entries reflect */
    bool *row_used, *column_used;
} elimination;

typedef struct {
    size_t row, column;
    size_t group; /* goes before the cost */
    double cost;
} candidate;

void tableau_clear(tableau *m)
{
    for (size_t i = 0; i < m->pivots.length; i++)
        poly_release(m->pivots.items[i].minor);
    free(m->pivots.items);
    poly_list_clear(&m->entries);
}

static bool is_open(const elimination *e, size_t row, size_t column)
{
    return !e->row_used[row] && !e->column_used[column] &&
           !poly_is_zero(tableau_entry(e->m, row, column));
}

static int compare_candidates(const void *first, const void *second)
{
    const candidate *a = first, *b = second;

    if (a->group != b->group)
        return a->group < b->group ? -1 : 1;
    if (a->cost != b->cost)
        return a->cost < b->cost ? -1 : 1;
    if (a->column != b->column)
        return a->column < b->column ? -1 : 1;
    return (a->row > b->row) - (a->row < b->row);
}

/* Stores the possible pivots, cheapest first, and returns their number. The cost is Markowitz's,
 * with terms counted in the place of entries. */
static size_t list_candidates(candidate *out, const elimination *e)
{
    const tableau *m = e->m;
    LOCAL double *in_row = allocate(m->height, sizeof *in_row);
    LOCAL double *in_column = allocate(m->width, sizeof *in_column);
    size_t count = 0;

    for (size_t i = 0; i < m->height; i++)
        for (size_t j = 0; j < m->width; j++)
            if (is_open(e, i, j)) {
                double terms = (double)poly_length(tableau_entry(m, i, j));

                in_row[i] += terms;
                in_column[j] += terms;
                out[count++] = (candidate){i, j, e->reduces ? j : 0, terms};
            }
    for (candidate *c = out; c < out + count; c++)
        c->cost *= 1 + (in_row[c->row] - c->cost) * (in_column[c->column] - c->cost);
    qsort(out, count, sizeof *out, compare_candidates);
    return count;
}

static bool choose_pivot(tableau_pivot *out, const elimination *e)
{
    const tableau *m = e->m;
    LOCAL candidate *all = allocate(m->entries.length, sizeof *all);
    size_t count = list_candidates(all, e);
    entry_verdict best = ENTRY_ZERO;

    for (const candidate *c = all; c < all + count && best != ENTRY_NONZERO; c++) {
        entry_verdict verdict =
            m->test ? m->test(tableau_entry(m, c->row, c->column)) : ENTRY_NONZERO;

        if (verdict > best) {
            best = verdict;
            *out = (tableau_pivot){c->row, c->column, NULL};
        }
    }
    return best != ENTRY_ZERO;
}

/* Takes over f, and stores it in the row, divided by the pivot of that row's last step. */
static void store_divided(const elimination *e, size_t row, size_t column, poly *f)
{
    tableau *m = e->m;

    if (e->steps[row] && !poly_is_zero(f))
        poly_set(&f, poly_divide_exactly(f, m->pivots.items[e->steps[row] - 1].minor));
    poly_set(&m->entries.items[row * m->width + column], f);
}

/* Does the rescaling that was put off. */
static void update_row(const elimination *e, size_t row)
{
    const tableau *m = e->m;
    size_t done = m->pivots.length;

    for (size_t j = 0; e->steps[row] < done && j < m->width; j++)
        store_divided(e, row, j,
                      poly_mul(tableau_entry(m, row, j), m->pivots.items[done - 1].minor));
}

static void update_rows(const elimination *e)
{
    for (size_t i = 0; i < e->m->height; i++) {
        update_row(e, i);
        e->steps[i] = e->m->pivots.length;
    }
}

static void cancel_entry(const elimination *e, size_t row, const tableau_pivot *p)
{
    const tableau *m = e->m;
    local_poly factor = poly_ref(tableau_entry(m, row, p->column));

    for (size_t j = 0; j < m->width; j++) {
        const poly *own = tableau_entry(m, row, j), *other = tableau_entry(m, p->row, j);

        if (j == p->column)
            store_divided(e, row, j, poly_integer(0));
        else if (!poly_is_zero(own) || !poly_is_zero(other))
            store_divided(e, row, j, poly_cross(p->minor, own, factor, other));
    }
    e->steps[row] = m->pivots.length;
}

static void eliminate(tableau *m, bool reduces)
{
    LOCAL size_t *steps = allocate(m->height, sizeof *steps);
    LOCAL bool *row_used = allocate(m->height, sizeof *row_used);
    LOCAL bool *column_used = allocate(m->width, sizeof *column_used);
    elimination e = {m, reduces, steps, row_used, column_used};
    tableau_pivot p = {0};

    while (choose_pivot(&p, &e)) {
        update_row(&e, p.row);
        p.minor = poly_ref(tableau_entry(m, p.row, p.column));
        PUSH(&m->pivots, p);
        steps[p.row] = m->pivots.length;
        row_used[p.row] = column_used[p.column] = true;
        for (size_t i = 0; i < m->height; i++)
            if (i != p.row && (reduces || !row_used[i]) &&
                !poly_is_zero(tableau_entry(m, i, p.column)))
                cancel_entry(&e, i, &p);

        /* Such a pivot may divide zero, so the test must see the entries as they are. */
        if (m->test && m->test(p.minor) == ENTRY_UNDECIDED)
            update_rows(&e);
    }
}

/* If all entries are integers, initializes out with them. */
static bool to_integers(fmpz_mat_t out, const tableau *m)
{
    if (!poly_list_all(&m->entries, poly_is_integer))
        return false;
    fmpz_mat_init(out, (slong)m->height, (slong)m->width);
    for (size_t i = 0; i < m->height; i++)
        for (size_t j = 0; j < m->width; j++)
            if (!poly_is_zero(tableau_entry(m, i, j)))
                fmpz_set(fmpz_mat_entry(out, i, j),
                         poly_term_coefficient(tableau_entry(m, i, j), 0));
    return true;
}

static bool reduce_integers(tableau *m)
{
    fmpz_mat_t numbers;
    fmpz_t scale;

    if (!to_integers(numbers, m))
        return false;
    fmpz_init(scale);

    size_t rank = fmpz_mat_rref(numbers, scale, numbers);

    for (size_t i = 0; i < m->entries.length; i++)
        poly_set(&m->entries.items[i],
                 poly_from_fmpz(fmpz_mat_entry(numbers, i / m->width, i % m->width)));
    for (size_t i = 0, j = 0; i < rank; i++) {
        while (poly_is_zero(tableau_entry(m, i, j)))
            j++;
        PUSH(&m->pivots, (tableau_pivot){i, j, poly_from_fmpz(scale)});
    }
    fmpz_clear(scale);
    fmpz_mat_clear(numbers);
    return true;
}

void tableau_eliminate(tableau *m)
{
    if (!reduce_integers(m))
        eliminate(m, false);
}

void tableau_reduce(tableau *m)
{
    if (!reduce_integers(m))
        eliminate(m, true);
}

/* NULL unless all entries are integers. */
static poly *determinant_of_integers(const tableau *m)
{
    fmpz_mat_t numbers;
    fmpz_t determinant;

    if (!to_integers(numbers, m))
        return NULL;
    fmpz_init(determinant);
    fmpz_mat_det(determinant, numbers);

    poly *result = poly_from_fmpz(determinant);

    fmpz_clear(determinant);
    fmpz_mat_clear(numbers);
    return result;
}

static poly *determinant_by_pivots(tableau *m)
{
    bool is_odd = false;

    eliminate(m, false);
    if (m->pivots.length < m->height)
        return poly_integer(0);

    const tableau_pivot *p = m->pivots.items, *last = p + m->height - 1;

    for (size_t i = 0; i < m->height; i++)
        for (size_t k = 0; k < i; k++)
            is_odd ^= (p[k].row < p[i].row) != (p[k].column < p[i].column);
    return is_odd ? poly_neg(last->minor) : poly_ref(last->minor);
}

/* Expansion multiplies minors by entries only, where elimination multiplies minors by minors. */
poly *tableau_determinant(tableau *m)
{
    poly *number = determinant_of_integers(m);

    if (number)
        return number;
    if (m->height <= THRESHOLD(MAX_MINORS_SIZE, 2))
        return poly_determinant_by_minors(&m->entries, m->height);
    return determinant_by_pivots(m);
}
