#include "algebra/function/relatives.h"

#include <string.h>

#include "algebra/function/elementary.h"
#include "algebra/function/formula.h"
#include "algebra/function/multiples.h"
#include "algebra/function/power.h"
#include "algebra/function/summands.h"
#include "algebra/function/table.h"
#include "algebra/poly/gcd.h"

#include <flint/fmpz_factor.h>

static bool overlap(const function *a, const function *b)
{
    for (size_t i = 0; i < a->inside.length; i++)
        if (variable_list_contains(&b->inside, a->inside.items[i]))
            return true;
    return !a->inside.length && !b->inside.length;
}

static bool is_i(const function *w)
{
    return w && w->kind == FUNCTION_POWER && strcmp(w->symbol->name, "sqrt(-1)") == 0;
}

static bool holds_i(const function_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        if (is_i(list->items[i]))
            return true;
    return false;
}

static bool is_imaginary(fraction a)
{
    local_functions found = {0};

    function_gather_fraction(&found, a);
    return holds_i(&found);
}

static bool has_relative(const function_list *members, const function *tangent)
{
    for (size_t i = 0; i < members->length; i++) {
        const function *w = members->items[i];
        bool akin = function_is_circular(w)
                        ? function_sine(w->kind) == function_sine(tangent->kind)
                        : w->kind == FUNCTION_EXP &&
                              (tangent->kind == FUNCTION_TANH || is_imaginary(w->arguments[0]));

        if (w != tangent && akin && overlap(w, tangent))
            return true;
    }
    return false;
}

/* Whether a member is the exponential of a rational multiple of a. */
static bool has_exponential(const function_list *members, fraction a)
{
    for (size_t i = 0; i < members->length; i++) {
        const function *w = members->items[i];
        local_fraction ratio =
            w->kind == FUNCTION_EXP ? fraction_div(w->arguments[0], a) : (fraction){0};

        if (ratio.numerator && fraction_get_fmpq(NULL, ratio))
            return true;
    }
    return false;
}

static fraction circular_image(const function_list *members, const function *w, bool literal,
                               const ranking *r)
{
    static const char *const formulas[] = {
        [FUNCTION_SIN] = "sqrt(-1)*(exp(-sqrt(-1)*a) - exp(sqrt(-1)*a))/2",
        [FUNCTION_COS] = "(exp(sqrt(-1)*a) + exp(-sqrt(-1)*a))/2",
        [FUNCTION_TAN] = "sin(a)/cos(a)",
        [FUNCTION_SINH] = "(exp(a) - exp(-a))/2",
        [FUNCTION_COSH] = "(exp(a) + exp(-a))/2",
        [FUNCTION_TANH] = "sinh(a)/cosh(a)",
    };
    bool related = false;

    if (w->kind == FUNCTION_TAN || w->kind == FUNCTION_TANH) {
        related = has_relative(members, w);
    } else if (w->kind >= FUNCTION_SINH) {
        related = has_exponential(members, w->arguments[0]);
    } else if (!literal && holds_i(members) && !is_imaginary(w->arguments[0])) {
        local_fraction turned = formula_for("sqrt(-1)*a", w, r);

        related = has_exponential(members, turned);
    }
    return related ? formula_for(formulas[w->kind], w, r) : (fraction){0};
}

static bool has_member(const function_list *members, function_kind kind, fraction a)
{
    for (size_t i = 0; i < members->length; i++) {
        const function *w = members->items[i];

        if (w->kind == kind && (fraction_equal(w->arguments[0], a) ||
                                (kind == FUNCTION_POWER && fraction_get_fmpq(NULL, a) &&
                                 fraction_get_fmpq(NULL, w->arguments[0]))))
            return true;
    }
    return false;
}

