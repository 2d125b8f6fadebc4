#include "algebra/modular/series.h"

#include "base/budget.h"
#include "base/memory.h"
#include "base/threshold.h"

/* Up to this length, Horner's rule at all points together beats FLINT's tree of remainders
 * (measured with FLINT 2.9 on random polynomials). */
#define MAX_HORNER_LENGTH THRESHOLD(1000, 8)

/* Work, as measured with FLINT 2.9 on random sparse fractions. */
enum {
    PRODUCTS_PER_TREE = 4,
    PRODUCTS_PER_EVALUATION = 12,
    HORNER_STEPS_PER_WORK = 8,
};

int64_t series_product_work(size_t length)
{
    int64_t bits = FLINT_BIT_COUNT(length);

    return 10 + (int64_t)length * bits * bits / 8;
}

ulong *series_powers(ulong x, size_t count, nmod_t mod)
{
    ulong *powers = allocate(count, sizeof *powers);

    for (size_t i = 0; i < count; i++)
        powers[i] = i ? nmod_mul(powers[i - 1], x, mod) : 1;
    work_add(5 + (int64_t)count / 2);
    return powers;
}

/* The points advance together, so that no product waits for the one before. Products are Shoup's,
 * and the sums stay below 2^32 without being fully reduced. */
static void evaluate_by_horner(ulong *out, const nmod_poly_t f, const ulong *x, size_t count)
{
    enum {
        BLOCK = 8
    };
    uint32_t prime = (uint32_t)f->mod.n;

    for (size_t from = 0; from < count; from += BLOCK) {
        uint32_t points[BLOCK] = {0}, quotients[BLOCK] = {0}, sums[BLOCK] = {0};
        size_t size = FLINT_MIN(count - from, (size_t)BLOCK);

        for (size_t i = 0; i < size; i++) {
            points[i] = (uint32_t)x[from + i];
            quotients[i] = (uint32_t)((x[from + i] << 32) / prime);
        }
        for (slong k = f->length - 1; k >= 0; k--)
            for (size_t i = 0; i < BLOCK; i++) {
                uint32_t quotient = (uint32_t)((uint64_t)sums[i] * quotients[i] >> 32);
                uint32_t product = sums[i] * points[i] - quotient * prime;

                sums[i] = (product >= prime ? product - prime : product) + (uint32_t)f->coeffs[k];
            }
        for (size_t i = 0; i < size; i++)
            out[from + i] = sums[i] >= prime ? sums[i] - prime : sums[i];
    }
    work_add((int64_t)count * (HORNER_STEPS_PER_WORK + f->length) / HORNER_STEPS_PER_WORK);
}

void series_evaluate(ulong *out, const nmod_poly_t f, const ulong *x, size_t count)
{
    if (FLINT_MIN((size_t)f->length, count) <= MAX_HORNER_LENGTH) {
        evaluate_by_horner(out, f, x, count);
        return;
    }
    nmod_poly_evaluate_nmod_vec_fast(out, f, x, (slong)count);
    work_add((PRODUCTS_PER_TREE + PRODUCTS_PER_EVALUATION) * series_product_work(count));
}

/* Inverts count >= 1 residues at the price of one inverse; false if one is 0. */
static bool invert_all(ulong *x, size_t count, nmod_t mod)
{
    LOCAL ulong *before = allocate(count, sizeof *before);
    ulong product = 1;

    work_add(20 + (int64_t)count);
    for (size_t i = 0; i < count; i++) {
        before[i] = product;
        product = nmod_mul(product, x[i], mod);
    }
    if (!product)
        return false;
    product = nmod_inv(product, mod);
    for (size_t i = count; i-- > 0;) {
        ulong inverse = nmod_mul(product, before[i], mod);

        product = nmod_mul(product, x[i], mod);
        x[i] = inverse;
    }
    return true;
}

bool node_set_init(node_set *set, const ulong *nodes, size_t count, nmod_t mod)
{
    SCOPED(nmod_poly_clear) nmod_poly_struct derivative;

    *set = (node_set){count, duplicate(nodes, count, sizeof *nodes),
                      .weights = allocate(count, sizeof(ulong))};
    nmod_poly_init_mod(set->product, mod);
    nmod_poly_init_mod(&derivative, mod);
    nmod_poly_product_roots_nmod_vec(set->product, nodes, (slong)count);
    nmod_poly_derivative(&derivative, set->product);
    work_add(PRODUCTS_PER_TREE * series_product_work(count));
    series_evaluate(set->weights, &derivative, nodes, count);
    return invert_all(set->weights, count, mod);
}

void node_set_clear(node_set *set)
{
    free(set->nodes);
    free(set->weights);
    nmod_poly_clear(set->product);
}

/* The sum of c[i]/(t - x[i]) is the sum of sums[k]/t^(k + 1). Times the product it is a polynomial,
 * whose value at x[i] is c[i]*product'(x[i]). */
void node_set_split(ulong *out, const node_set *set, const uint32_t *sums)
{
    nmod_t mod = set->product->mod;
    SCOPED(nmod_poly_clear) nmod_poly_struct f;

    nmod_poly_init_mod(&f, mod);
    for (size_t k = 0; k < set->count; k++)
        nmod_poly_set_coeff_ui(&f, (slong)(set->count - 1 - k), sums[k]);
    nmod_poly_mul(&f, &f, set->product);
    nmod_poly_shift_right(&f, &f, (slong)set->count);
    work_add(series_product_work(set->count) + (int64_t)set->count);
    series_evaluate(out, &f, set->nodes, set->count);
    for (size_t i = 0; i < set->count; i++)
        out[i] = nmod_mul(out[i], set->weights[i], mod);
}

bool node_set_predicts(const node_set *set, const uint32_t *sums)
{
    ulong sum = 0;

    for (size_t k = 0; k <= set->count; k++)
        sum = nmod_addmul(sum, set->product->coeffs[k], sums[k], set->product->mod);
    work_add(1 + (int64_t)set->count / 2);
    return !sum;
}
