#include "algebra/closed/shortening.h"

#include "algebra/closed/coordinates.h"
#include "algebra/poly/coefficients.h"
#include "algebra/poly/gcd.h"
#include "algebra/poly/terms.h"
#include "base/budget.h"

/* A longer search is not worth a shorter basis. Not tuned. */
#define SHORTENING_WORK (WORK_PER_SECOND / 2)

/* Column i of the coordinates belongs to vector i, and changes with it. */
typedef struct {
    vector_list *vectors;
    matrix coordinates;
    bool has_poles; /* so that the number of coordinates says little about the length */
    const ranking *ranking;
    work_budget budget;
} span;

static fraction *coordinate(const span *s, size_t row, size_t vector)
{
    return &s->coordinates.entries[row * s->coordinates.width + vector];
}

static bool has(const span *s, size_t row, size_t vector)
{
    return !fraction_is_zero(*coordinate(s, row, vector));
}

static size_t vector_length(const fraction_list *v)
{
    size_t length = 0;

    for (size_t k = 0; k < v->length; k++)
        length += fraction_length(v->items[k]) - 1;
    return length;
}

/* The multiple of vector j that cancels this coordinate of vector i; or {0}. */
static fraction cancelling_factor(const span *s, size_t row, size_t i, size_t j)
{
    if (!has(s, row, i) || !poly_is_proved_nonzero(coordinate(s, row, j)->numerator))
        return (fraction){0};

    local_fraction ratio = fraction_div(*coordinate(s, row, i), *coordinate(s, row, j));

    return fraction_neg(ratio);
}

static fraction_list combined(const span *s, size_t i, fraction factor, size_t j)
{
    fraction_list sum = {0};

    fraction_list_extend(&sum, &s->vectors->items[i]);
    for (size_t k = 0; k < sum.length; k++) {
        fraction_add_product(&sum.items[k], factor, s->vectors->items[j].items[k]);
        fraction_tidy(&sum.items[k], s->ranking);
    }
    return sum;
}

static void add_multiple(span *s, size_t i, fraction factor, size_t j)
{
    fraction_list sum = combined(s, i, factor, j);

    fraction_list_clear(&s->vectors->items[i]);
    s->vectors->items[i] = sum;
    for (size_t row = 0; row < s->coordinates.height; row++)
        if (has(s, row, j)) {
            fraction_add_product(coordinate(s, row, i), factor, *coordinate(s, row, j));
            fraction_tidy(coordinate(s, row, i), s->ranking);
        }
}

/* The reduced echelon form holds every vector of one term that is in the span. */
static void make_echelon(span *s)
{
    for (size_t j = 0; j < s->vectors->length && !budget_is_spent(s->budget); j++) {
        size_t row = 0;

        while (row < s->coordinates.height && !has(s, row, j))
            row++;
        for (size_t i = 0; i < s->vectors->length && row < s->coordinates.height; i++) {
            local_fraction factor = i == j ? (fraction){0} : cancelling_factor(s, row, i, j);

            if (factor.numerator)
                add_multiple(s, i, factor, j);
        }
    }
}

/* Whether adding a multiple of vector j could cancel more coordinates of i than it brings in. */
static bool may_shorten(const span *s, size_t i, size_t j)
{
    long balance = 0;

    work_add((int64_t)s->coordinates.height);
    for (size_t row = 0; row < s->coordinates.height; row++)
        if (has(s, row, j))
            balance += has(s, row, i) ? 1 : -1;
    return s->has_poles || balance > 0;
}

static bool shorten_by(span *s, size_t i, size_t j)
{
    local_fractions tried = {0};

    for (size_t row = 0; row < s->coordinates.height; row++) {
        local_fraction factor = cancelling_factor(s, row, i, j);

        if (!factor.numerator || fraction_list_contains(&tried, factor))
            continue;
        fraction_list_push(&tried, fraction_copy(factor));

        local_fractions sum = combined(s, i, factor, j);

        make_primitive(&sum, s->ranking);

        local_fractions old = {0};

        fraction_list_extend(&old, &s->vectors->items[i]);
        make_primitive(&old, s->ranking);
        if (vector_length(&sum) < vector_length(&old)) {
            add_multiple(s, i, factor, j);
            return true;
        }
    }
    return false;
}

