/* If X is the derivative of the solution by its first values, then X' = A*X for the Jacobian matrix
 * A of the rates. So the gradient of each derivative of an output follows from that of the one
 * before. The derivatives of an unknown input are further states, whose columns come first and are
 * eliminated.
 *
 * At a generic point, once an order adds nothing to the span, no later one does. */
#include "algebra/identify/sensitivity.h"

#include <math.h>

#include "base/report.h"

enum {
    SPARE_ORDERS = 4,    /* of the patience at given first values */
    MAX_PATIENCE = 1000, /* a cap on its time */
};

/* One attempt, with series of a fixed length. */
typedef struct {
    sensitivity *result;
    const study *study;
    size_t length;
    size_t before;  /* the length of the last attempt, or 0 */
    size_t hidden;  /* the columns of the unknown inputs, before those of the quantities */
    size_t *places; /* the column of each quantity */
    row_space span;
} rank_attempt;

void sensitivity_clear(sensitivity *r)
{
    trajectory_clear(&r->at);
    row_space_clear(&r->span);
    free(r->orders);
    *r = (sensitivity){0};
}

/* Rows at the first time */

/* Adds the gradient of the gate to a row that has a column for each quantity. */
static void add_gradient(ulong *row, const trajectory *t, gate_id g, bool negated)
{
    local_series_entries entries = {0};

    trajectory_gradient(&entries, 0, t, g, 1);
    for (const series_entry *e = entries.items; e < ITEMS_END(&entries); e++)
        row[e->column] =
            (negated ? nmod_sub : nmod_add)(row[e->column], e->series.coeffs[0], t->mod);
}

/* Adds the gradient of g, less that of `less` unless that is NO_GATE. */
static void add_difference(row_space *span, const trajectory *t, gate_id g, gate_id less)
{
    LOCAL ulong *row = allocate(span->width, sizeof *row);
    ulong *own = row + span->width - t->width;

    add_gradient(own, t, g, false);
    if (less != NO_GATE)
        add_gradient(own, t, less, true);
    row_space_add(span, row);
}

static void add_tie(row_space *span, const trajectory *t, const tie *x)
{
    LOCAL ulong *row = allocate(span->width, sizeof *row);

    row[x->value] = nmod_neg(1, t->mod);
    for (size_t i = 0; i < x->inside.length; i++)
        row[quantity_index(t->study->circuit.items[x->inside.items[i]].variable)] =
            trajectory_series(t, x->partials.items[i])[0];
    row_space_add(span, row);
}

row_space sensitivity_span(const sensitivity *r, const gate_list *known, bool relaxed)
{
    const study *s = r->at.study;
    row_space span = row_space_from(&r->span, 0);

    for (size_t i = 0; i < known->length; i++)
        add_difference(&span, &r->at, known->items[i], NO_GATE);
    for (size_t i = 0; !relaxed && i < s->ties.length; i++)
        add_tie(&span, &r->at, &s->ties.items[i]);
    return span;
}

bool span_has_gate(const row_space *span, const sensitivity *r, gate_id g)
{
    LOCAL ulong *row = allocate(span->width, sizeof *row);

    add_gradient(row, &r->at, g, false);
    return row_space_contains(span, row);
}

bool span_is_full(const row_space *span, const study *s)
{
    for (size_t i = 0; i < span->width; i++)
        if (quantity_is_unknown(&s->quantities.items[i]) && !span->pivots[i])
            return false;
    return true;
}

/* The rows of the outputs */

static void lay_out(rank_attempt *a)
{
    const trajectory *t = &a->result->at;

    a->places = allocate(t->width, sizeof *a->places);
    for (size_t i = 0; i < t->width; i++)
        if (a->study->quantities.items[i].role == ROLE_UNKNOWN_INPUT) {
            a->places[i] = a->hidden;
            a->hidden += a->length;
        }
    for (size_t i = 0; i < t->width; i++)
        if (a->study->quantities.items[i].role != ROLE_UNKNOWN_INPUT)
            a->places[i] = a->hidden + i;
    a->span = row_space_new(a->hidden + t->width, t->mod);
}

