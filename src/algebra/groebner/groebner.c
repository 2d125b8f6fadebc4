/* The ways to a reduced basis. Each is at once done with some ideals and hopeless with others, so
 * they take turns. The reduced basis is unique, so the winner does not show.
 *
 * - Under any order: Buchberger's algorithm on the generators; and, once a remainder has fallen in
 *   degree, which is when coefficients start to swell, also on their homogeneous forms.
 * - Under lex: Buchberger's algorithm; and the basis under degrevlex, with a change of order. */
#include "algebra/groebner/engine.h"

enum {
    TURN = 20000,        /* the work of one turn */
    PLAIN_SHARE = 3,     /* turns for each of the homogeneous run, if neither swells */
    DETOUR_SHARE = 4,    /* turns for each of the run under lex */
    MAX_DEGREE = 100000, /* of a dense Hilbert numerator */
};

typedef struct {
    const poly_list *generators;
    basis *plain, *homogeneous;
    int64_t plain_work, homogeneous_work; /* since there are both, and times their swell */
    int64_t work;
} attempt;

#define local_attempt SCOPED(attempt_clear) attempt

static void attempt_clear(attempt *a)
{
    basis_free(a->plain);
    basis_free(a->homogeneous);
}

static attempt attempt_new(const poly_list *generators, const basis_options *options)
{
    attempt a = {.generators = generators, .plain = basis_new(options)};

    a.plain->by_sugar = options->order == ORDER_LEX || options->eliminated;
    basis_add_list(a.plain, generators);
    return a;
}

/* Adds the work to *total, and says whether b is complete. */
static bool take_turn(basis *b, int64_t *total, int64_t *budget)
{
    int64_t before = basis_work(b), allowed = budget ? FLINT_MIN(TURN, *budget) : TURN;
    bool done = basis_complete(b, &allowed);

    *total += basis_work(b) - before;
    budget_spend(budget, basis_work(b) - before);
    return done;
}

static void start_homogeneous(attempt *a)
{
    local_polys known = {0};

    poly_list_extend(&known, a->generators);
    for (size_t i = 0; i < a->plain->elements.length && !a->plain->elements.items[i].fallen; i++)
        poly_list_push(&known, sparse_poly(&a->plain->table, &a->plain->elements.items[i].terms));
    a->homogeneous = basis_homogenized(&known, &a->plain->table.options);
    a->plain_work = 0;
}

static bool has_fallen(const basis *b)
{
    for (size_t i = 0; i < b->elements.length; i++)
        if (b->elements.items[i].fallen)
            return true;
    return false;
}

/* The mean size of the coefficients of the latest element. */
static int64_t swell(const basis *b)
{
    const basis_element *latest =
        b->elements.length ? &b->elements.items[b->elements.length - 1] : NULL;

    return latest ? latest->size / (int64_t)latest->terms.length : 1;
}

/* Says whether a->plain is now complete. */
static bool attempt_turn(attempt *a, int64_t *budget)
{
    bool plain = !a->homogeneous || a->plain_work <= a->homogeneous_work * PLAIN_SHARE;
    basis *run = plain ? a->plain : a->homogeneous;
    int64_t spent = 0;
    bool done = take_turn(run, &spent, budget);

    a->work += spent;
    *(plain ? &a->plain_work : &a->homogeneous_work) += spent * swell(run);
    if (done && !plain) {
        basis_free(a->plain);
        a->plain = basis_dehomogenized(a->homogeneous);
    } else if (!done && !a->homogeneous && has_fallen(a->plain)) {
        start_homogeneous(a);
    }
    return done;
}

static bool is_left(const int64_t *budget)
{
    return !budget || *budget > 0;
}

basis *basis_of(const poly_list *generators, const basis_options *options, int64_t *budget)
{
    local_attempt a = attempt_new(generators, options);

    while (!attempt_turn(&a, budget))
        if (!is_left(budget))
            return NULL;

    basis *complete = a.plain;

    a.plain = NULL;
    return complete;
}

/* Lex */

static slong highest_degree(const poly_list *list)
{
    slong degree = 0;

    for (size_t i = 0; i < list->length; i++)
        degree = FLINT_MAX(degree, poly_total_degree(list->items[i]));
    return degree;
}

/* A basis under degrevlex, made homogeneous, generates the homogenized ideal and shows its Hilbert
 * series, which spares the run under lex its reductions to zero. */
static bool convert_by_degrees(poly_list *out, basis *direct, basis *graded, int64_t *budget)
{
    local_polys generators = {0};
    int64_t direct_work = 0, detour_work = 0;
    basis *winner = NULL;
    fmpz_poly_t numerator;

    basis_elements(&generators, graded);

    local_basis detour = basis_homogenized(&generators, &direct->table.options);

    fmpz_poly_init(numerator);
    if (highest_degree(&generators) <= MAX_DEGREE) {
        basis_hilbert_numerator(numerator, graded);
        detour->expected = numerator;
    }
    while (!winner && is_left(budget))
        if (direct_work * DETOUR_SHARE <= detour_work)
            winner = take_turn(direct, &direct_work, budget) ? direct : NULL;
        else
            winner = take_turn(detour, &detour_work, budget) ? detour : NULL;

    local_basis converted = winner == detour ? basis_dehomogenized(detour) : NULL;

    if (winner)
        basis_elements(out, converted ? converted : direct);
    fmpz_poly_clear(numerator);
    return winner != NULL;
}

static bool lex_basis(poly_list *out, const poly_list *generators, const ranking *r,
                      bool finite_only, int64_t *budget)
{
    local_attempt direct = attempt_new(generators, &(basis_options){r, .order = ORDER_LEX});
    local_attempt graded = attempt_new(generators, &(basis_options){r, .order = ORDER_DEGREVLEX});
    attempt *winner = NULL;

    do {
        if (direct.work * DETOUR_SHARE <= graded.work)
            winner = take_turn(direct.plain, &direct.work, budget) ? &direct : NULL;
        else
            winner = attempt_turn(&graded, budget) ? &graded : NULL;
    } while (!winner && is_left(budget));
    if (!winner || (finite_only && !basis_is_zero_dimensional(winner->plain)))
        return false;
    if (winner == &direct) {
        basis_elements(out, direct.plain);
        return true;
    }
    basis_interreduce(graded.plain);
    if (basis_is_zero_dimensional(graded.plain) && basis_to_lex(out, graded.plain, budget))
        return true;
    return convert_by_degrees(out, direct.plain, graded.plain, budget);
}

bool groebner_basis(poly_list *out, const poly_list *generators, monomial_order order,
                    const ranking *r, int64_t *budget)
{
    if (order == ORDER_LEX)
        return lex_basis(out, generators, r, false, budget);

    local_basis b = basis_of(generators, &(basis_options){.ranking = r, .order = order}, budget);

    if (b)
        basis_elements(out, b);
    return b != NULL;
}

bool groebner_zero_dimensional(poly_list *out, const poly_list *generators, const ranking *r,
                               int64_t *budget)
{
    return lex_basis(out, generators, r, true, budget);
}
