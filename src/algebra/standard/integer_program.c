/* The unknowns are the sum and then the entries, so the answer is a lexicographic minimum. They are
 * fixed in turn, each to the least value that both the lattice of solutions and the rational
 * relaxation allow. */
#include "algebra/standard/integer_program.h"

#include "algebra/matrix/elimination.h"

/* The relaxation. A row of a tableau is a quantity that must not be negative: a constant, in column
 * 0, plus multiples of free quantities that are not negative. The first rows are the unknowns. */

/* Whether column a, scaled to 1 in this row, is lexicographically below column b. */
static bool is_cheaper(const fmpq_mat_t t, slong row, slong a, slong b)
{
    fmpq_t x, y;
    int sign = 0;

    fmpq_init(x);
    fmpq_init(y);
    for (slong i = 0; !sign && i < t->r; i++) {
        fmpq_mul(x, fmpq_mat_entry(t, i, a), fmpq_mat_entry(t, row, b));
        fmpq_mul(y, fmpq_mat_entry(t, i, b), fmpq_mat_entry(t, row, a));
        sign = fmpq_cmp(x, y);
    }
    fmpq_clear(x);
    fmpq_clear(y);
    return sign < 0;
}

/* The lexicographic dual simplex method, which cannot cycle. Leaves the least point in column 0,
 * or returns false if there is none. */
static bool minimize(fmpq_mat_t t)
{
    for (slong row = 0; row < t->r; row++) {
        slong best = 0;

        if (fmpq_sgn(fmpq_mat_entry(t, row, 0)) >= 0)
            continue;
        for (slong j = 1; j < t->c; j++)
            if (fmpq_sgn(fmpq_mat_entry(t, row, j)) > 0 && (!best || is_cheaper(t, row, j, best)))
                best = j;
        if (!best)
            return false;
        matrix_pivot_columns(t, row, best);
        row = -1;
    }
    return true;
}

/* Makes a row say that sign*(unknown - bound) is not negative. */
static void set_bound(fmpq_mat_t t, slong row, slong unknown, const fmpz_t bound, slong sign)
{
    for (slong j = 0; j < t->c; j++) {
        fmpq *entry = fmpq_mat_entry(t, row, j);

        fmpq_set(entry, fmpq_mat_entry(t, unknown, j));
        if (j == 0)
            fmpq_sub_fmpz(entry, entry, bound);
        fmpq_mul_si(entry, entry, sign);
    }
}

/* The rows: the unknowns, their lower bounds, their upper bounds, and each equation with both
 * signs. */
static void tableau_init(fmpq_mat_t t, const fmpz_mat_t equations, slong rank, slong positive)
{
    slong n = equations->c, first = 3 * (n + 1);

    fmpq_mat_init(t, first + 2 * rank, n + 1);
    fmpq_set_si(fmpq_mat_entry(t, 0, 0), positive, 1);
    for (slong j = 1; j <= n; j++) {
        fmpq_one(fmpq_mat_entry(t, 0, j));
        fmpq_one(fmpq_mat_entry(t, j, j));
        fmpq_set_si(fmpq_mat_entry(t, j, 0), j <= positive, 1);
        fmpq_one(fmpq_mat_entry(t, n + 1 + j, j));
    }
    for (slong i = 0; i < rank; i++) {
        fmpq *row = fmpq_mat_entry(t, first + 2 * i, 0);

        for (slong j = 1; j <= n; j++) {
            fmpz_set(fmpq_numref(row + j), fmpz_mat_entry(equations, i, j - 1));
            if (j <= positive)
                fmpq_add(row, row, row + j);
        }
        for (slong j = 0; j <= n; j++)
            fmpq_neg(fmpq_mat_entry(t, first + 2 * i + 1, j), row + j);
    }
}

/* The lattice */

/* Row i of the Hermite form of (the transposed equations | 1 | the identity) is, from i = rank and
 * from column `rank` on, a basis vector of the solutions, with its sum in front. */
static void lattice_init(fmpz_mat_t out, const fmpz_mat_t equations, slong rank)
{
    slong n = equations->c;
    fmpz_mat_t joined, form;

    fmpz_mat_init(joined, n, rank + 1 + n);
    fmpz_mat_init(form, n, rank + 1 + n);
    fmpz_mat_init(out, n - rank, 1 + n);
    for (slong i = 0; i < n; i++) {
        for (slong j = 0; j < rank; j++)
            fmpz_set(fmpz_mat_entry(joined, i, j), fmpz_mat_entry(equations, j, i));
        fmpz_one(fmpz_mat_entry(joined, i, rank));
        fmpz_one(fmpz_mat_entry(joined, i, rank + 1 + i));
    }
    fmpz_mat_hnf(form, joined);
    for (slong i = rank; i < n; i++)
        _fmpz_vec_set(fmpz_mat_entry(out, i - rank, 0), fmpz_mat_entry(form, i, rank), 1 + n);
    fmpz_mat_clear(joined);
    fmpz_mat_clear(form);
}

