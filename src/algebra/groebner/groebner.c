/* The ways to a reduced basis. Each is quick on some ideals and hopeless on others, so they race.
 * The reduced basis is unique, so the answer does not show which has won.
 *
 * - Under any order: Buchberger's algorithm on the generators; once a remainder has a lower degree
 *   than its sugar, which is when coefficients start to grow, also on their homogeneous forms; and,
 *   once the ideal has proved not to be easy, the modular way.
 * - Under lex: Buchberger's algorithm; and the basis under degrevlex, with a change of order.
 * - Modulo a prime, F4 stands in for all the others. */
#include "algebra/groebner/fglm.h"
#include "algebra/groebner/modular_way.h"

#include "algebra/poly/modular.h"
#include "base/table.h"
#include "base/threshold.h"

#include <math.h>

/* The work of the exact ways before the modular one joins them. Few ideals that need less are
 * quicker that way. */
#define HEAD_START THRESHOLD(300000, 0)

enum {
    /* It bounds what an easy ideal loses to the other ways. Ten times as long takes 4 times the
     * work on cyclic-6. */
    TURN = 20000,
    PLAIN_SHARE = 3,  /* against 1 for the homogeneous run; 1 to 12 moves cyclic-6 by 15% */
    DETOUR_SHARE = 4, /* against 1 for the direct run; 1 takes 2.7 times the work on cyclic-6 */
    MAX_DIRECT_HANDICAP = 4, /* for its long coefficients; not tuned */

    /* See modular_lead. With these the exact ways take under a tenth of the time on noon-8. */
    FIRST_LEAD = 4,

    WORK_PER_LEAD = WORK_PER_SECOND / 200,
};

static basis *basis_taken(basis **slot)
{
    basis *b = *slot;

    *slot = NULL;
    return b;
}

/* Any order */

typedef struct {
    basis *plain; /* holds the answer when a way has won */
    basis *homogeneous;
    modular_way *modular;
    basis *source; /* for a change of order; borrowed */
    bool has_symbols;
    int64_t start;
    work_budget head_start;

    race race;
} attempt;

#define local_attempt SCOPED(attempt_clear) attempt

static void attempt_clear(attempt *a)
{
    modular_way_free(a->modular);
    basis_free(a->plain);
    basis_free(a->homogeneous);
    *a = (attempt){0};
}

static way_status win_with(attempt *a, basis *b)
{
    attempt_clear(&(attempt){a->plain, a->homogeneous, a->modular});
    a->plain = b;
    a->homogeneous = NULL;
    a->modular = NULL;
    return WAY_WON;
}

static way_status run_plain(void *context, work_budget turn)
{
    return basis_complete(((attempt *)context)->plain, turn) ? WAY_WON : WAY_PAUSED;
}

/* Waits until the plain run has an element of less degree than its sugar, and then starts from
 * the elements before that one. */
static way_status run_homogeneous(void *context, work_budget turn)
{
    attempt *a = context;

    if (!a->homogeneous) {
        const element_list *found = &a->plain->elements;
        local_polys known = {0};
        size_t count = 0;

        while (count < found->length && !found->items[count].below_sugar)
            count++;
        if (count == found->length)
            return WAY_PAUSED;
        basis_generators(&known, a->plain);
        for (size_t i = 0; i < count; i++)
            poly_list_push(&known, sparse_poly(&a->plain->table, &found->items[i].terms));
        a->homogeneous = basis_homogenized(&known, &a->plain->table.options);
    }
    if (!basis_complete(a->homogeneous, turn))
        return WAY_PAUSED;
    return win_with(a, basis_dehomogenized(a->homogeneous));
}

/* The primes depend on the generators, so that no fixed prime can be unlucky for a user's ideal by
 * the way that it was made. */
static uint64_t seed_of(const basis *b)
{
    local_polys generators = {0};
    uint64_t seed = 0;

    basis_generators(&generators, b);
    for (size_t i = 0; i < generators.length; i++)
        seed = hash_combine(seed, poly_value_at(generators.items[i], 0, modular_prime(0)));
    return seed;
}

static way_status run_modular(void *context, work_budget turn)
{
    attempt *a = context;

    if (!budget_is_spent(a->head_start))
        return WAY_PAUSED;
    if (!a->modular)
        a->modular = modular_way_new(a->plain, a->source, seed_of(a->plain));

    way_status status = modular_way_run(a->modular, turn);

    return status == WAY_WON ? win_with(a, modular_way_result(a->modular)) : status;
}

/* The mean size of the coefficients of the latest element. Where it is large, a run loses. */
static double coefficient_size(const basis *b)
{
    const basis_element *latest =
        b->elements.length ? &b->elements.items[b->elements.length - 1] : NULL;
    int64_t size = latest ? latest->size / (int64_t)latest->terms.length : 1;

    return (double)size;
}

static double plain_handicap(void *context)
{
    return coefficient_size(((attempt *)context)->plain);
}

static double homogeneous_handicap(void *context)
{
    const attempt *a = context;

    return coefficient_size(a->homogeneous ? a->homogeneous : a->plain);
}

/* The modular way gets so many times the work of the exact ones, which bounds what is lost if they
 * win. Over Q it nearly always finds the basis first, the more surely the longer their coefficients
 * and the race are. A proof of leads meets the same swell as they do, and so does one of closure
 * unless the order is graded. With symbols the race is open, and a proof of closure mostly loses
 * (measured on eco-8 with parameters). */
