#include "algebra/function/elementary.h"

#include "algebra/poly/factor.h"

/* Above these limits an argument is left as it is: nobody wants exp(5000/T) as a 5000th power. */
enum {
    MOST_EXPONENT = 24, /* the multiple, or the number of summands, taken out of an exponential */
    MOST_ANGLES = 6,    /* the same for a sine or cosine */
};

static void content_of(fmpz_t out, const poly *f)
{
    fmpz_zero(out);
    for (size_t i = 0; i < poly_length(f); i++)
        fmpz_gcd(out, out, poly_term_coefficient(f, i));
}

/* Writes a, which is not 0, as k times the result. |k| is the integer content, or 1 if that is
 * above `most`; the sign of k does not depend on the ranking. */
static fraction split_multiple(slong *k, fraction a, slong most)
{
    local_fraction plain = fraction_rerank(a, ranking_get(NULL, 0, NULL, 0, NULL));
    fmpz_t content;

    fmpz_init(content);
    content_of(content, plain.numerator);
    *k = poly_sign(plain.numerator) * (fmpz_cmp_si(content, most) <= 0 ? fmpz_get_si(content) : 1);
    fmpz_clear(content);

    local_fraction divisor = fraction_integer(*k);

    return fraction_div(a, divisor);
}

/* How many summands a is split into: 1 if its denominator is a sum, or if it has too many. */
static size_t summand_count(fraction a, size_t most)
{
    size_t count = poly_length(a.numerator);

    return count && (poly_length(a.denominator) > 1 || count > most) ? 1 : count;
}

static fraction summand(fraction a, size_t i, size_t count)
{
    if (count == 1)
        return fraction_copy(a);

    size_t width = poly_variable_count(a.numerator);
    LOCAL ulong *exponents = allocate(width, sizeof *exponents);
    local_poly term = poly_from_fmpz(poly_term_coefficient(a.numerator, i));

    poly_term_exponents(exponents, a.numerator, i);
    for (size_t k = 0; k < width; k++)
        poly_set(&term, poly_shift(term, poly_variable(a.numerator, k), (slong)exponents[k],
                                   poly_ranking(a.numerator)));
    return fraction_new(term, a.denominator);
}

/* The argument of a, if a is a function of that kind; else NULL. */
static const fraction *argument_if(function_kind kind, fraction a)
{
    const poly *f = a.numerator;

    if (!poly_is_one(a.denominator) || poly_length(f) != 1 || poly_variable_count(f) != 1 ||
        poly_variable_degree(f, 0) != 1 || !fmpz_is_one(poly_term_coefficient(f, 0)))
        return NULL;

    const function *w = function_of(poly_variable(f, 0)->symbol);

    return w && w->kind == kind ? &w->argument : NULL;
}

static fraction unsimplified(function_kind kind, fraction a, const ranking *r)
{
    return function_value(function_elementary(kind, a), r);
}

static fraction exponential(fraction a, const ranking *r)
{
    fraction product = fraction_integer(1);

    for (size_t i = 0, count = summand_count(a, MOST_EXPONENT); i < count; i++) {
        slong k;
        local_fraction term = summand(a, i, count);
        local_fraction unit = split_multiple(&k, term, MOST_EXPONENT);
        const fraction *logarithm_of = argument_if(FUNCTION_LOG, unit);
        local_fraction base =
            logarithm_of ? fraction_rerank(*logarithm_of, r) : unsimplified(FUNCTION_EXP, unit, r);

        fraction_set(&base, fraction_pow(base, k));
        fraction_set(&product, fraction_mul(product, base));
    }
    return product;
}

typedef struct {
    fraction sine, cosine;
} angle;

#define local_angle SCOPED(angle_clear) angle

static void angle_clear(angle *a)
{
    fraction_clear(&a->sine);
    fraction_clear(&a->cosine);
}

static void angle_add(angle *sum, const angle *b, function_kind sine)
{
    local_fraction sc = fraction_mul(sum->sine, b->cosine);
    local_fraction cs = fraction_mul(sum->cosine, b->sine);
    local_fraction cc = fraction_mul(sum->cosine, b->cosine);
    local_fraction ss = fraction_mul(sum->sine, b->sine);

    fraction_set(&sum->sine, fraction_add(sc, cs));
    fraction_set(&sum->cosine, sine == FUNCTION_SIN ? fraction_sub(cc, ss) : fraction_add(cc, ss));
}

