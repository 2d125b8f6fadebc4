/* A branch is best followed with its conditions completed: the rows are then reduced by them, and
 * an empty case shows at once. But a pivot that vanishes by accident can make either swell. So a
 * second way takes turns with that one. It only strikes out the multiples of the vanishing pivots,
 * whose coefficients therefore stay minors of the same small matrix. */
#include "algebra/thomas/descent.h"

#include "algebra/decompose/decompose.h"
#include "algebra/thomas/settle.h"
#include "base/report.h"
#include "base/threshold.h"

/* The turn for completing conditions, and the turn below a branch on which that has failed. Three
 * times the second decides about one more in ten of the cases that it leaves open, and nearly
 * doubles the time for the symmetries of y'' + f(y)*y' + g(y) = 0. */
#define FIRST_TURN THRESHOLD(WORK_PER_SECOND / 10, 3000)
#define LATER_TURN THRESHOLD(WORK_PER_SECOND / 100, 3000)

/* Where neither way ends, both get longer turns. Not tuned. */
enum {
    TURN_GROWTH = 4
};

void linear_branch_clear(linear_branch *b)
{
    if (b->conditions)
        state_free(b->conditions);
    if (b->rows)
        state_free(b->rows);
    poly_list_clear(&b->zeros);
    span_clear(&b->span);
    *b = (linear_branch){0};
}

void linear_branch_conditions(poly_system *out, const linear_branch *b)
{
    state_system(out, b->conditions);
    poly_list_extend(&out->equations, &b->zeros);
}

void descent_list_clear(descent_list *list)
{
    for (descent *d = list->items; d != ITEMS_END(list); d++) {
        for (size_t i = 0; i < d->length; i++) {
            poly_system_clear(&d->items[i].before);
            linear_branch_clear(&d->items[i].special);
        }
        free(d->items);
        linear_branch_clear(&d->end);
    }
    free(list->items);
    *list = (descent_list){0};
}

static linear_branch branch_copy(const linear_branch *b, work_budget budget)
{
    linear_branch copy = {settle_copy(b->conditions, budget), .rows = settle_copy(b->rows, budget),
                          .span = span_copy(&b->span), .has_swollen = b->has_swollen};

    poly_list_extend(&copy.zeros, &b->zeros);
    return copy;
}

/* Returns the special side, to which the caller adds what vanishes. */
static linear_branch *add_turning(descent *d)
{
    turning t = {.special = branch_copy(&d->end, NO_BUDGET)};

    linear_branch_conditions(&t.before, &d->end);
    PUSH(d, t);
    return &d->items[d->length - 1].special;
}

static void turn_at(descent *d, const poly *pivot)
{
    local_polys factors = {0};

    state_open_factors(&factors, d->end.rows, pivot);
    poly_list_sort(&factors, poly_compare_length);
    if (tracing())
        trace("branch: a pivot does not vanish (%s, %zu terms)",
              poly_leader(factors.items[0])->label, poly_length(factors.items[0]));
    poly_list_append(&add_turning(d)->zeros, factors.items[0]);
    poly_list_append(&d->end.conditions->nonzero, factors.items[0]);
    poly_list_append(&d->end.rows->nonzero, factors.items[0]);
}

/* With the least dimension that is wanted, only the side on which all entries vanish is left. */
static void turn_at_all(descent *d)
{
    linear_branch *special = add_turning(d);

    for (size_t i = 0; i < special->span.waiting.length; i++)
        for (local_poly rest = poly_ref(special->span.waiting.items[i]); !poly_is_zero(rest);
             poly_set(&rest, poly_tail(rest))) {
            local_poly open = rows_open_part(special->rows, rest);

            if (open)
                poly_list_include(&special->zeros, open);
            else /* it is that of the unit */
                reducer_contradict(&special->conditions->set);
        }
    poly_list_clear(&special->span.waiting);
    d->dimension--;
}

/* What to split on next, as rows_complete gives it. */
static poly *complete_rows(linear_branch *b, const row_problem *p)
{
    if (!b->span.solved.length) {
        poly *pivot = rows_complete(&b->span.waiting, b->rows, &b->zeros, DIMENSION_EMPTY, p);

        if (!pivot || rows_dimension(b->rows, p) == DIMENSION_INFINITE)
            return pivot;
        poly_release(pivot);
    }
    return span_complete(&b->span, b->rows, &b->zeros, p);
}

