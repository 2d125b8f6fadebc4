#include "algebra/function/numeric.h"

#include "algebra/function/table.h"
#include "base/random.h"

/* In bits. The precision is raised only while an interval holds zero; not tuned. */
enum {
    FIRST_PRECISION = 128,
    LAST_PRECISION = 8192,
    PRECISION_GROWTH = 8
};

enum {
    MIXED_SIGNS = 0,
    FRACTION_BITS = 30
};

/* Each variable is sign*2^scale times a number between 1 and 2 that is drawn from its name. */
typedef struct {
    int sign, scale;
} sample;

static const sample samples[] = {
    {1, -2},           {1, 2},           {-1, -2},          {-1, 2},
    {MIXED_SIGNS, -1}, {MIXED_SIGNS, 0}, {MIXED_SIGNS, -3}, {MIXED_SIGNS, 1}};

enum {
    SAMPLES = sizeof samples / sizeof *samples,
    POSITIVE_SAMPLES = 2
};

typedef struct {
    size_t sample;
    slong precision;

    /* Function i of these is taken on the branch 0, 1 or -1, as digit i of `sheet` in base 3. */
    const function_list *branched;
    size_t sheet;

    variable_ball *value; /* if not NULL, it takes the place of the sample */
    void *context;
} point;

/* So many functions of one polynomial are tried on other branches; a cap on time. */
enum {
    MOST_BRANCHED = 5
};

static void enclose_variable(acb_t out, const variable *v, point p);

static void enclose_poly(acb_t out, const poly *f, point p)
{
    slong count = (slong)poly_variable_count(f);
    LOCAL ulong *exponents = allocate(count, sizeof *exponents);
    acb_ptr values = _acb_vec_init(count + 2), term = values + count, power = term + 1;

    for (slong i = 0; i < count; i++)
        enclose_variable(values + i, poly_variable(f, i), p);
    acb_zero(out);
    for (size_t k = 0; k < poly_length(f); k++) {
        acb_set_fmpz(term, poly_term_coefficient(f, k));
        poly_term_exponents(exponents, f, k);
        for (slong i = 0; i < count; i++) {
            acb_pow_ui(power, values + i, exponents[i], p.precision);
            acb_mul(term, term, power, p.precision);
        }
        acb_add(out, out, term, p.precision);
    }
    _acb_vec_clear(values, count + 2);
}

static void enclose_fraction(acb_t out, fraction a, point p)
{
    acb_t below;

    acb_init(below);
    enclose_poly(out, a.numerator, p);
    enclose_poly(below, a.denominator, p);
    acb_div(out, out, below, p.precision);
    acb_clear(below);
}

static int branch_of(const function *w, point p)
{
    for (size_t i = 0; p.branched && i < p.branched->length; i++, p.sheet /= 3)
        if (p.branched->items[i] == w)
            return p.sheet % 3 == 2 ? -1 : (int)(p.sheet % 3);
    return 0;
}

/* Whether the other branch of w is its negative. */
static bool has_two_signs(const function *w)
{
    return w->kind == FUNCTION_ABS || w->kind == FUNCTION_SIGN ||
           (w->kind == FUNCTION_POWER && fraction_is_half(w->arguments[1]));
}

/* Moves the value of w by k branches. A power moves with its logarithm. */
static void change_branch(acb_t value, const function *w, const acb_t exponent, int k,
                          slong precision)
{
    const int *period = function_row_of(w->kind == FUNCTION_POWER ? FUNCTION_LOG : w->kind)->period;
    acb_t step, pi;

    acb_init(step);
    acb_init(pi);
    acb_const_pi(pi, precision);
    acb_set_si_si(step, k * period[0], k * period[1]);
    acb_mul(step, step, pi, precision);
    if (w->kind == FUNCTION_POWER) {
        acb_mul(step, step, exponent, precision);
        acb_exp(step, step, precision);
    }
    (w->kind == FUNCTION_POWER ? acb_mul : acb_add)(value, value, step, precision);
    acb_clear(step);
    acb_clear(pi);
}

static void enclose_function(acb_t out, const function *w, point p)
{
    acb_ptr arguments = _acb_vec_init(2);

    for (size_t i = 0; i < w->arity; i++)
        enclose_fraction(arguments + i, w->arguments[i], p);
    if (w->kind == FUNCTION_PI)
        acb_const_pi(out, p.precision);
    else if (w->kind == FUNCTION_POWER)
        acb_pow(out, arguments, arguments + 1, p.precision);
    else
        function_row_of(w->kind)->enclose(out, arguments, p.precision);
    if (branch_of(w, p) && has_two_signs(w))
        acb_neg(out, out);
    else if (branch_of(w, p))
        change_branch(out, w, arguments + 1, branch_of(w, p), p.precision);
    _acb_vec_clear(arguments, 2);
}

static void enclose_variable(acb_t out, const variable *v, point p)
{
    const function *w = function_of(v->symbol);
    const sample *s = &samples[p.sample];

    if (p.value) {
        p.value(out, v, p.context);
    } else if (w && v->order) {
        acb_indeterminate(out);
    } else if (w && w->kind != FUNCTION_ARBITRARY) {
        enclose_function(out, w, p);
    } else {
        uint64_t drawn = random_mix((w ? variable_of(w->symbol) : v)->hash + p.sample);
        slong size = (slong)(drawn >> (64 - FRACTION_BITS)) + (WORD(1) << FRACTION_BITS);

        acb_set_si(out, size * (s->sign != MIXED_SIGNS ? s->sign : drawn & 1 ? 1 : -1));
        acb_mul_2exp_si(out, out, s->scale - FRACTION_BITS);
    }
}

