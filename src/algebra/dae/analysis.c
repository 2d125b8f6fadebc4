#include "algebra/dae/analysis.h"

#include "algebra/dae/given.h"
#include "algebra/dae/pivots.h"
#include "algebra/function/numeric.h"
#include "algebra/matrix/blocks.h"
#include "algebra/poly/factor.h"

/* None of these is tuned. */
enum {
    MOST_SEEDS = 256, /* n independent square roots of numbers exist modulo one prime in 2^n */
    MOST_PATHS = 64,
    LARGEST_DETERMINANT = 8, /* that is expanded for a note */
    MOST_DETERMINANT_TERMS = 100,
};

#define FURTHER_PATHS_WORK WORK_PER_SECOND
#define ALL_SEEDS_WORK (5 * WORK_PER_SECOND)

void dae_analysis_clear(dae_analysis *a)
{
    dae_run_free(a->generic);
    dae_run_free(a->other);
    poly_release(a->unproved);
    *a = (dae_analysis){0};
}

static dae_outcome outcome_of(const dae_run *run)
{
    if (run->variety.status)
        return run->variety.status == VARIETY_EMPTY ? DAE_INCONSISTENT : DAE_UNDECIDED;
    return dae_is_determined(run) ? DAE_DETERMINED : DAE_UNDERDETERMINED;
}

static bool is_more_generic(const dae_run *a, const dae_run *b)
{
    if (outcome_of(a) != outcome_of(b))
        return outcome_of(a) < outcome_of(b);
    return !a->variety.status && dae_codimension(a) < dae_codimension(b);
}

static bool differs(const dae_run *run, const dae_run *generic)
{
    return !run->variety.status && dae_is_determined(generic) &&
           (!dae_is_determined(run) || run->index != generic->index);
}

/* Takes over the run. */
static void add_run(dae_analysis *a, dae_run *run)
{
    const poly *obstacle = run->variety.obstacle;

    if (obstacle && !a->unproved && !function_proves_nonzero(obstacle))
        a->unproved = poly_ref(obstacle);
    a->parts += !run->variety.status;
    if (!a->generic || is_more_generic(run, a->generic)) {
        dae_run *former = a->generic;

        a->generic = run;
        run = former;
    }
    if (run && differs(run, a->generic) && !(a->other && differs(a->other, a->generic))) {
        dae_run_free(a->other);
        a->other = run;
    } else {
        dae_run_free(run);
    }
}

/* Stops at a run that is unlucky or abandoned, and returns that status. */
static variety_status follow_paths(dae_analysis *a, const first_order *form, uint64_t seed)
{
    choice_path path = {0};
    work_budget budget = NO_BUDGET;
    variety_status status = VARIETY_FINE;

    for (size_t count = 1; !status && !a->is_cut_short; count++) {
        dae_run *run = dae_run_new(form, seed, &path);

        status = run->variety.status == VARIETY_EMPTY ? VARIETY_FINE : run->variety.status;
        run->variety.path = NULL;
        add_run(a, run);
        if (!path_advance(&path))
            break;
        budget = count == 1 ? budget_of(FURTHER_PATHS_WORK) : budget;
        a->is_cut_short = count >= MOST_PATHS || budget_is_spent(budget);
    }
    free(path.items);
    return status;
}

dae_analysis dae_analyse(first_order *form)
{
    work_budget budget = budget_of(ALL_SEEDS_WORK);
    dae_analysis a = {0};
    variety_status status = VARIETY_FINE;

    for (uint64_t seed = 0; (status = follow_paths(&a, form, seed)); seed++) {
        a.is_cut_short = true;
        if (status == VARIETY_ABANDONED)
            form->lift++;
        else if (seed >= MOST_SEEDS || budget_is_spent(budget))
            break;
        dae_analysis_clear(&a);
    }
    a.outcome = outcome_of(a.generic);
    if (a.outcome == DAE_INCONSISTENT && a.is_cut_short)
        a.outcome = DAE_UNDECIDED;
    return a;
}

