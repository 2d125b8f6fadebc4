#include "algebra/function/factored.h"

#include "algebra/function/elementary.h"
#include "algebra/function/numeric.h"
#include "algebra/function/power.h"
#include "algebra/poly/factor.h"
#include "algebra/poly/gcd.h"

/* A base is the unit times the product of the factors to their exponents. */
typedef struct {
    fraction unit;
    poly_list factors;
    struct {
        slong *items;
        size_t length, capacity;
    } exponents;
} factored_base;

static void factored_base_clear(factored_base *b)
{
    fraction_clear(&b->unit);
    poly_list_clear(&b->factors);
    free(b->exponents.items);
}

#define local_factored_base SCOPED(factored_base_clear) factored_base

static bool has_base(const function *w)
{
    return w->kind == FUNCTION_LOG || w->kind == FUNCTION_POWER;
}

static void negate_factor(factored_base *b, size_t i)
{
    poly_set(&b->factors.items[i], poly_neg(b->factors.items[i]));
    if (b->exponents.items[i] % 2)
        fraction_set(&b->unit, fraction_neg(b->unit));
}

/* A factor gets a positive last term, as 1 - x has. */
static void add_factors(factored_base *b, const poly *f, slong times)
{
    SCOPED(factorization_clear) factorization parts = {0};

    poly_factor(&parts, f);

    local_fraction unit = fraction_from_poly(parts.unit);

    fraction_set(&unit, fraction_pow(unit, times));
    fraction_set(&b->unit, fraction_mul(b->unit, unit));
    for (size_t i = 0; i < parts.bases.length; i++) {
        const poly *factor = parts.bases.items[i];

        poly_list_append(&b->factors, factor);
        PUSH(&b->exponents, times * parts.exponents[i]);
        if (fmpz_sgn(poly_term_coefficient(factor, poly_length(factor) - 1)) < 0)
            negate_factor(b, b->factors.length - 1);
    }
}

static factored_base factored(fraction base)
{
    factored_base b = {fraction_integer(1)};

    add_factors(&b, base.numerator, 1);
    add_factors(&b, base.denominator, -1);
    return b;
}

/* The argument, if the factor is an absolute value; else NULL. */
static const fraction *inside_abs(const poly *factor)
{
    const function *w = poly_length(factor) == 1 ? function_leading(factor) : NULL;

    return w && w->kind == FUNCTION_ABS ? w->arguments : NULL;
}

/* The same but for the sign, with the factors of each absolute value in its place. */
static factored_base factored_through_abs(fraction base, const ranking *r)
{
    factored_base b = factored(base);

    for (size_t i = 0; i < b.factors.length; i++) {
        const fraction *inside = inside_abs(b.factors.items[i]);

        if (!inside)
            continue;

        local_fraction a = fraction_rerank(*inside, r);

        add_factors(&b, a.numerator, b.exponents.items[i]);
        add_factors(&b, a.denominator, -b.exponents.items[i]);
        b.exponents.items[i] = 0;
    }
    return b;
}

/* Signs */

/* Whether it is positive where the variables are. */
static bool is_plainly_positive(const poly *f)
{
    for (size_t i = 0; i < poly_length(f); i++)
        if (fmpz_sgn(poly_term_coefficient(f, i)) < 0)
            return false;
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const function *w = function_of(poly_variable(f, i)->symbol);

        if (w && w->kind > FUNCTION_EXP && w->kind != FUNCTION_ABS)
            return false;
    }
    return true;
}

int plain_sign(fraction a)
{
    if (fraction_is_number(a))
        return fraction_is_zero(a) ? 0 : number_sign(a);

    local_poly above = poly_positive(a.numerator);

    return is_plainly_positive(above) && is_plainly_positive(a.denominator) ? poly_sign(a.numerator)
                                                                            : 0;
}

