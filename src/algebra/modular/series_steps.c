/* A step from v to v' + v*A transforms each entry of v once, and each column back once. An entry of
 * A is transformed when it is first needed, and again whenever the series have become short enough
 * for half the size. A constant one needs no transform.
 *
 * The time goes into fetching the values of A from memory. So entries that are equal up to their
 * sign share them: in a network each reaction gives several such. */
#include "algebra/modular/series_steps.h"

#include "algebra/modular/transform.h"
#include "base/table.h"

/* The values of a series at roots of unity. */
typedef struct {
    uint32_t *values;
    size_t stamp; /* tells what they were made for; 0 at first */
} spectrum;

typedef struct {
    const nmod_poly_struct *series;
    spectrum spectrum; /* stamped with the size */
} shared_series;

typedef struct {
    size_t row;
    shared_series *shared; /* NULL for a constant */
    uint32_t *constant;    /* else NULL; as a factor, repeated to the length of a series */
    bool negated;          /* the entry is minus the shared series */
} matrix_term;

/* Coefficients past the present length mean nothing. */
typedef struct {
    uint32_t *now, *next; /* NULL as long as it has been 0 */
    spectrum spectrum;    /* of `now`, stamped with the length */
    struct {
        matrix_term *items;
        size_t length, capacity;
    } terms; /* the column of A */
} row_entry;

typedef struct {
    transformer transformer;
    row_entry *row;
    size_t width;
    size_t count;               /* the length of the first row */
    size_t length, size;        /* of the next row, and of the transforms for it */
    uint32_t *ones, *exponents; /* 1, 1, 1 and 1, 2, 3 and so on, as factors */
    uint32_t *sums;
    transform_pair *pairs; /* room for a column, and two more */
    shared_series *shared;
    size_t shared_count;
} stepper;

/* Marks the spectrum as made for the stamp; its values are then 0. Sizes never grow. */
static uint32_t *spectrum_reset(spectrum *s, size_t stamp, size_t size)
{
    if (!s->values)
        s->values = transform_array(size);
    s->stamp = stamp;
    return memset(s->values, 0, size * sizeof *s->values);
}

/* They are factors, and divided by the size. */
static const uint32_t *values_of_shared(shared_series *shared, const stepper *s)
{
    const transformer *t = &s->transformer;
    const nmod_poly_struct *series = shared->series;

    if (shared->spectrum.stamp == s->size)
        return shared->spectrum.values;

    uint32_t *values = spectrum_reset(&shared->spectrum, s->size, s->size);
    ulong scale = transform_factor(t->mod.n - t->mod.n / s->size, t);

    for (size_t i = 0; i < FLINT_MIN((size_t)series->length, s->length); i++)
        values[i] = nmod_mul(series->coeffs[i], scale, t->mod);
    transform_forward(values, s->size, t);
    return values;
}

static const uint32_t *values_of_entry(row_entry *e, const stepper *s)
{
    if (e->spectrum.stamp != s->length) {
        memcpy(spectrum_reset(&e->spectrum, s->length, s->size), e->now,
               s->length * sizeof *e->now);
        transform_forward(e->spectrum.values, s->size, &s->transformer);
    }
    return e->spectrum.values;
}

static bool stays_zero(const row_entry *e, const stepper *s)
{
    for (size_t i = 0; !e->now && i < e->terms.length; i++)
        if (s->row[e->terms.items[i].row].now)
            return false;
    return !e->now;
}

/* Leaves in the sums those of the terms that are not constant; false if there are none. */
static bool sum_series_terms(const row_entry *e, const stepper *s)
{
    size_t count = 0;

    for (const matrix_term *term = e->terms.items; term < ITEMS_END(&e->terms); term++)
        if (s->row[term->row].now && term->shared)
            s->pairs[count++] = (transform_pair){values_of_entry(&s->row[term->row], s),
                                                 values_of_shared(term->shared, s), term->negated};
    if (!count)
        return false;
    transform_sum_products(s->sums, s->pairs, count, s->size, &s->transformer);
    transform_back(s->sums, s->size, &s->transformer);
    return true;
}

static void set_next(row_entry *e, const stepper *s)
{
    size_t count = 0;

    if (sum_series_terms(e, s))
        s->pairs[count++] = (transform_pair){s->sums, s->ones};
    for (const matrix_term *term = e->terms.items; term < ITEMS_END(&e->terms); term++)
        if (s->row[term->row].now && term->constant)
            s->pairs[count++] = (transform_pair){s->row[term->row].now, term->constant};
    if (e->now)
        s->pairs[count++] = (transform_pair){e->now + 1, s->exponents};
    if (!e->next)
        e->next = transform_array(s->count);
    transform_sum_products(e->next, s->pairs, count, s->length, &s->transformer);
}