static void add_row_of(series_entries *out, const rank_attempt *a, size_t row, gate_id g)
{
    size_t first = out->length;

    trajectory_gradient(out, row, &a->result->at, g, a->length);
    for (size_t i = first; i < out->length; i++)
        out->items[i].column = a->places[out->items[i].column];
}

static void jacobian_of_rates(series_entries *out, const rank_attempt *a)
{
    nmod_poly_t one;

    for (size_t i = 0; i < a->result->at.width; i++)
        if (a->study->quantities.items[i].rate != NO_GATE)
            add_row_of(out, a, a->places[i], a->study->quantities.items[i].rate);
    nmod_poly_init_mod(one, a->span.mod);
    nmod_poly_one(one);
    for (size_t j = 0; j < a->hidden; j++)
        if ((j + 1) % a->length)
            series_entries_add(out, j, j + 1, one);
    nmod_poly_clear(one);
}

/* Whether an output that adds nothing at one order adds nothing later. */
static bool stops_are_final(const rank_attempt *a)
{
    return !a->hidden && !a->study->has_starts;
}

/* An output that stopped in the last attempt stops at the same order again. */
static size_t orders_needed(const rank_attempt *a, size_t output)
{
    size_t stop = a->result->orders[output];

    return stops_are_final(a) && stop < a->before ? stop + 1 : a->length;
}

/* By quantity: NULL, or for an output its rows, order by order. */
static ulong **output_rows(const rank_attempt *a)
{
    size_t count = a->result->at.width;
    ulong **rows = allocate(count, sizeof *rows);
    local_series_entries jacobian = {0};

    jacobian_of_rates(&jacobian, a);
    for (size_t i = 0; i < count; i++) {
        local_series_entries first = {0};
        size_t orders = orders_needed(a, i);

        if (a->study->quantities.items[i].role != ROLE_OUTPUT)
            continue;
        add_row_of(&first, a, 0, a->study->quantities.items[i].gate);
        rows[i] = allocate(orders * a->span.width, sizeof **rows);
        series_matrix_iterate(rows[i], &jacobian, &first, a->span.width, orders, a->span.mod);
    }
    return rows;
}

static void add_constraints(rank_attempt *a)
{
    const trajectory *t = &a->result->at;
    const study *s = a->study;

    for (const quantity *x = s->quantities.items; x < ITEMS_END(&s->quantities); x++)
        if (x->start != NO_GATE)
            add_difference(&a->span, t, x->gate, x->start);
    for (const tie *x = s->ties.items; x < ITEMS_END(&s->ties); x++)
        if (x->identity != NO_GATE)
            add_difference(&a->span, t, x->identity, NO_GATE);
}

/* Says whether the order tells something new of the parameters and the first values. An output that
 * has stopped doing so is passed over, where that is final. */
static bool add_order(rank_attempt *a, ulong *const *rows, size_t order)
{
    size_t *orders = a->result->orders;
    bool is_final = stops_are_final(a), gained = false;

    for (size_t i = 0; i < a->result->at.width; i++) {
        if (!rows[i] || (is_final && orders[i] < order))
            continue;

        size_t pivot = row_space_add(&a->span, rows[i] + order * a->span.width);

        if (pivot >= a->hidden && pivot < a->span.width) {
            orders[i] = order + 1;
            gained = true;
        }
    }
    return gained;
}

/* How many orders */

static size_t count_moving(const study *s, bool outputs)
{
    local_gates roots = {0};
    size_t count = 0;

    study_moving_gates(&roots, s);

    LOCAL bool *needed = circuit_needed(&s->circuit, roots.items, roots.length);

    for (const quantity *x = s->quantities.items; x < ITEMS_END(&s->quantities); x++)
        count += outputs ? x->role == ROLE_OUTPUT : quantity_is_unknown(x) && needed[x->gate];
    return count;
}

