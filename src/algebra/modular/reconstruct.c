/* The entries of a vector mostly share their denominator, and the vectors share most of theirs. So
 * nearly every entry is found as an integer, with half the primes that a fraction needs. */
#include "algebra/modular/reconstruct.h"

#include "base/budget.h"
#include "base/memory.h"
#include "base/threads.h"
#include "base/threshold.h"

#define MIN_SHARED_RESIDUES THRESHOLD(20000, 10) /* that repay a thread; not tuned */

enum {
    SPARE_BITS = 40,
    FIRST_DENOMINATOR_BITS = 16,
};

void prime_product_init(prime_product *p, const prime_list *primes)
{
    p->primes = primes->items;
    p->count = primes->length;
    fmpz_init_set_ui(p->modulus, 1);
    for (size_t k = 0; k < p->count; k++)
        fmpz_mul_ui(p->modulus, p->modulus, p->primes[k]);
    fmpz_comb_init(p->comb, p->primes, (slong)p->count);
    work_add((int64_t)(p->count * (50 + p->count / 32)));
}

void prime_product_clear(prime_product *p)
{
    fmpz_clear(p->modulus);
    fmpz_comb_clear(p->comb);
}

/* One number */

static int64_t remaindering_work(size_t primes)
{
    return 10 + (int64_t)(primes * (1 + n_sqrt(primes) / 5));
}

/* A fraction with this residue, which is not negative. The cost grows with the bound on the
 * denominator, so that bound grows until it is as long as the one on the numerator. */
static bool short_fraction(fmpz_t numerator, fmpz_t denominator, const fmpz_t residue,
                           const fmpz_t modulus)
{
    slong room = (slong)fmpz_bits(modulus) - SPARE_BITS;
    bool found = false;
    fmpz_t most_above, most_below;

    fmpz_init(most_above);
    fmpz_init(most_below);
    for (slong bits = FIRST_DENOMINATOR_BITS; !found && room > 1 && bits < 2 * room; bits *= 4) {
        slong below = FLINT_MIN(bits, room / 2);

        fmpz_one_2exp(most_above, room - below);
        fmpz_one_2exp(most_below, below);
        found = _fmpq_reconstruct_fmpz_2(numerator, denominator, residue, modulus, most_above,
                                         most_below);
        work_add(50 + below * (1 + (slong)n_sqrt(room) / 64) / 2);
    }
    fmpz_clear(most_above);
    fmpz_clear(most_below);
    return found;
}

static void scale_denominator(numerator_search *s, const fmpz_t factor)
{
    fmpz_mul(s->denominator, s->denominator, factor);
    fmpz_multi_mod_ui(s->residues, s->denominator, s->product->comb, s->room);
    for (size_t k = 0; k < s->product->count; k++) {
        s->images[2 * k] = s->residues[k];
        s->images[2 * k + 1] = (s->residues[k] << 32) / s->product->primes[k];
    }
    work_add(remaindering_work(s->product->count));
}

void numerator_search_init(numerator_search *s, const prime_product *p, const fmpz_t denominator)
{
    s->product = p;
    s->images = allocate(2 * p->count, sizeof *s->images);
    s->residues = allocate(p->count, sizeof *s->residues);
    fmpz_init_set_ui(s->denominator, 1);
    fmpz_comb_temp_init(s->room, p->comb);
    scale_denominator(s, denominator);
}

void numerator_search_clear(numerator_search *s)
{
    fmpz_clear(s->denominator);
    fmpz_comb_temp_clear(s->room);
    free(s->images);
    free(s->residues);
}

bool numerator_search_next(fmpz_t numerator, fmpz_t factor, numerator_search *s,
                           const uint32_t *residues, size_t step)
{
    const prime_product *p = s->product;
    fmpz_t residue;

    /* Shoup's product by the denominator. */
    for (size_t k = 0; k < p->count; k++) {
        ulong a = residues[k / LANES * step + k % LANES];
        ulong rest = a * s->images[2 * k] - (a * s->images[2 * k + 1] >> 32) * p->primes[k];

        s->residues[k] = rest - (rest >= p->primes[k] ? p->primes[k] : 0);
    }
    fmpz_multi_CRT_ui(numerator, s->residues, p->comb, s->room, 1);
    fmpz_one(factor);
    work_add(remaindering_work(p->count));
    if (fmpz_bits(numerator) + SPARE_BITS < fmpz_bits(p->modulus))
        return true;
    fmpz_init(residue);
    fmpz_mod(residue, numerator, p->modulus);

    bool found = short_fraction(numerator, factor, residue, p->modulus);

    if (found)
        scale_denominator(s, factor);
    fmpz_clear(residue);
    return found;
}

