#include "algebra/groebner/accumulator.h"

#include <string.h>

/* The heap */

static void heap_push(accumulator *r, monomial m)
{
    size_t i = r->heap.length;

    PUSH(&r->heap, m);
    for (; i > 0 && monomial_compare(r->table, r->heap.items[(i - 1) / 2], m) < 0; i = (i - 1) / 2)
        r->heap.items[i] = r->heap.items[(i - 1) / 2];
    r->heap.items[i] = m;
}

/* Removes the highest term, and hands it over. */
static sparse_term heap_pop(accumulator *r)
{
    monomial *heap = r->heap.items, top = heap[0], last = heap[--r->heap.length];
    size_t i = 0;

    for (size_t child = 1; child < r->heap.length; i = child, child = 2 * i + 1) {
        if (child + 1 < r->heap.length)
            child += monomial_compare(r->table, heap[child + 1], heap[child]) > 0;
        if (monomial_compare(r->table, heap[child], last) < 0)
            break;
        heap[i] = heap[child];
    }
    heap[i] = last;
    r->waiting[top] = false;
    return (sparse_term){scalar_move(&r->coefficients[top]), top};
}

static void make_room(accumulator *r)
{
    size_t room = r->table->capacity;

    r->coefficients = reallocate(r->coefficients, room, sizeof *r->coefficients);
    r->waiting = reallocate(r->waiting, room, sizeof *r->waiting);
    memset(r->coefficients + r->room, 0, (room - r->room) * sizeof *r->coefficients);
    memset(r->waiting + r->room, 0, (room - r->room) * sizeof *r->waiting);
    r->room = room;
}

static inline scalar *coefficient_at(accumulator *r, monomial factor, monomial m)
{
    if (factor != MONOMIAL_ONE)
        m = monomial_mul(r->table, factor, m);
    if (m >= r->room)
        make_room(r);
    if (!r->waiting[m]) {
        r->waiting[m] = true;
        heap_push(r, m);
    }
    return &r->coefficients[m];
}

/* Steps */

static void forget(accumulator *r)
{
    for (size_t i = 0; i < r->heap.length; i++) {
        scalar_clear(&r->coefficients[r->heap.items[i]]);
        r->waiting[r->heap.items[i]] = false;
    }
    for (size_t i = 0; i < r->steps.length; i++) {
        scalar_clear(&r->steps.items[i].quotient.coefficient);
        scalar_clear(&r->steps.items[i].scale);
    }
    r->heap.length = r->steps.length = 0;
    sparse_clear(&r->kept);
    scalar_clear(&r->multiplier);
}

void accumulator_clear(accumulator *r)
{
    forget(r);
    free(r->heap.items);
    free(r->coefficients);
    free(r->waiting);
    free(r->steps.items);
}

void accumulator_load(accumulator *r, monomial m, const sparse *f)
{
    forget(r);
    r->multiplier = SCALAR_ONE;
    for (size_t i = 0; i < f->length; i++)
        scalar_set(coefficient_at(r, m, f->items[i].monomial), &f->items[i].coefficient);
    work_add(8 * (int64_t)f->length);
}

/* With a modulus, a coefficient becomes a residue when its term is the highest. */
static bool top_is_zero(accumulator *r)
{
    scalar *c = &r->coefficients[r->heap.items[0]];

    if (r->table->options.modulus)
        fmpz_mod_ui(&c->number, &c->number, r->table->options.modulus);
    return scalar_is_zero(c);
}

bool accumulator_top(accumulator *r, monomial *m)
{
    while (r->heap.length && top_is_zero(r))
        heap_pop(r);
    if (r->heap.length)
        *m = r->heap.items[0];
    return r->heap.length > 0;
}

void accumulator_keep(accumulator *r)
{
    PUSH(&r->kept, heap_pop(r));
}

/* The work of multiplying one scalar by `count` others, whose sizes add up to `total`. */
static int64_t product_work(int64_t size, size_t count, int64_t total)
{
    return 4 * (int64_t)count + total / 8 + scalar_product_work(size, total);
}

