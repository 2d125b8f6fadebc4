#include "algebra/thomas/span.h"

#include "algebra/poly/factor.h"
#include "algebra/poly/gcd.h"
#include "algebra/poly/pseudo_division.h"

void span_clear(row_span *span)
{
    poly_list_clear(&span->solved);
    variable_list_clear(&span->pivots);
    poly_list_clear(&span->waiting);
}

row_span span_copy(const row_span *span)
{
    row_span copy = {0};

    poly_list_extend(&copy.solved, &span->solved);
    for (size_t i = 0; i < span->pivots.length; i++)
        PUSH(&copy.pivots, span->pivots.items[i]);
    poly_list_extend(&copy.waiting, &span->waiting);
    return copy;
}

long span_dimension(const row_span *span, const state *rows, const row_problem *p)
{
    if (variable_list_contains(&span->pivots, variable_of(rows_unit())))
        return DIMENSION_EMPTY;
    return rows_dimension(rows, p) - (long)span->pivots.length;
}

void span_narrow(row_span *span, state *rows)
{
    for (size_t i = 0; i < span->solved.length && state_is_open(rows); i++) {
        const variable *v = span->pivots.items[i];

        if (!reducer_target(&rows->set, span->solved.items[i], NULL))
            continue;

        local_poly f = rows_reduce(rows, span->solved.items[i], &(poly_list){0});

        if (f && poly_degree(f, v))
            poly_set(&span->solved.items[i], poly_without_content(f, v));
        else
            reducer_contradict(&rows->set);
    }
}

/* As rows_reduce, and free of the pivots. Each step takes out the pivot before, as in Bareiss's
 * elimination. */
static poly *eliminated(const row_span *span, state *rows, const poly *row, const poly_list *zeros)
{
    local_poly f = rows_reduce(rows, row, zeros);

    for (size_t i = 0; f && i < span->solved.length; i++) {
        const poly *g = span->solved.items[i];

        if (!poly_degree(f, span->pivots.items[i]))
            continue;
        if (!reducer_affords(&rows->set, (double)poly_length(f) * (double)poly_length(g) / 4))
            return NULL;
        poly_set(&f, poly_remainder(f, g, span->pivots.items[i], NULL));
        poly_set(&f, rows_reduce(rows, f, zeros));
    }
    return f ? poly_ref(f) : NULL;
}

static void eliminate_waiting(row_span *span, state *rows, const poly_list *zeros)
{
    local_polys given = span->waiting;

    span->waiting = (poly_list){0};
    for (size_t i = 0; i < given.length && state_is_open(rows); i++) {
        local_poly f = eliminated(span, rows, given.items[i], zeros);

        if (f)
            poly_list_include(&span->waiting, f);
    }
    poly_list_sort(&span->waiting, poly_compare_length);
}

typedef struct {
    size_t row;
    const variable *column;
    poly *open; /* as rows_open_part gives it */
} choice;

/* The first entry that cannot vanish; else the one that is best to split on. The unit is a pivot
 * only where it stands alone. */
static choice choose(const row_span *span, const state *rows)
{
    choice best = {0};

    for (size_t i = 0; i < span->waiting.length; i++) {
        const poly *f = span->waiting.items[i];
        local_poly rest = poly_ref(f);

        for (; !poly_is_zero(rest); poly_set(&rest, poly_tail(rest))) {
            const variable *v = poly_leader(rest);

            if (v->symbol == rows_unit() && v != poly_leader(f))
                break;

            local_poly open = rows_open_part(rows, rest);

            if (!open) {
                poly_release(best.open);
                return (choice){i, v};
            }
            if (!best.open || rows_prefers(open, best.open))
                poly_set(&best.open, poly_ref(open));
        }
    }
    return best;
}

static void solve(row_span *span, const state *rows, choice pivot)
{
    const ranking *r = rows->search->ranking;
    poly *f = poly_without_content(span->waiting.items[pivot.row], pivot.column);

    poly_list_remove(&span->waiting, pivot.row);
    poly_list_push(&span->solved, f);
    PUSH(&span->pivots, pivot.column);
    for (size_t i = 0; i < r->derivation_count; i++)
        poly_list_push(&span->waiting, poly_diff(f, r->derivations[i]));
}

poly *span_complete(row_span *span, state *rows, const poly_list *zeros, const row_problem *p)
{
    while (!rows_is_decided(span_dimension(span, rows, p), p)) {
        eliminate_waiting(span, rows, zeros);
        if (!span->waiting.length || !reducer_affords(&rows->set, 0))
            break;

        choice pivot = choose(span, rows);

        if (pivot.open)
            return pivot.open;
        solve(span, rows, pivot);
    }
    return NULL;
}
