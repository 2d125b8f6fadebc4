/* The values at points with the same parameters are eliminated until they have full rank. Only
 * points where the functions are real count, so that an identity is not hidden by a branch that no
 * real solution meets. Variables are positive, unless abs or sign asks for both signs.
 *
 * In degree 1 the first rows are differences between points that differ in one state. They are
 * sparse for a network. */
#include "algebra/integrals/independence.h"

#include "algebra/function/numeric.h"

#include <string.h>

/* None is tuned. */
enum {
    MOST_COLUMNS = 1200,
    MOST_DENSE_WORK = 400 * 400 * 400, /* dense rows, times the square of the width */
    MOST_MISSES = 120,                 /* points in a row that do not raise the rank */
    MOST_PARAMETER_POINTS = 16,
    LEAST_PRECISION = 256, /* in bits; each column adds two */
    SMALL_RANK = 8,
    SCALES = 8,
    FRACTION_BITS = 30,
};

typedef struct {
    const model_terms *terms;
    slong precision;
    uint64_t seed, point; /* of the parameters, and of the other variables; the latter is not 0 */
    acb_ptr values;       /* by gate */
    uint64_t *points;     /* by gate: where its value was taken */
    numbering moved;      /* states that have their values from the next point already */
    bool is_real;
} sampler;

static acb_srcptr gate_value(sampler *s, gate_id id);

static void draw(acb_t out, const sampler *s, const variable *v)
{
    bool is_fixed = variable_is_fixed(v);
    uint64_t turn = is_fixed ? s->seed : s->point + numbering_has(&s->moved, v);
    uint64_t drawn = random_mix(hash_combine(v->hash, turn));
    slong spread = (slong)(turn % SCALES);

    acb_set_ui(out, (drawn >> (64 - FRACTION_BITS)) + (UWORD(1) << FRACTION_BITS));
    acb_mul_2exp_si(out, out, (slong)(drawn >> 1) % (2 * spread + 1) - spread - 1 - FRACTION_BITS);
    if (!is_fixed && s->terms->has_signs && turn > 2 && turn % 3 && drawn & 1)
        acb_neg(out, out);
}

static void enclose_leaf(acb_t out, const variable *v, void *context)
{
    sampler *s = context;
    const function *w = function_of(v->symbol);
    size_t output = numbering_find(&s->terms->outputs, v);

    if (output != NO_NUMBER) {
        acb_set(out, gate_value(s, s->terms->model->definitions.items[output]));
    } else if (w) {
        function_enclose(out, w, enclose_leaf, s, s->precision);
        s->is_real = s->is_real && (acb_is_real(out) || term_is_constant(s->terms, v));
    } else {
        draw(out, s, v);
    }
}

static acb_srcptr gate_value(sampler *s, gate_id id)
{
    static void (*const operations[])(acb_ptr, acb_srcptr, acb_srcptr, slong) = {
        [GATE_ADD] = acb_add, [GATE_SUB] = acb_sub, [GATE_MUL] = acb_mul, [GATE_DIV] = acb_div};
    const gate *g = &s->terms->model->circuit.items[id];
    acb_ptr out = s->values + id;

    if (s->points[id] == s->point)
        return out;
    if (g->kind == GATE_INTEGER)
        acb_set_fmpz(out, &g->integer);
    else if (g->kind == GATE_VARIABLE)
        enclose_leaf(out, g->variable, s);
    else if (g->kind == GATE_NEG)
        acb_neg(out, gate_value(s, g->left));
    else if (g->kind == GATE_POW)
        acb_pow_fmpz(out, gate_value(s, g->left), &g->integer, s->precision);
    else
        operations[g->kind](out, gate_value(s, g->left), gate_value(s, g->right), s->precision);
    s->points[id] = s->point;
    return out;
}

typedef struct {
    const size_t *order;
    const state_monomial *monomials;
    const bool *skipped;
    size_t count, width; /* with and without the skipped ones */
} columns;

/* False if the point does not count. */
static bool sample_slopes(acb_ptr row, sampler *s, const columns *c)
{
    const model *m = s->terms->model;
    acb_ptr powers = _acb_vec_init(2 * (slong)c->count), slopes = powers + c->count;

    s->is_real = true;
    for (size_t i = 0; i < c->count && s->is_real; i++) {
        state_monomial x = c->monomials[i];

        if (x.rest == NO_NUMBER) {
            draw(powers + i, s, m->states.items[c->order[i]]);
            acb_set(slopes + i, gate_value(s, m->rates.items[c->order[i]]));
        } else {
            acb_mul(powers + i, powers + x.state, powers + x.rest, s->precision);
            acb_mul(slopes + i, powers + x.state, slopes + x.rest, s->precision);
            acb_addmul(slopes + i, slopes + x.state, powers + x.rest, s->precision);
        }
        s->is_real = s->is_real && acb_is_finite(slopes + i);
        if (!c->skipped[i])
            acb_set(row++, slopes + i);
    }
    _acb_vec_clear(powers, 2 * (slong)c->count);
    return s->is_real;
}

/* Reduces the row after the first `rank`, and divides it by its first entry in the order of
 * `places` that is not 0, whose column moves to places[rank]. False if there is none for sure. */
static bool add_row(acb_ptr rows, size_t *places, size_t rank, size_t width, slong precision)
{
    acb_ptr row = rows + rank * width;
    size_t best = rank;

    for (size_t i = 0; i < rank; i++)
        for (size_t k = i + 1; k < width && !acb_is_zero(row + places[i]); k++)
            if (!acb_is_zero(rows + i * width + places[k]))
                acb_submul(row + places[k], row + places[i], rows + i * width + places[k],
                           precision);
    while (best < width && acb_contains_zero(row + places[best]))
        best++;
    if (best == width)
        return false;

    size_t pivot = places[best];

    memmove(places + rank + 1, places + rank, (best - rank) * sizeof *places);
    places[rank] = pivot;
    for (size_t k = rank + 1; k < width; k++)
        acb_div(row + places[k], row + places[k], row + pivot, precision);
    return true;
}

