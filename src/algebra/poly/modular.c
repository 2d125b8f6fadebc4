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

/* The terms must be taken in order. */
static ulong term_value(evaluation *e, slong term)
{
    const poly *f = e->f;
    size_t i = 0;

    while (term && i < f->count && poly_exponent(f, term, i) == poly_exponent(f, term - 1, i))
        i++;
    for (; i < f->count; i++) {
        ulong k = (slong)i == e->skipped ? 0 : poly_exponent(f, term, i), value = e->prefixes[i];

        if (k > MAX_TABLED_DEGREE)
            value = nmod_mul(value, nmod_pow_ui(e->values[i], k, e->mod), e->mod);
        else if (k)
            value = nmod_mul(value, e->powers[i][k], e->mod);
        e->prefixes[i + 1] = value;
    }
    return nmod_mul(e->prefixes[f->count], fmpz_get_nmod(f->body->coeffs + term, e->mod), e->mod);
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
