/* Sums, products, exact quotients and partial derivatives. */
#include "algebra/poly/frame.h"

#include "algebra/poly/flint_faults.h"
#include "algebra/poly/product_sum.h"
#include "base/report.h"

typedef void operation(fmpz_mpoly_t, const fmpz_mpoly_t, const fmpz_mpoly_t,
                       const fmpz_mpoly_ctx_t);

/* Counts the products of `count` terms like those of f with all the terms of g. */
static void count_products(size_t count, const poly *f, const poly *g)
{
    work_add_estimate((double)count * (double)poly_length(g) *
                      (1 + coefficient_words(f) * coefficient_words(g) / 4));
}

static poly *apply(operation *operate, const poly *f, const poly *g)
{
    frame both;

    frame_open(&both, f, g);
    operate(both.result, &both.operands[0], &both.operands[1], both.context);
    return frame_close(&both);
}

poly *poly_add(const poly *f, const poly *g)
{
    if (poly_is_zero(f) || poly_is_zero(g))
        return poly_ref(poly_is_zero(f) ? g : f);
    return apply(fmpz_mpoly_add, f, g);
}

poly *poly_sub(const poly *f, const poly *g)
{
    return poly_is_zero(g) ? poly_ref(f) : apply(fmpz_mpoly_sub, f, g);
}

poly *poly_scale(const poly *f, const fmpz_t c)
{
    fmpz_mpoly_t body;

    if (fmpz_is_one(c))
        return poly_ref(f);
    work_add(f->body->length * (int64_t)fmpz_size(c));
    fmpz_mpoly_init(body, context_for(f->count));
    fmpz_mpoly_scalar_mul_fmpz(body, f->body, c, context_for(f->count));
    return poly_adopt_like(body, f);
}

poly *poly_neg(const poly *f)
{
    const fmpz minus_one = -1;
    poly *negated = poly_scale(f, &minus_one);

    negated->irreducible = f->irreducible;
    return negated;
}

poly *poly_mul(const poly *f, const poly *g)
{
    if (poly_is_zero(f) || poly_is_zero(g))
        return poly_ref(poly_is_zero(f) ? f : g);
    if (!f->count || !g->count)
        return f->count ? poly_scale(f, g->body->coeffs) : poly_scale(g, f->body->coeffs);

    poly *product = product_sum_by_hashing(&(poly_term_pair){f, g, false}, 1);

    if (product)
        return product;
    count_products(poly_length(f), f, g);
    return apply(multiply_safely, f, g);
}

poly *poly_product_sum(const poly_term_pair *pairs, size_t count)
{
    poly *sum = count > 1 ? product_sum_by_hashing(pairs, count) : NULL;

    if (sum)
        return sum;
    sum = poly_integer(0);
    for (size_t i = 0; i < count; i++) {
        local_poly term = poly_mul(pairs[i].a, pairs[i].b);

        poly_set(&sum, pairs[i].negated ? poly_sub(sum, term) : poly_add(sum, term));
    }
    return sum;
}

poly *poly_pow(const poly *f, ulong exponent)
{
    fmpz_mpoly_t body;

    if (exponent == 1)
        return poly_ref(f);
    for (size_t i = 0; i < f->count; i++)
        if (exponent > (ulong)(POLY_MAX_DEGREE / f->columns[i].degree))
            stop(STOP_LIMIT, "a degree above %ld", POLY_MAX_DEGREE);
    fmpz_mpoly_init(body, context_for(f->count));
    if (exponent == 2) /* the only power that FLINT makes by a product */
        multiply_safely(body, f->body, f->body, context_for(f->count));
    else if (!fmpz_mpoly_pow_ui(body, f->body, exponent, context_for(f->count)))
        stop(STOP_LIMIT, "a power that is too large");
    count_products(body->length, f, f);
    return poly_adopt_like(body, f);
}

poly *poly_cross(const poly *a, const poly *b, const poly *c, const poly *d)
{
    return poly_product_sum((poly_term_pair[]){{a, b, false}, {c, d, true}}, 2);
}

poly *poly_shift(const poly *f, const variable *v, slong k, const ranking *r)
{
    local_poly base = poly_from_variable(v, r);
    local_poly power = poly_pow(base, k);

    return poly_mul(f, power);
}

/* Combines the two halves recursively, so that the operands stay alike in size. */
static poly *fold(poly *(*join)(const poly *, const poly *), poly *const *items, size_t count)
{
    if (count == 1)
        return poly_ref(items[0]);

    local_poly left = fold(join, items, count / 2);
    local_poly right = fold(join, items + count / 2, count - count / 2);

    return join(left, right);
}

poly *poly_sum(const poly_list *terms)
{
    return terms->length ? fold(poly_add, terms->items, terms->length) : poly_integer(0);
}

poly *poly_product(const poly_list *factors)
{
    return factors->length ? fold(poly_mul, factors->items, factors->length) : poly_integer(1);
}

/* f/g for a g of one term with the coefficient 1, whose variables occur in f; NULL if that is no
 * polynomial. */
static poly *divide_by_monomial(const poly *f, const poly *g)
{
    const fmpz_mpoly_ctx_struct *context = context_for(f->count);
    LOCAL ulong *divisor = allocate(f->words, sizeof *divisor);
    ulong overflow = mpoly_overflow_mask_sp(f->body->bits);
    fmpz_mpoly_t body;

    for (size_t i = 0; i < g->count; i++) {
        exponent_place place = f->columns[poly_column_of(f, g->columns[i].variable)].place;

        divisor[place.word] |= (ulong)g->columns[i].degree << place.shift;
    }
    fmpz_mpoly_init3(body, f->body->length, f->body->bits, context);
    for (slong term = 0; term < f->body->length; term++, body->length++) {
        if (!mpoly_monomial_divides(body->exps + f->words * term, f->body->exps + f->words * term,
                                    divisor, f->words, overflow)) {
            fmpz_mpoly_clear(body, context);
            return NULL;
        }
        fmpz_init_set(body->coeffs + term, f->body->coeffs + term);
    }
    return poly_adopt_like(body, f);
}

poly *poly_divide(const poly *f, const poly *g)
{
    frame both;

    if (poly_is_zero(g))
        return NULL;
    if (poly_is_zero(f) || poly_is_one(g))
        return poly_ref(f);
    if (!poly_degrees_allow(f, g))
        return NULL;
    if (g->body->length == 1 && fmpz_is_one(g->body->coeffs))
        return divide_by_monomial(f, g);
    frame_open(&both, f, g);

    bool exact = g->count ? fmpz_mpoly_divides(both.result, &both.operands[0], &both.operands[1],
                                               both.context)
                          : fmpz_mpoly_scalar_divides_fmpz(both.result, &both.operands[0],
                                                           g->body->coeffs, both.context);
    local_poly quotient = frame_close(&both);

    count_products(1 + poly_length(quotient), quotient, g);
    return exact ? poly_ref(quotient) : NULL;
}

poly *poly_divide_exactly(const poly *f, const poly *g)
{
    poly *quotient = poly_divide(f, g);

    REQUIRE(quotient);
    return quotient;
}

poly *poly_partial(const poly *f, const variable *v)
{
    slong column = poly_column_of(f, v);
    fmpz_mpoly_t body;

    if (column < 0)
        return poly_integer(0);
    fmpz_mpoly_init(body, context_for(f->count));
    fmpz_mpoly_derivative(body, f->body, column, context_for(f->count));
    return poly_adopt_like(body, f);
}