/* Vectors */

void reconstruction_init(reconstruction *r, const size_t *lengths, size_t count)
{
    *r = (reconstruction){allocate(count, sizeof *r->vectors), count};
    for (size_t i = 0; i < count; i++)
        r->vectors[i] = (lifted_vector){lengths[i], .hardest = lengths[i] - 1};
}

void reconstruction_clear(reconstruction *r)
{
    for (size_t i = 0; i < r->count; i++) {
        lifted_vector *v = &r->vectors[i];

        if (v->integers)
            _fmpz_vec_clear(v->integers, (slong)v->length);
        fmpz_clear(v->denominator);
        free(v->residues);
    }
    free(r->vectors);
    free(r->primes.items);
    *r = (reconstruction){0};
}

void reconstruction_reserve(reconstruction *r, size_t primes)
{
    size_t batches = (r->primes.length + primes + LANES - 1) / LANES;

    for (size_t i = r->open; i < r->count; i++) {
        lifted_vector *v = &r->vectors[i];

        if (!v->integers)
            v->residues = reallocate(v->residues, batches * v->length, sizeof(lanes));
    }
}

uint32_t *reconstruction_place(const reconstruction *r, size_t vector, size_t k)
{
    const lifted_vector *v = &r->vectors[vector];

    k += r->primes.length;
    return v->integers ? NULL : v->residues + k / LANES * LANES * v->length + k % LANES;
}

static bool find_entry(fmpz_t numerator, fmpz_t factor, numerator_search *s, const lifted_vector *v,
                       size_t i)
{
    return numerator_search_next(numerator, factor, s, v->residues + i * LANES, v->length * LANES);
}

/* Sets the vector's denominator to that of its hardest entry. */
static bool find_denominator(lifted_vector *v, const prime_product *p, const fmpz_t guess)
{
    numerator_search s;
    fmpz_t numerator, factor;

    fmpz_init(numerator);
    fmpz_init(factor);
    numerator_search_init(&s, p, guess);

    bool found = find_entry(numerator, factor, &s, v, v->hardest);

    if (found) {
        fmpz_gcd(factor, numerator, s.denominator);
        fmpz_divexact(v->denominator, s.denominator, factor);
        work_add(4 * remaindering_work(p->count));
    }
    numerator_search_clear(&s);
    fmpz_clear(numerator);
    fmpz_clear(factor);
    return found;
}

/* From the last entry to the first, since the last are mostly the longest. */
static void find_integers(lifted_vector *v, const prime_product *p)
{
    fmpz *integers = _fmpz_vec_init((slong)v->length);
    numerator_search s;
    fmpz_t numerator, factor;
    size_t left = v->length;

    fmpz_init(numerator);
    fmpz_init(factor);
    numerator_search_init(&s, p, v->denominator);
    for (; left && find_entry(numerator, factor, &s, v, left - 1); left--) {
        fmpz_set(integers + left - 1, numerator);
        if (!fmpz_is_one(factor))
            _fmpz_vec_scalar_mul_fmpz(integers + left, integers + left, (slong)(v->length - left),
                                      factor);
    }
    if (left) {
        v->hardest = left - 1;
        _fmpz_vec_clear(integers, (slong)v->length);
    } else {
        fmpz_set(v->denominator, s.denominator);
        v->integers = integers;
        free(v->residues);
        v->residues = NULL;
    }
    numerator_search_clear(&s);
    fmpz_clear(numerator);
    fmpz_clear(factor);
}

typedef struct {
    lifted_vector *vectors;
    const prime_product *product;
} shared_vectors;

static void find_shared(void *context, size_t index)
{
    const shared_vectors *s = context;

    if (!s->vectors[index].integers)
        find_integers(&s->vectors[index], s->product);
}

bool reconstruction_add(reconstruction *r, const uint32_t *primes, size_t count)
{
    static const fmpz one = 1;
    prime_product product;
    size_t end = r->open, entries = 0;

    for (size_t k = 0; k < count; k++)
        PUSH(&r->primes, primes[k]);
    prime_product_init(&product, &r->primes);
    for (; end < r->count; end++) {
        lifted_vector *v = &r->vectors[end];

        if (!v->integers && !(end && find_denominator(v, &product, v[-1].denominator)) &&
            !find_denominator(v, &product, &one))
            break;
        entries += v->length;
    }
    threads_run_if(entries * product.count >= MIN_SHARED_RESIDUES, end - r->open, find_shared,
                   &(shared_vectors){r->vectors + r->open, &product});
    prime_product_clear(&product);
    while (r->open < r->count && r->vectors[r->open].integers)
        r->open++;
    return r->open == r->count;
}
