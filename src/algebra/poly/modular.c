#include "algebra/poly/modular.h"

#include <flint/nmod_vec.h>

#include "algebra/poly/frame.h"
#include "base/random.h"
#include "base/threads.h"
#include "base/threshold.h"

#define MIN_SHARED_TERMS THRESHOLD(20000, 200) /* for each further thread; not tuned */

enum {
    MAX_TABLED_DEGREE = 256, /* caps the table of a variable's powers; not tuned */
};

ulong modular_value(const variable *v, uint64_t seed, nmod_t mod)
{
    return 1 + random_mix(v->hash ^ random_mix(seed + 1)) % (mod.n - 1);
}

poly *poly_residues(const poly *f, ulong modulus)
{
    const fmpz_mpoly_ctx_struct *context = context_for(f->count);
    fmpz_mpoly_t body;

    fmpz_mpoly_init(body, context);
    fmpz_mpoly_set(body, f->body, context);
    for (slong i = 0; i < body->length; i++)
        fmpz_mod_ui(body->coeffs + i, body->coeffs + i, modulus);
    fmpz_mpoly_combine_like_terms(body, context);
    work_add(body->length);
    return poly_adopt_like(body, f);
}

/* One pass over the terms, which adds the value of each to some of an array of sums. */
typedef struct {
    const poly *f;
    const ulong *values;
    nmod_t mod;
    const size_t *strides; /* a term's index in sums is its exponents times these, added up; */
    const size_t *starts;  /* or it has one index for each variable: this plus its exponent */
    size_t size, shares;
    ulong *sums, *powers;
    size_t *rows; /* where each variable's powers start */
} pass;

static void table_powers(pass *p)
{
    const poly *f = p->f;

    p->rows = allocate(f->count + 1, sizeof *p->rows);
    for (size_t i = 0; i < f->count; i++)
        p->rows[i + 1] = p->rows[i] + FLINT_MIN(f->columns[i].degree, MAX_TABLED_DEGREE) + 1;
    p->powers = reallocate(NULL, p->rows[f->count], sizeof *p->powers);
    for (size_t i = 0; i < f->count; i++) {
        p->powers[p->rows[i]] = 1;
        for (size_t k = p->rows[i] + 1; k < p->rows[i + 1]; k++)
            p->powers[k] = nmod_mul(p->powers[k - 1], p->values[i], p->mod);
    }
}

static ulong power_of(const pass *p, size_t column, ulong exponent)
{
    return exponent > MAX_TABLED_DEGREE ? nmod_pow_ui(p->values[column], exponent, p->mod)
                                        : p->powers[p->rows[column] + exponent];
}

static ulong residue(const fmpz *c, nmod_t mod)
{
    if (COEFF_IS_MPZ(*c) || (ulong)FLINT_ABS(*c) >= mod.n)
        return fmpz_get_nmod(c, mod);
    return (ulong)*c + (mod.n & (ulong)(*c >> (FLINT_BITS - 1)));
}

/* Neighbouring terms share their first exponents, and so the products of those powers. */
static void add_share(void *context, size_t index)
{
    const pass *p = context;
    const poly *f = p->f;
    slong start = f->body->length * index / p->shares,
          end = f->body->length * (index + 1) / p->shares;
    ulong *sums = p->sums + index * p->size;
    LOCAL ulong *prefixes = allocate(2 * f->count + 1, sizeof *prefixes);
    ulong *exponents = prefixes + f->count + 1;

    prefixes[0] = 1;
    for (slong term = start; term < end; term++) {
        size_t i = 0, at = 0;

        while (term > start && poly_exponent(f, term, i) == exponents[i])
            i++;
        for (; i < f->count; i++) {
            exponents[i] = poly_exponent(f, term, i);
            prefixes[i + 1] = exponents[i]
                                  ? nmod_mul(prefixes[i], power_of(p, i, exponents[i]), p->mod)
                                  : prefixes[i];
        }

        ulong value = nmod_mul(prefixes[f->count], residue(f->body->coeffs + term, p->mod), p->mod);

        for (i = 0; p->starts && i < f->count; i++)
            sums[p->starts[i] + exponents[i]] =
                _nmod_add(sums[p->starts[i] + exponents[i]], value, p->mod);
        for (i = 0; p->strides && i < f->count; i++)
            at += p->strides[i] * exponents[i];
        if (!p->starts)
            sums[at] = _nmod_add(sums[at], value, p->mod);
    }
}

/* Returns the sums, which the caller frees. */
static ulong *run_pass(pass p)
{
    p.shares = FLINT_MIN((size_t)threads_limit(), 1 + poly_length(p.f) / MIN_SHARED_TERMS);
    p.sums = allocate(p.shares * p.size, sizeof *p.sums);
    work_add(30 + (p.f->body->length + 10) * (int64_t)(2 + p.f->count) / 3 + (int64_t)p.size);
    table_powers(&p);
    threads_run(p.shares, add_share, &p);
    for (size_t i = 1; i < p.shares; i++)
        _nmod_vec_add(p.sums, p.sums, p.sums + i * p.size, (slong)p.size, p.mod);
    free(p.rows);
    free(p.powers);
    return p.sums;
}

