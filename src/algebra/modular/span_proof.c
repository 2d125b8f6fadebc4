#include "algebra/modular/span_proof.h"

#include <stdatomic.h>
#include <string.h>

#include "algebra/modular/gauge.h"
#include "algebra/modular/primes.h"
#include "base/threads.h"
#include "base/threshold.h"

#define MIN_SHARED_SIZE THRESHOLD(50000, 10) /* the entries that a row's sweeps pass; not tuned */

enum {
    MAX_WAVE = 32 /* rows between two looks at the budget */
};

/* The matrix modulo LANES primes. */
typedef struct {
    lane_moduli moduli;
    lanes *entries;     /* of the rows made monic, with the inverse of the first in its place */
    lane_powers powers; /* enough for every entry, so that threads only read them */
    bool usable;
} image;

typedef enum {
    ROW_PROVED,
    ROW_REFUTED,
    ROW_NEEDS_PRIMES,
} row_verdict;

typedef struct {
    size_t row;
    row_verdict verdict;
    fmpz_t denominator;
} row_task;

/* What one thread needs. */
typedef struct {
    sweeper sweeper;
    lanes *multiples; /* of the pivots that a row uses, for one image after another */
    sparse_row used;  /* their columns */
    ulong *words;     /* for the gauge */
    lanes *scaled;    /* one multiple times d */
} workroom;

struct span_proof {
    const sparse_matrix *matrix;
    integer_entries integers;
    sparse_row *pivots;
    sparse_row *sources; /* the length of each, if it is used, and its start in an image */
    size_t length, size; /* of an image; of the pivots */
    size_t margin;       /* d and the z[i] must be below M/2^margin */

    prime_stream stream;
    prime_list primes;
    struct {
        image *items;
        size_t length, capacity;
    } images;
    size_t wanted; /* images */
    prime_product product;
    gauge gauge; /* {0} while there is no product */

    size_t next, wave_length;
    row_task wave[MAX_WAVE];
    size_t tasks; /* in the wave */
    atomic_size_t taken;
    workroom workrooms[MAX_WAVE];
    fmpz_t guess;        /* for d; like every d, it is below M/2^margin */
    lanes *guess_images; /* or NULL */
};

static const fmpz *entry_of(const span_proof *p, size_t source, size_t i)
{
    return p->integers.entry(p->integers.context, source, i);
}

/* The row with its start in an image. Raises the margin to the length of its entries. */
static sparse_row placed(span_proof *p, sparse_row row)
{
    sparse_row *source = &p->sources[row.source];

    if (row.length && !source->length) {
        *source = (sparse_row){.length = row.length, .start = p->length};
        p->length += row.length;
        for (size_t i = 0; i < row.length; i++)
            p->margin = FLINT_MAX(p->margin, fmpz_bits(entry_of(p, row.source, i)));
    }
    row.start = source->start;
    return row;
}

span_proof *span_proof_new(const sparse_matrix *m, integer_entries entries, uint64_t seed)
{
    span_proof *p = allocate(1, sizeof *p);

    *p =
        (span_proof){m, entries, .size = sparse_matrix_size(m), .stream = {seed}, .wave_length = 1};
    p->pivots = allocate(m->width, sizeof *p->pivots);
    p->sources = allocate(entries.sources, sizeof *p->sources);
    for (size_t c = 0; c < m->width; c++)
        p->pivots[c] = placed(p, m->pivots[c]);
    for (size_t i = 0; i < m->rows.length; i++)
        placed(p, m->rows.items[i]);
    p->margin += FLINT_BIT_COUNT(m->width) + 1;
    p->wanted = 1 + 2 * p->margin / (30 * LANES); /* d is seldom shorter than the entries */
    fmpz_one(p->guess);
    work_add((int64_t)(m->width + p->length));
    return p;
}

static void drop_guess_images(span_proof *p)
{
    free(p->guess_images);
    p->guess_images = NULL;
}

/* Frees what depends on the number of primes. */
static void drop_product(span_proof *p)
{
    if (p->gauge.fractions)
        prime_product_clear(&p->product);
    drop_guess_images(p);
    gauge_clear(&p->gauge);
    for (workroom *w = p->workrooms; w < p->workrooms + MAX_WAVE; w++) {
        sweeper_clear(&w->sweeper);
        free(w->multiples);
        free(w->used.columns);
        free(w->words);
        free(w->scaled);
        *w = (workroom){0};
    }
}

static void image_clear(image *a)
{
    free(a->entries);
    free(a->powers.items);
}

