/* The recurrences are combined by Abramov's EG-eliminations: a row whose leading coefficients
 * depend on those of the earlier rows is replaced by the combination in which they cancel. */
#include "algebra/series/hurwitz.h"

#include "algebra/poly/factor.h"
#include "algebra/series/report.h"

void hurwitz_bound_clear(hurwitz_bound *bound)
{
    poly_list_clear(&bound->generic);
    poly_list_clear(&bound->nonzero);
    *bound = (hurwitz_bound){0};
}

typedef struct {
    fraction *items;
    size_t length;
} vector;

#define local_vector SCOPED(vector_clear) vector

static vector vector_zero(size_t length)
{
    vector a = {allocate(length, sizeof *a.items), length};

    for (size_t i = 0; i < length; i++)
        a.items[i] = fraction_integer(0);
    return a;
}

static void vector_clear(vector *a)
{
    for (size_t i = 0; i < a->length; i++)
        fraction_clear(&a->items[i]);
    free(a->items);
    *a = (vector){0};
}

typedef struct {
    long shift;
    vector terms; /* item d*size + j is the coefficient of z[k - d] for the unknown j */

    /* The leading terms, reduced by those of the earlier rows; then the factors of the rows that
     * this took. */
    vector reduced;
    size_t pivot;
} recurrence;

typedef struct {
    jet *jet;
    size_t size;
    recurrence *rows;
    poly_list factors; /* of the indicial polynomial, and what the rows were multiplied by */
} recurrence_system;

static void recurrence_system_clear(recurrence_system *s)
{
    for (size_t i = 0; i < s->size; i++) {
        vector_clear(&s->rows[i].terms);
        vector_clear(&s->rows[i].reduced);
    }
    free(s->rows);
    poly_list_clear(&s->factors);
}

static void reduce(const jet *j, fraction *slot)
{
    fraction_set(slot, initial_values_reduce(j->system->start, *slot));
}

/* Adds factor*b to a, as far as both go. */
static void add_multiple(const jet *j, vector *a, fraction factor, const vector *b)
{
    for (size_t i = 0; i < a->length && i < b->length; i++) {
        if (fraction_is_zero(b->items[i]))
            continue;

        local_fraction term = fraction_mul(factor, b->items[i]);

        fraction_set(&a->items[i], fraction_add(a->items[i], term));
        reduce(j, &a->items[i]);
    }
}

static fraction index_plus(const jet *j, long offset)
{
    local_poly k = poly_from_variable(series_index(), j->system->ranking);
    local_poly more = poly_integer(offset);

    return (fraction){poly_add(k, more), poly_integer(1)};
}

/* The coefficient of that degree in the series of one of the system's polynomials. */
static fraction coefficient(jet *j, size_t place, long degree)
{
    fmpz_t factorial;

    if (degree < 0)
        return fraction_integer(0);
    fmpz_init(factorial);
    fmpz_fac_ui(factorial, degree);

    local_fraction divisor = {poly_from_fmpz(factorial), poly_integer(1)};
    fraction a = fraction_div(jet_derivative(j, place, degree), divisor);

    fmpz_clear(factorial);
    reduce(j, &a);
    return a;
}

static bool is_within_order(const jet *j, long shift)
{
    return 2 * (shift + j->system->order) + 1 < j->order;
}

/* Sets *shift to the least by which the linearized row raises degrees, if the jet's order allows.
 */
static bool find_shift(long *shift, jet *j, const ode_row *row)
{
    for (*shift = -j->system->order; is_within_order(j, *shift); ++*shift)
        for (const ode_partial *p = row->partials.items; p != ITEMS_END(&row->partials); p++) {
            local_fraction a = coefficient(j, p->place, *shift + p->order);

            if (!fraction_is_zero(a))
                return true;
        }
    return false;
}