static void set_coefficients(nmod_poly_t out, const ulong *coefficients, slong length)
{
    nmod_poly_fit_length(out, length);
    _nmod_vec_set(out->coeffs, coefficients, length);
    out->length = length;
    _nmod_poly_normalise(out);
}

static ulong *values_at(const poly *f, uint64_t seed, nmod_t mod)
{
    ulong *values = allocate(f->count, sizeof *values);

    for (size_t i = 0; i < f->count; i++)
        values[i] = modular_value(f->columns[i].variable, seed, mod);
    return values;
}

/* FLINT 2.9's fmpz_mpoly_evaluate_all_nmod takes 0.9 to 2.2 times as long on the calls that the
 * heavier files of tests/compare make, and the images need this pass anyway. */
ulong poly_evaluate(const poly *f, const ulong *values, nmod_t mod)
{
    LOCAL ulong *sum = run_pass((pass){f, values, mod, .size = 1});

    return *sum;
}

ulong poly_value_at(const poly *f, uint64_t seed, nmod_t mod)
{
    LOCAL ulong *values = values_at(f, seed, mod);

    return poly_evaluate(f, values, mod);
}

ulong fraction_value_at(fraction a, uint64_t seed, nmod_t mod)
{
    ulong below = poly_value_at(a.denominator, seed, mod);

    return below ? nmod_div(poly_value_at(a.numerator, seed, mod), below, mod) : 0;
}

/* The coefficients of f in v, which runs fastest, and in w, which may be NULL. */
static ulong *image_in(const poly *f, const variable *v, const variable *w, const ulong *values,
                       nmod_t mod)
{
    size_t length = poly_degree(f, v) + 1;
    LOCAL size_t *strides = allocate(f->count, sizeof *strides);
    LOCAL ulong *others = allocate(f->count, sizeof *others);

    for (size_t i = 0; i < f->count; i++) {
        strides[i] = f->columns[i].variable == v ? 1 : f->columns[i].variable == w ? length : 0;
        others[i] = strides[i] ? 1 : values[i];
    }
    return run_pass((pass){f, others, mod, strides, .size = length * (poly_degree(f, w) + 1)});
}

void poly_image(nmod_poly_t out, const poly *f, const variable *v, const ulong *values)
{
    LOCAL ulong *sums = image_in(f, v, NULL, values, out->mod);

    set_coefficients(out, sums, poly_degree(f, v) + 1);
}

ulong *poly_plane_image(const poly *f, const variable *v, const variable *w, uint64_t seed,
                        nmod_t mod)
{
    LOCAL ulong *values = values_at(f, seed, mod);

    return image_in(f, v, w, values, mod);
}

nmod_poly_struct *poly_images_at(const poly *f, uint64_t seed)
{
    nmod_poly_struct *out = allocate(f->count, sizeof *out);
    nmod_t mod = modular_prime(seed);
    LOCAL ulong *values = values_at(f, seed, mod);
    LOCAL size_t *starts = allocate(f->count + 1, sizeof *starts);

    for (size_t i = 0; i < f->count; i++)
        starts[i + 1] = starts[i] + f->columns[i].degree + 1;

    LOCAL ulong *sums = run_pass((pass){f, values, mod, NULL, starts, .size = starts[f->count]});

    for (size_t i = 0; i < f->count; i++) {
        nmod_poly_init_preinv(out + i, mod.n, mod.ninv);
        set_coefficients(out + i, sums + starts[i], f->columns[i].degree + 1);
    }
    return out;
}

void poly_images_free(nmod_poly_struct *images, const poly *f)
{
    for (size_t i = 0; images && i < f->count; i++)
        nmod_poly_clear(images + i);
    free(images);
}

poly *poly_specialized(const poly *f, const residue_image *images, nmod_t mod, const ranking *r)
{
    LOCAL ulong *exponents = allocate(2 * f->count + 1, sizeof *exponents);
    ulong *left = exponents + f->count;
    local_variables kept = {0};

    for (size_t i = 0; i < f->count; i++)
        if (images[i].variable)
            PUSH(&kept, images[i].variable);

    poly_builder *builder = poly_builder_new(kept.items, kept.length, r);

    for (size_t term = 0; term < poly_length(f); term++) {
        ulong c = residue(poly_term_coefficient(f, term), mod);

        poly_term_exponents(exponents, f, term);
        for (size_t i = 0, k = 0; i < f->count; i++)
            if (images[i].variable)
                left[k++] = exponents[i] * images[i].number;
            else if (exponents[i])
                c = nmod_mul(c, nmod_pow_ui(images[i].number, exponents[i], mod), mod);
        poly_builder_add(builder, &(fmpz){(slong)c}, left);
    }
    work_add((int64_t)(50 + poly_length(f) * (12 + 2 * f->count)));

    local_poly sum = poly_builder_finish(builder);

    return poly_residues(sum, mod.n);
}
