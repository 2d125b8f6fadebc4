/* Under lex, a direct run races with the basis under degrevlex and a change of its order. */
#include "algebra/groebner/attempt.h"

#include <math.h>

#include "algebra/groebner/fglm.h"
#include "base/threshold.h"

enum {
    DETOUR_SHARE = 4, /* against 1 for the direct run; 1 takes 2.7 times the work on cyclic-6 */
    MAX_DIRECT_HANDICAP = 4, /* for its long coefficients; not tuned */
};

typedef struct {
    attempt direct; /* on the generators, under lex */
    attempt graded; /* on the generators, under degrevlex; and from that basis: */
    attempt by_zeros, by_degrees;
    fmpz_poly_t numerator;
    attempt *winner;
} lex_attempt;

static void lex_attempt_clear(lex_attempt *a)
{
    attempt_clear(&a->by_degrees);
    attempt_clear(&a->by_zeros);
    attempt_clear(&a->graded);
    attempt_clear(&a->direct);
    fmpz_poly_clear(a->numerator);
}

static way_status run_part(lex_attempt *a, attempt *part, work_budget turn)
{
    way_status status = part->plain ? race_run(&part->race, turn) : WAY_ENDED;

    a->winner = status == WAY_WON ? part : NULL;
    return status;
}

static way_status run_direct(void *context, work_budget turn)
{
    return run_part(context, &((lex_attempt *)context)->direct, turn);
}

static way_status run_graded(void *context, work_budget turn)
{
    return run_part(context, &((lex_attempt *)context)->graded, turn);
}

static way_status run_by_zeros(void *context, work_budget turn)
{
    return run_part(context, &((lex_attempt *)context)->by_zeros, turn);
}

static way_status run_by_degrees(void *context, work_budget turn)
{
    return run_part(context, &((lex_attempt *)context)->by_degrees, turn);
}

static double direct_handicap(void *context)
{
    return fmin(coefficient_size(((lex_attempt *)context)->direct.plain), MAX_DIRECT_HANDICAP);
}

static slong highest_degree(const poly_list *list)
{
    slong degree = 0;

    for (size_t i = 0; i < list->length; i++)
        degree = FLINT_MAX(degree, poly_total_degree(list->items[i]));
    return degree;
}

/* A basis under degrevlex, made homogeneous, generates the homogenized ideal and shows its Hilbert
 * series, which spares the run under lex its reductions to zero. */
static void start_by_degrees(lex_attempt *a, basis_options options, unsigned ways)
{
    local_polys generators = {0};

    options.is_step = true;
    basis_elements(&generators, a->graded.plain);
    attempt_start(&a->by_degrees, basis_homogenized(&generators, &options), ways);
    if (highest_degree(&generators) <= MAX_HILBERT_DEGREE) {
        basis_hilbert_numerator(a->numerator, a->graded.plain);
        a->by_degrees.plain->expected = a->numerator;
    }
}

/* With finitely many zeros FGLM is far the quickest, unless it must interpolate. */
static void start_conversions(lex_attempt *a, const poly_list *generators,
                              const basis_options *options)
{
    bool by_zeros = conversion_applies(a->graded.plain);

    if (by_zeros) {
        attempt_start(&a->by_zeros, basis_started(generators, options), WAY_MODULAR);
        a->by_zeros.source = a->graded.plain;
    }
    if (!by_zeros || (a->graded.has_symbols && !thresholds_lowered))
        start_by_degrees(a, *options, by_zeros ? WAY_PLAIN : WAY_PLAIN | WAY_MODULAR);
}

basis *lex_basis(const poly_list *generators, basis_options options)
{
    SCOPED(lex_attempt_clear) lex_attempt a = {0};
    basis_options graded = options;

    graded.order = ORDER_DEGREVLEX;
    graded.is_step = true;
    fmpz_poly_init(a.numerator);
    attempt_start(&a.direct, basis_started(generators, &options), WAY_PLAIN);
    attempt_start(&a.graded, basis_started(generators, &graded), ALL_WAYS);

    way direct = {run_direct, 1, .handicap = direct_handicap};

    race_run(&(race){&a, GROEBNER_TURN, .ways = {direct, {run_graded, DETOUR_SHARE}}},
             options.budget);
    if (a.winner == &a.graded && !basis_divisor(a.graded.plain, MONOMIAL_ONE)) {
        basis_interreduce(a.graded.plain);
        if (budget_is_spent(options.budget))
            return NULL;
        start_conversions(&a, generators, &options);
        race_run(
            &(race){&a, GROEBNER_TURN,
                    .ways = {direct, {run_by_zeros, DETOUR_SHARE}, {run_by_degrees, DETOUR_SHARE}}},
            options.budget);
    }
    if (a.winner != &a.by_degrees)
        return a.winner ? attempt_result(a.winner) : NULL;

    basis *converted = basis_dehomogenized(a.by_degrees.plain);

    return options.modulus ? basis_reduced_modulo(converted) : converted;
}

/* The lower powers of v are independent at a sample, so they are over the field. */
poly *basis_eliminant(const poly_list *reduced, const variable *v, const ranking *r)
{
    local_basis source =
        basis_extended(reduced, &(poly_list){0}, &(basis_options){r, ORDER_DEGREVLEX});
    SCOPED(attempt_clear) attempt a = {0};
    local_polys found = {0};

    if (!conversion_applies(source))
        return NULL;
    attempt_start(&a, basis_started(reduced, &(basis_options){r, ORDER_LEX, .alone = v}),
                  WAY_MODULAR);
    a.source = source;
    if (race_run(&a.race, NO_BUDGET) != WAY_WON)
        return NULL;
    basis_take_elements(&found, attempt_result(&a));
    return poly_ref(found.items[0]);
}
