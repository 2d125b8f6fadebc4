#include "algebra/function/verdicts.h"

#include "algebra/function/cases.h"
#include "algebra/function/formula.h"
#include "algebra/function/inequations.h"
#include "algebra/function/numeric.h"
#include "algebra/function/simplify.h"
#include "algebra/function/table.h"

verdict verdict_is_zero(const poly *f)
{
    local_fraction a = fraction_from_poly(f);

    if (function_is_zero(a))
        return VERDICT_YES;
    return function_proves_nonzero(f) ? VERDICT_NO : VERDICT_OPEN;
}

static bool has_elementary(const function_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        if (list->items[i]->kind != FUNCTION_ARBITRARY)
            return true;
    return false;
}

static bool is_doubtful(const doubts *d)
{
    return d->constrained || d->untied || d->unproved;
}

/* A case without doubts proves that there is a solution. */
static verdict is_empty(doubts *d, const poly_system *system, const ranking *r)
{
    local_functions all = {0};
    local_extended_cases result = {0};

    function_gather_system(&all, system);
    if (all.length && !has_elementary(&all))
        return extended_is_solvable(system, r) ? VERDICT_NO : VERDICT_YES;
    extended_decompose(&result, system, &(case_goal){r, {.first_only = !all.length}});
    if (result.too_deep)
        return extended_is_solvable(system, r) ? VERDICT_OPEN : VERDICT_YES;
    if (!result.found.cases.length)
        return VERDICT_YES;
    if (!is_doubtful(&result.doubts))
        return VERDICT_NO;
    for (size_t i = 0; i < result.found.cases.length; i++) {
        local_doubts own = {0};

        doubt_chain(&own, result.found.cases.items[i]);
        if (!is_doubtful(&own) && !result.doubts.untied && !result.doubts.unproved)
            return VERDICT_NO;
    }
    doubts_clear(d);
    *d = result.doubts;
    result.doubts = (doubts){0};
    return VERDICT_OPEN;
}

/* Whether f is zero on all solutions, or else on none. */
static verdict follows(doubts *d, const poly_system *given, const poly *f, bool zero,
                       const ranking *r)
{
    local_system contrary = {0};

    if (poly_list_contains(zero ? &given->equations : &given->inequations, f))
        return VERDICT_YES;
    poly_system_extend(&contrary, given);
    poly_list_append(zero ? &contrary.inequations : &contrary.equations, f);
    return is_empty(d, &contrary, r);
}

/* Includes what must not vanish for the functions of the system to exist. */
static void include_domain(poly_list *out, const poly_system *system, const ranking *r)
{
    local_functions all = {0};

    function_gather_system(&all, system);
    for (size_t i = 0; i < all.length; i++) {
        const function *w = all.items[i];
        const function_row *row = function_row_for(w);
        local_fraction a = row->domain ? formula_for(row->domain, w, r) : fraction_integer(1);

        for (size_t k = 0; k < w->arity; k++)
            if (!poly_in_field(w->arguments[k].denominator))
                poly_list_include(out, w->arguments[k].denominator);
        if (a.numerator && !function_cannot_vanish(a.numerator))
            poly_list_include(out, a.numerator);
    }
}

verdict verdict_implies(doubts *d, const poly_system *given, const poly_system *claimed,
                        const ranking *r)
{
    local_polys nonzero = {0};
    verdict all = VERDICT_YES;

    include_domain(&nonzero, claimed, r);
    poly_list_extend(&nonzero, &claimed->inequations);
    for (size_t i = 0; i < claimed->equations.length + nonzero.length && all != VERDICT_NO; i++) {
        bool zero = i < claimed->equations.length;
        const poly *f =
            zero ? claimed->equations.items[i] : nonzero.items[i - claimed->equations.length];
        verdict one = follows(d, given, f, zero, r);

        all = FLINT_MIN(all, one);
    }
    return all;
}
