/* A weight moves along a segment from the old ranking to the new. The chain changes only where a
 * leader ties with another derivative, and there both rankings refine the weight. The members of
 * the ideal below any weight then follow from the old elements below it, and so by induction from
 * the new ones: a reduction can stop as soon as its initial form is zero. The lighter terms are
 * carried along, as in section 8 of the paper, so a remainder needs no lifting. */
#include "algebra/prime/walk.h"

#include "algebra/poly/gcd.h"
#include "algebra/prime/pardi.h"
#include "algebra/prime/weight_matrix.h"
#include "algebra/series/freedom.h"
#include "algebra/split/state.h"
#include "base/report.h"
#include "base/text.h"

/* The rows of the old ranking are blended with a ratio of up to 2 to this power. It is not tuned:
 * if no blend fits, PARDI does the conversion. */
enum {
    BLEND_ATTEMPTS = 8
};

/* The remainder of f; or NULL as soon as its leader weighs less than `top`. */
static poly *heavy_remainder(state *s, const poly *f, const weighting *w, const variable *top)
{
    local_poly rest = poly_primitive(f);

    for (const variable *v = NULL; !poly_in_field(rest);) {
        if (weighting_compare(w, poly_leader(rest), top) < 0)
            break;
        v = reducer_target(&s->set, rest, v);
        if (!v)
            return poly_ref(rest);
        poly_set(&rest, reducer_divide(&s->set, rest, v, NULL));
        poly_set(&rest, poly_primitive(rest));
    }
    return NULL;
}

/* What an equation or a pair asks to reduce; NULL for a pair that follows from others. */
static poly *condition_of(state *s, const task *t)
{
    if (t->kind == TASK_EQUATION)
        return poly_ref(t->f);

    size_t i = reducer_find(&s->set, t->first), j = reducer_find(&s->set, t->second);

    return reducer_skips(&s->set, i, j) ? NULL : reducer_delta(&s->set, i, j);
}

/* Does the task that is due. Only a remainder that keeps its weight goes on to the splitting. */
static void advance(state *s, const weighting *w, walk_counts *counts)
{
    task t = state_next_task(s);
    state_list no_parts = {0};

    if (t.kind == TASK_EQUATION || t.kind == TASK_PAIR) {
        local_poly f = condition_of(s, &t);
        local_poly rest = f ? heavy_remainder(s, f, w, t.leader) : NULL;

        task_clear(&t);
        counts->abandoned += f && !rest;
        if (!rest)
            return;
        t = (task){.kind = TASK_EQUATION, .f = poly_ref(rest)};
    }
    state_do(&no_parts, s, t);
}

/* w fits the elements of c, and r refines it. */
static chain *convert(const chain *c, const weighting *w, const ranking *r, prime_ideal *guide,
                      walk_counts *counts)
{
    const poly_list *elements = chain_elements(c);
    search shared = {.ranking = r, .guide = guide};
    state *s = state_new(&shared);
    local_chains result = {0};

    for (size_t i = 0; i < elements->length; i++) {
        local_poly f = poly_rerank(elements->items[i], r);

        state_add_equation(s, f);
    }
    while (s->tasks.length && state_is_open(s))
        advance(s, w, counts);
    counts->divisions += shared.reductions + s->set.divisions;
    REQUIRE(state_is_open(s));
    state_finish(&result, s);
    state_free(s);
    REQUIRE(result.length == 1);
    return chain_ref(result.items[0]);
}

/* Sets the row to a weight that fits the elements: the first row of their ranking's matrix, blended
 * with the next ones until every derivation weighs something, so that ties come one by one. */
static bool starting_weight(fmpq *row, const weighting *columns, const chain *c)
{
    local_matrix m = weight_matrix_near(chain_ranking(c), columns);
    weighting w = {columns->ranking, columns->unknowns, row};

    for (int attempt = 1; attempt <= BLEND_ATTEMPTS; attempt++) {
        bool positive = false;

        for (size_t k = 0; k < m.width; k++)
            fmpq_zero(row + k);
        for (size_t i = 0; i < m.height && !positive; i++) {
            positive = true;
            for (size_t k = 0; k < m.width; k++) {
                fmpq_mul_2exp(row + k, row + k, attempt);
                fmpq_add(row + k, row + k, m.entries + i * m.width + k);
                positive &= k >= w.ranking->derivation_count || fmpq_sgn(row + k) > 0;
            }
        }
        if (positive && weighting_fits(&w, chain_elements(c)))
            return true;
    }
    for (size_t k = 0; k < m.width; k++)
        fmpq_set(row + k, m.entries + k);
    return weighting_fits(&w, chain_elements(c));
}

