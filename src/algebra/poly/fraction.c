#include "algebra/poly/fraction.h"

#include "algebra/poly/gcd.h"
#include "base/report.h"

void fraction_clear(fraction *a)
{
    poly_release(a->numerator);
    poly_release(a->denominator);
    *a = (fraction){0};
}

void fraction_set(fraction *slot, fraction a)
{
    fraction_clear(slot);
    *slot = a;
}

void fraction_keep(fraction a)
{
    poly_keep(a.numerator);
    poly_keep(a.denominator);
}

fraction fraction_copy(fraction a)
{
    return (fraction){poly_ref(a.numerator), poly_ref(a.denominator)};
}

/* Takes over two coprime polynomials. */
static fraction with_sign(poly *numerator, poly *denominator)
{
    poly_set(&denominator, poly_rerank(denominator, poly_ranking(numerator)));
    if (poly_sign(denominator) < 0) {
        poly_set(&numerator, poly_neg(numerator));
        poly_set(&denominator, poly_neg(denominator));
    }
    return (fraction){numerator, denominator};
}

fraction fraction_new(const poly *numerator, const poly *denominator)
{
    REQUIRE(!poly_is_zero(denominator));
    if (poly_is_one(denominator))
        return (fraction){poly_ref(numerator), poly_ref(denominator)};

    local_poly common = poly_gcd(numerator, denominator);

    return with_sign(poly_divide_exactly(numerator, common),
                     poly_divide_exactly(denominator, common));
}

poly *poly_lcm(const poly *f, const poly *g)
{
    local_fraction missing = fraction_new(g, f);

    return poly_mul(f, missing.numerator);
}

fraction fraction_from_poly(const poly *f)
{
    return (fraction){poly_ref(f), poly_integer(1)};
}

fraction fraction_from_variable(const variable *v, const ranking *r)
{
    return (fraction){poly_from_variable(v, r), poly_integer(1)};
}

fraction fraction_from_fmpq(const fmpq_t q)
{
    return (fraction){poly_from_fmpz(fmpq_numref(q)), poly_from_fmpz(fmpq_denref(q))};
}

fraction fraction_integer(slong n)
{
    return (fraction){poly_integer(n), poly_integer(1)};
}

fraction fraction_rerank(fraction a, const ranking *r)
{
    return with_sign(poly_rerank(a.numerator, r), poly_rerank(a.denominator, r));
}

bool fraction_is_zero(fraction a)
{
    return poly_is_zero(a.numerator);
}

bool fraction_equal(fraction a, fraction b)
{
    const ranking *r = poly_ranking(a.denominator);
    local_fraction same = r ? fraction_rerank(b, r) : fraction_copy(b);

    return poly_equal(a.numerator, same.numerator) && poly_equal(a.denominator, same.denominator);
}

bool fraction_holds(fraction a, const variable *v)
{
    return poly_degree(a.numerator, v) || poly_degree(a.denominator, v);
}

size_t fraction_length(fraction a)
{
    return poly_length(a.numerator) + poly_length(a.denominator);
}

const variable *fraction_get_variable(fraction a)
{
    const poly *n = a.numerator;

    return poly_is_one(a.denominator) && poly_length(n) == 1 && poly_variable_count(n) == 1 &&
                   poly_variable_degree(n, 0) == 1 && fmpz_is_one(poly_term_coefficient(n, 0))
               ? poly_variable(n, 0)
               : NULL;
}

bool fraction_get_fmpq(fmpq *out, fraction a)
{
    if (!poly_is_integer(a.numerator) || !poly_is_integer(a.denominator))
        return false;
    if (out && fraction_is_zero(a))
        fmpq_zero(out);
    else if (out)
        fmpq_set_fmpz_frac(out, poly_term_coefficient(a.numerator, 0),
                           poly_term_coefficient(a.denominator, 0));
    return true;
}

fraction fraction_add(fraction a, fraction b)
{
    if (poly_equal(a.denominator, b.denominator)) {
        local_poly sum = poly_add(a.numerator, b.numerator);

        return fraction_new(sum, a.denominator);
    }

    /* Henrici: only the denominators' gcd can share a factor with the new numerator. */
    local_poly common = poly_gcd(a.denominator, b.denominator);
    local_poly only_a = poly_divide_exactly(a.denominator, common);
    local_poly only_b = poly_divide_exactly(b.denominator, common);
    local_poly left = poly_mul(a.numerator, only_b);
    local_poly right = poly_mul(only_a, b.numerator);
    local_poly sum = poly_add(left, right);
    local_fraction part = fraction_new(sum, common);
    local_poly both = poly_mul(only_a, only_b);

    return with_sign(poly_ref(part.numerator), poly_mul(both, part.denominator));
}

fraction fraction_neg(fraction a)
{
    return (fraction){poly_neg(a.numerator), poly_ref(a.denominator)};
}

fraction fraction_sub(fraction a, fraction b)
{
    local_fraction negated = fraction_neg(b);

    return fraction_add(a, negated);
}

fraction fraction_mul(fraction a, fraction b)
{
    local_fraction left = fraction_new(a.numerator, b.denominator);
    local_fraction right = fraction_new(b.numerator, a.denominator);

    return with_sign(poly_mul(left.numerator, right.numerator),
                     poly_mul(right.denominator, left.denominator));
}

fraction fraction_div(fraction a, fraction b)
{
    return fraction_mul(a, (fraction){b.denominator, b.numerator});
}