/* exp(b*log(a)) is a^b. It is written so if that is a root, or another power of a occurs. */
static fraction exponential_image(const function_list *members, const function *w, const ranking *r)
{
    const poly *above = w->arguments[0].numerator;
    const function *inner = function_alone(w->arguments[0]);

    for (size_t i = 0; i < poly_variable_count(above); i++) {
        const function *logarithm = function_of(poly_variable(above, i)->symbol);

        if (!logarithm || logarithm->kind != FUNCTION_LOG)
            continue;

        local_fraction b = function_value(logarithm, r);

        fraction_set(&b, fraction_div(w->arguments[0], b));
        if (!fraction_holds(b, poly_variable(above, i)) &&
            (fraction_get_fmpq(NULL, b) ||
             has_member(members, FUNCTION_POWER, logarithm->arguments[0])))
            return function_power(logarithm->arguments[0], b, r);
    }
    return inner ? function_of_inverse(FUNCTION_EXP, inner, r) : (fraction){0};
}

/* The argument of a logarithm or power as rational*pi^k*rest, with a positive rational. */
typedef struct {
    fraction rational, rest;
    slong k;
} split_argument;

static void split_argument_clear(split_argument *s)
{
    fraction_clear(&s->rational);
    fraction_clear(&s->rest);
}

static split_argument split_content(const function *w, const ranking *r)
{
    fraction a = w->arguments[0];
    local_fraction pi = function_pi(r);
    local_poly above = poly_term_content(a.numerator);
    local_poly below = poly_term_content(a.denominator);
    const variable *v = poly_variable(pi.numerator, 0);
    split_argument s = {rational_content(a), .k = poly_degree(above, v) - poly_degree(below, v)};

    fraction_set(&pi, fraction_pow(pi, s.k));
    fraction_set(&pi, fraction_mul(pi, s.rational));
    s.rest = fraction_div(a, pi);
    return s;
}

/* Multiplies the image of a power by that of base^k, or adds to that of a logarithm. */
static void add_piece(fraction *image, const function *w, fraction base, slong k, const ranking *r)
{
    local_fraction times = fraction_integer(k);
    local_fraction piece =
        k ? function_reapply(w, (fraction[]){base, w->arguments[w->arity - 1]}, r) : (fraction){0};

    if (!k)
        return;
    fraction_set(&piece,
                 w->kind == FUNCTION_LOG ? fraction_mul(piece, times) : fraction_pow(piece, k));
    fraction_set(image, (w->kind == FUNCTION_LOG ? fraction_add : fraction_mul)(*image, piece));
}

static slong multiplicity(const poly *n, const fmpz_t divisor)
{
    fmpz_t rest;

    fmpz_init(rest);

    slong count = fmpz_remove(rest, poly_term_coefficient(n, 0), divisor);

    fmpz_clear(rest);
    return count;
}

/* Adds the pieces of a rational number, over coprime integers that give all the numbers too. */
static void add_rational_pieces(fraction *image, const function *w, fraction rational,
                                const fmpz_factor_t numbers, const ranking *r)
{
    fmpz_factor_t coprime;

    fmpz_factor_init(coprime);
    fmpz_factor_refine(coprime, numbers);
    for (slong i = 0; i < coprime->num; i++) {
        local_fraction base = {poly_from_fmpz(coprime->p + i), poly_integer(1)};

        add_piece(image, w, base,
                  multiplicity(rational.numerator, coprime->p + i) -
                      multiplicity(rational.denominator, coprime->p + i),
                  r);
    }
    fmpz_factor_clear(coprime);
}

static void add_numbers(fmpz_factor_t numbers, fraction rational)
{
    if (!poly_is_one(rational.numerator))
        _fmpz_factor_append(numbers, poly_term_coefficient(rational.numerator, 0), 1);
    if (!poly_is_one(rational.denominator))
        _fmpz_factor_append(numbers, poly_term_coefficient(rational.denominator, 0), 1);
}

/* A positive factor comes out of a logarithm or a power on every branch. It is taken out if the
 * argument of another such member differs by one. */