/* The first terms of the coefficient of degree k + shift in the linearized row. */
static vector first_terms(jet *j, const ode_row *row, long shift, long depth)
{
    size_t size = j->system->rows.length;
    vector terms = vector_zero(depth * size);

    for (long d = 0; d < depth; d++)
        for (const ode_partial *p = row->partials.items; p != ITEMS_END(&row->partials); p++) {
            local_fraction a = coefficient(j, p->place, shift + d + p->order);
            fraction *slot = &terms.items[d * size + p->column];

            for (long i = 0; i < p->order; i++) {
                local_fraction factor = index_plus(j, -d - i);

                fraction_set(&a, fraction_mul(a, factor));
            }
            fraction_set(slot, fraction_add(*slot, a));
        }
    return terms;
}

/* Sets the row's reduced vector and its pivot; false if the leading terms cancel. */
static bool find_pivot(recurrence_system *s, size_t i)
{
    recurrence *row = &s->rows[i];

    vector_clear(&row->reduced);
    row->reduced = vector_zero(s->size + i + 1);
    for (size_t k = 0; k < s->size; k++)
        fraction_set(&row->reduced.items[k], fraction_copy(row->terms.items[k]));
    fraction_set(&row->reduced.items[s->size + i], fraction_integer(1));
    for (const recurrence *by = s->rows; by != row; by++) {
        if (fraction_is_zero(row->reduced.items[by->pivot]))
            continue;

        local_fraction factor = fraction_neg(row->reduced.items[by->pivot]);

        fraction_set(&factor, fraction_div(factor, by->reduced.items[by->pivot]));
        add_multiple(s->jet, &row->reduced, factor, &by->reduced);
    }
    for (row->pivot = 0; row->pivot < s->size; row->pivot++)
        if (!fraction_is_zero(row->reduced.items[row->pivot]))
            return true;
    return false;
}

static fraction common_denominator(const fraction *items, size_t count)
{
    fraction common = fraction_integer(1);

    for (size_t i = 0; i < count; i++) {
        local_fraction product = fraction_mul(common, items[i]);
        local_fraction more = fraction_from_poly(product.denominator);

        fraction_set(&common, fraction_mul(common, more));
    }
    return common;
}

/* Replaces the row by the combination in which the leading terms cancel, at k + 1. False if no
 * term of it is known. */
static bool combine(recurrence_system *s, size_t i)
{
    recurrence *row = &s->rows[i];
    const fraction *factors = row->reduced.items + s->size;
    local_fraction common = common_denominator(factors, i + 1);
    local_fraction next = index_plus(s->jet, 1);
    local_vector sum = vector_zero(row->terms.length);
    size_t known = sum.length;

    for (size_t k = 0; k <= i; k++) {
        local_fraction factor = fraction_mul(common, factors[k]);

        if (fraction_is_zero(factor))
            continue;
        add_multiple(s->jet, &sum, factor, &s->rows[k].terms);
        known = FLINT_MIN(known, s->rows[k].terms.length);
        row->shift = FLINT_MAX(row->shift, s->rows[k].shift);
    }
    poly_list_append(&s->factors, common.numerator);
    row->shift++;
    vector_clear(&row->terms);
    row->terms = vector_zero(known - s->size);
    for (size_t k = 0; k < row->terms.length; k++)
        fraction_set(&row->terms.items[k],
                     fraction_with(sum.items[s->size + k], series_index(), next));
    return row->terms.length;
}

typedef enum {
    ROWS_INDEPENDENT,
    ROWS_TOO_SHORT, /* more terms are needed */
    ROWS_TOO_EARLY, /* a higher order of the jet is */
} rows_state;

static rows_state add_row(recurrence_system *s, size_t i, long depth)
{
    const ode_row *equation = &s->jet->system->rows.items[i];
    recurrence *row = &s->rows[i];

    if (!find_shift(&row->shift, s->jet, equation))
        return ROWS_TOO_EARLY;
    row->terms = first_terms(s->jet, equation, row->shift, depth);
    while (!find_pivot(s, i)) {
        bool known = combine(s, i);

        if (!is_within_order(s->jet, row->shift))
            return ROWS_TOO_EARLY;
        if (!known)
            return ROWS_TOO_SHORT;
    }
    return ROWS_INDEPENDENT;
}

