#include "algebra/function/factored.h"

#include "algebra/function/elementary.h"
#include "algebra/function/power.h"
#include "algebra/poly/factor.h"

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
static void add_factors(factored_base *b, const poly *f, slong sign)
{
    SCOPED(factorization_clear) factorization parts = {0};

    poly_factor(&parts, f);

    local_fraction unit = fraction_from_poly(parts.unit);

    fraction_set(&b->unit, (sign > 0 ? fraction_mul : fraction_div)(b->unit, unit));
    for (size_t i = 0; i < parts.bases.length; i++) {
        const poly *factor = parts.bases.items[i];

        poly_list_append(&b->factors, factor);
        PUSH(&b->exponents, sign * parts.exponents[i]);
        if (fmpz_sgn(poly_term_coefficient(factor, poly_length(factor) - 1)) < 0)
            negate_factor(b, b->factors.length - 1);
    }
}

/* A negative unit is left to a longest factor of odd exponent. */
static factored_base factored(fraction base)
{
    factored_base b = {fraction_integer(1)};
    size_t longest = SIZE_MAX;

    add_factors(&b, base.numerator, 1);
    add_factors(&b, base.denominator, -1);
    for (size_t i = 0; i < b.factors.length; i++)
        if (b.exponents.items[i] % 2 &&
            (longest == SIZE_MAX ||
             poly_length(b.factors.items[i]) > poly_length(b.factors.items[longest])))
            longest = i;
    if (poly_sign(b.unit.numerator) < 0 && longest < SIZE_MAX)
        negate_factor(&b, longest);
    return b;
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
                    fmpz_set_si(fmpz_mat_entry(exponents, i, j), bases[i].exponents.items[k]);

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

bool bases_are_related(const function_list *functions)
{
    LOCAL factored_base *bases = allocate(functions->length, sizeof *bases);
    size_t count = 0, roots = 0;
    bool related = false, products = false;

    for (size_t i = 0; i < functions->length; i++) {
        const function *w = functions->items[i];

        if (!has_base(w) || fraction_get_fmpq(NULL, w->arguments[0]))
            continue;

        factored_base b = factored(w->arguments[0]);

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

static fraction split_function(const function *w, const fraction *arguments, const ranking *r)
{
    local_factored_base b = factored(arguments[0]);
    fraction whole = part_for(w, b.unit, 1, arguments[w->arity - 1], r);

    for (size_t i = 0; i < b.factors.length; i++) {
        local_fraction base = fraction_from_poly(b.factors.items[i]);

        if (b.exponents.items[i] % 2 == 0 && poly_length(base.numerator) > 1)
            fraction_set(&base, function_apply(FUNCTION_ABS, base, r));

        local_fraction part = part_for(w, base, b.exponents.items[i], arguments[w->arity - 1], r);

        fraction_set(&whole,
                     (w->kind == FUNCTION_POWER ? fraction_mul : fraction_add)(whole, part));
    }
    return whole;
}

static fraction factored_image(const variable *v, const ranking *r, const void *context)
{
    const function *w = function_of(v->symbol);
    local_fractions arguments = {0};

    (void)context;
    for (size_t i = 0; i < w->arity; i++) {
        fraction_list_push(&arguments, with_factored_bases(w->arguments[i], r));
        if (!arguments.items[i].numerator)
            return (fraction){0};
    }
    if (!w->arity || (has_base(w) && fraction_get_fmpq(NULL, w->arguments[0]) &&
                      !fraction_has_function(w->arguments[w->arity - 1])))
        return fraction_from_variable(v, r);
    if (has_base(w) && !fraction_is_zero(arguments.items[0]))
        return split_function(w, arguments.items, r);
    return function_reapply(w, arguments.items, r);
}

fraction with_factored_bases(fraction a, const ranking *r)
{
    return function_map(a, factored_image, NULL, r);
}
