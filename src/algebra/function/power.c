#include "algebra/function/power.h"

#include "algebra/function/elementary.h"
#include "algebra/function/numeric.h"
#include "algebra/function/summands.h"
#include "algebra/function/table.h"
#include "algebra/poly/gcd.h"
#include "base/report.h"

enum {
    TRIAL_PRIMES = 1000 /* that divide a number of more than a word; not tuned */
};

void power_list_clear(power_list *list)
{
    for (size_t i = 0; i < list->length; i++) {
        fraction_clear(&list->items[i].base);
        fraction_clear(&list->items[i].exponent);
    }
    free(list->items);
    *list = (power_list){0};
}

/* Multiplies by base^(k*exponent). */
static void multiply(power_list *list, fraction base, fraction exponent, slong k)
{
    local_fraction more = fraction_integer(k);

    fraction_set(&more, fraction_mul(more, exponent));
    for (power *p = list->items; p != ITEMS_END(list); p++)
        if (base.numerator && p->base.numerator && fraction_equal(p->base, base)) {
            fraction_set(&p->exponent, fraction_add(p->exponent, more));
            return;
        }
    PUSH(list, (power){base.numerator ? fraction_copy(base) : base, fraction_copy(more)});
}

static void multiply_by_integer(power_list *list, const fmpz_t n, fraction exponent, slong k)
{
    local_fraction base = {poly_from_fmpz(n), poly_integer(1)};

    if (k && !fmpz_is_one(n))
        multiply(list, base, exponent, k);
}

/* The same, with the positive integer n split into primes. A long part of it may stay whole. */
static void multiply_by_primes(power_list *list, const poly *n, fraction exponent, slong k)
{
    fmpz_t rest, prime;
    n_factor_t primes;

    fmpz_init_set(rest, poly_term_coefficient(n, 0));
    fmpz_init(prime);
    n_factor_init(&primes);
    for (ulong i = 1; i <= TRIAL_PRIMES && !fmpz_abs_fits_ui(rest); i++) {
        fmpz_set_ui(prime, n_nth_prime(i));
        multiply_by_integer(list, prime, exponent, k * fmpz_remove(rest, rest, prime));
    }
    for (int times; !fmpz_abs_fits_ui(rest) && (times = fmpz_is_perfect_power(prime, rest));
         k *= times)
        fmpz_set(rest, prime);
    if (fmpz_abs_fits_ui(rest))
        n_factor(&primes, fmpz_get_ui(rest), 1);
    else
        multiply_by_integer(list, rest, exponent, k);
    for (int i = 0; i < primes.num; i++) {
        fmpz_set_ui(prime, primes.p[i]);
        multiply_by_integer(list, prime, exponent, k * primes.exp[i]);
    }
    fmpz_clear(rest);
    fmpz_clear(prime);
}

static void multiply_by_rational(power_list *list, fraction base, fraction exponent, slong k)
{
    multiply_by_primes(list, base.numerator, exponent, k);
    multiply_by_primes(list, base.denominator, exponent, -k);
}

static bool is_positive_rational(fraction a)
{
    return fraction_get_fmpq(NULL, a) && poly_sign(a.numerator) > 0;
}

/* Rounds a rational number down, or toward zero. */
static slong rounded(fraction a, bool down)
{
    fmpq_t q;

    fmpq_init(q);
    fraction_get_fmpq(q, a);
    (down ? fmpz_fdiv_q : fmpz_tdiv_q)(fmpq_numref(q), fmpq_numref(q), fmpq_denref(q));
    if (fmpz_cmp_si(fmpq_numref(q), POLY_MAX_DEGREE) > 0 ||
        fmpz_cmp_si(fmpq_numref(q), -POLY_MAX_DEGREE) < 0)
        stop(STOP_LIMIT, "an exponent is too large");

    slong whole = fmpz_get_si(fmpq_numref(q));

    fmpq_clear(q);
    return whole;
}

static void times(fraction *product, fraction factor, slong k)
{
    local_fraction owned = factor;

    fraction_set(&owned, fraction_pow(owned, k));
    fraction_set(product, fraction_mul(*product, owned));
}

static fraction literal(fraction base, fraction exponent, const ranking *r)
{
    return function_value(function_elementary(FUNCTION_POWER, (fraction[]){base, exponent}), r);
}

/* Moves the whole part of the rational exponent to the product. */
static void take_whole_part(fraction *product, power *p, bool down)
{
    slong k = rounded(p->exponent, down);
    local_fraction whole = fraction_integer(k);

    times(product, fraction_copy(p->base), k);
    fraction_set(&p->exponent, fraction_sub(p->exponent, whole));
}

