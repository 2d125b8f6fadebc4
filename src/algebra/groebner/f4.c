#include "algebra/groebner/f4.h"

#include "base/report.h"

enum {
    /* The bound is consulted only while that takes less than this part of the work of a matrix. */
    BOUND_PART = 8,
};

/* Froeberg: a polynomial of degree d multiplies a Hilbert series by 1 - s^d if it is no zero
 * divisor, and else leaves it greater at the first degree where the two differ. */
static void set_bound(f4 *run)
{
    const basis *b = run->basis;
    slong degree = 0;

    for (size_t i = 0; i < b->generators.length; i++)
        degree += b->generators.items[i].sugar;
    fmpz_poly_init(run->bound);
    run->has_bound = b->expected || (degree <= MAX_HILBERT_DEGREE && !b->table.options.vectors &&
                                     b->generators.length <= b->table.variables.length);
    if (b->expected) {
        fmpz_poly_set(run->bound, b->expected);
    } else if (run->has_bound) {
        fmpz_poly_one(run->bound);
        for (size_t i = 0; i < b->generators.length; i++)
            hilbert_add_form(run->bound, b->generators.items[i].sugar);
    }
}

f4 *f4_new(basis *b, sample at, bool tracing)
{
    f4 *run = allocate(1, sizeof *run);

    run->recipe = (recipe){.at = at, .entries = {.stride = 1}, .replay = trace_replay};
    run->basis = b;
    run->tracing = tracing;
    run->moduli = lane_moduli_alike(at.prime);
    run->builder = (macaulay_builder){b, &run->recipe.shapes};
    set_bound(run);
    if (!recipe_add_inputs(&run->recipe, &b->generators) ||
        !recipe_add_inputs(&run->recipe, &b->elements))
        run->stage = F4_UNLUCKY;
    return run;
}

void f4_free(f4 *run)
{
    if (!run)
        return;
    for (size_t i = 0; i < run->trace.length; i++)
        macaulay_clear(&run->trace.items[i]);
    free(run->trace.items);
    free(run->second_entries.items);
    free(run->goals.items);
    free(run->reached.items);
    sparse_echelon_free(run->echelon);
    macaulay_clear(&run->step);
    macaulay_builder_clear(&run->builder);
    recipe_clear(&run->recipe);
    basis_free(run->basis);
    fmpz_poly_clear(run->bound);
    free(run);
}

/* The bound */

bool f4_has_no_fall(const f4 *run)
{
    const element_list *elements = &run->basis->elements;

    for (size_t i = 0; i < elements->length; i++)
        if (!elements->items[i].retired && elements->items[i].below_sugar)
            return false;
    return true;
}

/* The first degree in which leading monomials may be missing, and how many; WORD_MAX if in none. */
static slong first_gap(f4 *run, size_t *missing)
{
    int64_t start = work_done;
    slong degree = hilbert_first_excess(run->basis, run->bound, missing);

    run->bound_work = work_done - start;
    return degree;
}

bool f4_meets_bound(f4 *run)
{
    size_t missing;

    return run->has_bound && f4_has_no_fall(run) && first_gap(run, &missing) == WORD_MAX;
}

/* Traverso's criterion. Drops the pairs that must reduce to 0, and bounds the next rank. */
static void consult_bound(f4 *run)
{
    basis *b = run->basis;
    size_t missing;
    slong gap = first_gap(run, &missing);

    while (b->pairs.length && b->pairs.items->sugar < gap)
        pairs_pop(b);
    if (b->pairs.length && b->pairs.items->sugar == gap)
        run->most = missing;
    else if (b->pairs.length)
        run->has_bound = false;
}

/* Steps */

/* A goal is reached only once, since a homogeneous basis grows by degrees and stays minimal. */
static void note_goal(f4 *run, const basis_element *e)
{
    monomial rest = monomial_dehomogenized(&run->basis->table, e->lead);

    for (size_t i = 0; i < run->goals.length; i++)
        if (run->goals.items[i] == rest)
            PUSH(&run->reached, e->origin);
}

static bool has_reducible_tail(f4 *run, const basis_element *e)
{
    const shape *s = &run->recipe.shapes.items[e->origin];

    for (size_t i = 1; i < s->length; i++)
        if (basis_divisor(run->basis, s->monomials[i]))
            return true;
    return false;
}

