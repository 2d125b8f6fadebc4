#include "algebra/modular/series_matrix.h"

#include "algebra/modular/primes.h"
#include "algebra/modular/series.h"
#include "algebra/modular/series_steps.h"
#include "algebra/modular/transform.h"
#include "base/budget.h"
#include "base/threshold.h"

/* Up to so many steps FLINT's products take under 0.1 s on a reaction network, so the larger prime
 * is worth their time. */
#define MAX_PLAIN_STEPS THRESHOLD(64, 4)

enum {
    LEAST_ALLOWED_STEPS = 4096 /* more are often needed than were foreseen; leaves 12,000 primes */
};

void series_entries_clear(series_entries *list)
{
    for (size_t i = 0; i < list->length; i++)
        nmod_poly_clear(&list->items[i].series);
    free(list->items);
    *list = (series_entries){0};
}

void series_entries_add(series_entries *list, size_t row, size_t column, const nmod_poly_t series)
{
    PUSH(list, (series_entry){row, column});

    nmod_poly_struct *own = &list->items[list->length - 1].series;

    nmod_poly_init_mod(own, series->mod);
    nmod_poly_set(own, series);
}

nmod_t series_matrix_prime(size_t steps, uint64_t seed)
{
    size_t size = transform_size(FLINT_MAX(2 * steps, LEAST_ALLOWED_STEPS));

    if (steps <= MAX_PLAIN_STEPS || size > MAX_TRANSFORM_SIZE)
        return modular_prime(seed % 4096);
    return transform_prime(size, seed);
}

static nmod_poly_struct *row_new(size_t width, nmod_t mod)
{
    nmod_poly_struct *row = allocate(width, sizeof *row);

    for (size_t j = 0; j < width; j++)
        nmod_poly_init_mod(row + j, mod);
    return row;
}

static void row_free(nmod_poly_struct *row, size_t width)
{
    for (size_t j = 0; j < width; j++)
        nmod_poly_clear(row + j);
    free(row);
}

/* Sets next to v' + v*A, to that length. */
static void step(nmod_poly_struct *next, const nmod_poly_struct *v, const series_entries *a,
                 size_t width, slong length)
{
    nmod_poly_t product;

    nmod_poly_init_mod(product, v->mod);
    for (size_t j = 0; j < width; j++)
        nmod_poly_derivative(next + j, v + j);
    for (const series_entry *e = a->items; e < ITEMS_END(a); e++)
        if (v[e->row].length) {
            nmod_poly_mullow(product, v + e->row, &e->series, length);
            nmod_poly_add(next + e->column, next + e->column, product);
            work_add(series_product_work(FLINT_MIN(length, e->series.length)));
        }
    nmod_poly_clear(product);
}

void series_steps_by_products(ulong *out, const series_entries *a, const series_entries *v,
                              size_t width, size_t count, nmod_t mod)
{
    nmod_poly_struct *rows[] = {row_new(width, mod), row_new(width, mod)};

    for (const series_entry *e = v->items; e < ITEMS_END(v); e++)
        nmod_poly_set_trunc(rows[0] + e->column, &e->series, (slong)count);
    for (size_t k = 0; k < count; k++) {
        for (size_t j = 0; j < width; j++)
            out[k * width + j] = nmod_poly_get_coeff_ui(rows[k % 2] + j, 0);
        if (k + 1 < count)
            step(rows[1 - k % 2], rows[k % 2], a, width, (slong)(count - k - 1));
    }
    row_free(rows[0], width);
    row_free(rows[1], width);
}

void series_matrix_iterate(ulong *out, const series_entries *a, const series_entries *v,
                           size_t width, size_t count, nmod_t mod)
{
    if (transform_allows(mod, transform_size(count)))
        series_steps_by_transforms(out, a, v, width, count, mod);
    else
        series_steps_by_products(out, a, v, width, count, mod);
}
