/* A reduced polynomial is a combination of finitely many monomials in the leaders, with
 * coefficients in the free derivatives. In a case that leaves those free, taking normal forms is
 * linear over them. So if the monomials' normal forms are independent, even at one point modulo a
 * prime, no such combination lies in the ideal. */
#include "algebra/mansfield/basis_proofs.h"

#include "algebra/decompose/decompose.h"
#include "algebra/mansfield/generators.h"
#include "algebra/poly/coefficients.h"
#include "algebra/poly/modular.h"
#include "algebra/ritt/reduce.h"
#include "algebra/standard/standard_basis.h"
#include "base/report.h"

#include <flint/nmod_mat.h>

/* Caps, not tuned, at which a proof is given up. */
enum {
    MAX_MONOMIALS = 500,                      /* rows of the matrix, and columns for one case */
    SPLITTING_WORK = 2 * WORK_PER_SECOND,     /* for the cases */
    LARGER_IDEAL_WORK = WORK_PER_SECOND / 20, /* for its standard basis */
    LARGER_IDEAL_ORDER = 2, /* of the derivatives for that; tests/cases/mansfield.dal needs 0 */
    SEED = 1,               /* of the point modulo the prime; any will do */
};

/* How many monomials in the leaders are reduced; or more than MAX_MONOMIALS. */
static slong count_monomials(const poly_list *triangle)
{
    slong count = 1;

    for (size_t i = 0; i < triangle->length && count <= MAX_MONOMIALS; i++)
        count *= poly_leading_degree(triangle->items[i]);
    return count;
}

/* They are numbered in the mixed radix of the degrees. */
static poly *monomial_at(const poly_list *triangle, slong index, const ranking *r)
{
    poly *m = poly_integer(1);

    for (size_t i = 0; i < triangle->length; i++) {
        slong degree = poly_leading_degree(triangle->items[i]);

        poly_set(&m, poly_shift(m, poly_leader(triangle->items[i]), index % degree, r));
        index /= degree;
    }
    return m;
}

/* Stores, times the scale, the values of the coefficients of f, which is reduced, by the leaders.
 * Each goes to the number of its monomial; the other places are left as they are. */
static void store_coefficients(ulong *out, const poly *f, const poly_list *triangle, ulong scale,
                               nmod_t mod)
{
    local_variables leaders = {0};

    for (size_t i = 0; i < triangle->length; i++)
        PUSH(&leaders, poly_leader(triangle->items[i]));

    local_monomial_walk walk = monomial_walk_new(f, &leaders);

    while (monomial_walk_next(walk)) {
        local_poly coefficient = monomial_walk_coefficient(walk);
        slong index = 0;

        for (size_t i = triangle->length; i-- > 0;) {
            slong degree = monomial_walk_degree(walk, leaders.items[i]);

            REQUIRE(degree < poly_leading_degree(triangle->items[i]));
            index = index * poly_leading_degree(triangle->items[i]) + degree;
        }
        out[index] = nmod_mul(poly_value_at(coefficient, SEED, mod), scale, mod);
    }
}

/* Returns false at a pole. */
static bool store_normal_form(ulong *out, const poly *m, const chain *c, nmod_t mod)
{
    const poly_list *triangle = chain_elements(c);
    local_fraction given = fraction_from_poly(m);
    local_fraction form = {0};
    local_poly witness = NULL;
    ulong denominator = chain_normal_form(&form, given, c, &witness)
                            ? poly_value_at(form.denominator, SEED, mod)
                            : 0;

    if (denominator)
        store_coefficients(out, form.numerator, triangle, n_invmod(denominator, mod.n), mod);
    return denominator != 0;
}

static bool leaves_free(const chain *c, const poly_list *lowest)
{
    for (size_t i = 0; i < chain_elements(c)->length; i++)
        if (!generators_divisor(lowest, chain_elements(c)->items[i]))
            return false;
    return true;
}

