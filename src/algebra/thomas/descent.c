/* A branch is best followed with its conditions completed: the rows are then reduced by them, and
 * an empty case shows at once. But a pivot that vanishes by accident can make either swell. So a
 * second way takes turns with that one. It only strikes out the multiples of the vanishing pivots,
 * whose coefficients therefore stay minors of the same small matrix. */
#include "algebra/thomas/descent.h"

#include "algebra/thomas/settle.h"
#include "base/report.h"
#include "base/threshold.h"

#define FIRST_TURN (getenv("FT") ? atol(getenv("FT")) * 1000000 : 20000000)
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
    *b = (linear_branch){0};
}

void linear_branch_conditions(poly_system *out, const linear_branch *b)
{
    const state *s = b->conditions;

    poly_list_extend(&out->equations, &s->set.elements);
    for (size_t i = 0; i < s->tasks.length; i++)
        if (s->tasks.items[i].f)
            poly_list_append(&out->equations, s->tasks.items[i].f);
    poly_list_extend(&out->equations, &b->zeros);
    poly_list_extend(&out->inequations, &s->nonzero);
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

static state *copy_of(const state *s, work_budget budget)
{
    local_poly one = poly_integer(1);
    state *copy = state_fork(s, BRANCH_GENERIC, one);

    copy->set.budget = budget;
    return copy;
}

static linear_branch branch_of(const state *conditions, const poly_list *zeros, const state *rows,
                               work_budget budget)
{
    linear_branch b = {copy_of(conditions, budget), .rows = copy_of(rows, budget)};

    poly_list_extend(&b.zeros, zeros);
    return b;
}

static void turn_at(descent *d, const poly *pivot)
{
    linear_branch *b = &d->end;
    turning t = {.special = branch_of(b->conditions, &b->zeros, b->rows, NO_BUDGET)};

    if (tracing())
        trace("branch: a pivot does not vanish (%s, %zu terms)", poly_leader(pivot)->label,
              poly_length(pivot));
    linear_branch_conditions(&t.before, b);
    poly_list_append(&t.special.zeros, pivot);
    poly_list_append(&b->conditions->nonzero, pivot);
    PUSH(d, t);
}

/* Appends the descent from a branch, which it takes over. False if the budget runs out. */
static bool follow(descent_list *out, linear_branch start, const row_problem *p)
{
    PUSH(out, (descent){.end = start});

    descent *d = &out->items[out->length - 1];

    for (;;) {
        rows_narrow(d->end.rows, d->end.conditions, p);

        local_poly pivot = rows_complete(d->end.rows, &d->end.zeros, p);

        if (!pivot)
            break;
        turn_at(d, pivot);
    }
    d->is_empty = d->end.rows->set.status == REDUCER_CONTRADICTED;
    return d->end.rows->set.status != REDUCER_EXHAUSTED;
}

static bool complete_conditions(state_list *out, const linear_branch *b, work_budget budget)
{
    state *s = copy_of(b->conditions, budget);

    for (size_t i = 0; i < b->zeros.length; i++)
        state_add_equation(s, b->zeros.items[i]);
    return settle(out, s);
}

static bool by_completing(descent_list *out, const linear_branch *b, const row_problem *p,
                          work_budget turn)
{
    local_states parts = {0};
    bool done = complete_conditions(&parts, b, turn);

    for (size_t i = 0; i < parts.length && done; i++)
        done = follow(out, branch_of(parts.items[i], &(poly_list){0}, b->rows, turn), p);
    return done;
}

static void judge_end(descent *d, work_budget budget)
{
    local_states parts = {0};
    bool done = complete_conditions(&parts, &d->end, budget);

    d->is_empty = done && !parts.length;
    d->is_open = !done && !parts.length;
}

void descend(descent_list *out, const linear_branch *b, const row_problem *p)
{
    for (int64_t work = FIRST_TURN;; work *= TURN_GROWTH) {
        if (by_completing(out, b, p, budget_of(b->zeros.length ? work : WORK_UNLIMITED)))
            break;
        descent_list_clear(out);
        trace("completing those conditions takes more than %ld units of work", (long)work);
        if (follow(out, branch_of(b->conditions, &b->zeros, b->rows, budget_of(work)), p))
            break;
        descent_list_clear(out);
    }
    for (descent *d = out->items; d != ITEMS_END(out); d++)
        if (!d->is_empty && rows_dimension(d->end.rows, p) >= p->min_dimension)
            judge_end(d, d->end.zeros.length ? budget_of(FIRST_TURN) : NO_BUDGET);
}