/* A product of rational powers of primes. Those with the same exponent share one root. */
static fraction radical(power_list *primes, const ranking *r)
{
    fraction product = fraction_integer(1);
    power *end = ITEMS_END(primes);

    for (power *p = primes->items; p != end; p++)
        take_whole_part(&product, p, true);
    for (power *p = primes->items; p != end; p++) {
        if (fraction_is_zero(p->exponent))
            continue;
        for (power *other = p + 1; other != end; other++)
            if (fraction_equal(other->exponent, p->exponent)) {
                fraction_set(&p->base, fraction_mul(p->base, other->base));
                fraction_set(&other->exponent, fraction_integer(0));
            }
        times(&product, literal(p->base, p->exponent, r), 1);
    }
    return product;
}

/* For an exponent p/q between 0 and 1. The q-th powers come out of the content. */
static fraction root(fraction base, fraction exponent, const ranking *r)
{
    local_powers primes = {0};
    local_fraction content = rational_content(base);
    local_fraction index = fraction_from_poly(exponent.denominator);
    local_fraction outside = fraction_integer(1);
    local_fraction inside = fraction_copy(base);

    fraction_set(&index, fraction_pow(index, -1));
    multiply_by_rational(&primes, content, index, 1);
    for (power *p = primes.items; p != ITEMS_END(&primes); p++)
        take_whole_part(&outside, p, false);
    if (!fraction_is_one(outside)) {
        times(&inside, fraction_copy(outside),
              -fmpz_get_si(poly_term_coefficient(exponent.denominator, 0)));
        fraction_set(
            &outside,
            fraction_pow(outside, fmpz_get_si(poly_term_coefficient(exponent.numerator, 0))));
    }
    times(&outside, literal(inside, exponent, r), 1);
    return fraction_copy(outside);
}

static fraction rational_power(fraction base, fraction exponent, const ranking *r)
{
    local_powers parts = {0};

    if (is_positive_rational(base)) {
        multiply_by_rational(&parts, base, exponent, 1);
        return radical(&parts, r);
    }

    slong sign = poly_sign(exponent.numerator) < 0 ? -1 : 1;
    local_fraction product = fraction_integer(1);

    multiply(&parts, base, exponent, sign);
    take_whole_part(&product, parts.items, true);
    if (!fraction_is_zero(parts.items->exponent))
        times(&product, root(base, parts.items->exponent, r), 1);
    return fraction_pow(product, sign);
}

/* For a base without the factors that split_positive finds. */
static fraction plain_power(fraction base, fraction exponent, const ranking *r)
{
    fraction product = fraction_integer(1);

    for (size_t i = 0, count = fraction_is_one(base) ? 0 : summand_count(exponent, MOST_EXPONENT);
         i < count; i++) {
        slong k;
        local_fraction term = summand(exponent, i, count);
        local_fraction unit = split_multiple(&k, term, MOST_EXPONENT);

        if (fraction_get_fmpq(NULL, term))
            times(&product, rational_power(base, term, r), 1);
        else
            times(&product, literal(base, unit, r), k);
    }
    return product;
}

fraction function_power(fraction base, fraction exponent, const ranking *r)
{
    local_fraction sorted = fraction_rerank(base, r);
    local_powers positive = {0};

    if (fraction_is_zero(base) && !fraction_is_zero(exponent))
        return fraction_is_number(exponent) && number_sign(exponent) > 0 ? fraction_integer(0)
                                                                         : (fraction){0};
    if (poly_is_integer(exponent.numerator) && poly_is_one(exponent.denominator))
        return fraction_pow(sorted, rounded(exponent, true));

    local_fraction rest = split_positive(&positive, sorted, r);
    fraction product = plain_power(rest, exponent, r);

    for (size_t i = 0; i < positive.length; i++) {
        const power *p = &positive.items[i];
        local_fraction both = fraction_mul(p->exponent, exponent);

        times(&product,
              p->base.numerator ? function_power(p->base, both, r)
                                : function_apply(FUNCTION_EXP, both, r),
              1);
    }
    return product;
}

static bool counts_as_positive(const function *w, const ranking *r)
{
    if (!w || (w->kind != FUNCTION_EXP && w->kind != FUNCTION_POWER))
        return false;

    local_fraction number =
        w->kind == FUNCTION_POWER ? fraction_copy(w->arguments[0]) : function_value(w, r);

    return !fraction_is_number(number) || number_sign(number) > 0;
}

/* Divides *f by the divisor as often as possible, and returns how often. */
static slong divide_out(poly **f, const poly *divisor)
{
    slong count = 0;

    for (poly *quotient; (quotient = poly_divide(*f, divisor)); count++)
        poly_set(f, quotient);
    return count;
}

