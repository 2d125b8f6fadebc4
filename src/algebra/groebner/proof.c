/* Both proofs show, for one matrix after another, that its rows lie in the span of its pivots. */
#include "algebra/groebner/proof.h"

#include "algebra/modular/span_proof.h"
#include "base/report.h"
#include "base/threshold.h"

/* A span_proof spends more on the size of each multiple than on its row if the numbers have more
 * words than this and the pivots fewer entries. Measured on dense-7 and on random overdetermined
 * ideals. */
#define LONG_NUMBER 32
#define SHORT_ROW THRESHOLD(50, 0)
#define TINY_ROW THRESHOLD(6, 0) /* whatever the numbers */

/* One matrix */

/* Start from {table, polynomials, their number, seed, has_symbols}; the sources of the rows are
 * indices of those polynomials. */
typedef struct {
    monomial_table *table;
    const sparse **polynomials;
    size_t count;
    uint64_t seed;
    bool has_symbols;

    const macaulay *matrix; /* NULL between two */
    span_proof *integers;

    /* Where that is NULL, the rows are reduced exactly. */
    accumulator row;
    uint32_t *sources; /* by monomial: 1 more than that of its pivot, or 0 */
    size_t next;
} row_check;

static void row_check_reset(row_check *c)
{
    span_proof_free(c->integers);
    accumulator_clear(&c->row);
    free(c->sources);
    *c = (row_check){c->table, c->polynomials, c->count, c->seed, c->has_symbols};
}

static const fmpz *integer_entry(const void *context, size_t source, size_t i)
{
    return &((const row_check *)context)->polynomials[source]->items[i].coefficient.number;
}

static int64_t longest_number(const row_check *c, const sparse_row *rows, size_t count)
{
    int64_t words = 0;

    for (size_t i = 0; i < count; i++) {
        const sparse_term *terms = rows[i].length ? c->polynomials[rows[i].source]->items : NULL;

        if (terms)
            words = FLINT_MAX(words, scalar_words(&terms->coefficient) +
                                         scalar_words(&terms[rows[i].length - 1].coefficient));
    }
    return words;
}

static bool is_quicker_exactly(const row_check *c, const sparse_matrix *m)
{
    int64_t length = (int64_t)(sparse_matrix_size(m) / FLINT_MAX(m->known, 1));

    return length < TINY_ROW ||
           (length < SHORT_ROW &&
            FLINT_MAX(longest_number(c, m->pivots, m->width),
                      longest_number(c, m->rows.items, m->rows.length)) > 2 * LONG_NUMBER);
}

static void row_check_start(row_check *c, const macaulay *m)
{
    c->matrix = m;
    if (!c->has_symbols && !is_quicker_exactly(c, &m->matrix)) {
        c->integers =
            span_proof_new(&m->matrix, (integer_entries){integer_entry, c, c->count}, c->seed);
        return;
    }
    c->row.table = c->table;
    c->sources = allocate(c->table->count, sizeof *c->sources);
    for (size_t i = 0; i < m->matrix.width; i++)
        if (m->matrix.pivots[i].length)
            c->sources[m->monomials[i]] = m->matrix.pivots[i].source + 1;
}

static way_status reduce_rows(row_check *c, work_budget budget)
{
    const row_list *rows = &c->matrix->matrix.rows;

    while (!budget_is_spent(budget)) {
        monomial top;

        if (accumulator_top(&c->row, &top)) {
            if (!c->sources[top])
                return WAY_ENDED;

            const sparse *pivot = c->polynomials[c->sources[top] - 1];

            accumulator_cancel(&c->row, pivot, sparse_size(pivot), 0);
        } else if (c->next < rows->length) {
            const sparse_row *row = &rows->items[c->next++];
            const sparse *f = c->polynomials[row->source];
            monomial lead = c->matrix->monomials[row->columns[0]];

            accumulator_load(&c->row, monomial_div(c->table, lead, sparse_lead(f)), f);
        } else {
            return WAY_WON;
        }
    }
    return WAY_PAUSED;
}

static way_status row_check_run(row_check *c, const macaulay *m, work_budget budget)
{
    if (!c->matrix)
        row_check_start(c, m);

    way_status status = c->integers ? span_proof_run(c->integers, budget) : reduce_rows(c, budget);

    if (status == WAY_WON)
        row_check_reset(c);
    return status;
}

/* Closure. A half of a pair that lies in the span of the pivots differs from the pivot of its
 * column by lower multiples of G, which is Buchberger's criterion. */