/* The latest power of t at which a term of a right side begins to move. */
static double latest_onset(const trajectory *t)
{
    const circuit *c = &t->study->circuit;
    LOCAL double *onsets = allocate(c->length, sizeof *onsets);
    double latest = 0;

    for (gate_id id = 0; id < c->length; id++) {
        const gate *g = &c->items[id];

        for (size_t k = t->length; t->moves[id] && g->variable && --k > 0;)
            onsets[id] = trajectory_series(t, id)[k] ? (double)k : onsets[id];
        if (!t->moves[id] || g->variable)
            continue;

        double left = onsets[g->left], right = g->right == NO_GATE ? 0 : onsets[g->right];

        onsets[id] = g->kind == GATE_POW   ? left * fmpz_get_d(&g->integer)
                     : g->kind == GATE_MUL ? left + right
                                           : fmax(left, right);
        latest = fmax(latest, onsets[id]);
    }
    return latest;
}

/* So many orders in a row must add nothing. From special first values a term such as x^9 can stay
 * unseen for long. */
static size_t patience_of(const trajectory *t)
{
    if (!t->study->has_starts)
        return 1;
    return (size_t)fmin((double)count_moving(t->study, false) + 2 * latest_onset(t) + SPARE_ORDERS,
                        MAX_PATIENCE);
}

/* Twice the length; or all that the missing rank can take, unless that is far more. */
static size_t longer(size_t length, size_t missing)
{
    return length + (missing < 2 * length ? missing + 1 : length);
}

/* Sets the span, and returns 0; or returns a greater length, if this one is not enough. */
static size_t try_length(sensitivity *r, size_t length, size_t before)
{
    rank_attempt a = {r, r->at.study, length, before};
    size_t wanted = 0, order = 0;

    trajectory_extend(&r->at, length);
    lay_out(&a);
    add_constraints(&a);

    LOCAL ulong **rows = output_rows(&a);
    size_t patience = patience_of(&r->at);

    for (size_t i = 0; i < r->at.width; i++)
        r->orders[i] = 0;
    for (wanted = patience; order < wanted && order < length; order++)
        if (add_order(&a, rows, order)) {
            r->last_gain = order;
            wanted = order + 1 + patience;
        }
    r->last_seen = order - 1;
    row_space_clear(&r->span);
    r->span = row_space_from(&a.span, a.hidden);
    for (size_t i = 0; i < r->at.width; i++)
        free(rows[i]);
    row_space_clear(&a.span);
    free(a.places);

    size_t moving = count_moving(a.study, false),
           missing = moving - FLINT_MIN(moving, r->span.rank);

    return wanted <= length ? 0 : FLINT_MAX(wanted, longer(length, missing));
}

/* The orders that an output must be compared to, for the values and not only for the rank. With
 * unknown inputs all outputs go one beyond the first order that adds nothing. */
static void settle_orders(sensitivity *r)
{
    for (size_t i = 0; study_has_role(r->at.study, ROLE_UNKNOWN_INPUT) && i < r->at.width; i++)
        r->orders[i] = r->last_gain + 2;
}

bool sensitivity_draw(sensitivity *out, const study *s, uint64_t seed)
{
    size_t moving = count_moving(s, false);
    size_t length = moving / FLINT_MAX(count_moving(s, true), 1) + 2;

    /* One output may have to show all, and given first values call for as much patience again. */
    size_t most_steps = (s->has_starts ? 2 * moving : moving) + 2;

    *out = (sensitivity){.orders = allocate(s->quantities.length, sizeof *out->orders)};
    if (!trajectory_draw(&out->at, s, most_steps, seed))
        return false;
    for (size_t before = 0; length;) {
        size_t next = try_length(out, length, before);

        before = length;
        length = next;
    }
    settle_orders(out);
    trace("the rank is %zu, from the derivatives up to order %zu", out->span.rank, out->last_gain);
    return true;
}
