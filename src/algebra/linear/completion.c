/* Buchberger's algorithm for modules over the ring of differential operators. */
#include "algebra/linear/completion.h"

#include "algebra/linear/echelon.h"
#include "algebra/poly/gcd.h"
#include "base/heap.h"
#include "base/report.h"

/* Rows with fewer surplus words than this are all in the lowest size class. Any value from 1 to 64
 * gives about the same work on the linear systems of tests/compare. The classes matter for variable
 * coefficients: without them, under the ranking u > v, this takes four times the work:
 * [u_y + x*u_xx + x*v_x, u_xy + v_x + y^2*u_xx, 2*v + v_xy]. */
#define SIZE_CLASS_WORDS 8

/* A row to reduce, or the integrability condition of the elements led by `first` and `second`. */
typedef struct {
    const variable *leader; /* of the row, or the pair's common derivative */
    row row;
    const variable *first, *second;
    size_t size_class, size, serial;
} job;

struct linear_completion {
    echelon set;
    struct {
        job *items;
        size_t length, capacity;
    } heap;
    size_t serial;
    poly *contradiction;
};

void linear_completion_free(linear_completion *c)
{
    if (!c)
        return;
    for (size_t i = 0; i < c->heap.length; i++)
        row_clear(&c->heap.items[i].row);
    free(c->heap.items);
    echelon_clear(&c->set);
    poly_release(c->contradiction);
    free(c);
}

/* Rows with small coefficients go first, which keeps all coefficients small; then low leaders. */
static bool comes_before(const void *first, const void *second, const void *r)
{
    const job *a = first, *b = second;

    if (!a->leader || !b->leader)
        return !a->leader;
    if (a->size_class != b->size_class)
        return a->size_class < b->size_class;
    if (a->leader != b->leader)
        return ranking_compare(r, a->leader, b->leader) < 0;
    return a->size != b->size ? a->size < b->size : a->serial < b->serial;
}

/* About the logarithm of the words that the coefficients take, beyond one each. */
static size_t size_class_of(const row *f)
{
    return FLINT_BIT_COUNT((row_size(f) - f->length) / SIZE_CLASS_WORDS);
}

static heap_order job_order(const linear_completion *c)
{
    return (heap_order){sizeof(job), comes_before, c->set.ranking};
}

static void put_job(linear_completion *c, job j)
{
    PUSH(&c->heap, j);
    heap_grow(c->heap.items, c->heap.length - 1, job_order(c));
}

static void push_job(linear_completion *c, job fresh)
{
    fresh.serial = c->serial++;
    put_job(c, fresh);
}

static job pop_job(linear_completion *c)
{
    heap_shrink(c->heap.items, c->heap.length, job_order(c));
    return c->heap.items[--c->heap.length];
}

/* Takes over f. */
static void push_row(linear_completion *c, row f)
{
    if (f.length)
        push_job(c, (job){.leader = f.items[0].variable,
                          .row = f,
                          .size_class = size_class_of(&f),
                          .size = row_size(&f)});
    else
        row_clear(&f);
}

static void insert(linear_completion *c, row f)
{
    const variable *v = f.items[0].variable;
    const variable_list *leaders = echelon_leaders(&c->set, v->symbol);
    const ranking *r = c->set.ranking;
    local_symbols ignored = {0};

    progress.leader = v;
    if (tracing())
        trace("new equation in %s, of size %zu", v->label, row_size(&f));
    for (size_t i = leaders->length; i-- > 0;) {
        const variable *w = leaders->items[i];

        if (variable_divides(v, w))
            push_row(c, echelon_remove(&c->set, w));
        else
            push_job(c, (job){.leader = variable_common(v, w),
                              .first = w,
                              .second = v,
                              .size_class = size_class_of(&f)});
    }
    ranking_ignored_derivations(&ignored, r, v->symbol);
    for (size_t i = 0; i < ignored.length; i++)
        push_row(c, echelon_diff(&c->set, &f, ignored.items[i]));
    echelon_insert(&c->set, f);
}

/* Whether both are still leaders, and the chain criterion does not make their pair needless. */
static bool is_needed(linear_completion *c, const job *pair)
{
    const variable_list *leaders = echelon_leaders(&c->set, pair->leader->symbol);

    if (!variable_list_contains(leaders, pair->first) ||
        !variable_list_contains(leaders, pair->second))
        return false;
    for (size_t i = 0; i < leaders->length; i++)
        if (variable_excuses(leaders->items[i], pair->first, pair->second))
            return false;
    return true;
}

/* A row that changes when it is reduced waits its turn again, with its new leader and size. */
way_status linear_completion_run(linear_completion *c, work_budget budget)
{
    c->set.budget = budget;
    while (c->heap.length && !c->set.unproved && !c->contradiction) {
        if (budget_is_spent(budget))
            return WAY_PAUSED;

        job next = pop_job(c);

        progress.waiting = (long)c->heap.length;
        if (next.first && !is_needed(c, &next))
            continue;
        if (next.first && !next.row.length)
            next.row = echelon_delta(&c->set, next.first, next.second);

        bool changed = echelon_reduce(&c->set, &next.row) || next.first;

        if (c->set.paused) {
            c->set.paused = false;
            put_job(c, next);
            return WAY_PAUSED;
        }
        if (next.row.length && !next.row.items[0].variable) {
            local_row contradiction = next.row;

            c->contradiction = poly_ref(contradiction.items[0].coefficient);
            c->set.unproved |= !coefficient_is_unit(c->set.field, c->contradiction);
            break;
        }
        echelon_make_primitive(&c->set, &next.row);
        if (changed)
            push_row(c, next.row);
        else
            insert(c, next.row);
    }
    return c->set.unproved ? WAY_ENDED : WAY_WON;
}

linear_completion *linear_completion_new(const coefficient_field *field, const ranking *r)
{
    return duplicate(&(linear_completion){.set = {r, field}}, 1, sizeof(linear_completion));
}

void linear_completion_add(linear_completion *c, const poly_list *equations)
{
    for (size_t i = 0; i < equations->length; i++) {
        local_poly f = poly_rerank(equations->items[i], c->set.ranking);
        row fresh = row_from_poly(f, c->set.field);

        row_simplify(&fresh, c->set.field, c->set.ranking);
        push_row(c, fresh);
    }
}

bool linear_completion_leads(linear_completion *c, const variable *v)
{
    const variable_list *leaders = echelon_leaders(&c->set, v->symbol);

    for (size_t i = 0; i < leaders->length; i++)
        if (variable_divides(leaders->items[i], v))
            return true;
    return false;
}

bool linear_completion_result(poly_list *out, poly **contradiction, linear_completion *c)
{
    local_polys rows = {0};

    c->set.budget = NO_BUDGET;
    if (c->contradiction)
        *contradiction = poly_ref(c->contradiction);
    else if (!c->set.unproved)
        echelon_elements(&rows, &c->set);
    for (size_t i = 0; i < rows.length && !c->set.unproved; i++)
        poly_list_push(out, poly_positive(rows.items[i]));
    return !c->set.unproved;
}
