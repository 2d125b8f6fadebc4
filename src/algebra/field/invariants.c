/* A polynomial lies in the field if its remainder is constant at every point. That is linear in its
 * coefficients: each value of the remainders, less the value at the point, gives an equation. */
#include <flint/fmpz_vec.h>

#include "algebra/field/candidates.h"
#include "algebra/poly/modular.h"

enum {
    HIGHEST_DEGREE = 3,
    MOST_MONOMIALS = 600, /* their elimination takes a tenth of a second */
    SEED = 301,
};

static bool is_pinned(const subfield *k, const poly *m)
{
    for (size_t i = 0; i < poly_variable_count(m); i++)
        if (!variable_list_contains(&k->pinned, poly_variable(m, i)))
            return false;
    return true;
}

static void choose_monomials(poly_list *out, const subfield *k, const variable_list *among,
                             const ranking *r)
{
    local_polys all = {0};
    slong degree = HIGHEST_DEGREE;

    while (!field_monomials(&all, among, degree, MOST_MONOMIALS, r))
        degree--;
    for (size_t i = 0; i < all.length; i++)
        if (!is_pinned(k, all.items[i]))
            poly_list_append(out, all.items[i]);
}

/* Whether the level set gives a new equation. */
static bool add_equations(row_space *span, const level_set *s, const poly_list *monomials)
{
    local_polys remainders = {0};
    LOCAL ulong *values = allocate(2 * monomials->length, sizeof *values);
    ulong *row = values + monomials->length;
    size_t before = span->rank;

    for (size_t i = 0; i < monomials->length; i++) {
        poly_list_push(&remainders, level_set_remainder(s, monomials->items[i]));
        values[i] = field_point_value(&s->point, monomials->items[i]);
    }
    do
        for (size_t i = 0; i < monomials->length; i++)
            row[i] = nmod_sub(poly_value_at(remainders.items[i], span->rank, span->mod), values[i],
                              span->mod);
    while (row_space_add(span, row) < span->width);
    return span->rank > before;
}

static void add_relations(fraction_list *out, const row_space *span, const poly_list *monomials)
{
    fmpz *weights = _fmpz_vec_init((slong)span->width);

    for (size_t i = 0; i < span->width; i++)
        if (!span->pivots[i] && field_relation(weights, span, i)) {
            local_poly f = field_combination(monomials->items, weights, span->width);

            fraction_list_push(out, fraction_from_poly(f));
        }
    _fmpz_vec_clear(weights, (slong)span->width);
}

void candidates_from_remainders(fraction_list *out, const subfield *k,
                                const variable_list *variables, const variable_list *among,
                                const ranking *r, work_budget budget)
{
    local_polys monomials = {0};

    choose_monomials(&monomials, k, among, r);

    local_row_space span = row_space_new(monomials.length, field_prime(SEED));

    for (uint64_t seed = SEED; monomials.length; seed++) {
        local_field_point p = field_point_random(variables, span.mod, seed);
        local_level_set s = level_set_at(k, &p, budget);

        if (!s)
            return;
        if (!add_equations(&span, s, &monomials))
            break;
    }
    add_relations(out, &span, &monomials);
}