void function_enclose(acb_t out, const function *w, variable_ball *value, void *context,
                      slong precision)
{
    enclose_function(out, w, (point){.precision = precision, .value = value, .context = context});
}

/* Raises the precision until the interval has the property, and says whether it does. */
static bool refine(acb_t out, fraction a, point p, bool (*holds)(const acb_t))
{
    for (p.precision = FIRST_PRECISION; p.precision <= LAST_PRECISION;
         p.precision *= PRECISION_GROWTH) {
        enclose_fraction(out, a, p);
        if (holds(out))
            return true;
    }
    return false;
}

static bool excludes_zero(const acb_t z)
{
    return !acb_contains_zero(z);
}

/* Beyond the first point, one at which f overflows counts for nothing. */
static bool is_nonzero_at(const poly *f, point p)
{
    local_fraction a = fraction_from_poly(f);
    acb_t z;

    acb_init(z);

    bool proved = refine(z, a, p, excludes_zero) || (p.sample && !acb_is_finite(z));

    acb_clear(z);
    return proved;
}

static bool has_branches(const function *w)
{
    if (!w || w->kind == FUNCTION_ARBITRARY || !w->inside.length)
        return false;

    const function_row *row = function_row_for(w);

    return w->kind == FUNCTION_POWER || has_two_signs(w) || row->period[0] || row->period[1];
}

/* Lists the functions of f that have branches, at any depth. */
static void find_branched(function_list *out, const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const function *w = function_of(poly_variable(f, i)->symbol);

        if (has_branches(w) && out->length < MOST_BRANCHED && !function_list_contains(out, w))
            PUSH(out, w);
        for (size_t k = 0; w && k < w->arity; k++) {
            find_branched(out, w->arguments[k].numerator);
            find_branched(out, w->arguments[k].denominator);
        }
    }
}

static bool is_nonzero_on_other_branches(const poly *f)
{
    local_functions branched = {0};
    size_t sheets = 1;

    if (poly_length(f) > 1)
        find_branched(&branched, f);
    for (size_t i = 0; i < branched.length; i++)
        sheets *= 3;
    for (size_t sheet = 1; sheet < sheets; sheet++)
        if (!is_nonzero_at(f, (point){.branched = &branched, .sheet = sheet}))
            return false;
    return true;
}

/* Whether w may undo the function inside it, as in asin(sin(t)). That is linear on each of several
 * intervals, of which the points meet only a few. */
static bool is_sawtooth(const function *w)
{
    if (!has_branches(w) || w->kind == FUNCTION_LOG || !function_row_for(w)->inverses[0][0])
        return false;

    const poly *above = w->arguments[0].numerator;

    for (size_t i = 0; i < poly_variable_count(above); i++) {
        const function *inner = function_of(poly_variable(above, i)->symbol);

        if (inner && function_is_circular(inner) &&
            (function_sine(inner->kind) == FUNCTION_SIN) == (function_row_for(w)->period[0] != 0) &&
            inner->inside.length)
            return poly_length(above) <= 2; /* as after an addition theorem */
    }
    return false;
}

bool function_proves_nonzero(const poly *f)
{
    if (!poly_has_function(f))
        return !poly_is_zero(f);
    for (size_t i = 0; poly_length(f) > 1 && i < poly_variable_count(f); i++)
        if (is_sawtooth(function_of(poly_variable(f, i)->symbol)))
            return false;
    for (size_t i = 0; i < (poly_is_number(f) ? 1 : SAMPLES); i++)
        if (!is_nonzero_at(f, (point){i}))
            return false;
    return is_nonzero_on_other_branches(f);
}

static bool looks_zero_at(const poly *f, size_t index)
{
    local_fraction a = fraction_from_poly(f);
    acb_t z;

    acb_init(z);

    bool tiny = !refine(z, a, (point){index}, excludes_zero) &&
                mag_cmp_2exp_si(arb_radref(acb_realref(z)), -FIRST_PRECISION) < 0 &&
                mag_cmp_2exp_si(arb_radref(acb_imagref(z)), -FIRST_PRECISION) < 0;

    acb_clear(z);
    return tiny;
}

static bool has_sign(const poly *f)
{
    local_functions found = {0};

    function_gather(&found, f);
    for (size_t i = 0; i < found.length; i++)
        if (found.items[i]->kind == FUNCTION_ABS || found.items[i]->kind == FUNCTION_SIGN)
            return true;
    return false;
}

bool function_looks_zero(const poly *f)
{
    for (size_t i = 0, count = has_sign(f) ? SAMPLES : POSITIVE_SAMPLES; i < count; i++)
        if (!poly_has_function(f) || !looks_zero_at(f, i))
            return false;
    return true;
}

int number_sign(fraction a)
{
    acb_t z;

    acb_init(z);

    int sign = refine(z, a, (point){0}, excludes_zero) && acb_is_real(z)
                   ? arb_sgn_nonzero(acb_realref(z))
                   : 0;

    acb_clear(z);
    return sign;
}

bool number_is_complex(fraction a)
{
    acb_t z;

    acb_init(z);
    enclose_fraction(z, a, (point){0, FIRST_PRECISION});

    bool proved = !arb_contains_zero(acb_imagref(z));

    acb_clear(z);
    return proved;
}
