#include "algebra/modular/cauchy.h"

#include "base/budget.h"
#include "base/memory.h"

enum {
    SPARE_VALUES = 2,
    /* Work, as measured with FLINT 2.9 on random sparse fractions. */
    PRODUCTS_PER_INTERPOLATION = 4,
    EUCLID_STEP_WORK = 25, /* besides what grows with the length */
};

void cauchy_nodes_init(cauchy_nodes *nodes, ulong root, size_t count, nmod_t mod)
{
    LOCAL ulong *powers = series_powers(root, count, mod);

    node_set_init(&nodes->set, powers, count, mod);
    nodes->tree = _nmod_poly_tree_alloc((slong)count);
    _nmod_poly_tree_build(nodes->tree, powers, (slong)count, mod);
    work_add(PRODUCTS_PER_INTERPOLATION * series_product_work(count));
}

void cauchy_nodes_clear(cauchy_nodes *nodes)
{
    _nmod_poly_tree_free(nodes->tree, (slong)nodes->set.count);
    node_set_clear(&nodes->set);
}

void cauchy_polynomial(nmod_poly_t out, const cauchy_nodes *nodes, const ulong *values)
{
    slong count = (slong)nodes->set.count;

    nmod_poly_fit_length(out, count);
    _nmod_poly_interpolate_nmod_vec_fast_precomp(out->coeffs, values, nodes->tree,
                                                 nodes->set.weights, count, out->mod);
    out->length = count;
    _nmod_poly_normalise(out);
    work_add(PRODUCTS_PER_INTERPOLATION * series_product_work(count));
}

/* In Euclid's algorithm on the product of the nodes and the interpolant, each remainder over its
 * cofactor has the values. A quotient of degree k + 1 follows if k of them are to spare. */
bool cauchy_fraction(nmod_poly_t denominator, size_t *degree, const cauchy_nodes *nodes,
                     const ulong *values)
{
    SCOPED(nmod_poly_clear) nmod_poly_struct previous, remainder, cofactor, quotient, scratch;
    nmod_poly_struct *all[] = {&previous, &remainder, &cofactor, &quotient, &scratch};

    for (size_t i = 0; i < sizeof all / sizeof *all; i++)
        nmod_poly_init_mod(all[i], denominator->mod);
    nmod_poly_set(&previous, nodes->set.product);
    cauchy_polynomial(&remainder, nodes, values);
    nmod_poly_one(denominator);
    while (remainder.length && previous.length - remainder.length <= SPARE_VALUES) {
        nmod_poly_divrem(&quotient, &scratch, &previous, &remainder);
        nmod_poly_swap(&previous, &remainder);
        nmod_poly_swap(&remainder, &scratch);
        nmod_poly_mul(&scratch, &quotient, denominator);
        nmod_poly_sub(&cofactor, &cofactor, &scratch);
        nmod_poly_swap(&cofactor, denominator);
        work_add(EUCLID_STEP_WORK + (int64_t)nodes->set.count / 2);
    }
    *degree = remainder.length ? (size_t)remainder.length - 1 : 0;
    return remainder.length || denominator->length == 1;
}

/* root^(k(k - 1)/2) for k < count; the caller frees them. */
static ulong *chirp_of(ulong root, size_t count, nmod_t mod)
{
    LOCAL ulong *powers = series_powers(root, count, mod);
    ulong *chirp = allocate(count, sizeof *chirp);

    for (size_t k = 0; k < count; k++)
        chirp[k] = k ? nmod_mul(chirp[k - 1], powers[k - 1], mod) : 1;
    return chirp;
}

/* Let M be the product of the t - x[i]. The residues of t^k*N/(D*M) add up to 0 for k < 2*deg D, so
 * the power sums of the x[i] with weights (N/D)(x[i])/M'(x[i]) are also power sums of the poles,
 * and D is their recurrence. As x[i]^k = chirp[i + k]/(chirp[i]*chirp[k]), one product gives them
 * all (Bluestein). */
void pole_finder_init(pole_finder *finder, size_t numerator_degree, size_t denominator_degree,
                      ulong root, nmod_t mod)
{
    size_t count = numerator_degree + denominator_degree + 1;
    size_t length = count + 2 * denominator_degree - 1;
    LOCAL ulong *powers = series_powers(root, count, mod);
    LOCAL ulong *chirp = chirp_of(root, length, mod);
    SCOPED(node_set_clear) node_set set;

    node_set_init(&set, powers, count, mod);
    *finder = (pole_finder){count, denominator_degree, allocate(count, sizeof(ulong)),
                            chirp_of(nmod_inv(root, mod), length, mod)};
    for (size_t i = 0; i < count; i++)
        finder->before[i] = nmod_mul(set.weights[i], finder->after[i], mod);
    nmod_poly_init_mod(finder->chirp, mod);
    for (size_t k = length; k-- > 0;)
        nmod_poly_set_coeff_ui(finder->chirp, (slong)k, chirp[k]);
}

void pole_finder_clear(pole_finder *finder)
{
    if (finder->count)
        nmod_poly_clear(finder->chirp);
    free(finder->before);
    free(finder->after);
}

static void add_power_sums(nmod_berlekamp_massey_t out, const pole_finder *finder,
                           const ulong *values)
{
    nmod_t mod = finder->chirp->mod;
    size_t last = finder->count - 1;
    SCOPED(nmod_poly_clear) nmod_poly_struct f;

    nmod_poly_init_mod(&f, mod);
    for (size_t i = 0; i <= last; i++)
        nmod_poly_set_coeff_ui(&f, (slong)(last - i), nmod_mul(values[i], finder->before[i], mod));
    nmod_poly_mullow(&f, &f, finder->chirp, finder->chirp->length);
    for (size_t k = 0; k < 2 * finder->degree; k++)
        nmod_berlekamp_massey_add_point(
            out, nmod_mul(nmod_poly_get_coeff_ui(&f, (slong)(last + k)), finder->after[k], mod));
    work_add(series_product_work(finder->chirp->length));
}

bool pole_finder_ratio(uint32_t *out, const pole_finder *finder, const ulong *values)
{
    nmod_t mod = finder->chirp->mod;
    SCOPED(nmod_berlekamp_massey_clear) nmod_berlekamp_massey_struct sums;

    nmod_berlekamp_massey_init(&sums, mod.n);
    add_power_sums(&sums, finder, values);
    nmod_berlekamp_massey_reduce(&sums);
    work_add((int64_t)((finder->degree + 2) * (EUCLID_STEP_WORK + finder->degree)));

    const nmod_poly_struct *denominator = nmod_berlekamp_massey_V_poly(&sums);
    ulong at_one = nmod_poly_evaluate_nmod(denominator, 1);

    if (nmod_poly_degree(denominator) != (slong)finder->degree || !at_one)
        return false;
    *out = (uint32_t)nmod_div(denominator->coeffs[0], at_one, mod);
    return true;
}