static bool is_stale(const sampler *s, gate_id id)
{
    return id != NO_GATE && s->points[id] != s->point;
}

static bool follows(const sampler *s, const variable *v, const variable *state)
{
    const function *w = function_of(v->symbol);
    size_t output = numbering_find(&s->terms->outputs, v);

    for (size_t i = 0; w && i < w->inside.length; i++)
        if (follows(s, w->inside.items[i], state))
            return true;
    return v == state ||
           (output != NO_NUMBER && is_stale(s, s->terms->model->definitions.items[output]));
}

/* Forgets the values that depend on the state. */
static void move_state(sampler *s, const variable *state)
{
    const circuit *c = &s->terms->model->circuit;

    numbering_include(&s->moved, state);
    for (size_t i = 0; i < c->length; i++) {
        const gate *g = &c->items[i];

        if (g->variable ? follows(s, g->variable, state)
                        : is_stale(s, g->left) || is_stale(s, g->right))
            s->points[i] = 0;
    }
}

typedef struct {
    size_t size, state, column;
} sized_rate;

static int by_size(const void *first, const void *second)
{
    const sized_rate *a = first, *b = second;

    if (a->size != b->size)
        return a->size < b->size ? -1 : 1;
    return (a->state > b->state) - (a->state < b->state);
}

/* States with short rates come first, as rows and as pivots, which keeps the rows sparse. */
static void order_states(sized_rate *out, size_t *places, const sampler *s, const columns *c)
{
    for (size_t i = 0, column = 0; i < c->count; i++)
        out[i] = (sized_rate){poly_variable_count(s->terms->rates.items[c->order[i]]), c->order[i],
                              c->skipped[i] ? NO_NUMBER : column++};
    qsort(out, c->count, sizeof *out, by_size);
    for (size_t i = 0; i < c->count; i++)
        if (out[i].column != NO_NUMBER)
            *places++ = out[i].column;
}

/* Returns their rank. They end at the first point that does not count. */
static size_t add_differences(acb_ptr rows, size_t *places, sampler *s, const columns *c)
{
    const model *m = s->terms->model;
    LOCAL sized_rate *sorted = allocate(c->count, sizeof *sorted);
    LOCAL bool *changes = allocate(c->width, sizeof *changes);
    acb_ptr before = _acb_vec_init(2 * (slong)c->width), after = before + c->width;
    bool counts = sample_slopes(before, s, c);
    size_t rank = 0;

    order_states(sorted, places, s, c);
    for (size_t i = 0; counts && i < m->states.length && rank < c->width; i++) {
        acb_ptr row = rows + rank * c->width;

        move_state(s, m->states.items[sorted[i].state]);
        for (size_t k = 0, column = 0; k < c->count; k++)
            if (!c->skipped[k])
                changes[column++] = is_stale(s, m->rates.items[c->order[k]]);
        counts = sample_slopes(after, s, c);
        _acb_vec_zero(row, (slong)c->width);
        for (size_t k = 0; k < c->width; k++)
            if (changes[k]) {
                acb_sub(row + k, after + k, before + k, s->precision);
                acb_swap(before + k, after + k);
            }
        rank += counts && add_row(rows, places, rank, c->width, s->precision);
    }
    numbering_clear(&s->moved);
    _acb_vec_clear(before, 2 * (slong)c->width);
    return rank;
}

static size_t proved_rank(sampler *s, const columns *c)
{
    LOCAL size_t *places = allocate(c->width, sizeof *places);
    acb_ptr rows = _acb_vec_init((slong)(c->width * c->width));

    for (size_t i = 0; i < c->width; i++)
        places[i] = i;
    s->point++;

    size_t rank =
        c->count == s->terms->model->states.length ? add_differences(rows, places, s, c) : 0;
    bool is_cheap = (c->width - rank) * c->width * c->width <= MOST_DENSE_WORK;

    for (size_t misses = 0; is_cheap && rank < c->width && misses < MOST_MISSES;) {
        s->point++;

        bool is_new = sample_slopes(rows + rank * c->width, s, c) &&
                      add_row(rows, places, rank, c->width, s->precision);

        rank += is_new;
        misses = is_new ? 0 : misses + 1;
    }
    _acb_vec_clear(rows, (slong)(c->width * c->width));
    return rank;
}

bool slopes_prove_independent(const model_terms *t, const size_t *order,
                              const state_monomial *monomials, const bool *skipped, size_t count)
{
    columns c = {order, monomials, skipped, count};

    for (size_t i = 0; i < count; i++)
        c.width += !skipped[i];
    if (!c.width || c.width > MOST_COLUMNS)
        return !c.width;

    slong gates = (slong)t->model->circuit.length;
    LOCAL uint64_t *points = allocate(gates, sizeof *points);
    sampler s = {t, LEAST_PRECISION + 2 * (slong)c.width, 0, 0, _acb_vec_init(gates), points};
    size_t rank = 0;

    /* Other parameters may help where few points count. A small rank is also cheap to try again. */
    for (; s.seed < MOST_PARAMETER_POINTS && rank < FLINT_MIN(c.width, SMALL_RANK); s.seed++)
        rank = proved_rank(&s, &c);
    _acb_vec_clear(s.values, gates);
    return rank == c.width;
}