/* Premises */

void dae_premises_clear(dae_premises *p)
{
    poly_list_clear(&p->nonzero);
    doubts_clear(&p->doubts);
}

static void check_pivot(dae_premises *out, dae_run *run, const poly *f)
{
    if (run->functions && !out->doubts.unproved)
        doubt_pivot(&out->doubts, &run->variety, f);
}

static void include_divisors(dae_premises *out, dae_run *run, const poly *f)
{
    local_polys factors = {0};

    if (!poly_in_field(f) || poly_has_function(f))
        poly_include_factors(&factors, f);
    for (size_t i = 0; i < factors.length; i++) {
        check_pivot(out, run, factors.items[i]);
        if (!variety_has_unit(&run->variety, factors.items[i]))
            poly_list_include(&out->nonzero, factors.items[i]);
    }
}

/* Whether the entries are given, and hold no function. */
static bool has_plain_entries(const sparse_system *s)
{
    for (const sparse_equation *q = s->items; q < ITEMS_END(s); q++)
        for (size_t i = 0; i < q->left.length; i++)
            if (!poly_is_given(q->left.items[i].exact.numerator) ||
                poly_has_function(q->left.items[i].exact.numerator))
                return false;
    return true;
}

static void include_determinant(dae_premises *out, dae_run *run, sparse_system *block)
{
    local_fractions zeros = {0};

    if (block->width > LARGEST_DETERMINANT || !sparse_solve(&zeros, block)) {
        out->largest_block = FLINT_MAX(out->largest_block, block->width);
        return;
    }

    local_fraction determinant = fraction_integer(1);

    for (size_t i = 0; i < block->pivots.length; i++)
        fraction_set(&determinant, fraction_mul(determinant, block->pivots.items[i]));
    include_divisors(out, run, determinant.numerator);
}

static bool has_hidden_relation(dae_run *run)
{
    const variety *v = &run->variety;
    local_numbering states = {0};
    size_t count = 0;

    for (const constraint *c = v->constraints.items; c < ITEMS_END(&v->constraints); c++) {
        local_variables insides = {0};

        poly_include_insides(&insides, c->equation);
        for (size_t i = 0; i < insides.length; i++)
            numbering_include(&states, insides.items[i]);
    }

    local_row_basis basis = row_basis_new(states.variables.length, v->point.mod);

    for (const constraint *c = v->constraints.items; c < ITEMS_END(&v->constraints); c++) {
        local_sparse_vector gradient = {0};

        dae_gradient(&gradient, run, c->equation, &states);
        count += sparse_vector_join(&basis, &gradient, 0, NULL);
    }
    return count < dae_codimension(run);
}

void dae_find_premises(dae_premises *out, dae_run *run)
{
    LOCAL const sparse_vector **rows = allocate(run->basis.length, sizeof *rows);
    size_t size = 0;

    for (const dae_row *row = run->rows.items; row < ITEMS_END(&run->rows); row++)
        if (row->is_basic)
            rows[size++] = &row->tops;

    local_block_form form = block_form_of(rows, size);

    for (size_t k = 0; k < form.count; k++) {
        local_sparse_system block = {block_size(&form, k), run->basis.mod,
                                     .most_terms = MOST_DETERMINANT_TERMS};

        block_equations(&block, &form, k, rows);
        if (block.width == 1 || !has_plain_entries(&block))
            include_determinant(out, run, &block);
    }
    for (size_t i = 0; i < run->variety.avoided.length; i++)
        check_pivot(out, run, run->variety.avoided.items[i]);
    for (size_t i = 0; i < run->variety.rivals.length && !out->crossing; i++)
        if (!point_evaluate(&run->variety.point, run->variety.rivals.items[i]))
            out->crossing = run->variety.rivals.items[i];
    out->has_hidden_relation = run->functions && has_hidden_relation(run);
}