static fraction circular(function_kind kind, fraction a, const ranking *r)
{
    function_kind sine = function_sine(kind);
    local_angle sum = {fraction_integer(0), fraction_integer(1)};

    for (size_t i = 0, count = summand_count(a, MOST_ANGLES); i < count; i++) {
        slong k;
        local_fraction term = summand(a, i, count);
        local_fraction unit = split_multiple(&k, term, MOST_ANGLES);
        local_angle step = {unsimplified(sine, unit, r), unsimplified(sine + 1, unit, r)};

        if (k < 0)
            fraction_set(&step.sine, fraction_neg(step.sine));
        for (k = FLINT_ABS(k); k > 0; k--)
            angle_add(&sum, &step, sine);
    }
    return fraction_copy(kind == sine ? sum.sine : sum.cosine);
}

fraction function_multiple(function_kind kind, fraction a, slong k, const ranking *r)
{
    if (kind == FUNCTION_EXP) {
        local_fraction base = exponential(a, r);

        return fraction_pow(base, k);
    }

    function_kind sine = function_sine(kind);
    local_angle step = {circular(sine, a, r), circular(sine + 1, a, r)};
    local_angle sum = {fraction_integer(0), fraction_integer(1)};

    while (k-- > 0)
        angle_add(&sum, &step, sine);
    return fraction_copy(kind == sine ? sum.sine : sum.cosine);
}

/* Only the sign is taken out: the tangent of a sum may exist where those of its terms do not. */
static fraction tangent(function_kind kind, fraction a, const ranking *r)
{
    slong sign;
    local_fraction unit = split_multiple(&sign, a, 1);
    local_fraction result = unsimplified(kind, unit, r);

    return sign < 0 ? fraction_neg(result) : fraction_copy(result);
}

/* A number whose square divides f: the largest, unless that takes factoring a long number. */
static poly *square_part(const poly *f)
{
    fmpz_t content, root;
    n_factor_t primes;

    fmpz_init(content);
    fmpz_init_set_ui(root, 1);
    content_of(content, f);
    n_factor_init(&primes);
    if (fmpz_is_square(content))
        fmpz_sqrt(root, content);
    else if (fmpz_abs_fits_ui(content))
        n_factor(&primes, fmpz_get_ui(content), 1);
    for (int i = 0; i < primes.num; i++)
        fmpz_mul_ui(root, root, n_pow(primes.p[i], primes.exp[i] / 2));

    poly *part = poly_from_fmpz(root);

    fmpz_clear(content);
    fmpz_clear(root);
    return part;
}

static fraction square_root(fraction a, const ranking *r)
{
    local_poly above = square_part(a.numerator);
    local_poly below = square_part(a.denominator);
    local_fraction outside = fraction_new(above, below);
    local_fraction rest = fraction_pow(outside, -2);

    fraction_set(&rest, fraction_mul(a, rest));
    if (poly_is_one(rest.numerator) && poly_is_one(rest.denominator))
        return fraction_copy(outside);
    fraction_set(&rest, unsimplified(FUNCTION_SQRT, rest, r));
    return fraction_mul(rest, outside);
}

/* The argument of the exponential that the term f is; {0} if it is none. */
static fraction exponent_of(const poly *f, const ranking *r)
{
    local_poly rest = poly_without_exponentials(f);

    if (!poly_is_one(rest))
        return (fraction){0};

    fraction sum = fraction_integer(0);

    for (size_t i = 0; i < poly_variable_count(f); i++) {
        local_fraction term =
            fraction_rerank(function_of(poly_variable(f, i)->symbol)->argument, r);
        local_fraction times = fraction_integer(poly_variable_degree(f, i));

        fraction_set(&term, fraction_mul(term, times));
        fraction_set(&sum, fraction_add(sum, term));
    }
    return sum;
}

static fraction logarithm(fraction a, const ranking *r)
{
    local_fraction above = exponent_of(a.numerator, r);
    local_fraction below = exponent_of(a.denominator, r);

    return above.numerator && below.numerator ? fraction_sub(above, below)
                                              : unsimplified(FUNCTION_LOG, a, r);
}

fraction function_apply(function_kind kind, fraction a, const ranking *r)
{
    switch (kind) {
    case FUNCTION_EXP:
        return exponential(a, r);
    case FUNCTION_LOG:
        return fraction_is_zero(a) ? (fraction){0} : logarithm(a, r);
    case FUNCTION_SQRT:
        return fraction_is_zero(a) ? fraction_integer(0) : square_root(a, r);
    case FUNCTION_TAN:
    case FUNCTION_TANH:
        return fraction_is_zero(a) ? fraction_integer(0) : tangent(kind, a, r);
    default:
        return circular(kind, a, r);
    }
}

poly *poly_without_exponentials(const poly *f)
{
    local_polys units = {0};

    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const variable *v = poly_variable(f, i);
        const function *w = function_of(v->symbol);

        if (w && w->kind == FUNCTION_EXP && !v->order)
            poly_list_push(&units, poly_from_variable(v, poly_ranking(f)));
    }
    return units.length ? poly_without_factors(f, &units) : poly_ref(f);
}
