#include "algebra/thomas/rows.h"

#include "algebra/poly/factor.h"
#include "algebra/poly/gcd.h"
#include "algebra/series/freedom.h"

const symbol *rows_unit(void)
{
    return symbol_internal("unit", SYMBOL_UNKNOWN, 0);
}

static bool is_row(const poly *f, const row_problem *p)
{
    const symbol *leading = poly_leader(f)->symbol;

    return symbol_list_contains(&p->unknowns, leading) || leading == rows_unit();
}

static size_t first_row(const state *rows, const row_problem *p)
{
    size_t i = 0;

    while (i < rows->set.elements.length && !is_row(rows->set.elements.items[i], p))
        i++;
    return i;
}

bool rows_simplify(state *rows, const row_problem *p)
{
    poly_list *elements = &rows->set.elements;

    for (size_t i = first_row(rows, p); i < elements->length && state_is_open(rows); i++) {
        if (!reducer_target(&rows->set, elements->items[i], poly_leader(elements->items[i])))
            continue;

        poly *simple = reducer_simplify(&rows->set, elements->items[i]);

        if (simple)
            poly_set(&elements->items[i], simple);
        else
            reducer_contradict(&rows->set);
    }
    return state_is_open(rows);
}

void rows_equations(poly_list *out, const state *rows, const row_problem *p)
{
    for (size_t i = first_row(rows, p); i < rows->set.elements.length; i++)
        poly_list_append(out, rows->set.elements.items[i]);
}

long rows_dimension(const state *rows, const row_problem *p)
{
    const ranking *r = ranking_orderly(p->search.ranking, &p->unknowns);
    local_polys leaders = {0};
    local_cones cones = {0};

    if (reducer_find(&rows->set, variable_of(rows_unit())) >= 0)
        return DIMENSION_EMPTY;
    for (size_t i = 0; i < rows->set.elements.length; i++) {
        const variable *v = poly_leader(rows->set.elements.items[i]);

        if (symbol_list_contains(&p->unknowns, v->symbol))
            poly_list_push(&leaders, poly_from_variable(v, r));
    }

    local_chain outline = chain_new(&leaders, r, true);

    chain_free_cones(&cones, outline);
    for (size_t i = 0; i < cones.length; i++)
        if (cones.items[i].derivations.length)
            return DIMENSION_INFINITE;
    return (long)cones.length;
}

void rows_narrow(state *rows, const state *conditions, const row_problem *p)
{
    const poly_list *old = &rows->set.elements;
    size_t first = first_row(rows, p);
    local_polys elements = {0};

    poly_list_clear(&rows->nonzero);
    poly_list_extend(&rows->nonzero, &conditions->nonzero);
    if (poly_list_equal(&(poly_list){old->items, first, 0}, &conditions->set.elements))
        return;
    poly_list_extend(&elements, &conditions->set.elements);
    for (size_t i = first; i < old->length; i++)
        poly_list_append(&elements, old->items[i]);

    reducer narrowed = reducer_of(&elements);

    narrowed.budget = rows->set.budget;
    reducer_clear(&rows->set);
    rows->set = narrowed;
    rows_simplify(rows, p);
}

static bool is_multiple(const poly *f, const poly_list *zeros)
{
    local_poly rest = poly_without_factors(f, zeros);

    return !poly_equal(rest, f);
}

/* The row without the terms whose coefficients are multiples of the zeros. */
static poly *struck_out(const poly *f, const poly_list *zeros)
{
    local_polys kept = {0};
    local_poly rest = poly_ref(f);

    for (; !poly_is_zero(rest); poly_set(&rest, poly_tail(rest))) {
        local_poly coefficient = poly_initial(rest);

        if (!is_multiple(coefficient, zeros))
            poly_list_push(&kept, poly_shift(coefficient, poly_leader(rest), 1, poly_ranking(f)));
    }
    return poly_sum(&kept);
}

poly *rows_reduce(state *rows, const poly *f, const poly_list *zeros)
{
    local_polys pieces = {0};

    if (state_reduces_to_zero(&pieces, rows, f, false))
        return NULL;

    local_poly row = poly_product(&pieces);
    local_poly shorter = zeros->length ? struck_out(row, zeros) : poly_ref(row);

    return poly_length(shorter) < poly_length(row) ? rows_reduce(rows, shorter, zeros)
                                                   : poly_ref(row);
}

static poly *next_row(state *rows, const poly_list *zeros)
{
    SCOPED(task_clear) task t = state_next_task(rows);

    if (t.kind == TASK_PAIR) {
        size_t i = reducer_find(&rows->set, t.first), j = reducer_find(&rows->set, t.second);

        if (reducer_skips(&rows->set, i, j))
            return NULL;
        t.f = reducer_delta(&rows->set, i, j);
    }
    return rows_reduce(rows, t.f, zeros);
}

poly *rows_open_part(const state *rows, const poly *f)
{
    local_poly pivot = poly_initial(f);

    poly_set(&pivot, poly_without_factors(pivot, &rows->nonzero));
    if (coefficient_is_unit(rows->search->options.coefficients, pivot))
        return NULL;
    return poly_primitive(pivot);
}

bool rows_is_decided(long dimension, const row_problem *p)
{
    return dimension < p->min_dimension || dimension == (p->homogeneous ? 0 : DIMENSION_EMPTY);
}

/* A pivot that is not linear in its leader is the worst to reduce by. By the length alone, the
 * cases of y'' + f(y)*y' + g(y) = 0 with two symmetries take twenty times as long. */
static double cost_of(const poly *pivot)
{
    double degree = (double)poly_leading_degree(pivot);

    return (double)poly_length(pivot) * (double)poly_total_degree(pivot) * degree * degree * degree;
}

bool rows_prefers(const poly *first, const poly *second)
{
    double a = cost_of(first), b = cost_of(second);

    return a < b || (a <= b && poly_compare(first, second) < 0);
}

static void requeue(state *rows, poly_list *waiting)
{
    for (size_t i = 0; i < waiting->length; i++)
        state_add_equation(rows, waiting->items[i]);
    poly_list_clear(waiting);
}

poly *rows_complete(poly_list *waiting, state *rows, const poly_list *zeros, long known,
                    const row_problem *p)
{
    local_poly best = NULL;
    long dimension = rows_dimension(rows, p);

    requeue(rows, waiting);
    while (rows->tasks.length && dimension != known && !rows_is_decided(dimension, p) &&
           reducer_affords(&rows->set, 0)) {
        local_poly f = next_row(rows, zeros);
        local_poly open = f ? rows_open_part(rows, f) : NULL;

        if (open) {
            poly_list_include(waiting, f);
            if (!best || rows_prefers(open, best))
                poly_set(&best, poly_ref(open));
        } else if (f) {
            poly_set(&f, poly_without_content(f, poly_leader(f)));
            state_insert(rows, f);
            dimension = rows_dimension(rows, p);
            requeue(rows, waiting);
            poly_set(&best, NULL);
        }
    }
    return best && state_is_open(rows) ? poly_ref(best) : NULL;
}