static void scale_all(accumulator *r, const scalar *scale, int64_t typical_size)
{
    size_t count = r->heap.length + r->kept.length;

    for (size_t i = 0; i < r->heap.length; i++) {
        scalar *c = &r->coefficients[r->heap.items[i]];

        scalar_mul(c, c, scale);
    }
    for (size_t i = 0; i < r->kept.length; i++)
        scalar_mul(&r->kept.items[i].coefficient, &r->kept.items[i].coefficient, scale);
    scalar_mul(&r->multiplier, &r->multiplier, scale);
    work_add(product_work(scalar_words(scale), count, (int64_t)count * typical_size));
}

/* Turns c/lead into lowest terms: c over the scale that is returned. */
static scalar cancel_common(scalar *c, const scalar *lead)
{
    local_scalar common = {0};
    scalar scale = {0};

    if (scalar_is_one(lead) || scalar_divide(c, c, lead))
        return SCALAR_ONE;
    scalar_gcd(&common, c, lead);
    if (scalar_sign(lead) < 0)
        scalar_neg(&common);
    scalar_divide_exactly(c, c, &common);
    scalar_divide_exactly(&scale, lead, &common);
    return scale;
}

void accumulator_cancel(accumulator *r, const sparse *g, int64_t size, size_t origin)
{
    sparse_term q = heap_pop(r);
    int64_t top_size = scalar_words(&q.coefficient);
    scalar scale = cancel_common(&q.coefficient, &g->items[0].coefficient);

    q.monomial = monomial_div(r->table, q.monomial, sparse_lead(g));
    if (!scalar_is_one(&scale))
        scale_all(r, &scale, top_size);
    for (size_t i = 1; i < g->length; i++)
        scalar_submul(coefficient_at(r, q.monomial, g->items[i].monomial), &q.coefficient,
                      &g->items[i].coefficient);
    work_add(product_work(scalar_words(&q.coefficient), g->length, size));
    work_add(16 + top_size +
             8 * scalar_product_work(scalar_words(&g->items[0].coefficient), top_size));
    if (r->recording) {
        PUSH(&r->steps, (accumulator_step){q, scale, origin});
    } else {
        scalar_clear(&q.coefficient);
        scalar_clear(&scale);
    }
}

sparse accumulator_remainder(accumulator *r)
{
    sparse f = r->kept;

    r->kept = (sparse){0};
    f.items = reallocate(f.items, f.length, sizeof *f.items);
    f.capacity = f.length;
    return f;
}

/* Quotients */

void quotient_list_clear(quotient_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        poly_release(list->items[i].quotient);
    free(list->items);
    *list = (quotient_list){0};
}

static int by_origin(const void *a, const void *b)
{
    const accumulator_step *x = a, *y = b;

    return (x->origin > y->origin) - (x->origin < y->origin);
}

void accumulator_settle_steps(accumulator *r)
{
    local_scalar later = SCALAR_ONE;
    accumulator_step *steps = r->steps.items;

    for (size_t i = r->steps.length; i-- > 0;) {
        scalar_mul(&steps[i].quotient.coefficient, &steps[i].quotient.coefficient, &later);
        scalar_mul(&later, &later, &steps[i].scale);
        scalar_clear(&steps[i].scale);
    }
}

void accumulator_quotients(quotient_list *out, accumulator *r)
{
    accumulator_step *steps = r->steps.items;
    size_t count = r->steps.length;

    accumulator_settle_steps(r);
    if (count)
        qsort(steps, count, sizeof *steps, by_origin);
    for (size_t i = 0; i < count;) {
        local_sparse terms = {0};
        size_t origin = steps[i].origin;

        for (; i < count && steps[i].origin == origin; i++)
            PUSH(&terms, steps[i].quotient);
        PUSH(out, (quotient_entry){origin, sparse_poly(r->table, &terms)});
    }
    r->steps.length = 0;
}
