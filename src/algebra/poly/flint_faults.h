/* Ways around FLINT's wrong answers. Private to poly/.
 *
 * In every release up to 3.6, a dense product by Schoenhage and Strassen's method gets a wrong sign
 * where a coefficient comes within 2^-62 of its bound. For that, the coefficients of both factors
 * must be long, and just under a power of two. FLINT's gcd and factoring multiply in the same way.
 *
 * Before 3.0, the square root may take an odd exponent of the first term for an even one, and
 * factoring then splits a quadratic polynomial into factors with another product. */
#pragma once

#include "algebra/poly/frame.h"

/* As fmpz_mpoly_mul, but by Johnson's heap method where the dense method could fail. */
void multiply_safely(fmpz_mpoly_t out, const fmpz_mpoly_t f, const fmpz_mpoly_t g,
                     const fmpz_mpoly_ctx_t context);

/* Whether f has a coefficient such as that fault leaves: long, and just over a power of two. */
bool may_be_wrong_product(const fmpz_mpoly_t f);

/* Whether f is large enough to hide a faulty product among its divisors. */
bool has_long_coefficients(const fmpz_mpoly_t f);

/* Multiplies each variable by a prime of its own, other ones in each round; round 0 changes
 * nothing. That maps divisors to divisors, and avoids both faults: neighbouring
 * coefficients get different sizes, and a term with an odd exponent gets a coefficient that is no
 * square. */
void rescale_variables(fmpz_mpoly_t f, const fmpz_mpoly_ctx_t context, ulong round);

/* Undoes that for a divisor, and leaves it without an integer content. */
void undo_rescaling(fmpz_mpoly_t f, const fmpz_mpoly_ctx_t context, ulong round);