void span_proof_free(span_proof *p)
{
    if (!p)
        return;
    for (size_t i = 0; i < p->images.length; i++)
        image_clear(&p->images.items[i]);
    for (size_t i = 0; i < MAX_WAVE; i++)
        fmpz_clear(p->wave[i].denominator);
    drop_product(p);
    fmpz_clear(p->guess);
    free(p->images.items);
    free(p->primes.items);
    free(p->pivots);
    free(p->sources);
    free(p);
}

/* Images */

/* False if a prime divides the first entry of a row. */
static bool fill_image(image *a, const span_proof *p)
{
    a->entries = allocate_aligned(p->length, sizeof *a->entries);
    for (size_t source = 0; source < p->integers.sources; source++) {
        size_t length = p->sources[source].length;
        lanes *row = a->entries + p->sources[source].start;

        for (size_t i = 0; i < length; i++)
            row[i] = lanes_of_integer(entry_of(p, source, i), &a->powers, &a->moduli);
        if (length && !lanes_invert(row, &a->moduli))
            return false;
        if (length)
            lanes_multiply(row + 1, length - 1, row, 0, &a->moduli);
    }
    return true;
}

static void fill_new_image(void *context, size_t index)
{
    const span_proof *p = context;
    image *a = &p->images.items[p->primes.length / LANES + index];

    a->usable = fill_image(a, p);
}

static void add_images(span_proof *p)
{
    size_t kept = p->images.length, count = FLINT_MIN(p->wanted - kept, MAX_WAVE);

    drop_product(p);
    for (size_t i = 0; i < count; i++) {
        uint32_t primes[LANES];

        for (size_t k = 0; k < LANES; k++)
            primes[k] = prime_stream_next(&p->stream);
        PUSH(&p->images, (image){lane_moduli_of(primes)});
    }

    threads_run_if(p->length * p->wanted >= MIN_SHARED_SIZE / 16, count, fill_new_image, p);
    for (size_t i = kept; i < p->images.length; i++) {
        image *a = &p->images.items[i];

        for (size_t k = 0; a->usable && k < LANES; k++)
            PUSH(&p->primes, a->moduli.mod[k].n);
        if (a->usable)
            p->images.items[kept++] = *a;
        else
            image_clear(a);
    }
    p->images.length = kept;
}

static void make_product(span_proof *p)
{
    prime_product_init(&p->product, &p->primes);
    p->gauge = gauge_new(&p->product, p->margin);
}

/* Denominators */

/* Sets out to d in the lanes of each image. */
static void reduce_denominator(lanes *out, const numerator_search *s)
{
    for (size_t k = 0; k < s->product->count; k++)
        out[k / LANES].at[k % LANES] = s->images[2 * k];
}

static bool is_small(workroom *w, const span_proof *p, const lanes *d, size_t j)
{
    for (size_t i = 0; i < p->images.length; i++) {
        w->scaled[i] = w->multiples[i * w->used.length + j];
        lanes_multiply(&w->scaled[i], 1, &d[i], 0, &p->images.items[i].moduli);
    }
    return gauge_is_small(&p->gauge, w->scaled, w->words);
}

/* Raises d until it makes all the multiples small; false if there are too few primes for that. */
static bool raise_denominator(fmpz_t d, workroom *w, const span_proof *p, size_t j)
{
    LOCAL lanes *images = allocate(p->images.length, sizeof *images);
    size_t count = w->used.length, passed = 0;
    numerator_search s;
    fmpz_t numerator, factor;

    fmpz_init(numerator);
    fmpz_init(factor);
    numerator_search_init(&s, &p->product, d);
    reduce_denominator(images, &s);
    while (passed < count) {
        if (is_small(w, p, images, j)) {
            passed++;
            j = j + 1 < count ? j + 1 : 0;
            continue;
        }
        if (!numerator_search_next(numerator, factor, &s, w->multiples[j].at, count * LANES) ||
            fmpz_is_one(factor) ||
            fmpz_bits(s.denominator) + p->margin >= fmpz_bits(p->product.modulus))
            break;
        reduce_denominator(images, &s);
        passed = 0;
    }
    fmpz_set(d, s.denominator);
    numerator_search_clear(&s);
    fmpz_clear(numerator);
    fmpz_clear(factor);
    return passed == count;
}

static void reduce_guess(span_proof *p)
{
    numerator_search s;

    numerator_search_init(&s, &p->product, p->guess);
    p->guess_images = allocate(p->images.length, sizeof *p->guess_images);
    reduce_denominator(p->guess_images, &s);
    numerator_search_clear(&s);
}

/* Rows */

