#include "algebra/function/multiples.h"

#include "algebra/function/circular.h"
#include "algebra/function/elementary.h"
#include "algebra/function/power.h"
#include "algebra/function/table.h"
#include "algebra/modular/dense.h"
#include "algebra/poly/modular.h"

#include <flint/fmpq_mat.h>

/* A function whose argument is a higher multiple of a common one is treated as unrelated. */
enum {
    MOST_POWER = 1000,  /* for exponentials and powers */
    MOST_MULTIPLE = 32, /* for sines and cosines */

    /* A high root is sought as a product of small powers of a few others, and of a low root. */
    MOST_HIGH_MULTIPLE = 8,
    MOST_HIGH_ROOTS = 2,
    MOST_LOW_ROOT = 6,
};

/* The members of one base. Column 0 stands for the number 1, and column j for member j - 1. */
typedef struct {
    function_list members;
    slong rank, *pivots;    /* the independent columns, which are the first such */
    fmpq_mat_t coordinates; /* of each column in those */
    fraction one;
    const ranking *ranking;
} group;

static fraction exponent_at(const group *g, slong column)
{
    const function *w = column ? g->members.items[column - 1] : NULL;

    return w ? w->arguments[w->arity - 1] : g->one;
}

static bool is_combination(const group *g, slong column)
{
    local_fraction rest = fraction_copy(exponent_at(g, column));

    for (slong i = 0; i < g->rank; i++) {
        local_fraction term = fraction_from_fmpq(fmpq_mat_entry(g->coordinates, i, column));

        if (fraction_is_zero(term))
            continue;
        fraction_set(&term, fraction_mul(term, exponent_at(g, g->pivots[i])));
        fraction_set(&rest, fraction_sub(rest, term));
    }
    return fraction_is_zero(rest);
}

/* Lifts a column of the echelon form to the rationals; it is left 0 unless that is exact. */
static void lift_column(group *g, const nmod_mat_t echelon, slong column)
{
    fmpz_t residue, modulus;

    fmpz_init(residue);
    fmpz_init_set_ui(modulus, echelon->mod.n);
    for (slong i = 0; i < g->rank; i++) {
        fmpq *entry = fmpq_mat_entry(g->coordinates, i, column);

        fmpz_set_ui(residue, nmod_mat_entry(echelon, i, column));
        if (!fmpq_reconstruct_fmpz(entry, residue, modulus))
            fmpq_zero(entry);
    }
    for (slong i = is_combination(g, column) ? 0 : g->rank; i-- > 0;)
        fmpq_zero(fmpq_mat_entry(g->coordinates, i, column));
    fmpz_clear(residue);
    fmpz_clear(modulus);
}

/* The relations are read from values modulo a prime, and then confirmed. */
static void find_coordinates(group *g)
{
    slong size = (slong)g->members.length + 1;
    nmod_t mod = modular_prime(0);
    nmod_mat_t values;

    nmod_mat_init(values, size, size, mod.n);
    for (slong i = 0; i < size; i++)
        for (slong j = 0; j < size; j++)
            nmod_mat_entry(values, i, j) = fraction_value_at(exponent_at(g, j), i, mod);
    g->pivots = allocate(size, sizeof *g->pivots);
    g->rank = matrix_echelon(g->pivots, values);
    fmpq_mat_init(g->coordinates, g->rank, size);
    for (slong j = 0; j < size; j++)
        lift_column(g, values, j);
    nmod_mat_clear(values);
}

/* Divides row i by the gcd of its entries, and returns that multiple of its exponent. Only for a
 * power is the number 1 itself among the exponents. */
static fraction take_step(group *g, slong i, bool is_power)
{
    fmpq_t gcd;

    fmpq_init(gcd);
    for (slong j = !is_power; j <= (slong)g->members.length; j++)
        fmpq_gcd(gcd, gcd, fmpq_mat_entry(g->coordinates, i, j));
    for (slong j = 0; !fmpq_is_zero(gcd) && j <= (slong)g->members.length; j++)
        fmpq_div(fmpq_mat_entry(g->coordinates, i, j), fmpq_mat_entry(g->coordinates, i, j), gcd);

    local_fraction factor = fraction_from_fmpq(gcd);

    fmpq_clear(gcd);
    return fraction_mul(factor, exponent_at(g, g->pivots[i]));
}

/* Whether the column is a combination with small multiples, which are then set. */
static bool small_multiples(slong *multiples, const group *g, slong column, slong most)
{
    bool found = false;

    for (slong i = 0; i < g->rank; i++) {
        const fmpz *k = fmpq_numref(fmpq_mat_entry(g->coordinates, i, column));

        if (fmpz_cmp_si(k, most) > 0 || fmpz_cmp_si(k, -most) < 0)
            return false;
        multiples[i] = fmpz_get_si(k);
        found |= multiples[i] != 0;
    }
    return found;
}

static fraction product_image(const group *g, const function *w, const fraction *steps,
                              const slong *multiples)
{
    fraction product = fraction_integer(1);

    for (slong i = 0; i < g->rank; i++) {
        if (!multiples[i])
            continue;

        local_fraction factor = w->kind == FUNCTION_EXP
                                    ? function_apply(FUNCTION_EXP, steps[i], g->ranking)
                                    : function_power(w->arguments[0], steps[i], g->ranking);

        fraction_set(&factor, fraction_pow(factor, multiples[i]));
        fraction_set(&product, fraction_mul(product, factor));
    }
    return product;
}

