/* No equation is differentiated: Leibniz's rule gives the rows from the values of the derivatives
 * of the coefficients. The echelon form of each order starts from that of the order before. */
#include "algebra/linear/point_matrix.h"

#include "algebra/chain/modular_zero.h"
#include "algebra/chain/prime_components.h"
#include "algebra/linear/row.h"
#include "algebra/modular/echelon.h"
#include "algebra/ritt/prolongation.h"
#include "base/report.h"
#include "base/table.h"

/* Caps on memory and on the work that is lost where no order helps; not tuned. */
enum {
    MAX_COLUMNS = 200000,
    MAX_ORDER = 40,
    TERM_WORK = 12, /* of one term of Leibniz's rule, most of it to find the column */
};

/* The operator `by` applied to the coefficient of a derivative in an equation. It is not 0. */
typedef struct {
    const variable *variable, *by;
    fraction exact;
    ulong value;
} jet;

typedef struct {
    long order;
    jet *items; /* by increasing order of the operator */
    size_t length, capacity;
    size_t extended; /* the derivatives of so many are among them */
} equation;

typedef struct {
    const variable *variable;
    size_t place; /* counted from the last column, so it holds for every order */
} column;

struct point_matrix {
    const ranking *ranking;
    const coefficient_field *field;
    modular_zero *point;
    bool at_pole; /* a denominator is 0 at the point */
    lane_moduli moduli;
    equation *equations;
    size_t count;

    poly_list unknowns, identity;
    prolongation derivatives, operators; /* of those two */
    table places;
    variable_list columns; /* by place */

    variable_list done; /* the columns of the last order that is done */
    size_t rank;

    /* The order at work. Its first rows are the echelon form of the order before. */
    long order;
    sparse_matrix matrix;
    entry_array entries;
    ulong *sums;                         /* of the row that is being made; else all 0 */
    size_t next_equation, next_operator; /* of the next row */
    sparse_echelon *echelon;             /* once all rows are made */
};

void point_matrix_free(point_matrix *m)
{
    if (!m)
        return;
    for (equation *e = m->equations; e < m->equations + m->count; e++) {
        for (size_t i = 0; i < e->length; i++)
            fraction_clear(&e->items[i].exact);
        free(e->items);
    }
    free(m->equations);
    modular_zero_free(m->point);
    poly_list_clear(&m->unknowns);
    poly_list_clear(&m->identity);
    prolongation_clear(&m->derivatives);
    prolongation_clear(&m->operators);
    table_free_items(&m->places);
    variable_list_clear(&m->columns);
    variable_list_clear(&m->done);
    sparse_echelon_free(m->echelon);
    sparse_matrix_clear(&m->matrix);
    free(m->entries.items);
    free(m->sums);
    free(m);
}

static void add_jet(point_matrix *m, equation *e, const variable *v, const variable *by, fraction a)
{
    local_fraction normal = {0};
    local_poly witness = NULL;
    nmod_t mod = m->moduli.mod[0];

    if (m->field && chain_normal_form(&normal, a, m->field->relations, &witness))
        a = normal;
    if (fraction_is_zero(a))
        return;

    ulong below = modular_zero_value(m->point, a.denominator);
    ulong value = below ? nmod_div(modular_zero_value(m->point, a.numerator), below, mod) : 0;

    m->at_pole |= !below;
    PUSH(e, (jet){v, by, fraction_copy(a), value});
}

/* An operator is built from its first derivation to its last, and so only once. */
static void extend_jets(point_matrix *m, equation *e, long order)
{
    for (; e->extended < e->length && e->items[e->extended].by->order < order; e->extended++) {
        jet from = e->items[e->extended];

        for (size_t k = m->ranking->derivation_count; k-- > 0;) {
            const symbol *x = m->ranking->derivations[k];
            local_fraction derivative = fraction_diff(from.exact, x);

            add_jet(m, e, from.variable, variable_diff(from.by, x, 1), derivative);
            if (variable_power(from.by, x))
                break;
        }
    }
}

