/* Factorization. Most polynomials are irreducible but for a content, and FLINT can take minutes to
 * see that, so it is asked only when no cheap proof is found. */
#include "algebra/poly/factor.h"

#include <setjmp.h>
#include <string.h>

#include "algebra/poly/flint_faults.h"
#include "algebra/poly/gcd.h"
#include "algebra/poly/modular.h"
#include "base/report.h"
#include "base/threshold.h"

#include <flint/fmpz_mpoly_factor.h>

/* From so many terms on, factoring starts with the content in the leader, and trial division with
 * modular images. A tenth or ten times of either changes nothing beyond noise on tests/compare. */
#define MIN_LONG_TERMS THRESHOLD(2000, 3)
#define MIN_SCREENED_TERMS THRESHOLD(200, 2)

enum {
    MAX_SIEVED_DEGREE = 400, /* these two cap the size of dense images; not tuned */
    MAX_SCREENED_DEGREE = 500,
    SIEVE_PRIMES_ABOVE = 1000, /* images modulo small primes factor quickly; not tuned */
    MAX_RESCALINGS = 4         /* a round fails only if the coefficients hold its very primes */
};

/* The sieve's effort for an f of at least so many terms. A quarter or four times the lines changes
 * nothing beyond noise on tests/compare; without the sieve, cholera takes 10 times as long. */
static const struct {
    slong terms;
    int planes, lines;
} efforts[] = {{1000, 4, 12}, {50, 2, 4}, {0, 2, 2}};

static _Thread_local jmp_buf *recovery;

void factor_recover(void)
{
    if (recovery)
        longjmp(*recovery, 1);
}

/* Initializes out. FLINT gives up at a call of its own, where the heap is sound, so the jump loses
 * only its working memory. */
static bool factor_by_flint(fmpz_mpoly_factor_t out, const fmpz_mpoly_t f,
                            const fmpz_mpoly_ctx_t context)
{
    jmp_buf again;

    if (setjmp(again)) {
        recovery = NULL;
        fmpz_mpoly_factor_init(out, context);
        return fmpz_mpoly_factor_zassenhaus(out, f, context);
    }
    recovery = &again;
    fmpz_mpoly_factor_init(out, context);

    bool done = fmpz_mpoly_factor(out, f, context);

    recovery = NULL;
    return done;
}

/* Clears from possible[] the degrees that no product of the image's factors has. */
static void sieve_degrees(bool *possible, const nmod_poly_t image)
{
    slong degree = nmod_poly_degree(image);
    bool reached[MAX_SIEVED_DEGREE + 1] = {true};
    nmod_poly_factor_t factors;

    nmod_poly_factor_init(factors);
    nmod_poly_factor(factors, image);
    work_add(100 + 30 * degree * degree);
    for (slong i = 0; i < factors->num; i++)
        for (slong step = nmod_poly_degree(factors->p + i), n = 0; n < factors->exp[i]; n++)
            for (slong k = degree; k >= step; k--)
                reached[k] |= reached[k - step];
    for (slong k = 0; k <= degree; k++)
        possible[k] &= reached[k];
    nmod_poly_factor_clear(factors);
}

/* Sieves with several images in v (lines), all taken from one image in v and w (a plane): only
 * the plane costs a pass over the terms. Returns whether no proper factor is possible. */
static bool sieve_in_plane(bool *possible, const poly *f, const variable *v, const variable *w,
                           int lines, nmod_t mod)
{
    slong length = poly_degree(f, v) + 1, rows = poly_degree(f, w) + 1;
    LOCAL ulong *plane = poly_plane_image(f, v, w, mod.n, mod);
    bool open = true;
    nmod_poly_t image;

    nmod_poly_init_preinv(image, mod.n, mod.ninv);
    for (int line = 0; line < lines && open; line++) {
        nmod_poly_zero(image);
        for (slong row = rows; row-- > 0;) {
            nmod_poly_scalar_mul_nmod(image, image, modular_value(w, line, mod));
            for (slong k = 0; k < length; k++)
                nmod_poly_set_coeff_ui(
                    image, k,
                    nmod_add(nmod_poly_get_coeff_ui(image, k), plane[row * length + k], mod));
        }
        if (nmod_poly_degree(image) == length - 1)
            sieve_degrees(possible, image);
        open = memchr(possible + 1, true, length - 2);
    }
    nmod_poly_clear(image);
    return !open;
}