static bool are_independent(const poly_list *lowest, const chain_list *cases, const ranking *r)
{
    slong rows = count_monomials(lowest), columns = 0;
    nmod_t mod = modular_prime(0);
    bool defined = true;
    nmod_mat_t forms;

    for (size_t j = 0; j < cases->length; j++)
        columns += count_monomials(chain_elements(cases->items[j]));
    if (columns < rows)
        return false;
    nmod_mat_init(forms, rows, columns, mod.n);
    for (slong i = 0; defined && i < rows; i++) {
        local_poly m = monomial_at(lowest, i, r);
        ulong *entry = &nmod_mat_entry(forms, i, 0);

        for (size_t j = 0; defined && j < cases->length; j++) {
            defined = store_normal_form(entry, m, cases->items[j], mod);
            entry += count_monomials(chain_elements(cases->items[j]));
        }
    }

    bool independent = defined && nmod_mat_rank(forms) == rows;

    nmod_mat_clear(forms);
    return independent;
}

bool basis_proof_by_cases(const poly_list *normalized, const ranking *r)
{
    local_polys lowest = {0};
    local_chains usable = {0};
    local_decomposition result = {0};

    generators_lowest(&lowest, normalized);
    if (count_monomials(&lowest) > MAX_MONOMIALS)
        return false;
    rosenfeld_groebner(&result, &(poly_system){.equations = *normalized}, r,
                       &(decompose_options){.budget = budget_of(SPLITTING_WORK)});
    for (size_t i = 0; i < result.cases.length; i++) {
        const chain *c = result.cases.items[i];

        if (leaves_free(c, &lowest) && count_monomials(chain_elements(c)) <= MAX_MONOMIALS)
            chain_list_push(&usable, chain_ref(c));
    }
    return are_independent(&lowest, &usable, r);
}

/* Multiple roots */

static bool is_led_by_plain_unknown(const poly *f)
{
    return poly_leader(f) && poly_leader(f)->symbol->kind == SYMBOL_UNKNOWN;
}

/* Whether the ideal of the generators has a finite standard basis under lex in which no leading
 * monomial is reduced by the list. Then no leading monomial of a member is. */
static bool has_no_reduced_member(const poly_list *generators, const poly_list *list,
                                  const ranking *r)
{
    local_polys elements = {0};

    if (standard_basis(&elements, generators, ORDER_LEX, r, LARGER_IDEAL_ORDER,
                       budget_of(LARGER_IDEAL_WORK)) != COMPLETION_PROVED)
        return false;
    for (size_t i = 0; i < elements.length; i++) {
        const poly *f = elements.items[i];
        local_poly lead = leading_monomial(f, ORDER_LEX);

        if (!is_led_by_plain_unknown(f) || ritt_is_reduced(lead, list, REDUCE_FULL))
            return false;
    }
    return true;
}

/* It is enough that a larger ideal has no reduced member. One that keeps the multiplicities comes
 * from making the nilpotent elements constant. For one polynomial that always works: its squarefree
 * part has a regular separant, so the derivatives of that part can be set to 0. For several, the
 * leaders of the nonlinear ones are tried as constants. */
bool basis_proof_by_larger_ideal(const poly_list *normalized, const ranking *r)
{
    local_polys lowest = {0};
    local_polys larger = {0};

    if (normalized->length == 1 && is_led_by_plain_unknown(normalized->items[0]))
        return true;
    generators_lowest(&lowest, normalized);
    poly_list_extend(&larger, normalized);
    for (size_t i = 0; i < lowest.length; i++) {
        local_poly leader = poly_from_variable(poly_leader(lowest.items[i]), r);

        for (size_t k = 0; poly_leading_degree(lowest.items[i]) > 1 && k < r->derivation_count; k++)
            poly_list_push(&larger, poly_diff(leader, r->derivations[k]));
    }
    generators_normalize(&larger);
    return has_no_reduced_member(&larger, normalized, r);
}