/* Returns false if f is not homogeneous. */
static bool add_equation(point_matrix *m, const poly *f)
{
    local_poly sorted = poly_rerank(f, m->ranking);
    local_row terms = row_from_poly(sorted, m->field);
    equation *e = &m->equations[m->count++];

    for (const entry *term = terms.items; term != ITEMS_END(&terms); term++) {
        if (!term->variable)
            return coefficient_is_zero(m->field, term->coefficient);

        local_poly unknown = poly_from_variable(variable_of(term->variable->symbol), m->ranking);
        local_fraction coefficient = fraction_from_poly(term->coefficient);

        poly_list_include(&m->unknowns, unknown);
        add_jet(m, e, term->variable, operator_identity(), coefficient);
        e->order = FLINT_MAX(e->order, term->variable->order);
    }
    return true;
}

point_matrix *point_matrix_new(const poly_list *equations, const coefficient_field *field,
                               const ranking *r)
{
    if (field && (field->is_nonzero || !chain_is_prime(field->relations)))
        return NULL;

    modular_zero *point =
        modular_zero_for_lanes(field ? chain_elements(field->relations) : &(poly_list){0}, 0);

    if (!point)
        return NULL;

    point_matrix *m = allocate(1, sizeof *m);

    *m = (point_matrix){r, field, point, .entries.stride = 1};
    m->moduli = lane_moduli_alike((uint32_t)modular_zero_modulus(point).n);
    m->equations = allocate(equations->length, sizeof *m->equations);
    poly_list_push(&m->identity, poly_from_variable(operator_identity(), r));
    m->derivatives = (prolongation){&m->unknowns, r};
    m->operators = (prolongation){&m->identity, r};
    for (size_t i = 0; i < equations->length; i++)
        if (!add_equation(m, equations->items[i])) {
            point_matrix_free(m);
            return NULL;
        }
    return m;
}

static bool is_column_of(const void *item, const void *v)
{
    return ((const column *)item)->variable == v;
}

static uint32_t column_of(const point_matrix *m, const variable *v)
{
    const column *c = table_find(&m->places, v->hash, is_column_of, v);

    return (uint32_t)(m->matrix.width - 1 - c->place);
}

/* Puts the derivatives of the present order in front of the columns. */
static void add_columns(point_matrix *m)
{
    local_variables fresh = {0};

    prolongation_extend(&m->derivatives, m->order);
    for (size_t i = m->columns.length; i < m->derivatives.length; i++)
        PUSH(&fresh, poly_leader(m->derivatives.items[i].polynomial));
    ranking_sort(m->ranking, fresh.items, fresh.length);
    for (size_t i = fresh.length; i-- > 0;) {
        column c = {fresh.items[i], m->columns.length};

        table_add(&m->places, c.variable->hash, duplicate(&c, 1, sizeof c));
        PUSH(&m->columns, c.variable);
    }
    for (sparse_row *old = m->matrix.rows.items; old != ITEMS_END(&m->matrix.rows); old++)
        for (size_t k = 0; k < old->length; k++)
            old->columns[k] += (uint32_t)fresh.length;
    m->matrix.width = m->columns.length;
    m->matrix.pivots = allocate(m->matrix.width, sizeof *m->matrix.pivots);
    m->sums = allocate(m->matrix.width, sizeof *m->sums);
    prolongation_extend(&m->operators, m->order);
    m->next_equation = m->next_operator = 0;
}

static ulong binomial(long n, long k)
{
    ulong b = 1;

    for (long i = 1; i <= k; i++)
        b = b * (ulong)(n - k + i) / (ulong)i;
    return b;
}

/* Adds to the sums the term of Leibniz's rule for `by` that has this jet as a factor. */
static void add_term(point_matrix *m, const variable *by, const jet *j)
{
    nmod_t mod = m->moduli.mod[0];
    const variable *v = j->variable;
    ulong value = j->value;

    for (const variable_step *s = by->steps; v && s < by->steps + by->step_count; s++) {
        long taken = variable_power(j->by, s->derivation);

        value = nmod_mul(value, binomial(s->power, taken) % mod.n, mod);
        if (taken < s->power)
            v = variable_diff(v, s->derivation, s->power - taken);
    }
    if (v) {
        ulong *sum = &m->sums[column_of(m, v)];

        *sum = nmod_add(*sum, value, mod);
    }
    work_add(TERM_WORK);
}