/* Appends the descent from a branch, which it takes over. False if the budget runs out. */
static bool follow(descent_list *out, linear_branch start, const row_problem *p)
{
    PUSH(out, (descent){.end = start});

    descent *d = &out->items[out->length - 1];
    linear_branch *b = &d->end;

    rows_narrow(b->rows, b->conditions, p);
    span_narrow(&b->span, b->rows);
    do {
        local_poly pivot = complete_rows(b, p);

        d->dimension = span_dimension(&b->span, b->rows, p);
        if (!pivot)
            break;
        if (d->dimension == p->min_dimension && d->dimension != DIMENSION_INFINITE)
            turn_at_all(d);
        else
            turn_at(d, pivot);
    } while (d->dimension >= p->min_dimension);
    d->is_empty = b->rows->set.status == REDUCER_CONTRADICTED;
    return b->rows->set.status != REDUCER_EXHAUSTED;
}

static bool complete_conditions(state_list *out, const linear_branch *b, work_budget budget)
{
    state *s = settle_copy(b->conditions, budget);

    for (size_t i = 0; i < b->zeros.length; i++)
        state_add_equation(s, b->zeros.items[i]);
    return settle(out, s);
}

static bool by_completing(descent_list *out, const linear_branch *b, const row_problem *p,
                          work_budget turn)
{
    local_states parts = {0};
    bool done = complete_conditions(&parts, b, turn);

    for (size_t i = 0; i < parts.length && done; i++) {
        linear_branch part = {parts.items[i], .rows = b->rows, .span = b->span};

        done = follow(out, branch_copy(&part, turn), p);
    }
    return done;
}

/* Completed conditions have a solution, but their new inequations may exclude it. */
static void judge_completed(descent *d)
{
    local_states parts = {0};

    complete_conditions(&parts, &d->end, NO_BUDGET);
    d->is_empty = !parts.length;
}

/* An end that follows no turning is the largest case of its branch, and gets the longer turn. */
static void judge_swollen(descent *d, const search *shared)
{
    decompose_options options = {.first_only = true,
                                 .budget = budget_of(d->length ? LATER_TURN : FIRST_TURN),
                                 .coefficients = shared->options.coefficients};
    local_system conditions = {0};
    local_decomposition found = {0};

    linear_branch_conditions(&conditions, &d->end);
    rosenfeld_groebner(&found, &conditions, shared->ranking, &options);
    d->is_empty = !found.cases.length && !found.exhausted;
    d->is_open = !found.cases.length && found.exhausted;
}

void descend(descent_list *out, const linear_branch *b, const row_problem *p)
{
    int64_t first = b->has_swollen ? LATER_TURN : FIRST_TURN;

    for (int64_t scale = 1;; scale *= TURN_GROWTH) {
        if (by_completing(out, b, p, b->zeros.length ? budget_of(scale * first) : NO_BUDGET))
            break;
        descent_list_clear(out);
        trace("completing those conditions takes more than %ld units of work",
              (long)(scale * first));

        linear_branch as_it_is = branch_copy(b, budget_of(scale * TURN_GROWTH * FIRST_TURN));

        as_it_is.has_swollen = true;
        if (follow(out, as_it_is, p))
            break;
        descent_list_clear(out);
    }
    for (descent *d = out->items; d != ITEMS_END(out); d++) {
        if (d->is_empty || d->dimension < p->min_dimension)
            continue;
        if (d->end.zeros.length)
            judge_swollen(d, &p->search);
        else
            judge_completed(d);
    }
}

/* Whether the rows become a triangular set without a further split. */
static bool triangulate(poly_list *out, const descent *d, const row_problem *p)
{
    state *rows =
        settle_copy(d->end.rows, d->end.span.solved.length ? budget_of(FIRST_TURN) : NO_BUDGET);
    local_polys waiting = {0};

    poly_list_extend(&waiting, &d->end.span.solved);
    if (waiting.length)
        poly_release(rows_complete(&waiting, rows, &d->end.zeros, d->dimension, p));

    bool done = rows_dimension(rows, p) == d->dimension && rows_simplify(rows, p);

    if (done)
        rows_equations(out, rows, p);
    state_free(rows);
    return done;
}

void descent_equations(poly_list *out, const descent *d, const row_problem *p)
{
    if (p->homogeneous && !d->dimension) {
        for (size_t i = p->unknowns.length; i-- > 0;)
            poly_list_push(
                out, poly_from_variable(variable_of(p->unknowns.items[i]), p->search.ranking));
    } else if (!triangulate(out, d, p)) {
        poly_list_extend(out, &d->end.span.solved);
        rows_equations(out, d->end.rows, p);
        poly_list_sort(out, poly_compare);
    }
}