static bool shorten_once(span *s)
{
    bool shortened = false;

    for (size_t i = 0; i < s->vectors->length; i++)
        for (size_t j = 0; j < s->vectors->length && !budget_is_spent(s->budget); j++)
            shortened |= i != j && may_shorten(s, i, j) && shorten_by(s, i, j);
    return shortened;
}

/* Scaling */

/* The greatest factor of f that is a constant coefficient. */
static poly *constant_content(const poly *f)
{
    local_variables others = {0};
    local_polys coefficients = {0};

    poly_sought_variables(&others, f);
    poly_varying_variables(&others, f, NULL);
    poly_collect(&coefficients, NULL, f, &others);
    return poly_list_gcd(&coefficients);
}

void make_primitive(fraction_list *vector, const ranking *r)
{
    local_poly above = poly_integer(0);
    local_poly below = poly_integer(1);
    int sign = 0;

    for (const fraction *a = vector->items; a != ITEMS_END(vector); a++) {
        if (fraction_is_zero(*a))
            continue;

        local_poly top = constant_content(a->numerator);
        local_poly bottom = constant_content(a->denominator);

        poly_set(&above, poly_gcd(above, top));
        poly_set(&below, poly_lcm(below, bottom));
        sign = sign ? sign : poly_sign(a->numerator);
    }
    if (!sign)
        return;

    local_fraction factor = fraction_new(below, above);

    fraction_scale(&factor, sign, 1);
    for (fraction *a = vector->items; a != ITEMS_END(vector); a++) {
        fraction_set(a, fraction_mul(*a, factor));
        fraction_tidy(a, r);
    }
}

/* Sorting */

static bool varies(const variable *v)
{
    return variable_varies(v, NULL);
}

static size_t vector_degree(const fraction_list *v)
{
    size_t degree = 0;

    for (const fraction *a = v->items; a != ITEMS_END(v); a++)
        degree = FLINT_MAX(degree, poly_degree_among(a->numerator, varies) +
                                       poly_degree_among(a->denominator, varies));
    return degree;
}

static int compare_sizes(size_t a, size_t b)
{
    return (a > b) - (a < b);
}

static int smaller_first(const void *first, const void *second)
{
    const fraction_list *a = first, *b = second;
    int sign = compare_sizes(vector_degree(a) > 0, vector_degree(b) > 0);

    sign = sign ? sign : compare_sizes(vector_length(a), vector_length(b));
    sign = sign ? sign : compare_sizes(vector_degree(a), vector_degree(b));
    for (size_t k = 0; k < a->length && !sign; k++)
        sign = fraction_is_zero(a->items[k]) - fraction_is_zero(b->items[k]);
    for (size_t k = 0; k < a->length && !sign; k++) {
        sign = poly_compare(a->items[k].denominator, b->items[k].denominator);
        sign = sign ? sign : poly_compare(b->items[k].numerator, a->items[k].numerator);
    }
    return sign;
}

static bool has_poles(const vector_list *vectors)
{
    for (const fraction_list *v = vectors->items; v != ITEMS_END(vectors); v++)
        for (const fraction *a = v->items; a != ITEMS_END(v); a++)
            if (poly_length(a->denominator) > 1 && poly_varies(a->denominator, NULL))
                return true;
    return false;
}

void shorten_basis(vector_list *basis, const ranking *r)
{
    if (!basis->length)
        return;
    for (size_t i = 0; i < basis->length; i++)
        make_primitive(&basis->items[i], r);

    span s = {basis, coordinates_of(basis, NULL, r), has_poles(basis), r,
              budget_of(SHORTENING_WORK)};

    if (!s.has_poles)
        make_echelon(&s);
    while (shorten_once(&s))
        continue;
    matrix_clear(&s.coordinates);
    for (size_t i = 0; i < basis->length; i++)
        make_primitive(&basis->items[i], r);
    qsort(basis->items, basis->length, sizeof *basis->items, smaller_first);
}