static void step(stepper *s, size_t length)
{
    s->length = length;
    s->size = transform_size(length);
    for (size_t j = 0; j < s->width; j++)
        if (!stays_zero(&s->row[j], s))
            set_next(&s->row[j], s);
    for (row_entry *e = s->row; e < s->row + s->width; e++) {
        uint32_t *old = e->now;

        e->now = e->next;
        e->next = old;
    }
}

static ulong top_of(const nmod_poly_struct *f)
{
    return f->coeffs[f->length - 1];
}

static bool is_equal_up_to_sign(const void *item, const void *key)
{
    const nmod_poly_struct *f = ((const shared_series *)item)->series, *g = key;
    bool same = f->length == g->length, negated = top_of(f) != top_of(g);

    for (slong i = 0; same && i < f->length; i++)
        same = f->coeffs[i] == (negated ? nmod_neg(g->coeffs[i], g->mod) : g->coeffs[i]);
    return same;
}

static uint32_t *repeated_factor(ulong x, const stepper *s)
{
    uint32_t *items = transform_array(s->count), factor = transform_factor(x, &s->transformer);

    for (size_t i = 0; i < s->count; i++)
        items[i] = factor;
    return items;
}

static matrix_term term_of(stepper *s, table *known, const series_entry *e)
{
    ulong top = top_of(&e->series);

    if (e->series.length == 1)
        return (matrix_term){e->row, .constant = repeated_factor(top, s)};

    uint64_t hash = hash_combine(e->series.length, FLINT_MIN(top, e->series.mod.n - top));
    shared_series *shared = table_find(known, hash, is_equal_up_to_sign, &e->series);

    if (!shared) {
        shared = &s->shared[s->shared_count++];
        shared->series = &e->series;
        table_add(known, hash, shared);
    }
    return (matrix_term){e->row, shared, .negated = top != top_of(shared->series)};
}

static stepper stepper_new(const series_entries *a, size_t width, size_t count, nmod_t mod)
{
    size_t size = transform_size(count);
    stepper s = {transformer_new(mod, size), allocate(width, sizeof *s.row), width, count};
    SCOPED(table_clear) table known = {0};

    s.shared = allocate(a->length, sizeof *s.shared);
    s.sums = transform_array(size);
    s.pairs = allocate(a->length + 2, sizeof *s.pairs);
    s.ones = repeated_factor(1, &s);
    s.exponents = transform_array(count);
    for (size_t i = 0; i < count; i++)
        s.exponents[i] = transform_factor(i + 1, &s.transformer);
    for (const series_entry *e = a->items; e < ITEMS_END(a); e++)
        if (e->series.length)
            PUSH(&s.row[e->column].terms, term_of(&s, &known, e));
    return s;
}

static void stepper_clear(stepper *s)
{
    for (row_entry *e = s->row; e < s->row + s->width; e++) {
        for (size_t i = 0; i < e->terms.length; i++)
            free(e->terms.items[i].constant);
        free(e->terms.items);
        free(e->spectrum.values);
        free(e->now);
        free(e->next);
    }
    for (size_t i = 0; i < s->shared_count; i++)
        free(s->shared[i].spectrum.values);
    free(s->shared);
    free(s->row);
    free(s->exponents);
    free(s->sums);
    free(s->ones);
    free(s->pairs);
    transformer_clear(&s->transformer);
}

void series_steps_by_transforms(ulong *out, const series_entries *a, const series_entries *v,
                                size_t width, size_t count, nmod_t mod)
{
    SCOPED(stepper_clear) stepper s = stepper_new(a, width, count, mod);

    for (const series_entry *e = v->items; e < ITEMS_END(v); e++) {
        row_entry *first = &s.row[e->column];

        if (!first->now)
            first->now = transform_array(count);
        for (size_t i = 0; i < count; i++)
            first->now[i] = nmod_poly_get_coeff_ui(&e->series, (slong)i);
    }
    for (size_t k = 0; k < count; k++) {
        for (size_t j = 0; j < width; j++)
            out[k * width + j] = s.row[j].now ? s.row[j].now[0] : 0;
        if (k + 1 < count)
            step(&s, count - k - 1);
    }
}
