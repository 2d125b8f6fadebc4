/* The ways to a reduced basis. Each is quick on some ideals and hopeless on others, so they race.
 * The reduced basis is unique, so the answer does not show which has won.
 *
 * - Under any order: Buchberger's algorithm on the generators; and, once a remainder has a lower
 *   degree than its sugar, which is when coefficients start to grow, also on their homogeneous
 *   forms.
 * - Under lex: Buchberger's algorithm; and the basis under degrevlex, with a change of order. */
#include "algebra/groebner/engine.h"

#include "base/race.h"

enum {
    /* It bounds what an easy ideal loses to the other ways. Ten times as long takes 4 times the
     * work on cyclic-6. */
    TURN = 20000,
    PLAIN_SHARE = 3,     /* against 1 for the homogeneous run; 1 to 12 moves cyclic-6 by 15% */
    DETOUR_SHARE = 4,    /* against 1 for the direct run; 1 takes 2.7 times the work on cyclic-6 */
    MAX_DEGREE = 100000, /* a cap on the memory of a dense Hilbert numerator */
};

static way_status complete(basis *b, work_budget turn)
{
    return basis_complete(b, turn) ? WAY_WON : WAY_PAUSED;
}

/* Any order */

typedef struct {
    const poly_list *generators;
    basis *plain; /* holds the answer when either way has won */
    basis *homogeneous;
    race race;
} attempt;

#define local_attempt SCOPED(attempt_clear) attempt

static void attempt_clear(attempt *a)
{
    basis_free(a->plain);
    basis_free(a->homogeneous);
}

static way_status run_plain(void *context, work_budget turn)
{
    return complete(((attempt *)context)->plain, turn);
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
        poly_list_extend(&known, a->generators);
        for (size_t i = 0; i < count; i++)
            poly_list_push(&known, sparse_poly(&a->plain->table, &found->items[i].terms));
        a->homogeneous = basis_homogenized(&known, &a->plain->table.options);
    }
    if (!basis_complete(a->homogeneous, turn))
        return WAY_PAUSED;
    basis_free(a->plain);
    a->plain = basis_dehomogenized(a->homogeneous);
    return WAY_WON;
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

static basis *basis_started(const poly_list *generators, const basis_options *options)
{
    basis *b = basis_new(options);

    b->by_sugar = options->order == ORDER_LEX || options->eliminated;
    basis_add_list(b, generators);
    return b;
}

static void attempt_start(attempt *a, const poly_list *generators, const basis_options *options)
{
    *a = (attempt){generators, basis_started(generators, options)};
    a->race = (race){a, TURN,
                     .ways = {{run_plain, PLAIN_SHARE, .handicap = plain_handicap},
                              {run_homogeneous, 1, .handicap = homogeneous_handicap}}};
}

basis *basis_of(const poly_list *generators, const basis_options *options)
{
    local_attempt a = {0};

    attempt_start(&a, generators, options);
    if (race_run(&a.race, options->budget) != WAY_WON)
        return NULL;

    basis *found = a.plain;

    a.plain = NULL;
    return found;
}

/* Lex */

typedef struct {
    basis *direct;  /* on the generators, under lex */
    attempt graded; /* on the generators, under degrevlex */
    basis *detour;  /* on the graded basis made homogeneous, under lex */
} lex_attempt;

static void lex_attempt_clear(lex_attempt *a)
{
    basis_free(a->direct);
    attempt_clear(&a->graded);
    basis_free(a->detour);
}

static way_status run_direct(void *context, work_budget turn)
{
    return complete(((lex_attempt *)context)->direct, turn);
}

static way_status run_graded(void *context, work_budget turn)
{
    return race_run(&((lex_attempt *)context)->graded.race, turn);
}

static way_status run_detour(void *context, work_budget turn)
{
    return complete(((lex_attempt *)context)->detour, turn);
}

static bool beside_direct(lex_attempt *a, way_status (*run)(void *, work_budget),
                          work_budget budget)
{
    race both = {a, TURN, .ways = {{run_direct, 1}, {run, DETOUR_SHARE}}};

    return race_run(&both, budget) == WAY_WON;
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
static void convert_by_degrees(poly_list *out, lex_attempt *a, work_budget budget)
{
    local_polys generators = {0};
    fmpz_poly_t numerator;

    basis_elements(&generators, a->graded.plain);
    a->detour = basis_homogenized(&generators, &a->direct->table.options);
    fmpz_poly_init(numerator);
    if (highest_degree(&generators) <= MAX_DEGREE) {
        basis_hilbert_numerator(numerator, a->graded.plain);
        a->detour->expected = numerator;
    }

    bool done = beside_direct(a, run_detour, budget);
    local_basis converted =
        done && !basis_is_complete(a->direct) ? basis_dehomogenized(a->detour) : NULL;

    if (done)
        basis_elements(out, converted ? converted : a->direct);
    fmpz_poly_clear(numerator);
}

/* It fails only if the budget is spent. */
static void lex_basis(poly_list *out, const poly_list *generators, const ranking *r,
                      work_budget budget)
{
    SCOPED(lex_attempt_clear)
    lex_attempt a = {basis_started(generators, &(basis_options){r, ORDER_LEX, .budget = budget})};

    attempt_start(&a.graded, generators, &(basis_options){r, ORDER_DEGREVLEX, .budget = budget});
    if (!beside_direct(&a, run_graded, budget))
        return;
    if (basis_is_complete(a.direct)) {
        basis_elements(out, a.direct);
        return;
    }
    basis_interreduce(a.graded.plain);
    if (!basis_to_lex(out, a.graded.plain, budget))
        convert_by_degrees(out, &a, budget);
}

bool groebner_basis(poly_list *out, const poly_list *generators, monomial_order order,
                    const ranking *r, work_budget budget)
{
    local_polys found = {0};
    local_basis b = order == ORDER_LEX
                        ? NULL
                        : basis_of(generators, &(basis_options){r, order, .budget = budget});

    if (order == ORDER_LEX)
        lex_basis(&found, generators, r, budget);
    else if (b)
        basis_elements(&found, b);
    if (budget_is_spent(budget))
        return false;
    poly_list_extend(out, &found);
    return true;
}