static void sweep_row(sweeper *s, const span_proof *p, const sparse_row *row, image *a)
{
    lanes first = lanes_of_integer(entry_of(p, row->source, 0), &a->powers, &a->moduli);
    const lanes *entries = a->entries + p->sources[row->source].start;

    for (size_t i = 0; i < row->length; i++) {
        uint64_t *sum = sweeper_sum(s, row->columns[i]);

        for (size_t k = 0; k < LANES; k++)
            sum[k] = (uint64_t)first.at[k] * (i ? entries[i].at[k] : 1);
    }
    lanes_sweep(s, &(pivot_rows){p->pivots, p->matrix->width, a->entries->at, LANES, &a->moduli});
    work_add(row->length / 4);
}

/* False if something remains; or if all primes of an image divide a multiple, which is not worth
 * handling. */
static bool find_multiples(workroom *w, const span_proof *p, const sparse_row *row)
{
    const lane_vector *found = &w->sweeper.multiples;

    for (size_t i = 0; i < p->images.length; i++) {
        image *a = &p->images.items[i];

        sweep_row(&w->sweeper, p, row, a);
        if (!i) {
            w->used.length = found->length;
            memcpy(w->used.columns, found->columns, found->length * sizeof *found->columns);
        }
        if (w->sweeper.rest.length ||
            !rows_have_same_columns(&w->used, &(sparse_row){found->columns, found->length}))
            return false;

        lanes *multiples = w->multiples + i * found->length;

        for (size_t j = 0; j < found->length; j++)
            multiples[j] = a->entries[p->pivots[found->columns[j]].start];
        lanes_multiply(multiples, found->length, found->values, 1, &a->moduli);
    }
    return true;
}

static row_verdict judge_row(row_task *task, workroom *w, const span_proof *p)
{
    size_t j = 0;

    if (!find_multiples(w, p, &p->matrix->rows.items[task->row]))
        return ROW_REFUTED;
    fmpz_set(task->denominator, p->guess);
    while (j < w->used.length && is_small(w, p, p->guess_images, j))
        j++;
    if (j == w->used.length || raise_denominator(task->denominator, w, p, j))
        return ROW_PROVED;

    /* The guess may have factors that this row does not need. */
    fmpz_one(task->denominator);
    return !fmpz_is_one(p->guess) && raise_denominator(task->denominator, w, p, 0)
               ? ROW_PROVED
               : ROW_NEEDS_PRIMES;
}

static void judge_share(void *context, size_t index)
{
    span_proof *p = context;
    size_t width = p->matrix->width;
    workroom *w = &p->workrooms[index];

    if (p->taken >= p->tasks)
        return;
    if (!w->multiples)
        *w = (workroom){sweeper_new(width),
                        allocate_aligned(p->images.length * width, sizeof(lanes)),
                        {allocate(width, sizeof(uint32_t))},
                        allocate(p->primes.length / 2, sizeof(ulong)),
                        allocate(p->images.length, sizeof(lanes))};
    for (size_t i; (i = p->taken++) < p->tasks;)
        p->wave[i].verdict = judge_row(&p->wave[i], w, p);
}

/* Leaves in the wave the rows that need more primes. False if a row is refuted. */
static bool judge_wave(span_proof *p)
{
    size_t left = 0;

    while (p->tasks < p->wave_length && p->next < p->matrix->rows.length)
        p->wave[p->tasks++].row = p->next++;
    if (!p->guess_images)
        reduce_guess(p);
    p->taken = 0;
    threads_run_if(p->size * p->wanted >= MIN_SHARED_SIZE,
                   FLINT_MIN(p->tasks, (size_t)threads_limit()), judge_share, p);
    for (size_t i = 0; i < p->tasks; i++) {
        if (p->wave[i].verdict == ROW_REFUTED)
            return false;
        if (p->wave[i].verdict == ROW_NEEDS_PRIMES) {
            p->wave[left++].row = p->wave[i].row;
        } else if (!fmpz_equal(p->guess, p->wave[i].denominator)) {
            fmpz_set(p->guess, p->wave[i].denominator);
            drop_guess_images(p);
        }
    }
    p->tasks = left;
    p->wanted += left ? 1 + p->wanted / 4 : 0;
    p->wave_length = left ? 1 : FLINT_MIN(2 * p->wave_length, MAX_WAVE);
    return true;
}

way_status span_proof_run(span_proof *p, work_budget budget)
{
    while (p->tasks || p->next < p->matrix->rows.length) {
        if (budget_is_spent(budget))
            return WAY_PAUSED;
        if (p->images.length < p->wanted)
            add_images(p);
        else if (!p->gauge.fractions)
            make_product(p);
        else if (!judge_wave(p))
            return WAY_ENDED;
    }
    return WAY_WON;
}
