/* A polynomial seen as one in a single variable. */
#include "algebra/poly/frame.h"

#include "base/report.h"
#include "base/threads.h"
#include "base/threshold.h"

#define MIN_SHARED_TERMS THRESHOLD(30000, 200) /* from which threads are used; not tuned */

enum {
    MAX_DENSE_DEGREE = 10000000, /* caps the memory of a list of all the coefficients */
};

/* Appends a term of f to a body that is packed alike, without the variable of a column (or -1). */
static void copy_term(fmpz_mpoly_t out, const poly *f, slong term, slong column)
{
    ulong *exponents = out->exps + f->words * out->length;

    mpoly_monomial_set(exponents, f->body->exps + f->words * term, f->words);
    if (column >= 0) {
        exponent_place place = f->columns[column].place;

        exponents[place.word] &= ~(field_mask(out->bits) << place.shift);
    }
    fmpz_init_set(out->coeffs + out->length++, f->body->coeffs + term);
}

static void init_like(fmpz_mpoly_t out, const poly *f, slong length)
{
    fmpz_mpoly_init3(out, FLINT_MAX(length, 1), f->body->bits, context_for(f->count));
}

static poly *slice(const poly *f, slong start, slong end, slong column)
{
    fmpz_mpoly_t body;

    init_like(body, f, end - start);
    for (slong term = start; term < end; term++)
        copy_term(body, f, term, column);
    return poly_adopt_like(body, f);
}

static slong initial_length(const poly *f)
{
    slong length = 1;

    while (length < f->body->length && poly_exponent(f, length, 0) == (ulong)f->columns[0].degree)
        length++;
    return length;
}

const variable *poly_leader(const poly *f)
{
    return poly_in_field(f) ? NULL : f->columns[0].variable;
}

slong poly_leading_degree(const poly *f)
{
    return poly_in_field(f) ? 0 : f->columns[0].degree;
}

poly *poly_initial(const poly *f)
{
    return poly_in_field(f) ? poly_ref(f) : slice(f, 0, initial_length(f), 0);
}

poly *poly_separant(const poly *f)
{
    return poly_in_field(f) ? poly_integer(0) : poly_partial(f, poly_leader(f));
}

poly *poly_tail(const poly *f)
{
    return poly_in_field(f) ? poly_integer(0) : slice(f, initial_length(f), f->body->length, -1);
}

poly *poly_coefficient(const poly *f, const variable *v, slong k)
{
    slong column = poly_column_of(f, v), length = 0;
    fmpz_mpoly_t body;

    if (column < 0)
        return k ? poly_integer(0) : poly_ref(f);
    for (slong term = 0; term < f->body->length; term++)
        length += poly_exponent(f, term, column) == (ulong)k;
    init_like(body, f, length);
    for (slong term = 0; body->length < length; term++)
        if (poly_exponent(f, term, column) == (ulong)k)
            copy_term(body, f, term, column);
    return poly_adopt_like(body, f);
}

typedef struct {
    const poly *f;
    slong column;
    size_t shares;
    poly **parts;
} separation;

/* Makes the coefficients that are not zero, of the powers that are assigned to one thread. */
static void separate_share(void *context, size_t share)
{
    const separation *work = context;
    const poly *f = work->f;
    slong degree = f->columns[work->column].degree;
    LOCAL slong *lengths = allocate(degree + 1, sizeof *lengths);
    LOCAL fmpz_mpoly_struct *bodies = allocate(degree + 1, sizeof *bodies);

    for (slong term = 0; term < f->body->length; term++)
        lengths[poly_exponent(f, term, work->column)]++;
    for (slong k = (slong)share; k <= degree; k += (slong)work->shares)
        if (lengths[k])
            init_like(bodies + k, f, lengths[k]);
    for (slong term = 0; term < f->body->length; term++) {
        fmpz_mpoly_struct *body = bodies + poly_exponent(f, term, work->column);

        if (body->alloc)
            copy_term(body, f, term, work->column);
    }
    for (slong k = 0; k <= degree; k++)
        if (bodies[k].alloc)
            work->parts[k] = poly_adopt_like(bodies + k, f);
}

void poly_coefficients(poly_list *out, const poly *f, const variable *v)
{
    slong column = poly_column_of(f, v);

    if (column < 0) {
        poly_list_append(out, f);
        return;
    }

    slong degree = f->columns[column].degree;

    if (degree > MAX_DENSE_DEGREE)
        stop(STOP_LIMIT, "a division in a degree above %d", MAX_DENSE_DEGREE);

    LOCAL poly **parts = allocate(degree + 1, sizeof *parts);
    local_poly zero = poly_integer(0);
    size_t shares = f->body->length < MIN_SHARED_TERMS ? 1 : FLINT_MIN(threads_limit(), degree + 1);
    separation work = {f, column, shares, parts};

    if (shares > 1)
        threads_run(shares, separate_share, &work);
    else
        separate_share(&work, 0);
    for (slong k = 0; k <= degree; k++)
        poly_list_push(out, parts[k] ? parts[k] : poly_ref(zero));
}

poly *poly_from_coefficients(const poly_list *coefficients, const variable *v, const ranking *r)
{
    local_polys terms = {0};

    for (size_t k = 0; k < coefficients->length; k++)
        if (!poly_is_zero(coefficients->items[k]))
            poly_list_push(&terms, poly_shift(coefficients->items[k], v, k, r));
    return poly_sum(&terms);
}

int poly_compare_length(const poly *f, const poly *g)
{
    return (f->body->length > g->body->length) - (f->body->length < g->body->length);
}
