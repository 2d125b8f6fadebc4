/* Coefficients: integers, or polynomials in the symbols of the field. For groebner/, module/ and
 * standard/. Start from {0}. An output may be one of the inputs. */
#pragma once

#include "algebra/poly/poly.h"

typedef struct {
    fmpz number;
    poly *polynomial; /* NULL for an integer; otherwise the number is 0 */
} scalar;

#define local_scalar SCOPED(scalar_clear) scalar
#define SCALAR_ONE ((scalar){.number = 1})

void scalar_clear(scalar *a); /* leaves 0 */
void scalar_set(scalar *out, const scalar *a);
void scalar_take_poly(scalar *out, poly *f);
poly *scalar_poly(const scalar *a);

void scalar_neg(scalar *a);
void scalar_mul(scalar *out, const scalar *a, const scalar *b);
void scalar_submul(scalar *out, const scalar *a, const scalar *b); /* out -= a*b */
void scalar_gcd(scalar *out, const scalar *a, const scalar *b);
void scalar_divide_exactly(scalar *out, const scalar *a, const scalar *b);

/* Sets out to a/b and returns true, if b divides a. */
bool scalar_divide(scalar *out, const scalar *a, const scalar *b);

int scalar_sign(const scalar *a);

/* Positive, and such that a product costs about the product of the sizes. */
int64_t scalar_size(const scalar *a);

/* Its size for counting work: 0 for a polynomial, whose arithmetic counts its own. */
static inline int64_t scalar_words(const scalar *a)
{
    return a->polynomial ? 0 : scalar_size(a);
}

/* The work of multiplying an integer of so many words by others of so many in all. GMP takes a unit
 * for 32 products of words, and fewer of those as the numbers grow. */
static inline int64_t scalar_product_work(int64_t words, int64_t total)
{
    return (words < 64 ? words : 8 * (int64_t)n_sqrt(words)) * total / 32;
}

static inline bool scalar_is_zero(const scalar *a)
{
    return !a->number && !a->polynomial;
}

static inline bool scalar_is_one(const scalar *a)
{
    return a->number == 1;
}

/* Returns a, and leaves 0 in its place. */
static inline scalar scalar_move(scalar *a)
{
    scalar moved = *a;

    *a = (scalar){0};
    return moved;
}
