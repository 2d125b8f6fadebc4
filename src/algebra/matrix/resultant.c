#include "algebra/matrix/resultant.h"

#include "algebra/matrix/determinant.h"
#include "algebra/poly/pseudo_division.h"
#include "base/report.h"
#include "base/threshold.h"

/* With more variables than this on average, and up to this degree, minors of the Bezout matrix beat
 * a subresultant sequence, which must divide. On lorenz and chen in tests/compare/systems, 16
 * variables or the degree 2 takes 5 times as long; 1 variable or the degree 28 changes nothing.
 * There FLINT 2.9's fmpz_mpoly_resultant takes 20 to 35 times as long as poly_resultant,
 * though it is a little faster on models/goodwin. */
#define MIN_BEZOUT_VARIABLES THRESHOLD(4, 1)
#define MAX_BEZOUT_DEGREE 7

/* A rough guess, only to decide whether the budget lets the minors begin. */
#define WORK_PER_PRODUCT 6

static poly *leading(const poly *f, const variable *v)
{
    return poly_coefficient(f, v, poly_degree(f, v));
}

/* Lazard's way to compute b*(lc b/s)^n, in which every quotient is exact. */
static poly *regular_subresultant(const poly *b, const variable *v, const poly *s, slong n)
{
    local_poly lead = leading(b, v);
    local_poly factor = poly_ref(lead);

    for (slong i = 1; i < n; i++) {
        poly_set(&factor, poly_mul(factor, lead));
        poly_set(&factor, poly_divide_exactly(factor, s));
    }
    poly_set(&factor, poly_mul(factor, b));
    return poly_divide_exactly(factor, s);
}

static poly *signed_remainder(const poly *a, const poly *b, const variable *v)
{
    local_poly negated = poly_neg(b);

    return poly_pseudo_remainder(a, negated, v);
}

static bool affords_remainder(work_budget budget, const poly *a, const poly *b)
{
    return budget_affords(budget, (double)poly_length(a) * (double)poly_length(b));
}

/* Ducos, "Optimizations of the subresultant algorithm", section 1. False if the budget runs out. */
static bool subresultants_within(poly_list *out, const poly *f, const poly *g, const variable *v,
                                 work_budget budget)
{
    if (!affords_remainder(budget, f, g))
        return false;

    size_t start = out->length;
    local_poly a = poly_ref(g);
    local_poly b = signed_remainder(f, g, v);
    local_poly s = leading(g, v);

    poly_set(&s, poly_pow(s, poly_degree(f, v) - poly_degree(g, v)));
    for (slong j = 0; j < poly_degree(g, v); j++)
        poly_list_push(out, poly_integer(0));
    while (!poly_is_zero(b)) {
        slong degree = poly_degree(b, v), gap = poly_degree(a, v) - degree;
        poly *regular = gap > 1 ? regular_subresultant(b, v, s, gap - 1) : poly_ref(b);

        poly_set(&out->items[start + degree], regular);
        if (!degree)
            break;
        if (!affords_remainder(budget, a, b))
            return false;

        local_poly lead = leading(a, v);

        poly_set(&b, signed_remainder(a, b, v));
        poly_set(&b, poly_divide_exactly(b, lead));
        for (slong i = 0; i < gap; i++)
            poly_set(&b, poly_divide_exactly(b, s));
        poly_set(&a, poly_ref(regular));
        poly_set(&s, leading(a, v));
    }
    return true;
}

void poly_subresultants(poly_list *out, const poly *f, const poly *g, const variable *v)
{
    subresultants_within(out, f, g, v, NO_BUDGET);
}

static const poly *coefficient_at(const poly_list *list, slong k, const poly *zero)
{
    return k >= 0 && k < (slong)list->length ? list->items[k] : zero;
}

/* With f_k and g_k the parts of f and g in their first k places, row k holds the coefficients of
 * f_k*g*v^(m-n) - g_k*f. Each is v times the one before, plus two multiples. */
void poly_bezout_matrix(poly_list *out, const poly *f, const poly *g, const variable *v)
{
    slong m = poly_degree(f, v), n = poly_degree(g, v);
    local_poly zero = poly_integer(0);
    local_polys a = {0};
    local_polys b = {0};
    local_polys rows = {0}; /* from the last row up, lowest power first */

    poly_coefficients(&a, f, v);
    poly_coefficients(&b, g, v);
    for (slong shift = 0; shift < m - n; shift++)
        for (slong j = 0; j < m; j++)
            poly_list_append(&rows, coefficient_at(&b, j - shift, zero));
    for (slong k = 0; k < n; k++) {
        for (slong j = 0; j < m; j++) {
            local_poly fresh = poly_cross(a.items[m - k], coefficient_at(&b, j - (m - n), zero),
                                          b.items[n - k], a.items[j]);

            poly_list_push(&rows, poly_add(fresh, k && j ? rows.items[rows.length - m - 1] : zero));
        }
    }
    for (size_t i = rows.length; i-- > 0;)
        poly_list_append(out, rows.items[i]);
}

static bool suits_minors(const poly *f, const poly *g, const variable *v)
{
    return poly_degree(g, v) > 1 && poly_degree(f, v) <= MAX_BEZOUT_DEGREE &&
           poly_variable_count(f) + poly_variable_count(g) > 2 * MIN_BEZOUT_VARIABLES;
}

/* The last rows of the Bezout matrix, combined so that their first columns cancel. */
poly *poly_subresultant_within(const poly *f, const poly *g, const variable *v, slong j,
                               work_budget budget)
{
    slong m = poly_degree(f, v), size = m - j;
    local_polys list = {0};
    local_polys coefficients = {0};

    if (!suits_minors(f, g, v)) {
        if (!subresultants_within(&list, f, g, v, budget))
            return NULL;
        REQUIRE((size_t)j < list.length);
        return poly_ref(list.items[j]);
    }

    double degrees = (double)m * (double)poly_degree(g, v);

    if (!budget_affords(budget, WORK_PER_PRODUCT * (double)poly_length(f) * (double)poly_length(g) *
                                    degrees * degrees))
        return NULL;
    poly_bezout_matrix(&list, f, g, v);
    REQUIRE(list.length);
    for (slong power = 0; power <= j; power++) {
        local_polys minor = {0};

        for (slong row = j; row < m; row++)
            for (slong k = 0; k < size; k++)
                poly_list_append(&minor, list.items[row * m + (k + 1 < size ? k : m - 1 - power)]);
        poly_list_push(&coefficients, poly_determinant(&minor, size));
    }
    return poly_from_coefficients(&coefficients, v, poly_ranking(f));
}

poly *poly_subresultant(const poly *f, const poly *g, const variable *v, slong j)
{
    return poly_subresultant_within(f, g, v, j, NO_BUDGET);
}

poly *poly_resultant(const poly *f, const poly *g, const variable *v)
{
    slong m = poly_degree(f, v), n = poly_degree(g, v);

    if (poly_is_zero(f) || poly_is_zero(g))
        return poly_integer(0);
    if (m < n) {
        local_poly same = poly_rerank(g, poly_ranking(f));
        local_poly swapped = poly_resultant(same, f, v);

        return m & n & 1 ? poly_neg(swapped) : poly_ref(swapped);
    }
    if (n == 0)
        return poly_pow(g, m);
    return poly_subresultant(f, g, v, 0);
}
