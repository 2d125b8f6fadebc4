/* The resultant has extraneous factors where the constraint has a root at a pole of the formula. If
 * that pole is at 0 or at infinity, they divide rows and columns of the Bezout matrix, and can be
 * cancelled before the determinant is expanded. So a Moebius transformation moves two poles there,
 * chosen to leave the smallest matrix. */
#include "algebra/prime/eliminant.h"

#include <math.h>

#include "algebra/matrix/determinant.h"
#include "algebra/matrix/resultant.h"
#include "algebra/poly/factor.h"
#include "algebra/poly/gcd.h"
#include "base/report.h"
#include "base/threshold.h"

/* Poles are moved only if the determinant's estimated size is above e to this power. Never moving
 * them takes 10 times the work on cholera; always, 1.3 times on seir. */
#define LARGE_LOG_SIZE THRESHOLD(15, -INFINITY)

enum {
    MAX_BEZOUT_SIZE = 10, /* a cap on the 2^n minors; 3 takes 1.5 times the work on goodwin */
    BEZOUT_FACTOR = 8,    /* in the estimate of bezout_work */
    MAX_POLES = 4,        /* whose pairs are tried; 16 gain nothing on the benchmark */
};

/* f in the variable zero/pole, which is called x again. Both are linear in x. */
static poly *moved(const poly *f, const variable *x, const poly *zero, const poly *pole,
                   const variable *v)
{
    local_polys parts = {0};
    local_poly fresh = poly_from_variable(x, poly_ranking(f));
    local_poly one = poly_integer(1);
    local_poly power = poly_integer(1);

    for (slong k = 0; k < 2; k++) {
        poly_list_push(&parts, poly_coefficient(zero, x, k));
        poly_list_push(&parts, poly_coefficient(pole, x, k));
    }

    local_poly up = poly_cross(parts.items[1], fresh, parts.items[0], one);
    local_poly down = poly_cross(parts.items[2], one, parts.items[3], fresh);
    local_poly sum = poly_integer(0);

    poly_list_clear(&parts);
    poly_coefficients(&parts, f, x);
    for (size_t k = parts.length; k-- > 0; poly_set(&power, poly_mul(power, down)))
        poly_set(&sum,
                 poly_product_sum(
                     (poly_term_pair[]){{sum, up, false}, {parts.items[k], power, false}}, 2));
    return poly_without_content(sum, poly_degree(sum, v) ? v : x);
}

typedef struct {
    poly_list entries;
    size_t size;
    double log_size; /* the logarithm of the product of the rows' sizes */
} matrix;

static void matrix_clear(matrix *m)
{
    poly_list_clear(&m->entries);
}

static matrix bezout_matrix(const poly *f, const poly *g, const variable *v, const variable *x)
{
    bool ordered = poly_degree(f, x) > poly_degree(g, x);
    matrix m = {.size = poly_degree(ordered ? f : g, x)};

    poly_bezout_matrix(&m.entries, ordered ? f : g, ordered ? g : f, x);
    matrix_cancel(&m.entries, m.size, v);
    for (size_t i = 0; i < m.size; i++) {
        size_t terms = 1;

        for (size_t k = 0; k < m.size; k++)
            terms += poly_length(m.entries.items[i * m.size + k]);
        m.log_size += log((double)terms / (double)m.size);
    }
    return m;
}

/* Of making a Bezout matrix and cancelling in it; a rule of thumb. */
static double bezout_work(const poly *f, const poly *g, const variable *x)
{
    return BEZOUT_FACTOR * (double)poly_length(f) * (double)poly_length(g) *
           (double)FLINT_MAX(poly_degree(f, x), poly_degree(g, x));
}

static void try_poles(matrix *best, const poly *formula, const poly *constraint, const variable *v,
                      const variable *x, const poly_list *poles, work_budget budget)
{
    local_polys lines = {0};

    poly_list_push(&lines, poly_integer(1));
    for (size_t i = 0; i < poles->length && lines.length < MAX_POLES; i++)
        if (poly_degree(poles->items[i], x) == 1)
            poly_list_append(&lines, poles->items[i]);
    for (size_t i = 1; i < lines.length; i++)
        for (size_t k = 0; k < i && best->log_size > LARGE_LOG_SIZE; k++) {
            local_poly f = moved(formula, x, lines.items[i], lines.items[k], v);
            local_poly g = moved(constraint, x, lines.items[i], lines.items[k], v);

            if (budget.limited && bezout_work(f, g, x) > (double)budget_left(budget))
                return;

            if (poly_degree(f, x) != poly_degree(formula, x) ||
                poly_degree(g, x) != poly_degree(constraint, x))
                continue;

            SCOPED(matrix_clear) matrix other = bezout_matrix(f, g, v, x);

            if (other.log_size < best->log_size) {
                best->log_size = other.log_size;
                poly_list_move(&best->entries, &other.entries);
            }
        }
}

/* The last rows are expanded first, and should be the small ones. */
static void sort_rows(matrix *m)
{
    size_t n = m->size, sizes[MAX_BEZOUT_SIZE] = {0};
    local_polys sorted = {0};

    for (size_t i = 0; i < n * n; i++)
        sizes[i / n] += 1 + poly_length(m->entries.items[i]);
    while (sorted.length < n * n) {
        size_t largest = 0;

        for (size_t i = 1; i < n; i++)
            if (sizes[i] > sizes[largest])
                largest = i;
        sizes[largest] = 0;
        poly_list_extend(&sorted, &(poly_list){m->entries.items + largest * n, n, 0});
    }
    poly_list_move(&m->entries, &sorted);
}

poly *poly_eliminant(const poly *formula, const poly *constraint, const variable *v,
                     const variable *x, work_budget budget)
{
    slong m = poly_degree(formula, x), n = poly_degree(constraint, x);

    if (m && budget.limited && FLINT_MAX(m, n) > MAX_BEZOUT_SIZE)
        return poly_subresultant_within(m > n ? formula : constraint, m > n ? constraint : formula,
                                        x, 0, budget);
    if (!m || FLINT_MAX(m, n) > MAX_BEZOUT_SIZE)
        return poly_resultant(constraint, formula, x);
    if (budget.limited && !budget_affords(budget, bezout_work(formula, constraint, x)))
        return NULL;

    SCOPED(matrix_clear) matrix best = bezout_matrix(formula, constraint, v, x);
    local_poly lead = poly_coefficient(formula, v, 1);
    SCOPED(factorization_clear) factorization poles = {0};

    poly_factor(&poles, lead);
    try_poles(&best, formula, constraint, v, x, &poles.bases, budget);
    sort_rows(&best);
    if (tracing())
        trace("a determinant of size %zu for %s", best.size, v->label);
    return poly_determinant_within(&best.entries, best.size, budget);
}