/* For f without content in v. A factor's degree in v is a sum of degrees of factors in every image
 * that keeps f's degree; small primes make those cheap to find. */
static bool proved_irreducible(const poly *f, const variable *v)
{
    const variable *w = NULL;
    bool possible[MAX_SIEVED_DEGREE + 1];
    ulong prime = SIEVE_PRIMES_ABOVE;
    size_t size = 0;

    if (poly_degree(f, v) == 1)
        return true;
    for (size_t i = 0; i < f->count; i++)
        if (f->columns[i].variable != v && f->columns[i].degree <= MAX_SIEVED_DEGREE &&
            f->columns[i].degree > poly_degree(f, w))
            w = f->columns[i].variable;
    memset(possible, true, sizeof possible);
    while (f->body->length < efforts[size].terms)
        size++;
    for (int plane = 0; w && plane < efforts[size].planes; plane++) {
        nmod_t mod;

        prime = n_nextprime(prime, 1);
        nmod_init(&mod, prime);
        if (sieve_in_plane(possible, f, v, w, efforts[size].lines, mod))
            return true;
    }
    return false;
}

/* Appends FLINT's factors of f, which has no integer factor, found after the rescaling of that
 * round. Returns false if their product is not f. */
static bool try_flint(poly_list *out, const poly *f, ulong round)
{
    const fmpz_mpoly_ctx_struct *context = context_for(f->count);
    poly *rest = poly_ref(f);
    fmpz_mpoly_factor_t factors;
    fmpz_mpoly_t rescaled;

    for (size_t i = 0; i < f->count; i++)
        work_add_estimate(20 * (double)((50 + f->body->length) * f->columns[i].degree) *
                          coefficient_words(f));
    fmpz_mpoly_init(rescaled, context);
    fmpz_mpoly_set(rescaled, f->body, context);
    rescale_variables(rescaled, context, round);
    if (!factor_by_flint(factors, rescaled, context))
        stop(STOP_LIMIT, "a factorization that is too large for FLINT");
    fmpz_mpoly_clear(rescaled, context);
    for (slong i = 0; i < factors->num; i++) {
        undo_rescaling(factors->poly + i, context, round);

        local_poly base = poly_adopt_like(factors->poly + i, f);

        fmpz_mpoly_init(factors->poly + i, context);
        poly_set(&base, poly_positive(base));
        for (slong n = fmpz_get_si(factors->exp + i); rest && n > 0; n--)
            poly_set(&rest, poly_is_integer(base) ? NULL : poly_divide(rest, base));
        poly_list_append(out, base);
    }
    fmpz_mpoly_factor_clear(factors, context);

    bool right = rest && poly_is_integer(rest);

    poly_release(rest);
    return right;
}

/* A wrong product inside FLINT can hide a factor, and nothing would show that. So long coefficients
 * are rescaled from the start. */
static void include_by_flint(poly_list *out, const poly *f)
{
    local_polys bases = {0};

    for (ulong round = has_long_coefficients(f->body); !try_flint(&bases, f, round); round++) {
        REQUIRE(round < MAX_RESCALINGS);
        poly_list_clear(&bases);
    }
    for (size_t i = 0; i < bases.length; i++)
        poly_list_include(out, bases.items[i]);
}

static const variable *of_least_degree(const poly *f)
{
    size_t best = 0;

    for (size_t i = 1; i < f->count; i++)
        if (f->columns[i].degree < f->columns[best].degree)
            best = i;
    return f->columns[best].variable;
}

/* f has a positive first term and no monomial or integer factor. */
static void include_bases(poly_list *out, const poly *f)
{
    if (poly_is_integer(f))
        return;

    const variable *v = of_least_degree(f);

    if (poly_degree(f, v) > MAX_SIEVED_DEGREE) {
        include_by_flint(out, f);
        return;
    }

    local_poly rest = NULL;
    local_poly content = poly_split_content(&rest, f, v);

    if (!poly_is_integer(content)) {
        include_bases(out, content);
        include_bases(out, rest);
    } else if (proved_irreducible(f, v)) {
        poly_list_include(out, f);
    } else {
        include_by_flint(out, f);
    }
}