fraction fraction_pow(fraction a, slong exponent)
{
    if (exponent >= 0)
        return (fraction){poly_pow(a.numerator, exponent), poly_pow(a.denominator, exponent)};
    REQUIRE(!fraction_is_zero(a));
    return with_sign(poly_pow(a.denominator, -(ulong)exponent),
                     poly_pow(a.numerator, -(ulong)exponent));
}

/* The quotient rule, from the derivatives of both parts. */
static fraction quotient_rule(fraction a, const poly *top, const poly *bottom)
{
    local_poly common = poly_gcd(a.denominator, bottom);
    local_poly rest = poly_divide_exactly(a.denominator, common);
    local_poly slope = poly_divide_exactly(bottom, common);
    local_poly numerator = poly_cross(top, rest, a.numerator, slope);
    local_poly denominator = poly_mul(a.denominator, rest);

    return fraction_new(numerator, denominator);
}

fraction fraction_diff(fraction a, const symbol *derivation)
{
    local_poly top = poly_diff(a.numerator, derivation);
    local_poly bottom = poly_diff(a.denominator, derivation);

    return quotient_rule(a, top, bottom);
}

fraction fraction_partial(fraction a, const variable *v)
{
    local_poly top = poly_partial(a.numerator, v);
    local_poly bottom = poly_partial(a.denominator, v);

    return quotient_rule(a, top, bottom);
}

typedef struct {
    const poly *f;
    const fraction *images;
    const ulong *exponents; /* term after term */
} substitution;

/* Horner's rule on terms that agree before a column, times the later images' denominators, each to
 * f's degree in its variable. */
static poly *substitute_terms(const substitution *s, size_t start, size_t end, size_t column)
{
    size_t count = poly_variable_count(s->f);

    if (column == count)
        return poly_from_fmpz(poly_term_coefficient(s->f, start));

    fraction image = s->images[column];
    const ulong *exponents = s->exponents + column;
    poly *sum = poly_integer(0);

    for (size_t next = start; start < end; start = next) {
        ulong k = exponents[start * count];

        while (next < end && exponents[next * count] == k)
            next++;

        local_poly part = substitute_terms(s, start, next, column + 1);
        local_poly below = poly_pow(image.denominator, poly_variable_degree(s->f, column) - k);
        local_poly above =
            poly_pow(image.numerator, k - (next < end ? exponents[next * count] : 0));

        poly_set(&part, poly_mul(part, below));
        poly_set(&sum, poly_add(sum, part));
        poly_set(&sum, poly_mul(sum, above));
    }
    return sum;
}

fraction poly_substitute(const poly *f, const fraction *images)
{
    size_t count = poly_variable_count(f), length = poly_length(f);

    if (!count)
        return fraction_from_poly(f);

    LOCAL ulong *exponents = allocate(length, count * sizeof *exponents);
    local_polys powers = {0};

    for (size_t term = 0; term < length; term++)
        poly_term_exponents(exponents + term * count, f, term);
    for (size_t i = 0; i < count; i++)
        poly_list_push(&powers, poly_pow(images[i].denominator, poly_variable_degree(f, i)));

    local_poly numerator = substitute_terms(&(substitution){f, images, exponents}, 0, length, 0);
    local_poly denominator = poly_product(&powers);

    return fraction_new(numerator, denominator);
}

bool fraction_is_one(fraction a)
{
    return poly_is_one(a.numerator) && poly_is_one(a.denominator);
}

bool fraction_is_half(fraction a)
{
    return poly_is_one(a.numerator) && poly_is_integer(a.denominator) &&
           fmpz_equal_si(poly_term_coefficient(a.denominator, 0), 2);
}

fraction poly_linear_root(const poly *f, const variable *v)
{
    local_poly slope = poly_coefficient(f, v, 1);
    local_poly rest = poly_coefficient(f, v, 0);

    poly_set(&rest, poly_neg(rest));
    return fraction_new(rest, slope);
}

void fraction_list_clear(fraction_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        fraction_clear(&list->items[i]);
    free(list->items);
    *list = (fraction_list){0};
}

void fraction_list_push(fraction_list *list, fraction a)
{
    PUSH(list, a);
}

void fraction_list_extend(fraction_list *list, const fraction_list *more)
{
    for (size_t i = 0; i < more->length; i++)
        fraction_list_push(list, fraction_copy(more->items[i]));
}

void fraction_list_add_variables(fraction_list *list, const variable_list *more, const ranking *r)
{
    for (size_t i = 0; i < more->length; i++)
        fraction_list_push(list, fraction_from_variable(more->items[i], r));
}

bool fraction_list_contains(const fraction_list *list, fraction a)
{
    for (size_t i = 0; i < list->length; i++)
        if (fraction_equal(list->items[i], a))
            return true;
    return false;
}

void fraction_add_product(fraction *sum, fraction a, fraction b)
{
    if (fraction_is_zero(a) || fraction_is_zero(b))
        return;

    local_fraction product = fraction_mul(a, b);

    fraction_set(sum, fraction_add(*sum, product));
}

void fraction_sub_product(fraction *sum, fraction a, fraction b)
{
    local_fraction product = fraction_mul(a, b);

    fraction_set(sum, fraction_sub(*sum, product));
}

void vector_list_clear(vector_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        fraction_list_clear(&list->items[i]);
    free(list->items);
    *list = (vector_list){0};
}

fraction_list *vector_list_add(vector_list *list)
{
    PUSH(list, (fraction_list){0});
    return &list->items[list->length - 1];
}