/* Makes a row of the sums, unless all are 0. */
static void take_sums(point_matrix *m)
{
    nmod_t mod = m->moduli.mod[0];
    sparse_row fresh = {.start = m->entries.length};
    size_t count = 0;
    ulong scale = 0;

    for (size_t c = 0; c < m->matrix.width; c++)
        count += m->sums[c] != 0;
    work_add((int64_t)m->matrix.width / LANES);
    if (!count)
        return;
    fresh.columns = allocate(count, sizeof *fresh.columns);
    for (uint32_t c = 0; fresh.length < count; c++)
        if (m->sums[c]) {
            scale = scale ? scale : nmod_inv(m->sums[c], mod);
            *entries_extend(&m->entries, 1) = (uint32_t)nmod_mul(m->sums[c], scale, mod);
            fresh.columns[fresh.length++] = c;
            m->sums[c] = 0;
        }
    PUSH(&m->matrix.rows, fresh);
}

static void add_row(point_matrix *m, equation *e, const variable *by)
{
    extend_jets(m, e, by->order);
    for (const jet *j = e->items; j != ITEMS_END(e); j++)
        if (variable_divides(j->by, by))
            add_term(m, by, j);
    work_add((int64_t)e->length);
    take_sums(m);
}

/* The rows of the present order; false if the budget runs out first. */
static bool add_rows(point_matrix *m, work_budget budget)
{
    for (; m->next_equation < m->count; m->next_equation++, m->next_operator = 0)
        for (; m->next_operator < m->operators.length; m->next_operator++) {
            equation *e = &m->equations[m->next_equation];
            const variable *by = m->operators.items[m->next_operator].by;

            if (by->order + e->order != m->order)
                continue;
            if (budget_is_spent(budget))
                return false;
            add_row(m, e, by);
        }
    return true;
}

static void finish_order(point_matrix *m)
{
    row_list reduced = sparse_echelon_result(m->echelon);

    sparse_echelon_free(m->echelon);
    sparse_matrix_clear(&m->matrix);
    free(m->sums);
    m->echelon = NULL;
    m->sums = NULL;
    m->matrix.rows = reduced;
    m->rank = reduced.length;
    for (size_t i = m->done.length; i < m->columns.length; i++)
        PUSH(&m->done, m->columns.items[i]);
    trace("at a point, %zu of the %zu derivatives up to order %ld are free",
          point_matrix_nullity(m), m->done.length, m->order);
    m->order++;
}

way_status point_matrix_grow(point_matrix *m, work_budget budget)
{
    if (!m->sums) {
        if (m->order > MAX_ORDER || m->columns.length + m->operators.length > MAX_COLUMNS)
            return WAY_ENDED;
        add_columns(m);
    }
    if (!add_rows(m, budget))
        return WAY_PAUSED;
    if (m->at_pole)
        return WAY_ENDED;
    if (!m->echelon)
        m->echelon = sparse_echelon_new(&m->matrix, &m->entries, &m->moduli, SIZE_MAX);

    way_status status = sparse_echelon_run(m->echelon, budget);

    if (status == WAY_WON)
        finish_order(m);
    return status;
}

const variable_list *point_matrix_columns(const point_matrix *m)
{
    return &m->done;
}

size_t point_matrix_nullity(const point_matrix *m)
{
    return m->done.length - m->rank;
}

void point_matrix_vanishing(variable_list *out, const point_matrix *m)
{
    for (size_t i = m->rank; i-- > 0;) {
        const sparse_row *reduced = &m->matrix.rows.items[i];

        if (reduced->length == 1)
            PUSH(out, m->columns.items[m->columns.length - 1 - reduced->columns[0]]);
    }
}