static fraction content_image(const function_list *members, const function *w, const ranking *r)
{
    SCOPED(split_argument_clear) split_argument own = split_content(w, r);
    local_fraction pi = function_pi(r);
    fraction image = {0};
    fmpz_factor_t numbers;

    if (fraction_is_one(own.rational) && !own.k)
        return image;
    fmpz_factor_init(numbers);
    numbers->sign = 1;
    for (size_t i = 0; i < members->length; i++) {
        const function *other = members->items[i];

        if (other->kind != w->kind)
            continue;

        SCOPED(split_argument_clear) split_argument s = split_content(other, r);
        bool alike = fraction_equal(s.rest, own.rest) ||
                     (fraction_get_fmpq(NULL, s.rest) && fraction_get_fmpq(NULL, own.rest));

        add_numbers(numbers, s.rational);
        if (alike && !image.numerator && !fraction_equal(other->arguments[0], w->arguments[0]))
            image = fraction_integer(w->kind == FUNCTION_POWER);
    }
    if (image.numerator) {
        add_rational_pieces(&image, w, own.rational, numbers, r);
        add_piece(&image, w, pi, own.k, r);
        add_piece(&image, w, own.rest, 1, r);
    }
    fmpz_factor_clear(numbers);
    return image;
}

static fraction image_by_kind(const function_list *members, const function *w, const ranking *r)
{
    const function_row *row = function_row_of(w->kind);
    function_kind other;

    if (w->kind == FUNCTION_EXP)
        return exponential_image(members, w, r);
    if (w->kind == FUNCTION_LOG || w->kind == FUNCTION_POWER)
        return content_image(members, w, r);
    if (row->beside[0] && function_kind_named(&other, row->beside[0]) &&
        has_member(members, other, w->arguments[0]))
        return formula_for(row->beside[1], w, r);
    return (fraction){0};
}

static fraction unless_itself(fraction image, const function *w)
{
    if (image.numerator && function_alone(image) == w)
        fraction_set(&image, (fraction){0});
    return image;
}

/* A save may hold a function to which typing would now apply an identity, so that comes first. */
static fraction own_image(const function_list *members, const function *w, bool literal,
                          const ranking *r)
{
    if (w->kind == FUNCTION_ARBITRARY || w->kind == FUNCTION_PI)
        return (fraction){0};

    fraction image =
        literal ? (fraction){0} : unless_itself(function_reapply(w, w->arguments, r), w);

    if (!image.numerator && function_is_circular(w))
        return circular_image(members, w, literal, r);
    return image.numerator || literal ? image : unless_itself(image_by_kind(members, w, r), w);
}

typedef enum {
    UNSEEN,
    ON_PATH,
    DONE
} mark;

/* Member i loses its image if that holds a member on the path, which only loses a
 * relation. That can happen where a long angle stays whole and a part of it does not. */
static void break_cycles(fraction *images, mark *marks, const function_list *members, size_t i)
{
    bool returns = false;

    marks[i] = ON_PATH;
    for (size_t k = 0; images[i].numerator && !returns && k < members->length; k++) {
        const variable *v = variable_of(members->items[k]->symbol);

        if (!fraction_holds(images[i], v))
            continue;
        returns = marks[k] == ON_PATH;
        if (marks[k] == UNSEEN)
            break_cycles(images, marks, members, k);
    }
    if (returns)
        fraction_set(&images[i], (fraction){0});
    marks[i] = DONE;
}

void relatives_find(fraction *images, const function_list *members, bool literal, const ranking *r)
{
    LOCAL mark *marks = allocate(members->length, sizeof *marks);

    for (size_t i = 0; i < members->length; i++)
        if (!images[i].numerator)
            images[i] = own_image(members, members->items[i], literal, r);
    multiples_find(images, members, literal, r);
    for (size_t i = 0; i < members->length; i++)
        images[i] = unless_itself(images[i], members->items[i]);
    for (size_t i = 0; i < members->length; i++)
        if (marks[i] == UNSEEN)
            break_cycles(images, marks, members, i);
}