/* The root of g, which is linear in the index alone, if that is a natural number; else -1. */
static long natural_root(const poly *g)
{
    if (poly_length(g) == 1)
        return 0;

    const fmpz *constant = poly_term_coefficient(g, 1);

    if (!fmpz_is_one(poly_term_coefficient(g, 0)) || fmpz_sgn(constant) > 0)
        return -1;
    return fmpz_cmp_si(constant, -SERIES_MAX_RESONANCE) < 0 ? SERIES_MAX_RESONANCE + 1
                                                            : -fmpz_get_si(constant);
}

/* Requires that f does not vanish from K on. Its open values must be among those below K. */
static void require_nonzero(hurwitz_bound *bound, const jet *j, const poly *f)
{
    SCOPED(factorization_clear) factorization factors = {0};

    bound->least = FLINT_MAX(bound->least, jet_order_in(j, f) + 1);
    if (j->order <= bound->least + bound->shift)
        return;
    poly_factor(&factors, f);
    for (size_t i = 0; i < factors.bases.length; i++) {
        const poly *g = factors.bases.items[i];

        if (!poly_degree(g, series_index()))
            poly_list_include(&bound->nonzero, g);
        else if (poly_variable_count(g) > 1)
            poly_list_include(&bound->generic, g);
        else if (poly_degree(g, series_index()) == 1)
            bound->resonance = FLINT_MAX(bound->resonance, natural_root(g));
    }
}

static rows_state bound_by_rows(hurwitz_bound *bound, jet *j, long depth)
{
    size_t size = j->system->rows.length;
    SCOPED(recurrence_system_clear) recurrence_system s = {j, size, allocate(size, sizeof *s.rows)};
    local_fraction determinant = fraction_integer(1);

    for (size_t i = 0; i < size; i++) {
        rows_state state = add_row(&s, i, depth);

        if (state != ROWS_INDEPENDENT)
            return state;
        bound->shift = FLINT_MAX(bound->shift, s.rows[i].shift);
        fraction_set(&determinant,
                     fraction_mul(determinant, s.rows[i].reduced.items[s.rows[i].pivot]));
        reduce(j, &determinant);
    }
    bound->least = FLINT_MAX(bound->least, bound->shift + 2 * j->system->order + 1);
    poly_list_append(&s.factors, determinant.numerator);
    for (size_t i = 0; i < s.factors.length; i++)
        require_nonzero(bound, j, s.factors.items[i]);
    return ROWS_INDEPENDENT;
}

/* Appends the first coefficient of a separant that is not 0; false if none is in reach. */
static bool bound_by_separant(hurwitz_bound *bound, poly_list *firsts, jet *j, size_t place)
{
    for (long degree = 0; degree < j->order; degree++) {
        local_fraction a = coefficient(j, place, degree);

        if (!fraction_is_zero(a)) {
            bound->least = FLINT_MAX(bound->least, degree + j->system->order + 1);
            poly_list_append(firsts, a.numerator);
            return true;
        }
    }
    return false;
}

/* The values that have been given or restricted must all lie below K. */
static long least_by_values(const jet *j)
{
    long highest = initial_values_order(j->system->start);

    highest = FLINT_MAX(highest, j->tangled);
    for (size_t i = 0; i < j->nonzero.length; i++)
        highest = FLINT_MAX(highest, jet_order_in(j, j->nonzero.items[i]));
    return highest + 1;
}

bool hurwitz_bound_find(hurwitz_bound *bound, jet *j)
{
    rows_state state = ROWS_TOO_SHORT;
    local_polys firsts = {0};

    *bound = (hurwitz_bound){-j->system->order, least_by_values(j), -1};
    for (size_t i = j->system->members; i < j->system->separants; i++)
        if (!bound_by_separant(bound, &firsts, j, i))
            return false;
    for (long depth = 1; state == ROWS_TOO_SHORT; depth *= 2)
        state = bound_by_rows(bound, j, depth);
    for (size_t i = 0; i < firsts.length && state == ROWS_INDEPENDENT; i++)
        require_nonzero(bound, j, firsts.items[i]);
    return state == ROWS_INDEPENDENT && j->order > bound->least + bound->shift;
}