static void weight_gap(fmpq_t out, const weighting *w, const variable *u, const variable *v)
{
    fmpq_t other;

    fmpq_init(other);
    weighting_of(out, w, u);
    weighting_of(other, w, v);
    fmpq_sub(out, out, other);
    fmpq_clear(other);
}

/* Lowers *share to the part of the way from w to the goal at which v catches up with the leader. */
static void meet(fmpq_t share, const weighting *w, const weighting *goal, const variable *leader,
                 const variable *v)
{
    fmpq_t now, then;

    fmpq_init(now);
    fmpq_init(then);
    weight_gap(now, w, leader, v);
    weight_gap(then, goal, leader, v);
    if (fmpq_sgn(now) > 0 && fmpq_sgn(then) < 0) {
        fmpq_sub(then, now, then);
        fmpq_div(now, now, then);
        if (fmpq_cmp(now, share) < 0)
            fmpq_set(share, now);
    }
    fmpq_clear(now);
    fmpq_clear(then);
}

/* Moves the row of w to the next tie, or else to the goal. Says whether it was a tie. */
static bool move_weight(fmpq *row, const weighting *w, const weighting *goal, const chain *c)
{
    const poly_list *elements = chain_elements(c);
    fmpq_t share, way;

    fmpq_init(share);
    fmpq_init(way);
    fmpq_one(share);
    for (poly **f = elements->items; f != ITEMS_END(elements); f++)
        for (size_t k = 1; k < poly_variable_count(*f); k++)
            if (!variable_in_field(poly_variable(*f, k)))
                meet(share, w, goal, poly_leader(*f), poly_variable(*f, k));
    for (size_t k = 0; k < weighting_width(w); k++) {
        fmpq_sub(way, goal->row + k, row + k);
        fmpq_addmul(row + k, share, way);
    }

    bool tie = !fmpq_is_one(share);

    fmpq_clear(share);
    fmpq_clear(way);
    return tie;
}

static void trace_weight(const weighting *w)
{
    local_text line = {0};

    for (size_t k = 0; k < weighting_width(w); k++) {
        text_add(&line, k ? ", " : "");
        text_add_integer(&line, fmpq_numref(w->row + k));
        if (!fmpz_is_one(fmpq_denref(w->row + k))) {
            text_add_char(&line, '/');
            text_add_integer(&line, fmpq_denref(w->row + k));
        }
    }
    trace("walk: a step at the weight [%s]", text_string(&line));
}

/* Takes *c as near to r as weights lead. */
static void walk_toward(chain **c, const ranking *r, const symbol_list *unknowns,
                        walk_counts *counts)
{
    weighting w = {r, unknowns, NULL};
    local_matrix target = weight_matrix_near(r, &w);
    local_matrix place = {.width = target.width};
    local_prime_ideal guide = prime_ideal_of(*c);
    weighting goal = {r, unknowns, target.entries};
    fmpq *row = weight_matrix_add_row(&place);

    w.row = row;
    if (!starting_weight(row, &w, *c))
        return;
    for (bool more = true; !chain_keeps_leaders(*c, r);) {
        const ranking *next = weight_matrix_ranking(&w, &target);

        if (!next)
            return;
        if (!chain_keeps_leaders(*c, next)) {
            local_chain old = *c;

            trace_weight(&w);
            counts->steps++;
            *c = convert(old, &w, next, &guide, counts);
        }
        if (!more)
            return;
        more = move_weight(row, &w, &goal, *c);
    }
}

chain *chain_walk(const chain *c, const ranking *r, walk_counts *counts)
{
    local_chain current = chain_ref(c);
    local_symbols unknowns = {0};
    local_symbols own = {0};

    progress.activity = ACTIVITY_WALK;
    ranking_unknowns(&unknowns, r);
    chain_unknowns(&own, c);
    for (size_t i = 0; i < own.length; i++)
        symbol_list_include(&unknowns, own.items[i]);
    if (!chain_keeps_leaders(c, r))
        walk_toward(&current, r, &unknowns, counts);
    if (!chain_keeps_leaders(current, r))
        trace("walk: no weight leads further, so PARDI takes the last step");
    return chain_pardi(current, r, &counts->divisions);
}
