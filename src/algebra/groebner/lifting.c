/* Over Q, a vector of the reconstruction is the coefficients of a wanted polynomial, and the lanes
 * hold primes. With symbols, the lanes hold points, and a vector is the numbers in the interpolated
 * coefficients. */
#include "algebra/groebner/recipe.h"

#include <stdatomic.h>
#include <string.h>

#include "algebra/modular/interpolate.h"
#include "algebra/modular/primes.h"
#include "algebra/modular/reconstruct.h"
#include "algebra/poly/modular.h"
#include "base/report.h"
#include "base/threads.h"
#include "base/threshold.h"

#define MIN_SHARED_WORK THRESHOLD(30000, 10) /* of the replays in a round; not tuned */

enum {
    MAX_FAILURES = 3, /* in a row, after which the sample is taken to be the unlucky one */
    GROWTH_PART = 6,  /* a round adds this part of the primes so far, and may waste as many */
};

struct recipe_lift {
    const recipe *recipe;
    const ranking *ranking;
    const size_t *wanted;
    size_t count, *lengths, total;
    sparse *results;
    way_status status;

    prime_stream stream;
    reconstruction numbers;
    int failures;
    int64_t replay_work;

    variable_list symbols;
    interpolation *interpolation; /* NULL without symbols */
    uint32_t prime;               /* of the interpolation at hand, or 0 */
};

/* Replays */

/* Row k of the points has a value for each symbol, for lane k. */
static lanes lanes_of_poly(const poly *c, const recipe_lift *l, const uint32_t *points,
                           const lane_moduli *m)
{

    size_t count = poly_variable_count(c);
    LOCAL ulong *values = allocate(count, sizeof *values);
    lanes out;

    for (size_t k = 0; k < LANES; k++) {
        for (size_t i = 0, j = 0; i < count; i++) {
            while (l->symbols.items[j] != poly_variable(c, i))
                j++;
            values[i] = points[k * l->symbols.length + j];
        }
        out.at[k] = poly_evaluate(c, values, m->mod[k]);
    }
    return out;
}

static bool replay(entry_array *entries, const recipe_lift *l, const uint32_t *points,
                   const lane_moduli *m)
{
    lane_powers powers = {0};
    bool lucky = true;

    entries->length = 0;
    for (size_t i = 0; lucky && i < l->recipe->inputs.length; i++) {
        const sparse *f = l->recipe->inputs.items[i];
        lanes *row = (lanes *)entries_extend(entries, f->length);

        for (size_t j = 0; j < f->length; j++) {
            const scalar *c = &f->items[j].coefficient;

            row[j] = c->polynomial ? lanes_of_poly(c->polynomial, l, points, m)
                                   : lanes_of_integer(&c->number, &powers, m);
        }

        lanes inverse = *row;

        lucky = lanes_invert(&inverse, m);
        lanes_multiply(row, f->length, &inverse, 0, m);
    }
    free(powers.items);
    return lucky && l->recipe->replay(l->recipe, entries, m);
}

static const lanes *wanted_entries(const recipe_lift *l, const entry_array *entries, size_t i)
{
    return (const lanes *)entries_at(entries, l->recipe->shapes.items[l->wanted[i]].start);
}

/* Replays that threads share. */
typedef struct replays {
    recipe_lift *lifting;
    size_t count;
    bool (*run)(const struct replays *r, entry_array *entries, size_t index);
    const uint32_t *primes, *points;
    uint32_t *values;
    atomic_size_t taken;
    atomic_bool failed;
} replays;

static void run_share(void *context, size_t index)
{
    replays *r = context;
    entry_array entries = {.stride = LANES};

    (void)index;
    entries_extend(&entries, r->lifting->recipe->entries.length); /* growing would leave holes */
    for (size_t i; (i = r->taken++) < r->count;)
        if (!r->run(r, &entries, i))
            r->failed = true;
    free(entries.items);
}

static bool run_replays(replays *r)
{
    int64_t start = work_done;
    bool shared = r->lifting->replay_work * (int64_t)r->count >= MIN_SHARED_WORK;

    threads_run_if(shared, FLINT_MIN(r->count, (size_t)threads_limit()), run_share, r);
    r->lifting->replay_work = (work_done - start) / (int64_t)r->count;
    return !r->failed;
}

