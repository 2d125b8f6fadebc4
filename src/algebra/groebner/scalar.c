#include "algebra/groebner/scalar.h"

#include "algebra/poly/gcd.h"

static void drop_polynomial(scalar *a)
{
    if (a->polynomial)
        poly_set(&a->polynomial, NULL);
}

void scalar_clear(scalar *a)
{
    fmpz_zero(&a->number);
    drop_polynomial(a);
}

void scalar_set(scalar *out, const scalar *a)
{
    fmpz_set(&out->number, &a->number);
    poly_set(&out->polynomial, a->polynomial ? poly_ref(a->polynomial) : NULL);
}

void scalar_take_poly(scalar *out, poly *f)
{
    scalar_clear(out);
    if (!poly_is_integer(f)) {
        out->polynomial = f;
        return;
    }
    if (!poly_is_zero(f))
        fmpz_set(&out->number, poly_term_coefficient(f, 0));
    poly_release(f);
}

poly *scalar_poly(const scalar *a)
{
    return a->polynomial ? poly_ref(a->polynomial) : poly_from_fmpz(&a->number);
}

static poly *apply(poly *(*operation)(const poly *, const poly *), const scalar *a, const scalar *b)
{
    local_poly f = scalar_poly(a);
    local_poly g = scalar_poly(b);

    return operation(f, g);
}

static bool are_integers(const scalar *a, const scalar *b)
{
    return !a->polynomial && !b->polynomial;
}

void scalar_neg(scalar *a)
{
    if (a->polynomial)
        poly_set(&a->polynomial, poly_neg(a->polynomial));
    else
        fmpz_neg(&a->number, &a->number);
}

void scalar_mul(scalar *out, const scalar *a, const scalar *b)
{
    if (are_integers(a, b)) {
        fmpz_mul(&out->number, &a->number, &b->number);
        drop_polynomial(out);
    } else {
        scalar_take_poly(out, apply(poly_mul, a, b));
    }
}

static void integer_submul(fmpz *out, const fmpz *a, const fmpz *b)
{
    slong result;

    if (COEFF_IS_MPZ(*out) || COEFF_IS_MPZ(*a) || COEFF_IS_MPZ(*b) ||
        __builtin_mul_overflow(*a, *b, &result) || __builtin_sub_overflow(*out, result, &result) ||
        result < COEFF_MIN || result > COEFF_MAX)
        fmpz_submul(out, a, b);
    else
        *out = result;
}

void scalar_submul(scalar *out, const scalar *a, const scalar *b)
{
    if (are_integers(a, b) && !out->polynomial) {
        integer_submul(&out->number, &a->number, &b->number);
        return;
    }

    local_poly before = scalar_poly(out);
    local_poly product = apply(poly_mul, a, b);

    scalar_take_poly(out, poly_sub(before, product));
}

void scalar_gcd(scalar *out, const scalar *a, const scalar *b)
{
    if (are_integers(a, b)) {
        fmpz_gcd(&out->number, &a->number, &b->number);
        drop_polynomial(out);
    } else {
        scalar_take_poly(out, apply(poly_gcd, a, b));
    }
}

void scalar_divide_exactly(scalar *out, const scalar *a, const scalar *b)
{
    if (are_integers(a, b)) {
        fmpz_divexact(&out->number, &a->number, &b->number);
        drop_polynomial(out);
    } else {
        scalar_take_poly(out, apply(poly_divide_exactly, a, b));
    }
}

bool scalar_divide(scalar *out, const scalar *a, const scalar *b)
{
    if (!are_integers(a, b)) {
        poly *quotient = apply(poly_divide, a, b);

        if (quotient)
            scalar_take_poly(out, quotient);
        return quotient != NULL;
    }

    local_scalar quotient = {0};
    local_scalar remainder = {0};

    fmpz_tdiv_qr(&quotient.number, &remainder.number, &a->number, &b->number);
    if (!scalar_is_zero(&remainder))
        return false;
    fmpz_swap(&out->number, &quotient.number);
    drop_polynomial(out);
    return true;
}

int scalar_sign(const scalar *a)
{
    return a->polynomial ? poly_sign(a->polynomial) : fmpz_sgn(&a->number);
}

int64_t scalar_size(const scalar *a)
{
    if (a->polynomial)
        return 16 + (int64_t)poly_length(a->polynomial) * (3 + poly_bits(a->polynomial) / 64);
    return 1 + (COEFF_IS_MPZ(a->number) ? (int64_t)fmpz_size(&a->number) : 0);
}