/* Moves the point along the vector, to the first place where that entry is at least `least`. */
static void move_to(fmpz *point, const fmpz *vector, slong length, slong entry, const fmpq_t least)
{
    fmpz_t steps;

    fmpz_init(steps);
    fmpz_cdiv_q(steps, fmpq_numref(least), fmpq_denref(least));
    fmpz_sub(steps, steps, point + entry);
    fmpz_cdiv_q(steps, steps, vector + entry);
    _fmpz_vec_scalar_addmul_fmpz(point, vector, length, steps);
    fmpz_clear(steps);
}

/* Moves the point to the least solution along the basis vectors from `level` on. At level 0 this
 * ends because a rational solution has an integer multiple; below, because the sum is fixed. */
static bool search(fmpz *point, fmpq_mat_t t, const fmpz_mat_t lattice, slong level)
{
    if (level == lattice->r)
        return minimize(t);

    const fmpz *vector = fmpz_mat_entry(lattice, level, 0);
    slong length = lattice->c, entry = 0;
    bool found = false;

    while (fmpz_is_zero(vector + entry))
        entry++;
    while (!found && minimize(t)) {
        fmpq_mat_t fixed;

        move_to(point, vector, length, entry, fmpq_mat_entry(t, entry, 0));
        set_bound(t, length + entry, entry, point + entry, 1);
        fmpq_mat_init_set(fixed, t);
        set_bound(fixed, 2 * length + entry, entry, point + entry, -1);
        found = search(point, fixed, lattice, level + 1);
        fmpq_mat_clear(fixed);
        if (!found) {
            _fmpz_vec_add(point, point, vector, length);
            set_bound(t, length + entry, entry, point + entry, 1);
        }
    }
    return found;
}

static bool solve(fmpz *out, const fmpz_mat_t equations, slong positive)
{
    slong n = equations->c;
    fmpz *point = _fmpz_vec_init(n + 1);
    fmpz_mat_t reduced, lattice;
    fmpq_mat_t t;

    fmpz_mat_init(reduced, equations->r, n);

    slong rank = fmpz_mat_rref(reduced, point, equations);

    fmpz_zero(point);
    lattice_init(lattice, reduced, rank);
    tableau_init(t, reduced, rank, positive);

    bool found = search(point, t, lattice, 0);

    _fmpz_vec_set(out, point + 1, n);
    _fmpz_vec_clear(point, n + 1);
    fmpz_mat_clear(reduced);
    fmpz_mat_clear(lattice);
    fmpq_mat_clear(t);
    return found;
}

/* Labels each column with the first of those to which the equations link it. */
static void label_groups(slong *labels, const fmpz_mat_t equations)
{
    for (slong j = 0; j < equations->c; j++)
        labels[j] = j;
    for (slong i = 0; i < equations->r; i++)
        for (slong j = 0, previous = -1; j < equations->c; j++) {
            if (fmpz_is_zero(fmpz_mat_entry(equations, i, j)))
                continue;

            slong other = labels[previous < 0 ? j : previous];
            slong low = FLINT_MIN(other, labels[j]), high = FLINT_MAX(other, labels[j]);

            for (slong k = high; k < equations->c; k++)
                labels[k] = labels[k] == high ? low : labels[k];
            previous = j;
        }
}

static bool solve_group(fmpz *out, const fmpz_mat_t equations, slong positive, const slong *labels,
                        slong label)
{
    LOCAL slong *columns = allocate(equations->c, sizeof *columns);
    slong count = 0, own_positive = 0;
    fmpz_mat_t own;

    for (slong j = label; j < equations->c; j++)
        if (labels[j] == label) {
            columns[count++] = j;
            own_positive += j < positive;
        }
    fmpz_mat_init(own, equations->r, count);
    for (slong i = 0; i < equations->r; i++)
        for (slong j = 0; j < count; j++)
            fmpz_set(fmpz_mat_entry(own, i, j), fmpz_mat_entry(equations, i, columns[j]));

    fmpz *part = _fmpz_vec_init(count);
    bool found = !own_positive || solve(part, own, own_positive);

    for (slong j = 0; j < count; j++)
        fmpz_set(out + columns[j], part + j);
    _fmpz_vec_clear(part, count);
    fmpz_mat_clear(own);
    return found;
}

/* Unlinked groups are solved apart: together, a free column would make every sum feasible. */
bool integer_program_solve(fmpz *out, const fmpz_mat_t equations, slong positive)
{
    LOCAL slong *labels = allocate(equations->c, sizeof *labels);
    bool found = true;

    label_groups(labels, equations);
    for (slong j = 0; found && j < equations->c; j++)
        found = labels[j] != j || solve_group(out, equations, positive, labels, j);
    return found;
}
