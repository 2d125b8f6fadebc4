/* Each way is quick on some ideals and hopeless on others. The reduced basis is unique, so the
 * answer does not show which has won.
 *
 * Buchberger's algorithm runs on the generators. Once a remainder has a lower degree than its
 * sugar, which is when coefficients start to grow, it also runs on their homogeneous forms. Once
 * the ideal has proved not to be easy, the modular way joins them. With lowered thresholds that
 * runs first. */
#include "algebra/groebner/attempt.h"

#include <math.h>

#include "base/threshold.h"

/* The work of the exact ways before the modular one joins them. Few ideals that need less are
 * quicker that way. */
#define HEAD_START THRESHOLD(300000, 0)

enum {
    PLAIN_SHARE = 3, /* against 1 for the homogeneous run; 1 to 12 moves cyclic-6 by 15% */

    /* See modular_lead. With this the exact ways take under a tenth of the time on noon-8. */
    WORK_PER_LEAD = WORK_PER_SECOND / 500,
};

void attempt_clear(attempt *a)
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

static way_status run_modular(void *context, work_budget turn)
{
    attempt *a = context;

    if (!budget_is_spent(a->head_start))
        return WAY_PAUSED;
    if (!a->modular)
        a->modular = modular_way_new(a->plain, a->source,
                                     a->plain->table.options.modulus ? 0 : basis_seed(a->plain));

    way_status status = modular_way_run(a->modular, turn);

    return status == WAY_WON ? win_with(a, modular_way_result(a->modular)) : status;
}

double coefficient_size(const basis *b)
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
 * win. Over Q it wins the more surely, the larger the problem is modulo one prime. A proof of leads
 * meets the same swell as they do, and so does one of closure unless the order is graded. With
 * symbols the race is open, and a proof of closure mostly loses (measured on eco-8 with
 * parameters). */
static double modular_lead(const attempt *a)
{
    static const double most[] = {[MODULAR_FINDING] = 64,
                                  [MODULAR_PROVING_MEMBERS] = 16,
                                  [MODULAR_PROVING_CLOSURE] = 8,
                                  [MODULAR_PROVING_LEADS] = 2};
    modular_progress p = a->modular ? modular_way_progress(a->modular) : (modular_progress){0};

    if (thresholds_lowered)
        return INFINITY;

    if (a->has_symbols)
        return p.stage == MODULAR_PROVING_CLOSURE ? 0.25 : 1;
    if (p.stage == MODULAR_PROVING_CLOSURE && !order_is_graded(&a->plain->table.options))
        return 1;
    return fmin(most[p.stage], 1 + (double)p.learning_work / WORK_PER_LEAD);
}

/* For a share of 1. */
static double modular_handicap(void *context)
{
    double exact_share = PLAIN_SHARE / plain_handicap(context) + 1 / homogeneous_handicap(context);

    return 1 / (exact_share * modular_lead(context));
}

void attempt_start(attempt *a, basis *b, unsigned ways)
{
    const basis_options *options = &b->table.options;

    ways = options->modulus ? WAY_MODULAR : options->bound_count ? ways & ~WAY_MODULAR : ways;
    *a = (attempt){b, .has_symbols = basis_has_symbols(b)};
    a->head_start = budget_of(ways & WAY_PLAIN ? HEAD_START : 0);
    a->race = (race){
        a, GROEBNER_TURN,
        .ways = {{run_plain, ways & WAY_PLAIN ? PLAIN_SHARE : 0, .handicap = plain_handicap},
                 {run_homogeneous, !!(ways & WAY_HOMOGENEOUS), .handicap = homogeneous_handicap},
                 {run_modular, !!(ways & WAY_MODULAR), .handicap = modular_handicap,
                  .clock = thresholds_lowered ? -1 : 0}}};
}

basis *attempt_result(attempt *a)
{
    basis *b = a->plain;

    a->plain = NULL;
    return b;
}