static void include_all_bases(poly_list *out, const poly *f)
{
    if (poly_is_integer(f))
        return;
    if (f->irreducible && poly_sign(f) > 0) {
        poly_list_include(out, f);
        return;
    }

    local_poly term = poly_term_content(f);
    local_poly rest = poly_divide_exactly(f, term);
    size_t known = out->length;

    for (size_t i = 0; i < term->count; i++) {
        local_poly base = poly_from_variable(term->columns[i].variable, f->ranking);

        poly_list_include(out, base);
    }
    poly_set(&rest, poly_positive(rest));
    include_bases(out, rest);
    for (size_t i = known; i < out->length; i++)
        poly_set(&out->items[i], poly_marked_irreducible(out->items[i]));
}

void poly_factor(factorization *out, const poly *f)
{
    local_poly term = poly_term_content(f);

    *out = (factorization){.unit = poly_ref(f)};
    include_all_bases(&out->bases, f);
    poly_list_sort(&out->bases, poly_compare);
    out->exponents = allocate(out->bases.length, sizeof *out->exponents);
    for (size_t i = 0; i < out->bases.length; i++) {
        const poly *base = out->bases.items[i];

        if (base->body->length == 1) {
            out->exponents[i] = poly_degree(term, base->columns[0].variable);

            local_poly power = poly_pow(base, out->exponents[i]);

            poly_set(&out->unit, poly_divide_exactly(out->unit, power));
        }
        for (poly *quotient; (quotient = poly_divide(out->unit, base)); out->exponents[i]++)
            poly_set(&out->unit, quotient);
    }
}

void factorization_clear(factorization *factors)
{
    poly_release(factors->unit);
    poly_list_clear(&factors->bases);
    free(factors->exponents);
    *factors = (factorization){0};
}

/* For a long f, the content in the leader often leaves an irreducible rest, which saves passes
 * over the terms. Includes the factors of that content, and returns the rest. */
static poly *include_by_leader(poly_list *out, const poly *f)
{
    const variable *v = poly_leader(f);
    poly *rest = NULL;
    local_poly content = poly_split_content(&rest, f, v);

    poly_include_factors(out, content);
    if (!rest->irreducible && proved_irreducible(rest, v))
        poly_set(&rest, poly_marked_irreducible(rest));
    return rest;
}

void poly_include_factors(poly_list *out, const poly *f)
{
    local_polys bases = {0};

    if (poly_in_field(f))
        return;

    bool is_long = f->body->length >= MIN_LONG_TERMS && poly_leading_degree(f) <= MAX_SIEVED_DEGREE;
    local_poly primitive = is_long ? include_by_leader(&bases, f) : poly_primitive(f);

    include_all_bases(&bases, primitive);
    poly_list_sort(&bases, poly_compare);
    for (size_t i = 0; i < bases.length; i++)
        poly_list_include(out, bases.items[i]);
}

/* Whether the image of h divides that of f, in h's first variable. */
static bool image_divides(const poly *h, const poly *f, const nmod_poly_struct *images)
{
    const nmod_poly_struct *image = images + poly_column_of(f, h->columns[0].variable);
    nmod_poly_struct *own = poly_images_at(h, 0);
    bool divides = nmod_poly_is_zero(own);

    if (!divides) {
        nmod_poly_rem(own, image, own);
        divides = nmod_poly_is_zero(own);
    }
    poly_images_free(own, h);
    return divides;
}

/* Trial division. For a large f, modular images first screen out what cannot divide it. */
poly *poly_without_factors(const poly *f, const poly_list *factors)
{
    bool screened =
        f->body->length >= MIN_SCREENED_TERMS && poly_max_degree(f) <= MAX_SCREENED_DEGREE;
    poly *rest = poly_ref(f);
    nmod_poly_struct *images = NULL;

    for (size_t i = factors->length; i-- > 0 && !poly_is_zero(rest);) {
        const poly *h = factors->items[i];

        if (!poly_degrees_allow(rest, h))
            continue;
        if (!images && h->body->length > 1 && screened)
            images = poly_images_at(f, 0);
        if (images && !image_divides(h, f, images))
            continue;
        for (poly *quotient; (quotient = poly_divide(rest, h));)
            poly_set(&rest, quotient);
    }
    poly_images_free(images, f);
    return rest;
}

void poly_include_all_factors(poly_list *out, const poly *f)
{
    SCOPED(factorization_clear) factorization factors = {0};

    poly_factor(&factors, f);
    for (size_t i = 0; i < factors.bases.length; i++)
        poly_list_include(out, factors.bases.items[i]);
}
