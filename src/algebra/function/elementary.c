#include "algebra/function/elementary.h"

#include <string.h>

#include "algebra/function/circular.h"
#include "algebra/function/formula.h"
#include "algebra/function/numeric.h"
#include "algebra/function/power.h"
#include "algebra/function/simplify.h"
#include "algebra/function/summands.h"
#include "algebra/function/table.h"
#include "algebra/poly/factor.h"

fraction function_pi(const ranking *r)
{
    return function_value(function_elementary(FUNCTION_PI, NULL), r);
}

fraction function_of_inverse(function_kind kind, const function *inner, const ranking *r)
{
    const function_row *row = function_row_of(inner->kind);

    for (size_t i = 0; i < FUNCTION_MAX_PAIRS && row->inverses[i][0]; i++)
        if (strcmp(row->inverses[i][0], function_row_of(kind)->name) == 0)
            return formula_for(row->inverses[i][1], inner, r);
    return (fraction){0};
}

fraction function_at(function_kind kind, fraction a, const ranking *r)
{
    const function *inner = function_alone(a);
    fraction known = inner && !function_row_of(inner->kind)->zero_apart
                         ? function_of_inverse(kind, inner, r)
                         : (fraction){0};

    return known.numerator ? known : function_value(function_elementary(kind, &a), r);
}

static fraction exponential_of_term(fraction term, const ranking *r)
{
    local_fraction angle = fraction_is_number(term) && poly_variable_count(term.numerator) == 2
                               ? formula_at("a/sqrt(-1)", term, r)
                               : (fraction){0};
    slong k;

    if (angle.numerator && is_multiple_of_pi(NULL, angle))
        return formula_at("cos(a) + sqrt(-1)*sin(a)", angle, r);

    local_fraction unit = split_multiple(&k, term, MOST_EXPONENT);
    local_fraction base = function_at(FUNCTION_EXP, unit, r);

    return fraction_pow(base, k);
}

static fraction exponential(fraction a, const ranking *r)
{
    fraction product = fraction_integer(1);

    for (size_t i = 0, count = summand_count(a, MOST_EXPONENT); i < count; i++) {
        local_fraction term = summand(a, i, count);
        local_fraction factor = exponential_of_term(term, r);

        fraction_set(&product, fraction_mul(product, factor));
    }
    return product;
}

/* The value at the number a that the row lists; else {0}. */
static fraction listed_value(const function_row *row, fraction a, const ranking *r)
{
    for (size_t i = 0; i < FUNCTION_MAX_PAIRS && row->values[i][0]; i++) {
        local_fraction place = formula_number(row->values[i][0], r);

        if (function_equal(a, place))
            return formula_number(row->values[i][1], r);
    }
    return (fraction){0};
}

/* The same, or that of the function beside which the row is written. */
static fraction known_value(const function_row *row, fraction a, const ranking *r)
{
    function_kind other;

    if (!fraction_is_number(a))
        return (fraction){0};
    if (!row->beside[0] || !function_kind_named(&other, row->beside[0]))
        return listed_value(row, a, r);

    local_fraction negated = fraction_neg(a);
    local_fraction known =
        listed_value(function_row_of(other), number_sign(a) < 0 ? negated : a, r);

    return known.numerator ? formula_at(row->beside[1], a, r) : (fraction){0};
}

/* Whether the row excludes the number a. */
static bool is_excluded(const function_row *row, fraction a, const ranking *r)
{
    if (!row->nonzero || strchr(row->nonzero, 'w') || !fraction_is_number(a))
        return false;

    local_fraction condition = formula_at(row->nonzero, a, r);

    return function_is_zero(condition);
}

static fraction by_table(function_kind kind, fraction a, const ranking *r)
{
    const function_row *row = function_row_of(kind);
    slong sign = 1;
    local_fraction unit =
        row->is_odd && !fraction_is_zero(a) ? split_multiple(&sign, a, 1) : fraction_copy(a);
    local_fraction value = known_value(row, unit, r);

    if (is_excluded(row, a, r))
        return (fraction){0};
    if (!value.numerator)
        value = function_at(kind, unit, r);
    return sign < 0 ? fraction_neg(value) : fraction_copy(value);
}

static fraction logarithm(fraction a, const ranking *r)
{
    local_powers positive = {0};
    local_fraction rest = split_positive(&positive, a, r);
    fraction sum = by_table(FUNCTION_LOG, rest, r);

    for (const power *p = positive.items; sum.numerator && p != ITEMS_END(&positive); p++) {
        local_fraction term = p->base.numerator ? logarithm(p->base, r) : fraction_integer(1);

        fraction_set(&term, fraction_mul(term, p->exponent));
        fraction_set(&sum, fraction_add(sum, term));
    }
    return sum;
}

