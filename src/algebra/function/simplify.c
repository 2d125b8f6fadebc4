#include "algebra/function/simplify.h"

#include "algebra/function/extension.h"
#include "algebra/function/numeric.h"
#include "algebra/function/power.h"
#include "algebra/function/table.h"
#include "algebra/poly/terms.h"

static bool is_function(const variable *v)
{
    return function_of(v->symbol) != NULL;
}

static size_t function_degree(fraction a)
{
    return poly_degree_among(a.numerator, is_function) +
           poly_degree_among(a.denominator, is_function);
}

static bool is_smaller(fraction a, fraction b)
{
    size_t m = fraction_length(a);
    size_t n = fraction_length(b);

    if (m != n)
        return m < n;
    return function_degree(a) < function_degree(b);
}

/* Whether a holds just one elementary function, which is no number, and whose powers in a no
 * identity can lower. */
static bool has_no_identity(fraction a)
{
    const function *only = NULL;

    for (int side = 0; side < 2; side++) {
        const poly *f = side ? a.denominator : a.numerator;

        for (size_t i = 0; i < poly_variable_count(f); i++) {
            const function *w = function_of(poly_variable(f, i)->symbol);

            if (!w || w->kind == FUNCTION_ARBITRARY || w->kind == FUNCTION_PI)
                continue;
            if ((only && w != only) || !w->inside.length ||
                (poly_variable_degree(f, i) > 1 &&
                 (function_row_for(w)->identity || fraction_has_function(w->arguments[0]))))
                return false;
            only = w;
        }
    }
    return true;
}

static bool can_change(const extension *e, const poly *f)
{
    for (size_t i = 0; i < e->members.length; i++)
        if (e->images[i].numerator && poly_degree(f, variable_of(e->members.items[i]->symbol)))
            return true;
    for (size_t i = 0; i < e->identities.length; i++) {
        const poly *identity = e->identities.items[i];

        if (poly_leader(identity) &&
            poly_degree(f, poly_leader(identity)) >= poly_leading_degree(identity))
            return true;
    }
    return false;
}

fraction function_simplify(fraction a, const ranking *r)
{
    local_fraction merged = merge_roots(a, r);
    local_functions found = {0};

    if (!merged.numerator)
        return (fraction){0};
    if (function_alone(merged) || has_no_identity(merged))
        return fraction_copy(merged);
    function_gather_fraction(&found, merged);

    local_extension e = extension_algebraic(&found, r);

    if (!can_change(e, merged.numerator) && !can_change(e, merged.denominator))
        return fraction_copy(merged);

    local_fraction reduced = extension_reduce(e, merged);

    if (reduced.numerator)
        fraction_set(&reduced, extension_export(reduced, r));
    if (!reduced.numerator)
        return (fraction){0};
    return fraction_copy(is_smaller(reduced, merged) ? reduced : merged);
}

bool function_is_zero(fraction a)
{
    if (!poly_has_function(a.numerator))
        return fraction_is_zero(a);

    local_fraction above = fraction_from_poly(a.numerator);

    fraction_set(&above, function_simplify(above, poly_ranking(a.numerator)));
    return above.numerator && fraction_is_zero(above);
}

bool function_equal(fraction a, fraction b)
{
    if (fraction_equal(a, b) || !functions_exist() ||
        (!fraction_has_function(a) && !fraction_has_function(b)))
        return fraction_equal(a, b);

    local_fraction difference = fraction_sub(a, b);

    return function_is_zero(difference);
}

typedef struct {
    function_image *image;
    const void *context;
} replacement;

static fraction replaced(const variable *v, const ranking *r, const void *context)
{
    const replacement *by = context;
    const function *w = function_of(v->symbol);
    fraction result = by->image(v, r, by->context);

    if (result.numerator || !w)
        return result.numerator ? result : fraction_from_variable(v, r);

    LOCAL fraction *arguments = allocate(w->arity, sizeof *arguments);
    bool defined = true, changed = false;

    for (size_t i = 0; defined && i < w->arity; i++) {
        arguments[i] = function_substitute(w->arguments[i], by->image, by->context, r);
        defined = arguments[i].numerator != NULL;
        changed |= defined && !fraction_equal(arguments[i], w->arguments[i]);
    }
    if (defined)
        result = changed ? function_reapply(w, arguments, r) : function_value(w, r);
    for (size_t i = 0; i < w->arity; i++)
        fraction_clear(&arguments[i]);
    return result;
}

fraction function_substitute(fraction a, function_image *image, const void *context,
                             const ranking *r)
{
    local_fraction result = function_map_all(a, replaced, &(replacement){image, context}, r);

    return result.numerator ? function_simplify(result, r) : (fraction){0};
}

entry_verdict function_test_zero(const poly *f)
{
    if (function_proves_nonzero(f))
        return ENTRY_NONZERO;

    local_fraction a = fraction_from_poly(f);

    fraction_set(&a, function_simplify(a, poly_ranking(f)));
    if (a.numerator && fraction_is_zero(a))
        return ENTRY_ZERO;
    return a.numerator && function_proves_nonzero(a.numerator) ? ENTRY_NONZERO : ENTRY_UNDECIDED;
}

/* Normal forms have 1 - sin^2 for cos^2, which hides the factor cos of a denominator. */
static void restore_cosine(fraction *a, const function *sine, const ranking *r)
{
    local_fraction square = function_value(sine, r);
    local_fraction ratio = function_value(function_elementary(sine->kind + 1, sine->arguments), r);
    local_fraction one = fraction_integer(1);

    fraction_set(&square, fraction_mul(square, square));
    fraction_set(&square, sine->kind == FUNCTION_SIN ? fraction_sub(one, square)
                                                     : fraction_add(one, square));
    fraction_set(&ratio, fraction_pow(ratio, -2));
    fraction_set(&ratio, fraction_mul(square, ratio));
    for (poly *quotient; (quotient = poly_divide(a->denominator, square.numerator));) {
        poly_release(quotient);
        fraction_set(a, fraction_mul(*a, ratio));
    }
}

void fraction_tidy(fraction *a, const ranking *r)
{
    fraction shorter = fraction_has_function(*a) ? function_simplify(*a, r) : (fraction){0};
    local_functions below = {0};

    if (!shorter.numerator)
        return;
    fraction_set(a, shorter);
    function_gather(&below, a->denominator);
    for (size_t i = 0; i < below.length; i++)
        if (below.items[i]->kind == function_sine(below.items[i]->kind))
            restore_cosine(a, below.items[i], r);
}