static void set_images(fraction *images, const size_t *places, group *g)
{
    function_kind kind = g->members.items[0]->kind;
    bool is_angle = kind != FUNCTION_EXP && kind != FUNCTION_POWER;
    LOCAL fraction *steps = allocate(g->rank, sizeof *steps);
    LOCAL slong *multiples = allocate(g->rank, sizeof *multiples);

    for (slong i = 0; i < g->rank; i++)
        steps[i] = take_step(g, i, kind == FUNCTION_POWER);

    bool too_fine =
        kind == FUNCTION_POWER &&
        fmpz_cmp_si(fmpq_numref(fmpq_mat_entry(g->coordinates, 0, 0)), FUNCTION_MAX_ROOT) > 0;

    for (size_t j = 0; j < g->members.length; j++) {
        const function *w = g->members.items[j];

        if (small_multiples(multiples, g, (slong)j + 1, is_angle ? MOST_MULTIPLE : MOST_POWER) &&
            !(too_fine && multiples[0]))
            images[places[j]] =
                is_angle ? circular_of_sum(w->kind, steps, multiples, g->rank, g->ranking)
                         : product_image(g, w, steps, multiples);
    }
    for (slong i = 0; i < g->rank; i++)
        fraction_clear(&steps[i]);
}

/* The kind that stands for the base of w; FUNCTION_ARBITRARY if it has none. */
static function_kind base_kind(const function *w)
{
    function_kind sine = function_sine(w->kind);

    if (w->kind == FUNCTION_EXP || (w->kind == FUNCTION_POWER && !function_is_high_root(w)))
        return w->kind;
    return w->kind == sine || w->kind == sine + 1 ? sine : FUNCTION_ARBITRARY;
}

static bool have_one_base(const function *a, const function *b)
{
    return base_kind(a) == base_kind(b) &&
           (a->kind != FUNCTION_POWER || fraction_equal(a->arguments[0], b->arguments[0]));
}

/* Writes base^exponent as small powers of some of the roots, times a low root; else {0}. */
static fraction in_high_roots(fraction base, fraction exponent, const function *const *roots,
                              size_t count, const ranking *r)
{
    if (fmpz_cmp_si(poly_term_coefficient(exponent.denominator, 0), MOST_LOW_ROOT) <= 0)
        return function_power(base, exponent, r);
    for (slong i = 0; count && i <= 2 * MOST_HIGH_MULTIPLE; i++) {
        slong k = i % 2 ? (i + 1) / 2 : -i / 2;
        local_fraction rest = fraction_integer(-k);

        fraction_set(&rest, fraction_mul(rest, roots[0]->arguments[1]));
        fraction_set(&rest, fraction_add(rest, exponent));
        fraction_set(&rest, in_high_roots(base, rest, roots + 1, count - 1, r));
        if (rest.numerator) {
            local_fraction factor = function_value(roots[0], r);

            fraction_set(&factor, fraction_pow(factor, k));
            return fraction_mul(factor, rest);
        }
    }
    return (fraction){0};
}

static const fmpz *index_of(const function *root)
{
    return poly_term_coefficient(root->arguments[1].denominator, 0);
}

/* x^0.74 and x^0.63 are written in x^0.37. The roots of the highest index come first. */
static void relate_high_roots(fraction *images, const function_list *members, const ranking *r)
{
    LOCAL size_t *order = allocate(members->length, sizeof *order);
    size_t total = 0;

    for (size_t i = 0, k; i < members->length; i++) {
        if (images[i].numerator || !function_is_high_root(members->items[i]))
            continue;
        for (k = total++;
             k && fmpz_cmp(index_of(members->items[order[k - 1]]), index_of(members->items[i])) < 0;
             k--)
            order[k] = order[k - 1];
        order[k] = i;
    }
    for (size_t i = 0; i < total; i++) {
        const function *w = members->items[order[i]], *roots[MOST_HIGH_ROOTS];
        size_t count = 0;

        for (size_t k = 0; k < i && count < MOST_HIGH_ROOTS; k++)
            if (!images[order[k]].numerator &&
                fraction_equal(members->items[order[k]]->arguments[0], w->arguments[0]))
                roots[count++] = members->items[order[k]];
        images[order[i]] = in_high_roots(w->arguments[0], w->arguments[1], roots, count, r);
    }
}

void multiples_find(fraction *images, const function_list *members, bool literal, const ranking *r)
{
    LOCAL bool *done = allocate(members->length, sizeof *done);
    LOCAL size_t *places = allocate(members->length, sizeof *places);

    relate_high_roots(images, members, r);

    for (size_t i = 0; i < members->length; i++) {
        if (done[i] || (literal && members->items[i]->kind == FUNCTION_POWER) ||
            images[i].numerator || base_kind(members->items[i]) == FUNCTION_ARBITRARY)
            continue;

        group g = {.one = fraction_integer(1), .ranking = r};

        for (size_t k = i; k < members->length; k++)
            if (!images[k].numerator && have_one_base(members->items[i], members->items[k])) {
                places[g.members.length] = k;
                PUSH(&g.members, members->items[k]);
                done[k] = true;
            }
        find_coordinates(&g);
        set_images(images, places, &g);
        function_list_clear(&g.members);
        fmpq_mat_clear(g.coordinates);
        fraction_clear(&g.one);
        free(g.pivots);
    }
}
