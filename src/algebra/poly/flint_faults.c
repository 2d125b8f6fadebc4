#include "algebra/poly/flint_faults.h"

#include <math.h>

enum {
    LONG_BITS = 128,    /* a margin: the fault is known from coefficients four times as long */
    CLOSE_BITS = 32,    /* a margin: it needs twice as many bits to agree with a power of two */
    PRIMES_ABOVE = 100, /* round k rescales by the primes after k times this */
};

/* Whether a coefficient of more than a word, scaled by a power of two to lie from 1/2 to 1, is
 * close to the given end. */
static bool has_coefficient_at(const fmpz_mpoly_t f, double end)
{
    slong exponent;

    for (const fmpz *c = f->coeffs; f->length && c < f->coeffs + f->length; c++)
        if (COEFF_IS_MPZ(*c) &&
            fabs(fabs(fmpz_get_d_2exp(&exponent, c)) - end) <= ldexp(1, -CLOSE_BITS))
            return true;
    return false;
}

void multiply_safely(fmpz_mpoly_t out, const fmpz_mpoly_t f, const fmpz_mpoly_t g,
                     const fmpz_mpoly_ctx_t context)
{
    if (has_coefficient_at(f, 1) && has_coefficient_at(g, 1))
        fmpz_mpoly_mul_johnson(out, f, g, context);
    else
        fmpz_mpoly_mul(out, f, g, context);
}

bool may_be_wrong_product(const fmpz_mpoly_t f)
{
    return has_coefficient_at(f, 0.5);
}

bool has_long_coefficients(const fmpz_mpoly_t f)
{
    return labs(_fmpz_vec_max_bits(f->coeffs, f->length)) > LONG_BITS;
}

/* Multiplies each term by the primes to its exponents; or, to undo that up to a common factor, to
 * the degrees minus those exponents. */
static void scale_terms(fmpz_mpoly_t f, const fmpz_mpoly_ctx_t context, ulong round, bool undo)
{
    ulong prime = PRIMES_ABOVE * round;
    fmpz_t power;

    fmpz_init(power);
    for (slong i = 0; round && i < fmpz_mpoly_ctx_nvars(context); i++) {
        slong degree = fmpz_mpoly_degree_si(f, i, context);

        prime = n_nextprime(prime, 1);
        for (slong term = 0; term < f->length; term++) {
            slong exponent = fmpz_mpoly_get_term_var_exp_si(f, term, i, context);

            fmpz_set_ui(power, prime);
            fmpz_pow_ui(power, power, undo ? degree - exponent : exponent);
            fmpz_mul(f->coeffs + term, f->coeffs + term, power);
        }
    }
    fmpz_clear(power);
}

void rescale_variables(fmpz_mpoly_t f, const fmpz_mpoly_ctx_t context, ulong round)
{
    scale_terms(f, context, round, false);
}

void undo_rescaling(fmpz_mpoly_t f, const fmpz_mpoly_ctx_t context, ulong round)
{
    fmpz_t content;

    scale_terms(f, context, round, true);
    fmpz_init(content);
    _fmpz_vec_content(content, f->coeffs, f->length);
    _fmpz_vec_scalar_divexact_fmpz(f->coeffs, f->coeffs, f->length, content);
    fmpz_clear(content);
}
