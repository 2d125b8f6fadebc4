#include "algebra/poly/modular.h"

#include <flint/ulong_extras.h>

#include "algebra/poly/frame.h"
#include "base/random.h"

enum {
    PRIME_COUNT = 64,
    MAX_TABLED_DEGREE = 256
};

nmod_t modular_prime(uint64_t index)
{
    static _Atomic(ulong) primes[PRIME_COUNT];
    nmod_t mod;

    index %= PRIME_COUNT;
    if (!primes[index])
        primes[index] = n_nextprime((ulong)1 << 61 | random_mix(index + 1) >> 4, 1);
    nmod_init(&mod, primes[index]);
    return mod;
}

ulong modular_value(const variable *v, uint64_t seed, nmod_t mod)
{
    return 1 + random_mix(v->hash ^ random_mix(seed + 1)) % (mod.n - 1);
}

/* Neighbouring terms share their first exponents, and so the products of those powers. */
typedef struct {
    const poly *f;
    const ulong *values;
    slong skipped; /* a column, or -1 */
    nmod_t mod;
    ulong **powers;
    ulong *prefixes;
} evaluation;

static void evaluation_clear(evaluation *e)
{
    for (size_t i = 0; i < e->f->count; i++)
        free(e->powers[i]);
    free(e->powers);
    free(e->prefixes);
}

static evaluation evaluation_new(const poly *f, const ulong *values, slong skipped, nmod_t mod)
{
    evaluation e = {f, values, skipped, mod, NULL, NULL};

    e.powers = allocate(f->count, sizeof *e.powers);
    e.prefixes = allocate(f->count + 1, sizeof *e.prefixes);
    e.prefixes[0] = 1;
    for (size_t i = 0; i < f->count; i++) {
        slong degree = FLINT_MIN(f->columns[i].degree, MAX_TABLED_DEGREE);

        e.powers[i] = reallocate(NULL, degree + 1, sizeof **e.powers);
        e.powers[i][0] = 1;
        for (slong k = 1; k <= degree && (slong)i != skipped; k++)
            e.powers[i][k] = nmod_mul(e.powers[i][k - 1], values[i], mod);
    }
    return e;
}

/* The first column in which a term differs from the one before. */
static size_t first_change(const poly *f, slong term)
{
    const ulong *now = f->body->exps + f->words * term, *before = now - f->words;
    size_t i = 0;

    for (; term && i < f->count; i++) {
        exponent_place place = f->columns[i].place;

        if ((now[place.word] ^ before[place.word]) >> place.shift)
            break;
    }
    return i;
}

/* The terms must be taken in order. */
static ulong term_value(evaluation *e, slong term)
{
    const poly *f = e->f;

    for (size_t i = first_change(f, term); i < f->count; i++) {
        ulong k = (slong)i == e->skipped ? 0 : poly_exponent(f, term, i), value = e->prefixes[i];

        if (k > MAX_TABLED_DEGREE)
            value = nmod_mul(value, nmod_pow_ui(e->values[i], k, e->mod), e->mod);
        else if (k)
            value = nmod_mul(value, e->powers[i][k], e->mod);
        e->prefixes[i + 1] = value;
    }

    fmpz c = f->body->coeffs[term];
    bool small = !COEFF_IS_MPZ(c) && (ulong)FLINT_ABS(c) < e->mod.n;
    ulong residue = !small ? fmpz_get_nmod(&c, e->mod) : c < 0 ? e->mod.n + c : (ulong)c;

    return nmod_mul(e->prefixes[f->count], residue, e->mod);
}

ulong poly_evaluate(const poly *f, const ulong *values, nmod_t mod)
{
    SCOPED(evaluation_clear) evaluation e = evaluation_new(f, values, -1, mod);
    ulong sum = 0;

    for (slong term = 0; term < f->body->length; term++)
        sum = nmod_add(sum, term_value(&e, term), mod);
    return sum;
}

void poly_image(nmod_poly_t out, const poly *f, const variable *v, const ulong *values)
{
    slong column = poly_column_of(f, v), length = poly_degree(f, v) + 1;
    SCOPED(evaluation_clear) evaluation e = evaluation_new(f, values, column, out->mod);

    nmod_poly_fit_length(out, length);
    for (slong k = 0; k < length; k++)
        out->coeffs[k] = 0;
    for (slong term = 0; term < f->body->length; term++) {
        ulong *slot = out->coeffs + (column < 0 ? 0 : poly_exponent(f, term, column));

        *slot = nmod_add(*slot, term_value(&e, term), out->mod);
    }
    out->length = length;
    _nmod_poly_normalise(out);
}

void poly_image_at(nmod_poly_t out, const poly *f, const variable *v, uint64_t seed)
{
    LOCAL ulong *values = allocate(f->count, sizeof *values);

    for (size_t i = 0; i < f->count; i++)
        values[i] = modular_value(f->columns[i].variable, seed, out->mod);
    poly_image(out, f, v, values);
}

void poly_images_free(nmod_poly_struct *images, const poly *f)
{
    for (size_t i = 0; images && i < f->count; i++)
        nmod_poly_clear(images + i);
    free(images);
}

nmod_poly_struct *poly_images_at(const poly *f, uint64_t seed)
{
    nmod_poly_struct *out = allocate(f->count, sizeof *out);
    LOCAL ulong *values = allocate(f->count, sizeof *values);
    LOCAL ulong *runs = allocate(f->count, sizeof *runs); /* the total when the exponent began */
    LOCAL ulong *exponents = allocate(f->count, sizeof *exponents);
    nmod_t mod = modular_prime(seed);
    ulong total = 0;

    for (size_t i = 0; i < f->count; i++) {
        values[i] = modular_value(f->columns[i].variable, seed, mod);
        nmod_poly_init_preinv(out + i, mod.n, mod.ninv);
        nmod_poly_set_coeff_ui(out + i, f->columns[i].degree, 1);
        out[i].coeffs[f->columns[i].degree] = 0;
    }

    SCOPED(evaluation_clear) evaluation e = evaluation_new(f, values, -1, mod);

    for (slong term = 0; term <= f->body->length; term++) {
        bool past = term == f->body->length;

        for (size_t i = past ? 0 : first_change(f, term); i < f->count; i++) {
            ulong *slot = out[i].coeffs + exponents[i];

            *slot = nmod_add(*slot, nmod_sub(total, runs[i], mod), mod);
            runs[i] = total;
            exponents[i] = past ? 0 : poly_exponent(f, term, i);
        }
        if (!past)
            total = nmod_add(total, term_value(&e, term), mod);
    }
    for (size_t i = 0; i < f->count; i++)
        _nmod_poly_normalise(out + i);
    return out;
}