static void move_factors(power_list *out, poly **f, slong sign, const ranking *r)
{
    local_poly term = poly_term_content(*f);

    for (size_t i = 0; i < poly_variable_count(term); i++) {
        const function *w = function_of(poly_variable(term, i)->symbol);
        local_poly factor = poly_from_variable(poly_variable(term, i), r);

        if (counts_as_positive(w, r))
            multiply(out, w->arity == 2 ? w->arguments[0] : (fraction){0},
                     w->arguments[w->arity - 1], sign * divide_out(f, factor));
    }
}

fraction split_positive(power_list *out, fraction a, const ranking *r)
{
    local_fraction rest = fraction_copy(a);
    local_fraction one = fraction_integer(1);

    if (fraction_is_zero(a) || !fraction_has_function(a))
        return fraction_copy(a);
    move_factors(out, &rest.numerator, 1, r);
    move_factors(out, &rest.denominator, -1, r);
    for (size_t i = 0; i < out->length; i++) {
        fraction base = out->items[i].base;

        if (base.numerator && !poly_is_integer(base.numerator) && poly_is_one(base.denominator))
            multiply(out, base, one,
                     divide_out(&rest.numerator, base.numerator) -
                         divide_out(&rest.denominator, base.numerator));
    }
    return fraction_new(rest.numerator, rest.denominator);
}

/* Merging */

/* A high root of a variable is left alone, since nothing would relate it to the merged one. */
static const function *root_of(const variable *v)
{
    const function *w = v->order ? NULL : function_of(v->symbol);

    return w && function_is_root(NULL, w) && (!function_is_high_root(w) || !w->inside.length)
               ? w
               : NULL;
}

static bool may_merge(const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const function *w = root_of(poly_variable(f, i));

        if (w && poly_variable_degree(f, i) > 1)
            return true;
        for (size_t k = 0; w && k < i; k++) {
            const function *other = root_of(poly_variable(f, k));

            if (other && (fraction_equal(w->arguments[0], other->arguments[0]) ||
                          (is_positive_rational(w->arguments[0]) &&
                           is_positive_rational(other->arguments[0]))))
                return true;
        }
    }
    return false;
}

/* The product of the roots of f, each to its entry of `degrees`. */
static fraction merged_term(const poly *f, const slong *degrees, const ranking *r)
{
    local_powers primes = {0};
    local_powers others = {0};

    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const function *w = degrees[i] ? root_of(poly_variable(f, i)) : NULL;

        if (w && is_positive_rational(w->arguments[0]))
            multiply_by_rational(&primes, w->arguments[0], w->arguments[1], degrees[i]);
        else if (w)
            multiply(&others, w->arguments[0], w->arguments[1], degrees[i]);
    }

    fraction product = radical(&primes, r);

    for (const power *p = others.items; p != ITEMS_END(&others); p++)
        times(&product, function_power(p->base, p->exponent, r), 1);
    return product;
}

/* Adds `part`, which is free of the roots before `column` of f, times their merged product. */
static void add_merged(fraction *sum, const poly *part, const poly *f, slong *degrees,
                       size_t column, const ranking *r)
{
    local_polys coefficients = {0};

    while (column < poly_variable_count(f) && !root_of(poly_variable(f, column)))
        column++;
    if (column == poly_variable_count(f)) {
        local_fraction term = merged_term(f, degrees, r);

        times(&term, fraction_from_poly(part), 1);
        fraction_set(sum, fraction_add(*sum, term));
        return;
    }
    poly_coefficients(&coefficients, part, poly_variable(f, column));
    for (degrees[column] = 0; degrees[column] < (slong)coefficients.length; degrees[column]++)
        if (!poly_is_zero(coefficients.items[degrees[column]]))
            add_merged(sum, coefficients.items[degrees[column]], f, degrees, column + 1, r);
}

static fraction merged(const poly *f, const ranking *r)
{
    LOCAL slong *degrees = allocate(poly_variable_count(f), sizeof *degrees);
    fraction sum = fraction_integer(0);

    add_merged(&sum, f, f, degrees, 0, r);
    return sum;
}

fraction merge_roots(fraction a, const ranking *r)
{
    local_fraction rest = fraction_rerank(a, r);

    /* A base may hold roots in its turn. */
    while (may_merge(rest.numerator) || may_merge(rest.denominator)) {
        local_fraction above = merged(rest.numerator, r);
        local_fraction below = merged(rest.denominator, r);

        if (fraction_is_zero(below))
            return (fraction){0};
        fraction_set(&above, fraction_div(above, below));
        if (fraction_equal(above, rest))
            break;
        fraction_set(&rest, fraction_copy(above));
    }
    return fraction_copy(rest);
}
