#include "algebra/function/roots.h"

#include "algebra/chain/tower.h"
#include "algebra/poly/factor.h"

/* The most terms that the inverse of a sum of roots may have; not tuned. */
enum {
    MAX_CONJUGATES = 16
};

static bool holds_root(const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (function_is_root(NULL, function_of(poly_variable(f, i)->symbol)))
            return true;
    return false;
}

/* Appends the identities of the roots that f needs; false if there are too many conjugates. */
static bool tower_for(poly_list *tower, const poly *f, const extension *e)
{
    slong conjugates = 1;

    for (size_t i = e->identities.length; i-- > 0;) {
        const poly *identity = e->identities.items[i];
        const variable *v = poly_leader(identity);
        bool needed = v && poly_degree(f, v);

        for (size_t k = 0; v && k < tower->length; k++)
            needed = needed || poly_degree(tower->items[k], v);
        if (!needed || !function_is_root(NULL, function_of(v->symbol)))
            continue;
        poly_list_insert(tower, 0, identity);
        conjugates *= poly_leading_degree(identity);
        if (conjugates > MAX_CONJUGATES && poly_length(f) > 1)
            return false;
        conjugates = FLINT_MIN(conjugates, MAX_CONJUGATES);
    }
    return tower->length;
}

/* A fraction that is 1 and has f in its numerator, and no root in its denominator; else {0}. */
static fraction conjugate_factor(const poly *f, const extension *e)
{
    local_polys tower = {0};
    local_poly one = poly_integer(1);

    if (!holds_root(f) || !(poly_is_number(f) || poly_length(f) == 1) || !tower_for(&tower, f, e) ||
        !tower_is_unit(f, &tower))
        return (fraction){0};

    local_fraction inverse = tower_normal_form(one, f, &tower);

    local_fraction itself = fraction_from_poly(f);

    return fraction_mul(inverse, itself);
}

fraction clear_roots(fraction a, const extension *e)
{
    local_fraction b = holds_root(a.denominator) ? extension_rewrite(e, a) : (fraction){0};
    SCOPED(factorization_clear) factorization factors = {0};
    bool changed = false;

    if (!b.numerator)
        return (fraction){0};
    poly_factor(&factors, b.denominator);
    for (size_t i = 0; i < factors.bases.length; i++) {
        local_fraction factor = conjugate_factor(factors.bases.items[i], e);

        for (slong k = 0; factor.numerator && k < factors.exponents[i]; k++)
            fraction_set(&b, fraction_mul(b, factor));
        changed = changed || factor.numerator;
    }
    return changed ? fraction_copy(b) : (fraction){0};
}