/* Whether all terms of f are squares of one sign; with `strictly`, one of them a number. */
static bool keeps_its_sign(const poly *f, bool strictly)
{
    LOCAL ulong *exponents = allocate(poly_variable_count(f), sizeof *exponents);
    ulong degrees = 0;

    for (size_t k = 0; k < poly_length(f); k++) {
        poly_term_exponents(exponents, f, k);
        degrees = 0;
        for (size_t i = 0; i < poly_variable_count(f); i++)
            degrees |= exponents[i];
        if (degrees % 2 || fmpz_sgn(poly_term_coefficient(f, k)) != poly_sign(f))
            return false;
    }
    return !strictly || !degrees;
}

/* Whether f holds a number that is not real, such as sqrt(-1), or a power that may not be. */
static bool may_be_complex(const poly *f)
{
    local_functions found = {0};

    function_gather(&found, f);
    for (size_t i = 0; i < found.length; i++)
        if (found.items[i]->kind == FUNCTION_POWER &&
            fraction_is_number(found.items[i]->arguments[0]) &&
            number_sign(found.items[i]->arguments[0]) <= 0)
            return true;
    return false;
}

/* Whether w is an exponential, or a power of a number, that holds nothing complex. */
static bool is_positive(const function *w, const ranking *r)
{
    if (!w || (w->kind != FUNCTION_EXP &&
               (w->kind != FUNCTION_POWER || !fraction_is_number(w->arguments[0]))))
        return false;

    local_fraction itself = function_value(w, r);

    return !may_be_complex(itself.numerator);
}

static poly *without_positive_factors(const poly *f)
{
    local_polys factors = {0};

    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (is_positive(function_of(poly_variable(f, i)->symbol), poly_ranking(f)))
            poly_list_push(&factors, poly_from_variable(poly_variable(f, i), poly_ranking(f)));
    return poly_without_factors(f, &factors);
}

/* abs or sign. The names in their argument are real. */
static fraction magnitude(function_kind kind, fraction a, const ranking *r)
{
    bool is_sign = kind == FUNCTION_SIGN;

    if (fraction_is_zero(a))
        return fraction_integer(0);
    if (fraction_is_number(a) && number_is_complex(a))
        return (fraction){0};

    local_fraction rest = {without_positive_factors(a.numerator),
                           without_positive_factors(a.denominator)};
    local_fraction content = rational_content(rest);
    slong sign = fraction_is_number(rest) ? number_sign(rest) : 0;

    if (!may_be_complex(rest.numerator) && !may_be_complex(rest.denominator) &&
        keeps_its_sign(rest.numerator, is_sign) && keeps_its_sign(rest.denominator, false))
        sign = poly_sign(rest.numerator) * poly_sign(rest.denominator);
    if (sign) {
        local_fraction factor = fraction_integer(sign);

        return is_sign ? fraction_copy(factor) : fraction_mul(a, factor);
    }
    fraction_set(&rest, fraction_div(rest, content));
    fraction_set(&rest, split_multiple(&sign, rest, 1));

    local_fraction outside = is_sign ? fraction_integer(1) : fraction_div(a, rest);
    local_fraction inside = function_at(kind, rest, r);

    fraction_set(&outside, fraction_mul(outside, inside));
    return sign < 0 ? fraction_neg(outside) : fraction_copy(outside);
}

fraction function_apply(function_kind kind, fraction a, const ranking *r)
{
    const function_row *row = function_row_of(kind);
    local_fraction sorted = fraction_rerank(a, r);

    if (row->definition)
        return formula_at(row->definition, sorted, r);
    switch (kind) {
    case FUNCTION_EXP:
        return exponential(sorted, r);
    case FUNCTION_LOG:
        return logarithm(sorted, r);
    case FUNCTION_SIN:
    case FUNCTION_COS:
    case FUNCTION_SINH:
    case FUNCTION_COSH:
        return circular_apply(kind, sorted, r);
    case FUNCTION_ABS:
    case FUNCTION_SIGN:
        return magnitude(kind, sorted, r);
    default:
        /* Sums stay in a tangent: it may exist where those of the terms do not. */
        return kind == FUNCTION_TAN && is_multiple_of_pi(NULL, sorted)
                   ? formula_at("sin(a)/cos(a)", sorted, r)
                   : by_table(kind, sorted, r);
    }
}

fraction function_reapply(const function *w, const fraction *arguments, const ranking *r)
{
    if (w->kind == FUNCTION_ARBITRARY)
        return function_value(function_taken_at(w, arguments), r);
    if (w->kind == FUNCTION_POWER)
        return function_power(arguments[0], arguments[1], r);
    return w->arity ? function_apply(w->kind, arguments[0], r) : function_value(w, r);
}

poly *poly_without_exponentials(const poly *f)
{
    local_polys units = {0};

    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const variable *v = poly_variable(f, i);
        const function *w = function_of(v->symbol);

        if (w && !v->order &&
            (w->kind == FUNCTION_EXP || (w->kind == FUNCTION_POWER && !function_is_root(NULL, w))))
            poly_list_push(&units, poly_from_variable(v, poly_ranking(f)));
    }
    return units.length ? poly_without_factors(f, &units) : poly_ref(f);
}