struct closure_proof {
    shape_list shapes;
    macaulay_builder builder;
    macaulay step;
    bool building;
    row_check check;
};

/* The elements keep their origins, which a trace_proof may read later. */
closure_proof *closure_proof_new(basis *b, uint64_t seed)
{
    closure_proof *p = allocate(1, sizeof *p);
    size_t count = 0;

    basis_restart(b);

    element_list *lists[] = {&b->generators, &b->elements};

    for (size_t k = 0; k < 2; k++)
        for (size_t i = 0; i < lists[k]->length; i++)
            count = FLINT_MAX(count, lists[k]->items[i].origin + 1);
    p->check = (row_check){&b->table, allocate(count, sizeof(sparse *)), count, seed,
                           basis_has_symbols(b)};
    for (size_t k = 0; k < 2; k++)
        for (size_t i = 0; i < lists[k]->length; i++)
            p->check.polynomials[lists[k]->items[i].origin] = &lists[k]->items[i].terms;
    for (size_t i = 0; i < count; i++)
        shape_list_add(&p->shapes,
                       p->check.polynomials[i] ? p->check.polynomials[i] : &(sparse){0});
    p->builder = (macaulay_builder){b, &p->shapes};
    return p;
}

void closure_proof_free(closure_proof *p)
{
    if (!p)
        return;
    row_check_reset(&p->check);
    free(p->check.polynomials);
    macaulay_clear(&p->step);
    macaulay_builder_clear(&p->builder);
    shape_list_clear(&p->shapes);
    free(p);
}

way_status closure_proof_run(closure_proof *p, work_budget budget)
{
    while (p->building || p->step.monomials || p->builder.basis->pairs.length) {
        if (!p->building && !p->step.monomials) {
            macaulay_add_pairs(&p->builder);
            p->building = true;
        }
        if (p->building && !macaulay_finish(&p->step, &p->builder, budget))
            return WAY_PAUSED;
        p->building = false;

        way_status status = row_check_run(&p->check, &p->step, budget);

        if (status != WAY_WON)
            return status;
        macaulay_clear(&p->step);
    }
    progress.pairs = 0;
    return WAY_WON;
}

/* The trace. The rows and the known pivots of a step lie in the ideal. They are independent, since
 * they are so at the sample, and they are as many as all its pivots. So if they lie in the span of
 * those, the two spans are equal, and the new pivots lie in the ideal too. */

struct trace_proof {
    f4 *run;
    size_t *unknown, count; /* the shapes that have no polynomial yet */
    recipe_lift *lifting;
    size_t next; /* step */
    row_check check;
};

trace_proof *trace_proof_new(f4 *run)
{
    trace_proof *p = allocate(1, sizeof *p);
    const recipe *r = &run->recipe;
    basis *b = run->basis;
    const sparse **known = allocate(r->shapes.length, sizeof *known);

    p->run = run;
    p->check = (row_check){&b->table, known, r->shapes.length, ~r->at.seed, basis_has_symbols(b)};
    p->unknown = allocate(r->shapes.length, sizeof *p->unknown);
    for (size_t i = 0; i < r->inputs.length; i++)
        known[i] = r->inputs.items[i];
    for (size_t i = 0; i < b->elements.length; i++)
        if (b->elements.items[i].terms.length)
            known[b->elements.items[i].origin] = &b->elements.items[i].terms;
    for (size_t i = 0; i < r->shapes.length; i++)
        if (!known[i] && r->shapes.items[i].length)
            p->unknown[p->count++] = i;
    p->lifting = recipe_lift_new(r, p->unknown, p->count, b->table.options.ranking);
    for (size_t i = 0; i < p->count; i++)
        known[p->unknown[i]] = recipe_lift_result(p->lifting, i);
    return p;
}

void trace_proof_free(trace_proof *p)
{
    if (!p)
        return;
    row_check_reset(&p->check);
    free(p->check.polynomials);
    recipe_lift_free(p->lifting);
    free(p->unknown);
    free(p);
}

way_status trace_proof_run(trace_proof *p, work_budget budget)
{
    way_status status = recipe_lift_run(p->lifting, budget);

    while (status == WAY_WON && p->next < p->run->trace.length) {
        status = row_check_run(&p->check, &p->run->trace.items[p->next], budget);
        p->next += status == WAY_WON;
    }
    return status;
}

const sparse *trace_proof_member(const trace_proof *p, size_t index)
{
    return p->check.polynomials[index];
}
