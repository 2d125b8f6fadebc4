/* A random walk over the basic solutions, as in the simplex method. A step pivots on one column, in
 * the row that makes most entries of the solution 0. Steps that gain nothing are taken too, and
 * now and then one that loses a little, since most solutions are degenerate local minima. */
#include "algebra/standard/sparse_solution.h"

#include <string.h>

#include "base/budget.h"
#include "base/memory.h"
#include "base/random.h"

/* None is tuned: they decide only how short a certificate is, and how long it is sought. */
enum {
    STEPS_PER_COLUMN = 200, /* for each column outside the basis */
    MAX_WORK = WORK_PER_SECOND / 10,
    SETBACK_ODDS = 8, /* a step that adds k entries is taken once in this to the power k */
};

typedef struct {
    nmod_mat_struct *matrix; /* reduced; the last column is the solution */
    slong rank, last;
    slong *basic; /* the column that each row solves for */
    random_source source;
} walk;

static ulong entry(const walk *w, slong row, slong column)
{
    return nmod_mat_entry(w->matrix, row, column);
}

static void exchange(walk *w, slong row, slong column)
{
    matrix_pivot(w->matrix, row, column);
    w->basic[row] = column;
}

/* Of the listed rows, how many get the value 0 by a pivot on the first, in this column. */
static slong cancelled(const walk *w, const slong *rows, slong count, slong column)
{
    nmod_t mod = w->matrix->mod;
    ulong value = entry(w, rows[0], w->last), pivot = entry(w, rows[0], column);
    slong same = 0;

    for (slong i = 0; i < count; i++)
        same += nmod_mul(value, entry(w, rows[i], column), mod) ==
                nmod_mul(pivot, entry(w, rows[i], w->last), mod);
    return same;
}

static bool accepts(walk *w, slong loss)
{
    for (; loss > 0; loss--)
        if (random_next(&w->source) % SETBACK_ODDS)
            return false;
    return true;
}

/* `rows` has room for the rank. */
static void step(walk *w, slong column, slong *rows)
{
    slong count = 0, idle = 0, idle_row = 0, best = 0, best_row = 0, ties = 0;

    for (slong i = 0; i < w->rank; i++) {
        if (w->basic[i] == column)
            return;
        if (entry(w, i, column) && entry(w, i, w->last))
            rows[count++] = i;
        else if (entry(w, i, column) && random_between(&w->source, 0, idle++) == 0)
            idle_row = i;
    }
    for (slong i = 0; i < count; i++) {
        slong same = cancelled(w, rows + i, count - i, column);

        ties = same > best ? 0 : ties;
        if (same >= best && random_between(&w->source, 0, ties++) == 0) {
            best = same;
            best_row = rows[i];
        }
    }
    work_add((w->rank + count * count) / MATRIX_ENTRIES_PER_WORK);
    if (count && accepts(w, 1 + idle - best))
        exchange(w, best_row, column);
    else if (count && idle)
        exchange(w, idle_row, column);
}

/* The number of entries of the solution that are not 0. */
static slong support_size(const walk *w)
{
    slong size = 0;

    for (slong i = 0; i < w->rank; i++)
        size += entry(w, i, w->last) != 0;
    return size;
}

static void mark(bool *chosen, const walk *w)
{
    memset(chosen, false, w->last * sizeof *chosen);
    for (slong i = 0; i < w->rank; i++)
        chosen[w->basic[i]] = entry(w, i, w->last) != 0;
}

void sparse_solution(bool *chosen, nmod_mat_t system)
{
    LOCAL slong *basic = allocate(system->r, sizeof *basic);
    LOCAL slong *rows = allocate(system->r, sizeof *rows);
    walk w = {system, matrix_echelon(basic, system), system->c - 1, basic};

    if (w.rank && basic[w.rank - 1] == w.last)
        return;

    slong least = support_size(&w);
    work_budget budget = budget_of(MAX_WORK);

    mark(chosen, &w);
    for (slong k = STEPS_PER_COLUMN * (w.last - w.rank);
         k > 0 && least > 1 && !budget_is_spent(budget); k--) {
        step(&w, random_between(&w.source, 0, w.last - 1), rows);
        if (support_size(&w) < least) {
            least = support_size(&w);
            mark(chosen, &w);
        }
    }
}