static void select_unreduced(f4 *run)
{
    const element_list *elements = &run->basis->elements;
    element_list chosen = {0};

    for (size_t i = 0; i < elements->length; i++)
        if (!elements->items[i].retired && has_reducible_tail(run, &elements->items[i]))
            PUSH(&chosen, elements->items[i]);
    macaulay_add_elements(&run->builder, &chosen);
    run->interreducing = true;
    run->stage = chosen.length ? F4_PREPROCESSING : F4_DONE;
    free(chosen.items);
}

static void select_rows(f4 *run)
{
    basis *b = run->basis;

    run->most = SIZE_MAX;
    if (run->goals.length && run->reached.length == run->goals.length) {
        run->stage = F4_DONE;
        return;
    }
    if (run->has_bound && b->pairs.length && run->bound_work * BOUND_PART <= run->step_work)
        consult_bound(run);
    else
        run->bound_work /= 2;
    run->step_work = 0;
    if (b->pairs.length) {
        run->sugar = macaulay_next_degree(b);
        macaulay_add_pairs(&run->builder);
        run->stage = F4_PREPROCESSING;
    } else if (run->goals.length) {
        run->stage = F4_UNLUCKY;
    } else {
        select_unreduced(run);
    }
}

static void add_element(f4 *run, const sparse_row *row)
{
    basis *b = run->basis;
    basis_element e = {.lead = run->step.monomials[row->columns[0]],
                       .reach = run->step.reach,
                       .size = row->length,
                       .origin = recipe_add_row(&run->recipe, row, run->step.monomials)};

    e.sugar = FLINT_MAX(run->sugar, monomial_sugar(&b->table, e.lead));
    e.below_sugar = monomial_sugar(&b->table, e.lead) < e.reach;
    progress.terms = row->length;
    if (run->interreducing) {
        basis_element *old = (basis_element *)basis_divisor(b, e.lead);

        old->origin = e.origin;
        old->size = e.size;
        return;
    }
    run->has_bound = run->has_bound && !e.below_sugar;
    PUSH(&b->elements, e);
    pairs_update(b);
    if (run->goals.length)
        note_goal(run, &e);
}

/* The pivots come by decreasing leading monomial, so none is a multiple of an earlier one. */
static void finish_step(f4 *run)
{
    row_list found = sparse_echelon_result(run->echelon);

    sparse_echelon_free(run->echelon);
    run->echelon = NULL;
    for (size_t i = 0; i < found.length; i++)
        add_element(run, &found.items[i]);

    bool lucky = !run->tracing || trace_add(run, &found);

    for (size_t i = 0; !run->tracing && i < found.length; i++)
        free(found.items[i].columns);
    free(found.items);
    macaulay_clear(&run->step);
    run->stage = !lucky ? F4_UNLUCKY : run->interreducing ? F4_DONE : F4_SELECTING;
}

static void advance(f4 *run, work_budget budget)
{
    if (run->stage == F4_SELECTING) {
        select_rows(run);
    } else if (run->stage == F4_REDUCING) {
        if (sparse_echelon_run(run->echelon, budget) == WAY_WON)
            finish_step(run);
    } else if (macaulay_finish(&run->step, &run->builder, budget)) {
        const sparse_matrix *m = &run->step.matrix;

        trace("F4: %zu rows of degree %ld, %zu pivots, %zu columns", m->rows.length, run->sugar,
              m->known, m->width);
        run->echelon = sparse_echelon_new(m, &run->recipe.entries, &run->moduli, run->most);
        run->stage = F4_REDUCING;
    }
}

way_status f4_run(f4 *run, work_budget budget)
{
    while (run->stage < F4_DONE && !budget_is_spent(budget)) {
        int64_t start = work_done;
        bool selecting = run->stage == F4_SELECTING;

        advance(run, budget);
        run->step_work += selecting ? 0 : work_done - start;
    }
    progress.pairs = run->stage < F4_DONE ? progress.pairs : 0;
    return run->stage == F4_DONE ? WAY_WON : run->stage == F4_UNLUCKY ? WAY_ENDED : WAY_PAUSED;
}
