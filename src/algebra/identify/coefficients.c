/* The coefficients of an input-output equation lie in a known space, which is mostly a line. That
 * gives equations in the parameters alone, of which a few short ones suffice. */
#include "algebra/identify/ways.h"

#include "algebra/identify/relations.h"
#include "algebra/poly/factor.h"
#include "base/report.h"

enum {
    FIRST_ALLOWANCE = WORK_PER_SECOND / 50, /* for an elimination, which cannot be paused */
    ALLOWANCE_GROWTH = 5,
    FIRST_SPARE = 12, /* equations that are taken although they do not raise the rank */
    SPARE_GROWTH = 4,
};

void relations_clear(relation_way *w)
{
    for (size_t i = 0; w->kernels && i < w->relations->length; i++)
        relation_kernel_clear(&w->kernels[i]);
    free(w->kernels);
    solving_free(w->solving);
}

/* Coefficient i, less what the kernel makes it from the free ones. */
static poly *equation_at(knowledge *k, const io_relation *relation, const relation_kernel *kernel,
                         size_t i)
{
    const poly_list *c = &relation->coefficients;
    local_polys terms = {0};

    if (kernel->dimension == 1) {
        local_fraction ratio = fraction_new(c->items[i], c->items[kernel->free[0]]);

        return equation_of_value(k, ratio);
    }
    poly_list_push(&terms, poly_neg(c->items[i]));
    for (size_t j = 0; j < kernel->dimension; j++)
        poly_list_push(&terms, poly_scale(c->items[kernel->free[j]],
                                          &(fmpz){(slong)kernel->vectors[j * c->length + i]}));

    local_poly sum = poly_sum(&terms);

    return simplified(k, sum);
}

static size_t count_open_parameters(const knowledge *k)
{
    size_t count = 0;

    for (size_t i = 0; i < k->study->quantities.length; i++)
        count += k->study->quantities.items[i].role == ROLE_PARAMETER && !k->traced[i];
    return count;
}

/* The relation whose next coefficient is shortest; the number of relations if none is left. */
static size_t shortest_next(const relation_way *w, const size_t *next)
{
    size_t best = w->relations->length, least = SIZE_MAX;

    for (size_t i = 0; i < w->relations->length; i++) {
        const poly_list *c = &w->relations->items[i].coefficients;

        if (w->kernels[i].dimension && next[i] < c->length &&
            poly_length(c->items[next[i]]) < least) {
            least = poly_length(c->items[next[i]]);
            best = i;
        }
    }
    return best;
}

/* Says whether any equation was left out. */
static bool choose_equations(poly_list *out, relation_way *w, knowledge *k)
{
    LOCAL size_t *next = allocate(w->relations->length, sizeof *next);
    local_row_space span = row_space_new(k->study->quantities.length, k->at.mod);
    size_t open = count_open_parameters(k), spare = 0;

    for (size_t i; (i = shortest_next(w, next)) < w->relations->length;) {
        if (span.rank == open && spare >= w->spare)
            return true;

        local_poly f = equation_at(k, &w->relations->items[i], &w->kernels[i], next[i]++);

        if (poly_is_zero(f) || poly_list_contains(out, f))
            continue;
        if (add_gradient_of(&span, k, f) || spare++ < w->spare)
            poly_list_append(out, f);
    }
    return spare > w->spare;
}

static void find_kernels(relation_way *w, knowledge *k)
{
    w->kernels = allocate(w->relations->length, sizeof *w->kernels);
    w->spare = FIRST_SPARE;
    for (size_t i = 0; i < w->relations->length; i++) {
        io_relation *relation = &w->relations->items[i];
        relation_kernel *kernel = &w->kernels[i];

        if (!relation_kernel_find(kernel, relation, &k->at, w->budget) ||
            !value_of(k, relation->coefficients.items[kernel->free[0]]))
            relation_kernel_clear(kernel);
        else
            poly_include_all_factors(&k->nonzero, relation->coefficients.items[kernel->free[0]]);
    }
}

static void start_system(relation_way *w, knowledge *k)
{
    local_polys system = {0};

    w->spare = choose_equations(&system, w, k) ? SPARE_GROWTH * w->spare : 0;
    trace("by %zu coefficients", system.length);
    w->solving = solving_new(k, &system, (solving_options){0});
}

/* A Wronskian cannot be paused, so the other ways first get some turns to make it needless. */
static bool must_wait(relation_way *w, work_budget turn)
{
    int64_t work = 0;

    for (size_t i = 0; i < w->relations->length; i++)
        work += relation_kernel_work(&w->relations->items[i]);
    w->waited += budget_left(turn);
    return w->waited < work;
}

bool relations_run(relation_way *w, knowledge *k, work_budget turn)
{
    relation_list *list = w->relations;
    int64_t start = work_done;

    if (!w->solving && !count_open_parameters(k))
        return false;
    if (!list->is_found) {
        /* An attempt that fails forfeits its allowance, and must leave the others something. */
        int64_t most = budget_left(w->budget) / 3 * 2;
        int64_t allowance =
            list->allowance ? FLINT_MIN(ALLOWANCE_GROWTH * list->allowance, most) : FIRST_ALLOWANCE;

        if (allowance < 2 * list->allowance)
            return false;
        list->allowance = allowance;
        trace("by input-output equations");
        if (!relations_find(list, k->plan->equations, budget_within(w->budget, allowance)))
            return true;
    }
    if (!w->kernels && must_wait(w, turn))
        return true;
    if (!w->kernels) {
        find_kernels(w, k);

        /* What cost so much should be used before the others get their share of work. */
        turn = budget_within(w->budget, budget_left(turn) + work_done - start);
    }
    while (!budget_is_spent(turn) && !knowledge_is_complete(k)) {
        if (!w->solving && (!w->spare || !count_open_parameters(k)))
            return false;
        if (!w->solving)
            start_system(w, k);
        solving_run(&w->solving, turn);
    }
    return true;
}