static uint32_t next_prime(recipe_lift *l)
{
    uint32_t prime = prime_stream_next(&l->stream);

    return prime == l->recipe->at.prime ? prime_stream_next(&l->stream) : prime;
}

/* A round ends in a failure, or with more residues. */
static void end_round(recipe_lift *l, bool lucky, const uint32_t *primes, size_t count)
{
    l->failures = lucky ? 0 : l->failures + 1;
    if (l->failures == MAX_FAILURES)
        l->status = WAY_ENDED;
    else if (lucky && reconstruction_add(&l->numbers, primes, count))
        l->status = WAY_WON;
}

/* Over Q */

static bool replay_at_primes(const replays *r, entry_array *entries, size_t index)
{
    const recipe_lift *l = r->lifting;
    lane_moduli m = lane_moduli_of(r->primes + index * LANES);

    if (!replay(entries, l, NULL, &m))
        return false;
    for (size_t i = 0; i < l->count; i++) {
        uint32_t *place = reconstruction_place(&l->numbers, i, index * LANES);

        if (place)
            memcpy(place, wanted_entries(l, entries, i), l->lengths[i] * sizeof(lanes));
    }
    return true;
}

/* Threads share replays better than the rows of one, so a round has an even number of them unless
 * the end may be near. */
static size_t round_length(const recipe_lift *l)
{
    size_t done = l->numbers.primes.length / LANES, found = 0;

    for (size_t i = 0; i < l->numbers.open; i++)
        found += l->lengths[i];
    return FLINT_MAX(done && found < l->total / 4 ? 2 : 1, done / GROWTH_PART / 2 * 2);
}

static void add_primes(recipe_lift *l)
{
    size_t count = round_length(l);
    LOCAL uint32_t *primes = allocate(count * LANES, sizeof *primes);

    for (size_t k = 0; k < count * LANES; k++)
        primes[k] = next_prime(l);
    reconstruction_reserve(&l->numbers, count * LANES);
    end_round(l, run_replays(&(replays){l, count, replay_at_primes, primes}), primes,
              count * LANES);
}

static void read_integers(recipe_lift *l, size_t i)
{
    for (size_t j = 0; j < l->lengths[i]; j++)
        fmpz_swap(&l->results[i].items[j].coefficient.number, l->numbers.vectors[i].integers + j);
}

/* With symbols */

static bool replay_at_points(const replays *r, entry_array *entries, size_t index)
{
    const recipe_lift *l = r->lifting;
    lane_moduli m = lane_moduli_alike(l->prime);
    uint32_t *values = r->values + index * LANES * l->total;

    if (!replay(entries, l, r->points + index * LANES * l->symbols.length, &m))
        return false;
    for (size_t i = 0; i < l->count; i++) {
        const lanes *row = wanted_entries(l, entries, i);

        for (size_t j = 0; j < l->lengths[i]; j++, values++)
            for (size_t k = 0; k < LANES; k++)
                values[k * l->total] = row[j].at[k];
    }
    return true;
}

static bool evaluate(void *context, uint32_t *values, const uint32_t *points, size_t count,
                     nmod_t mod)
{
    (void)mod;
    return run_replays(&(replays){context, count / LANES, replay_at_points, NULL, points, values});
}

static void store_interpolated(recipe_lift *l)
{
    if (!l->numbers.vectors) {
        LOCAL size_t *lengths = allocate(l->count, sizeof *lengths);

        for (size_t i = 0; i < l->count; i++)
            lengths[i] = interpolation_term_count(l->interpolation, i);
        reconstruction_init(&l->numbers, lengths, l->count);
    }
    reconstruction_reserve(&l->numbers, 1);
    for (size_t i = 0; i < l->count; i++) {
        const uint32_t *values = interpolation_coefficients(l->interpolation, i);
        uint32_t *place = reconstruction_place(&l->numbers, i, 0);

        for (size_t j = 0; place && j < l->numbers.vectors[i].length; j++)
            place[j * LANES] = values[j];
    }
}

