#include "algebra/closed/roots.h"

#include "algebra/function/numeric.h"
#include "algebra/function/power.h"
#include "algebra/poly/factor.h"

void root_list_clear(root_list *list)
{
    for (root *z = list->items; z != ITEMS_END(list); z++) {
        fraction_clear(&z->real);
        fraction_clear(&z->imaginary);
    }
    free(list->items);
    *list = (root_list){0};
}

static bool looks_negative(fraction a)
{
    return fraction_is_number(a) ? number_sign(a) < 0 : poly_sign(a.numerator) < 0;
}

/* An n-th root of a or of -a. */
static fraction radical(bool *negated, fraction a, slong n, const ranking *r)
{
    local_poly whole = poly_pow(a.denominator, (ulong)n - 1);
    local_fraction outside = {poly_integer(1), poly_ref(a.denominator)};
    local_fraction exponent = {poly_integer(1), poly_integer(n)};
    SCOPED(factorization_clear) factorization f = {0};

    *negated = false;
    if (fraction_is_zero(a))
        return fraction_integer(0);
    poly_set(&whole, poly_mul(whole, a.numerator));
    poly_factor(&f, whole);

    local_fraction inside = fraction_from_poly(f.unit);

    for (size_t i = 0; i < f.bases.length; i++) {
        local_fraction out = {poly_pow(f.bases.items[i], f.exponents[i] / n), poly_integer(1)};
        local_fraction in = {poly_pow(f.bases.items[i], f.exponents[i] % n), poly_integer(1)};

        fraction_set(&outside, fraction_mul(outside, out));
        fraction_set(&inside, fraction_mul(inside, in));
    }
    *negated = looks_negative(inside);
    if (*negated)
        fraction_set(&inside, fraction_neg(inside));
    fraction_set(&inside, function_power(inside, exponent, r));
    return inside.numerator ? fraction_mul(outside, inside) : fraction_integer(0);
}

fraction root_of_magnitude(bool *imaginary, fraction a, const ranking *r)
{
    return radical(imaginary, a, 2, r);
}

/* Where the roots of one factor go. */
typedef struct {
    root_list *out;
    slong multiplicity;
    const ranking *ranking;
} collector;

/* The roots of (z - centre)^2 = square. */
static void add_pair(const collector *c, fraction centre, fraction square)
{
    local_fraction tidied = fraction_copy(square);
    bool imaginary;

    fraction_tidy(&tidied, c->ranking);

    local_fraction offset = root_of_magnitude(&imaginary, tidied, c->ranking);

    if (fraction_is_zero(tidied)) {
        PUSH(c->out, (root){fraction_copy(centre), {0}, 2 * c->multiplicity});
    } else if (imaginary) {
        PUSH(c->out, (root){fraction_copy(centre), fraction_copy(offset), c->multiplicity});
    } else {
        PUSH(c->out, (root){fraction_add(centre, offset), {0}, c->multiplicity});
        PUSH(c->out, (root){fraction_sub(centre, offset), {0}, c->multiplicity});
    }
}

/* The roots of (z - centre)^3 + q. */
static void add_cube_roots(const collector *c, fraction centre, fraction q)
{
    bool negated;
    local_fraction z = radical(&negated, q, 3, c->ranking);

    fraction_scale(&z, negated ? 1 : -1, 1);
    PUSH(c->out, (root){fraction_add(centre, z), {0}, c->multiplicity});
    fraction_scale(&z, -1, 2);

    local_fraction three = fraction_integer(3);
    local_fraction imaginary = root_of_magnitude(&negated, three, c->ranking);

    PUSH(c->out, (root){fraction_add(centre, z), fraction_mul(z, imaginary), c->multiplicity});
}

/* The roots of w^4 + p*w^2 + q, for w = z - centre. If the values of w^2 are not real, it is the
 * product of the two polynomials (w +- m)^2 + s - m^2, with s^2 = q and 4*m^2 = 2*s - p. */