void bases_factors(poly_list *out, const function_list *functions, const ranking *r)
{
    for (size_t i = 0; i < functions->length; i++) {
        if (!has_base(functions->items[i]))
            continue;

        local_fraction base = fraction_rerank(functions->items[i]->arguments[0], r);
        local_factored_base b = factored_through_abs(base, r);

        for (size_t k = 0; k < b.factors.length; k++)
            poly_list_include(out, b.factors.items[k]);
    }
}

/* The one factor of odd exponent that can make the base positive; else SIZE_MAX. If all are plainly
 * positive and the unit is not, it is a longest one. */
static size_t deciding_factor(const factored_base *b)
{
    size_t open = 0, chosen = SIZE_MAX, longest = SIZE_MAX;

    for (size_t i = 0; i < b->factors.length; i++) {
        if (b->exponents.items[i] % 2 == 0 || inside_abs(b->factors.items[i]))
            continue;
        if (!is_plainly_positive(b->factors.items[i])) {
            open++;
            chosen = i;
        }
        if (longest == SIZE_MAX ||
            poly_length(b->factors.items[i]) > poly_length(b->factors.items[longest]))
            longest = i;
    }
    if (open)
        return open == 1 ? chosen : SIZE_MAX;
    return poly_sign(b->unit.numerator) < 0 ? longest : SIZE_MAX;
}

void bases_positive_factors(poly_list *out, const function_list *functions)
{
    for (size_t i = 0; i < functions->length; i++) {
        if (!has_base(functions->items[i]))
            continue;

        local_factored_base b = factored(functions->items[i]->arguments[0]);
        size_t k = deciding_factor(&b);

        if (k < SIZE_MAX && poly_sign(b.unit.numerator) < 0)
            negate_factor(&b, k);
        if (k < SIZE_MAX)
            poly_list_include(out, b.factors.items[k]);
    }
}

/* 1 or -1; 0 if it is open. */
static int sign_of(const poly *factor, const poly_list *positive)
{
    local_poly negated = poly_neg(factor);

    for (size_t i = 0; i < positive->length; i++) {
        local_poly listed = poly_rerank(positive->items[i], poly_ranking(factor));

        if (poly_equal(listed, factor) || poly_equal(listed, negated))
            return poly_equal(listed, factor) ? 1 : -1;
    }
    for (size_t i = 0; i < positive->length; i++) {
        const poly *listed = positive->items[i];

        if (poly_length(listed) == 1 && poly_sign(listed) < 0 &&
            poly_degree(factor, poly_variable(listed, 0)))
            return 0;
    }
    return is_plainly_positive(factor);
}

/* Relations */

/* The exponents of the distinct bases, a row for each. */
static bool rows_are_dependent(const factored_base *bases, size_t count)
{
    local_polys columns = {0};
    fmpz_mat_t exponents;

    for (const factored_base *b = bases; b < bases + count; b++)
        for (size_t k = 0; k < b->factors.length; k++)
            poly_list_include(&columns, b->factors.items[k]);
    fmpz_mat_init(exponents, (slong)count, (slong)columns.length);
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; k < bases[i].factors.length; k++)
            for (size_t j = 0; j < columns.length; j++)
                if (poly_equal(columns.items[j], bases[i].factors.items[k]))
                    fmpz_add_si(fmpz_mat_entry(exponents, i, j), fmpz_mat_entry(exponents, i, j),
                                bases[i].exponents.items[k]);

    bool dependent = (size_t)fmpz_mat_rank(exponents) < count;

    fmpz_mat_clear(exponents);
    return dependent;
}

static bool is_new_base(const function_list *functions, size_t index)
{
    for (size_t i = 0; i < index; i++)
        if (has_base(functions->items[i]) && fraction_equal(functions->items[i]->arguments[0],
                                                            functions->items[index]->arguments[0]))
            return false;
    return true;
}