static void interpolate_further(recipe_lift *l)
{
    if (!l->prime) {
        nmod_t mod;

        l->prime = next_prime(l);
        nmod_init(&mod, l->prime);
        interpolation_start(l->interpolation, mod, l->recipe->at.seed + l->prime);
    }

    interpolation_status status = interpolation_step(l->interpolation);

    if (status == INTERPOLATION_GOES_ON)
        return;
    if (status == INTERPOLATION_DONE)
        store_interpolated(l);
    end_round(l, status == INTERPOLATION_DONE, &l->prime, 1);
    l->prime = 0;
}

static void read_polynomials(recipe_lift *l, size_t i)
{
    const lifted_vector *v = &l->numbers.vectors[i];
    LOCAL ulong *exponents = allocate(l->symbols.length, sizeof *exponents);
    size_t term = 0;

    for (size_t j = 0; j < l->lengths[i]; j++) {
        poly_builder *builder = poly_builder_new(l->symbols.items, l->symbols.length, l->ranking);

        while (term < v->length && interpolation_term(exponents, l->interpolation, i, term) == j)
            poly_builder_add(builder, v->integers + term++, exponents);
        scalar_take_poly(&l->results[i].items[j].coefficient, poly_builder_finish(builder));
    }
}

/* The whole */

static void gather_symbols(recipe_lift *l)
{
    local_polys coefficients = {0};

    for (size_t i = 0; i < l->recipe->inputs.length; i++) {
        const sparse *f = l->recipe->inputs.items[i];

        for (size_t j = 0; j < f->length; j++)
            if (f->items[j].coefficient.polynomial)
                poly_list_append(&coefficients, f->items[j].coefficient.polynomial);
    }
    poly_list_variables(&l->symbols, &coefficients, l->ranking);
}

recipe_lift *recipe_lift_new(const recipe *r, const size_t *wanted, size_t count,
                             const ranking *order)
{
    recipe_lift *l = allocate(1, sizeof *l);

    *l = (recipe_lift){r, order, duplicate(wanted, count, sizeof *wanted), count,
                       .stream = {r->at.seed}};
    l->status = count ? WAY_PAUSED : WAY_WON;
    l->lengths = allocate(count, sizeof *l->lengths);
    l->results = allocate(count, sizeof *l->results);
    for (size_t i = 0; i < count; i++)
        l->total += l->lengths[i] = r->shapes.items[wanted[i]].length;
    gather_symbols(l);
    if (l->symbols.length && count)
        l->interpolation =
            interpolation_new(&(black_box){l->symbols.length, count, l->lengths, evaluate, l});
    else
        reconstruction_init(&l->numbers, l->lengths, count);
    return l;
}

void recipe_lift_free(recipe_lift *l)
{
    if (!l)
        return;
    for (size_t i = 0; i < l->count; i++)
        sparse_clear(&l->results[i]);
    interpolation_free(l->interpolation);
    reconstruction_clear(&l->numbers);
    variable_list_clear(&l->symbols);
    free(l->results);
    free(l->lengths);
    free((void *)l->wanted);
    free(l);
}

/* Sets result i, and returns whether it is right at the sample. */
static bool read_result(recipe_lift *l, size_t i)
{
    const shape *s = &l->recipe->shapes.items[l->wanted[i]];
    LOCAL uint32_t *image = allocate(s->length, sizeof *image);
    sparse *f = &l->results[i];

    *f = (sparse){allocate(s->length, sizeof *f->items), s->length, s->length};
    for (size_t j = 0; j < s->length; j++)
        f->items[j].monomial = s->monomials[j];
    (l->interpolation ? read_polynomials : read_integers)(l, i);
    return sample_image(image, f, l->recipe->at) &&
           memcmp(image, entries_at(&l->recipe->entries, s->start), s->length * sizeof *image) == 0;
}

way_status recipe_lift_run(recipe_lift *l, work_budget budget)
{
    while (l->status == WAY_PAUSED && !budget_is_spent(budget)) {
        (l->interpolation ? interpolate_further : add_primes)(l);
        if (l->status != WAY_WON)
            continue;
        trace("lifted %zu polynomials from %zu primes", l->count, l->numbers.primes.length);
        for (size_t i = 0; i < l->count; i++)
            if (!read_result(l, i))
                l->status = WAY_ENDED;
        reconstruction_clear(&l->numbers);
    }
    return l->status;
}

sparse *recipe_lift_result(recipe_lift *l, size_t i)
{
    return &l->results[i];
}