static void add_biquadratic_roots(const collector *c, fraction centre, fraction p, fraction q)
{
    local_fraction half = fraction_copy(p);
    bool imaginary, negative;

    fraction_scale(&half, -1, 2);

    local_fraction square = fraction_mul(half, half);

    fraction_set(&square, fraction_sub(square, q));

    local_fraction offset = root_of_magnitude(&imaginary, square, c->ranking);

    for (int side = 0; side < 2 && !imaginary; side++) {
        fraction_set(&square, side ? fraction_sub(half, offset) : fraction_add(half, offset));
        add_pair(c, centre, square);
    }
    if (!imaginary)
        return;

    local_fraction s = root_of_magnitude(&negative, q, c->ranking);

    fraction_set(&square, fraction_add(s, half));
    fraction_scale(&square, 1, 2);
    fraction_set(&offset, root_of_magnitude(&imaginary, square, c->ranking));
    fraction_set(&square, fraction_sub(square, s));
    for (int side = 0; side < 2 && !imaginary && !negative; side++) {
        fraction_set(&s, side ? fraction_sub(centre, offset) : fraction_add(centre, offset));
        add_pair(c, s, square);
    }
}

/* Sets a to the coefficients of the monic multiple of f, in powers of v less the mean of the
 * roots, which is returned. */
static fraction depress(fraction_list *a, const poly *f, const variable *v)
{
    local_polys coefficients = {0};

    poly_coefficients(&coefficients, f, v);

    size_t n = coefficients.length - 1;
    fraction mean = fraction_new(coefficients.items[n - 1], coefficients.items[n]);

    fraction_scale(&mean, -1, (slong)n);
    for (size_t i = 0; i <= n; i++)
        fraction_list_push(a, fraction_new(coefficients.items[i], coefficients.items[n]));
    for (size_t i = 0; i < n; i++)
        for (size_t k = n; k-- > i;)
            fraction_add_product(&a->items[k], mean, a->items[k + 1]);
    return mean;
}

static void add_roots_of_factor(const collector *c, const poly *f, const variable *v)
{
    slong degree = poly_degree(f, v);

    if (degree < 1 || degree > 4)
        return;

    local_fractions a = {0};
    local_fraction mean = depress(&a, f, v);
    local_fraction square = fraction_neg(a.items[0]);

    if (degree == 1)
        PUSH(c->out, (root){fraction_copy(mean), {0}, c->multiplicity});
    else if (degree == 2)
        add_pair(c, mean, square);
    else if (degree == 3 && fraction_is_zero(a.items[1]))
        add_cube_roots(c, mean, a.items[0]);
    else if (fraction_is_zero(a.items[1]))
        add_biquadratic_roots(c, mean, a.items[2], a.items[0]);
}

/* The square of the imaginary part. */
static fraction height(const root *z)
{
    return z->imaginary.numerator ? fraction_mul(z->imaginary, z->imaginary) : fraction_integer(0);
}

/* With d for the difference of the real parts, and g and h for the heights, the product of the
 * differences of the roots is a factor of (d^2 + g + h)^2 - 4*g*h, which has no others. */
static bool are_distinct(const root *a, const root *b, const ranking *r)
{
    local_fraction d = fraction_sub(a->real, b->real);
    local_fraction g = height(a);
    local_fraction h = height(b);
    local_fraction sum = fraction_add(g, h);

    fraction_add_product(&sum, d, d);
    fraction_set(&sum, fraction_mul(sum, sum));
    fraction_scale(&g, -4, 1);
    fraction_add_product(&sum, g, h);
    fraction_tidy(&sum, r);
    return poly_is_proved_nonzero(sum.numerator);
}

static bool all_distinct(const root_list *list, const ranking *r)
{
    for (const root *a = list->items; a != ITEMS_END(list); a++) {
        if (a->imaginary.numerator && !poly_is_proved_nonzero(a->imaginary.numerator))
            return false;
        for (const root *b = list->items; b != a; b++)
            if (!are_distinct(a, b, r))
                return false;
    }
    return true;
}

/* Only an identity between functions in f can give distinct factors a common root. */
void roots_by_radicals(root_list *out, const poly *f, const variable *v, const ranking *r)
{
    SCOPED(factorization_clear) factorization factors = {0};

    poly_factor(&factors, f);
    for (size_t i = 0; i < factors.bases.length; i++)
        add_roots_of_factor(&(collector){out, factors.exponents[i], r}, factors.bases.items[i], v);
    if (poly_has_function(f) && !all_distinct(out, r))
        root_list_clear(out);
}

void rational_roots(fraction_list *out, const poly *f, const variable *v)
{
    local_polys factors = {0};

    poly_include_all_factors(&factors, f);
    for (size_t i = 0; i < factors.length; i++)
        if (poly_degree(factors.items[i], v) == 1)
            fraction_list_push(out, poly_linear_root(factors.items[i], v));
}