static double modular_lead(const attempt *a, double size)
{
    static const double most[] = {[MODULAR_FINDING] = 64,
                                  [MODULAR_PROVING_MEMBERS] = 16,
                                  [MODULAR_PROVING_CLOSURE] = 8,
                                  [MODULAR_PROVING_LEADS] = 2};
    modular_stage stage = a->modular ? modular_way_stage(a->modular) : MODULAR_FINDING;

    if (thresholds_lowered)
        return INFINITY;
    if (a->has_symbols)
        return stage == MODULAR_PROVING_CLOSURE ? 0.25 : 1;
    if (stage == MODULAR_PROVING_CLOSURE && !order_is_graded(&a->plain->table.options))
        return 1;
    return fmin(most[stage], FIRST_LEAD * size + (double)(work_done - a->start) / WORK_PER_LEAD);
}

static double modular_handicap(void *context)
{
    double size = fmin(plain_handicap(context), homogeneous_handicap(context));

    return size / modular_lead(context, size);
}

enum {
    WAY_PLAIN = 1,
    WAY_HOMOGENEOUS = 2,
    WAY_MODULAR = 4,
    ALL_WAYS = 7,
};

/* Takes over a basis that has only generators. */
static void attempt_start(attempt *a, basis *b, unsigned ways)
{
    const basis_options *options = &b->table.options;

    ways = options->modulus ? WAY_MODULAR : options->bound_count ? ways & ~WAY_MODULAR : ways;
    *a = (attempt){b, .has_symbols = basis_has_symbols(b), .start = work_done};
    a->head_start = budget_of(ways & WAY_PLAIN ? HEAD_START : 0);
    a->race = (race){
        a, TURN,
        .ways = {{run_plain, ways & WAY_PLAIN ? PLAIN_SHARE : 0, .handicap = plain_handicap},
                 {run_homogeneous, !!(ways & WAY_HOMOGENEOUS), .handicap = homogeneous_handicap},
                 {run_modular, ways & WAY_MODULAR ? PLAIN_SHARE + 1 : 0,
                  .handicap = modular_handicap, .clock = thresholds_lowered ? -1 : 0}}};
}

static basis *basis_started(const poly_list *generators, const basis_options *options)
{
    basis *b = basis_new(options);

    b->by_sugar = options->order == ORDER_LEX || options->eliminated;
    basis_add_list(b, generators);
    return b;
}

basis *basis_of(const poly_list *generators, const basis_options *options)
{
    local_attempt a = {0};

    attempt_start(&a, basis_started(generators, options), ALL_WAYS);
    return race_run(&a.race, options->budget) == WAY_WON ? basis_taken(&a.plain) : NULL;
}

/* Lex */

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

    options.on_probable = NULL;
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

/* Of all bases under degrevlex, only [1] is the answer. */
static void show_if_unit(basis *b, void *context)
{
    const basis_options *options = context;

    if (!b || basis_divisor(b, MONOMIAL_ONE))
        options->on_probable(b, options->context);
}

static basis *lex_basis(const poly_list *generators, basis_options options)
{
    SCOPED(lex_attempt_clear) lex_attempt a = {0};
    basis_options graded = options;

    graded.order = ORDER_DEGREVLEX;
    graded.on_probable = options.on_probable ? show_if_unit : NULL;
    graded.context = &options;
    fmpz_poly_init(a.numerator);
    attempt_start(&a.direct, basis_started(generators, &options), WAY_PLAIN);
    attempt_start(&a.graded, basis_started(generators, &graded), ALL_WAYS);

    way direct = {run_direct, 1, .handicap = direct_handicap};

    race_run(&(race){&a, TURN, .ways = {direct, {run_graded, DETOUR_SHARE}}}, options.budget);
    if (a.winner == &a.graded && !basis_divisor(a.graded.plain, MONOMIAL_ONE)) {
        basis_interreduce(a.graded.plain);
        if (budget_is_spent(options.budget))
            return NULL;
        start_conversions(&a, generators, &options);
        race_run(
            &(race){&a, TURN,
                    .ways = {direct, {run_by_zeros, DETOUR_SHARE}, {run_by_degrees, DETOUR_SHARE}}},
            options.budget);
    }
    if (a.winner != &a.by_degrees)
        return a.winner ? basis_taken(&a.winner->plain) : NULL;

    basis *converted = basis_dehomogenized(a.by_degrees.plain);

    return options.modulus ? basis_reduced_modulo(converted) : converted;
}

bool groebner_basis_with(poly_list *out, const poly_list *generators, const basis_options *options)
{
    local_polys given = {0};
    local_polys found = {0};

    for (size_t i = 0; i < generators->length; i++)
        poly_list_push(&given, options->modulus
                                   ? poly_residues(generators->items[i], options->modulus)
                                   : poly_ref(generators->items[i]));

    basis *b =
        options->order == ORDER_LEX ? lex_basis(&given, *options) : basis_of(&given, options);

    if (b)
        basis_take_elements(&found, b);
    if (!b || budget_is_spent(options->budget))
        return false;
    poly_list_extend(out, &found);
    return true;
}

bool groebner_basis(poly_list *out, const poly_list *generators, monomial_order order,
                    const ranking *r, work_budget budget)
{
    return groebner_basis_with(out, generators, &(basis_options){r, order, .budget = budget});
}
