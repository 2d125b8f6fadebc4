#include "algebra/function/circular.h"

#include "algebra/function/elementary.h"
#include "algebra/function/formula.h"
#include "algebra/function/summands.h"

enum {
    MOST_NESTED_TERMS = 8 /* not tuned */
};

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

static void add_multiple(angle *sum, angle *step, slong k, function_kind sine)
{
    if (k < 0)
        fraction_set(&step->sine, fraction_neg(step->sine));
    for (k = FLINT_ABS(k); k > 0; k--)
        angle_add(sum, step, sine);
}

bool is_multiple_of_pi(fmpq *q, fraction a)
{
    if (poly_variable_count(a.numerator) != 1 || !fraction_is_number(a))
        return false;

    local_fraction ratio = function_pi(poly_ranking(a.numerator));

    fraction_set(&ratio, fraction_div(a, ratio));
    return fraction_get_fmpq(q, ratio);
}

/* The angle q*pi, for q from 0 up to 1/2, which is not included. */
static angle acute_angle(const fmpq_t q, const ranking *r)
{
    static const char *const known[][2] = {[1] = {"0", "1"},
                                           [3] = {"sqrt(3)/2", "1/2"},
                                           [4] = {"sqrt(2)/2", "sqrt(2)/2"},
                                           [6] = {"1/2", "sqrt(3)/2"}};
    slong n = fmpz_cmp_si(fmpq_denref(q), sizeof known / sizeof *known) < 0
                  ? fmpz_get_si(fmpq_denref(q))
                  : 0;
    local_fraction a = fraction_from_fmpq(q);

    if (known[n][0])
        return (angle){formula_number(known[n][0], r), formula_number(known[n][1], r)};
    fraction_set(&a, formula_at("a*pi", a, r));
    return (angle){function_at(FUNCTION_SIN, a, r), function_at(FUNCTION_COS, a, r)};
}

/* Adds q*pi, as some right angles and an acute one. q is changed. */
static void add_multiple_of_pi(angle *sum, fmpq_t q, const ranking *r)
{
    local_angle right = {fraction_integer(1), fraction_integer(0)};
    fmpz_t turns;

    fmpz_init(turns);
    fmpq_mul_2exp(q, q, 1);
    fmpz_fdiv_q(turns, fmpq_numref(q), fmpq_denref(q));
    fmpq_sub_fmpz(q, q, turns);
    fmpq_div_2exp(q, q, 1);
    add_multiple(sum, &right, (slong)fmpz_fdiv_ui(turns, 4), FUNCTION_SIN);
    fmpz_clear(turns);

    local_angle rest = acute_angle(q, r);

    angle_add(sum, &rest, FUNCTION_SIN);
}

static void add_term(angle *sum, fraction term, function_kind sine, const ranking *r)
{
    fmpq_t q;
    slong k;

    fmpq_init(q);
    if (sine == FUNCTION_SIN && is_multiple_of_pi(q, term)) {
        add_multiple_of_pi(sum, q, r);
    } else {
        local_fraction unit = split_multiple(&k, term, MOST_ANGLES);
        local_angle step = {function_at(sine, unit, r), function_at(sine + 1, unit, r)};

        add_multiple(sum, &step, k, sine);
    }
    fmpq_clear(q);
}

/* How many summands an angle is split into. One that holds functions is often the expansion of an
 * inner sine, and stays whole if expanding again would give more than MOST_NESTED_TERMS terms. */
static size_t angle_count(fraction a)
{
    size_t count = summand_count(a, MOST_ANGLES);
    slong terms = 1;

    for (size_t i = 0; count > 1 && i < count; i++) {
        slong k;
        local_fraction term = summand(a, i, count);

        fraction_set(&term, split_multiple(&k, term, MOST_ANGLES));
        if (fraction_has_function(term) && !is_multiple_of_pi(NULL, term))
            terms *= 1 + FLINT_ABS(k);
    }
    return terms > MOST_NESTED_TERMS ? 1 : count;
}

fraction circular_of_sum(function_kind kind, const fraction *angles, const slong *multiples,
                         size_t count, const ranking *r)
{
    function_kind sine = function_sine(kind);
    local_angle sum = {fraction_integer(0), fraction_integer(1)};

    for (size_t j = 0; j < count; j++) {
        local_angle step = {fraction_integer(0), fraction_integer(1)};

        for (size_t i = 0, terms = multiples[j] ? angle_count(angles[j]) : 0; i < terms; i++) {
            local_fraction term = summand(angles[j], i, terms);

            add_term(&step, term, sine, r);
        }
        add_multiple(&sum, &step, multiples[j], sine);
    }
    return fraction_copy(kind == sine ? sum.sine : sum.cosine);
}

fraction circular_apply(function_kind kind, fraction a, const ranking *r)
{
    return circular_of_sum(kind, &a, &(slong){1}, 1, r);
}
