#include "algebra/function/roots.h"

#include "algebra/chain/tower.h"
#include "algebra/function/simplify.h"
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

/* Appends the identities of the roots that f needs. */
static void tower_for(poly_list *tower, const poly *f, const extension *e)
{
    for (size_t i = e->identities.length; i-- > 0;) {
        const poly *identity = e->identities.items[i];
        const variable *v = poly_leader(identity);
        bool needed = v && poly_degree(f, v);

        for (size_t k = 0; v && k < tower->length; k++)
            needed = needed || poly_degree(tower->items[k], v);
        if (needed && function_is_root(NULL, function_of(v->symbol)))
            poly_list_insert(tower, 0, identity);
    }
}

static bool has_few_conjugates(const poly_list *tower)
{
    slong conjugates = 1;

    for (size_t i = 0; i < tower->length && conjugates <= MAX_CONJUGATES; i++)
        conjugates *= poly_leading_degree(tower->items[i]);
    return conjugates <= MAX_CONJUGATES;
}

/* A fraction that is 1 and has f in its numerator, and no root in its denominator; else {0}. */
static fraction conjugate_factor(const poly *f, const extension *e)
{
    local_polys tower = {0};
    local_poly one = poly_integer(1);

    if (holds_root(f) && (poly_is_number(f) || poly_length(f) == 1))
        tower_for(&tower, f, e);
    if (!tower.length || (poly_length(f) > 1 && !has_few_conjugates(&tower)) ||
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

/* 1/f with no root in its denominator, or {0}. Other functions count as plain variables. */
static fraction reciprocal(const poly *f, const ranking *r)
{
    local_functions found = {0};
    local_functions roots = {0};
    local_polys tower = {0};
    local_fraction a = fraction_from_poly(f);

    function_gather(&found, f);
    for (size_t i = 0; i < found.length; i++)
        if (function_is_root(NULL, found.items[i]))
            PUSH(&roots, found.items[i]);

    local_extension e = extension_algebraic(&roots, r);

    fraction_set(&a, extension_rewrite(e, a));
    if (!a.numerator || fraction_is_zero(a))
        return (fraction){0};
    tower_for(&tower, a.numerator, e);

    local_chain regular = chain_check_algebraically(&tower, r);

    if (!regular || !tower_is_unit(a.numerator, &tower))
        return (fraction){0};
    fraction_set(&a, tower_normal_form(a.denominator, a.numerator, &tower));
    return extension_export(a, r);
}

/* Factor by factor, so that each is multiplied by its own conjugates only. Merging the roots of the
 * product may divide by what was under a root, and so by roots that lie less deep. */
fraction rationalized(fraction a, const ranking *r)
{
    SCOPED(factorization_clear) factorization factors = {0};
    local_fraction b = fraction_rerank(a, r);

    if (!holds_root(b.denominator))
        return fraction_copy(b);
    poly_factor(&factors, b.denominator);
    for (size_t i = 0; i < factors.bases.length; i++) {
        if (!holds_root(factors.bases.items[i]))
            continue;

        local_fraction one = reciprocal(factors.bases.items[i], r);
        local_fraction itself = fraction_from_poly(factors.bases.items[i]);

        if (!one.numerator)
            return (fraction){0};
        fraction_set(&one, fraction_mul(one, itself));
        fraction_set(&one, fraction_pow(one, factors.exponents[i]));
        fraction_set(&b, fraction_mul(b, one));
    }
    fraction_set(&b, function_simplify(b, r));
    return b.numerator ? rationalized(b, r) : (fraction){0};
}