bool bases_are_related(const function_list *functions, const ranking *r)
{
    LOCAL factored_base *bases = allocate(functions->length, sizeof *bases);
    size_t count = 0, roots = 0;
    bool related = false, products = false;

    for (size_t i = 0; i < functions->length; i++) {
        const function *w = functions->items[i];

        if (!has_base(w) || fraction_get_fmpq(NULL, w->arguments[0]))
            continue;

        local_fraction base = fraction_rerank(w->arguments[0], r);
        factored_base b = factored_through_abs(base, r);

        for (size_t k = 0; function_is_root(NULL, w) && k < b.factors.length; k++)
            related |= FLINT_ABS(b.exponents.items[k]) > 1;
        roots += function_is_root(NULL, w);
        products |= function_is_root(NULL, w) && b.factors.length > 1;
        if (is_new_base(functions, i))
            bases[count++] = b;
        else
            factored_base_clear(&b);
    }

    /* Roots are related as soon as the rows are dependent modulo their indices. */
    related = related || (products && roots > 2) || (count && rows_are_dependent(bases, count));
    while (count)
        factored_base_clear(&bases[--count]);
    return related;
}

/* Splitting */

/* The logarithm, or the power, of base^times. */
static fraction part_for(const function *w, fraction base, slong times, fraction exponent,
                         const ranking *r)
{
    local_fraction multiple = fraction_integer(times);

    if (w->kind == FUNCTION_POWER) {
        fraction_set(&multiple, fraction_mul(multiple, exponent));
        return function_power(base, multiple, r);
    }

    local_fraction logarithm = function_apply(FUNCTION_LOG, base, r);

    return fraction_mul(multiple, logarithm);
}

/* A base that holds abs, or gets it, is taken to be positive. */
static fraction split_function(const function *w, const fraction *arguments,
                               const poly_list *positive, const ranking *r)
{
    fraction exponent = arguments[w->arity - 1];
    local_factored_base b = factored_through_abs(arguments[0], r);
    local_fractions magnitudes = {0};
    bool has_abs = false;

    for (size_t i = 0; i < b.factors.length; i++) {
        int sign = sign_of(b.factors.items[i], positive);

        if (sign < 0)
            negate_factor(&b, i);

        local_fraction factor = fraction_from_poly(b.factors.items[i]);

        fraction_list_push(&magnitudes,
                           sign ? fraction_copy(factor) : function_apply(FUNCTION_ABS, factor, r));
        has_abs |= !sign || inside_abs(b.factors.items[i]);
    }
    if (has_abs && poly_sign(b.unit.numerator) < 0)
        fraction_set(&b.unit, fraction_neg(b.unit));

    fraction whole = part_for(w, b.unit, 1, exponent, r);

    for (size_t i = 0; i < magnitudes.length; i++) {
        local_fraction part = part_for(w, magnitudes.items[i], b.exponents.items[i], exponent, r);

        fraction_set(&whole,
                     (w->kind == FUNCTION_POWER ? fraction_mul : fraction_add)(whole, part));
    }
    return whole;
}

static fraction factored_image(const variable *v, const ranking *r, const void *positive)
{
    const function *w = function_of(v->symbol);
    local_fractions arguments = {0};

    for (size_t i = 0; i < w->arity; i++) {
        fraction_list_push(&arguments, with_factored_bases(w->arguments[i], positive, r));
        if (!arguments.items[i].numerator)
            return (fraction){0};
    }
    if (!w->arity || (has_base(w) && fraction_get_fmpq(NULL, w->arguments[0]) &&
                      !fraction_has_function(w->arguments[w->arity - 1])))
        return fraction_from_variable(v, r);
    if (has_base(w) && !fraction_is_zero(arguments.items[0]))
        return split_function(w, arguments.items, positive, r);
    return function_reapply(w, arguments.items, r);
}

fraction with_factored_bases(fraction a, const poly_list *positive, const ranking *r)
{
    return function_map(a, factored_image, positive, r);
}
