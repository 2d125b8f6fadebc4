#include "algebra/groebner/macaulay.h"

#include <string.h>

#include "base/report.h"
#include "base/threads.h"
#include "base/threshold.h"

/* The entries whose columns threads look up at one time, and the least that repay a thread. Both
 * are measured on reimer-7. */
#define WAVE_SIZE THRESHOLD(400000, 40)
#define MIN_SHARED_SIZE THRESHOLD(40000, 10)

enum {
    SHARES = 32, /* of the rows of a wave or a matrix */
    WAVE_FACTOR = 16,
};

#define NO_COLUMN UINT32_MAX

typedef struct planned_row {
    sparse_row row;
    monomial factor;
    bool is_whole; /* no column is NO_COLUMN */
} planned_row;

void macaulay_clear(macaulay *m)
{
    sparse_matrix_clear(&m->matrix);
    free(m->monomials);
    *m = (macaulay){0};
}

void macaulay_builder_clear(macaulay_builder *m)
{
    sparse_matrix_clear(&(sparse_matrix){m->pivots.length, 0, m->pivots.items, m->rows});
    free(m->planned.items);
    free(m->monomials.items);
    free(m->places);
    *m = (macaulay_builder){0};
}

static void make_room(macaulay_builder *m)
{
    size_t room = m->basis->table.capacity;

    if (room <= m->room)
        return;
    m->places = reallocate(m->places, room, sizeof *m->places);
    memset(m->places + m->room, 0, (room - m->room) * sizeof *m->places);
    m->room = room;
}

static inline uint32_t column_of(macaulay_builder *m, monomial column)
{
    if (!m->places[column]) {
        PUSH(&m->monomials, column);
        PUSH(&m->pivots, (sparse_row){0});
        m->places[column] = m->monomials.length;
    }
    return m->places[column] - 1;
}

void macaulay_add_column(macaulay_builder *m, monomial column)
{
    make_room(m);
    column_of(m, column);
}

/* Rows are planned, and then filled in waves: threads look up the columns that are known, and one
 * thread adds the others. */

/* The multiple of e that this monomial leads. */
static sparse_row plan_multiple(macaulay_builder *m, const basis_element *e, monomial lead)
{
    monomial_table *t = &m->basis->table;
    const shape *s = &m->shapes->items[e->origin];
    monomial factor = monomial_div(t, lead, e->lead);
    sparse_row row = {reallocate(NULL, s->length, sizeof(uint32_t)), s->length, e->origin,
                      s->start};

    PUSH(&m->planned, (planned_row){row, factor});
    m->planned.size += row.length;
    m->reach = FLINT_MAX(m->reach, e->reach + monomial_sugar(t, factor));
    work_add(20 + (int64_t)(s->length * (2 + t->words) / 16));
    return row;
}

static void add_row(macaulay_builder *m, const basis_element *e, monomial lead)
{
    PUSH(&m->rows, plan_multiple(m, e, lead));
}

static void add_pivot(macaulay_builder *m, const basis_element *e, monomial lead)
{
    make_room(m);

    uint32_t column = column_of(m, lead);

    m->pivots.items[column] = plan_multiple(m, e, lead);
}

static void look_up_share(void *context, size_t index)
{
    const macaulay_builder *m = context;
    size_t count = m->planned.length;

    for (size_t k = count * index / SHARES; k < count * (index + 1) / SHARES; k++) {
        planned_row *p = &m->planned.items[k];
        uint32_t *columns = p->row.columns;
        bool is_whole = true;

        monomials_find_products(columns, &m->basis->table, p->factor,
                                m->shapes->items[p->row.source].monomials, p->row.length);
        for (size_t i = 0, length = p->row.length; i < length; i++) {
            columns[i] = columns[i] == NO_MONOMIAL ? NO_COLUMN : m->places[columns[i]] - 1;
            is_whole &= columns[i] != NO_COLUMN;
        }
        p->is_whole = is_whole;
    }
}

static void fill_planned(macaulay_builder *m)
{
    make_room(m);
    threads_run_if(m->planned.size >= MIN_SHARED_SIZE, SHARES, look_up_share, m);
    for (const planned_row *p = m->planned.items; p < ITEMS_END(&m->planned); p++)
        for (size_t i = 0; !p->is_whole && i < p->row.length; i++)
            if (p->row.columns[i] == NO_COLUMN) {
                monomial product = monomial_mul(&m->basis->table, p->factor,
                                                m->shapes->items[p->row.source].monomials[i]);

                make_room(m);
                p->row.columns[i] = column_of(m, product);
            }
    m->planned.length = m->planned.size = 0;
}

/* Waves start short, while most columns are new. */
static void fill_if_due(macaulay_builder *m)
{
    if (m->planned.size >= FLINT_MIN(WAVE_SIZE, WAVE_FACTOR * m->monomials.length))
        fill_planned(m);
}

/* Pairs */

slong macaulay_next_degree(const basis *b)
{
    const basis_pair *next = b->pairs.items;

    return b->by_sugar ? next->sugar : monomial_sugar(&b->table, next->lcm);
}

static bool has_pair_of_degree(const basis *b, slong degree)
{
    return b->pairs.length && macaulay_next_degree(b) == degree;
}

static void include_half(monomial_list *halves, uint32_t element)
{
    for (size_t i = 0; i < halves->length; i++)
        if (halves->items[i] == element)
            return;
    PUSH(halves, element);
}

/* The shortest becomes the pivot. */
static void add_halves(macaulay_builder *m, const monomial_list *halves, monomial lcm)
{
    const basis_element *elements = m->basis->elements.items;
    size_t best = 0;

    for (size_t i = 1; i < halves->length; i++)
        if (elements[halves->items[i]].size < elements[halves->items[best]].size)
            best = i;
    for (size_t i = 0; i < halves->length; i++)
        (i == best ? add_pivot : add_row)(m, &elements[halves->items[i]], lcm);
}

/* Pairs with one least common multiple leave the queue one after another. */
void macaulay_add_pairs(macaulay_builder *m)
{
    basis *b = m->basis;
    slong degree = macaulay_next_degree(b);
    monomial_list halves = {0};

    progress.pairs = (long)b->pairs.length;
    while (has_pair_of_degree(b, degree)) {
        monomial lcm = b->pairs.items->lcm;

        halves.length = 0;
        while (has_pair_of_degree(b, degree) && b->pairs.items->lcm == lcm) {
            basis_pair pair = pairs_pop(b);

            if (pair.second == NO_ELEMENT) {
                add_row(m, &b->generators.items[pair.first], lcm);
            } else {
                include_half(&halves, pair.first);
                include_half(&halves, pair.second);
            }
        }
        add_halves(m, &halves, lcm);
        fill_if_due(m);
    }
    free(halves.items);
}

void macaulay_add_elements(macaulay_builder *m, const element_list *elements)
{
    for (size_t i = 0; i < elements->length; i++)
        macaulay_add_column(m, elements->items[i].lead);
    m->next = m->monomials.length;
    for (size_t i = 0; i < elements->length; i++)
        add_row(m, &elements->items[i], elements->items[i].lead);
}

/* Columns */

typedef struct {
    const macaulay_builder *builder;
    const uint32_t *numbers;
} renumbering;

static void renumber_share(void *context, size_t index)
{
    const renumbering *r = context;
    const row_list *lists[] = {&r->builder->pivots, &r->builder->rows};

    for (size_t k = 0; k < 2; k++)
        for (size_t j = lists[k]->length * index / SHARES;
             j < lists[k]->length * (index + 1) / SHARES; j++) {
            sparse_row row = lists[k]->items[j];

            for (size_t i = 0; i < row.length; i++)
                row.columns[i] = r->numbers[row.columns[i]];
            work_add(row.length / 16);
        }
}

/* Sets the monomials of out, and returns the column of each monomial in the order of its coming. */
static uint32_t *order_columns(macaulay *out, macaulay_builder *m)
{
    size_t width = m->monomials.length, next[2] = {0};
    uint32_t *numbers = allocate(width, sizeof *numbers);

    for (size_t i = 0; i < width; i++)
        next[1] += m->pivots.items[i].length > 0;
    out->matrix.known = next[1];
    out->monomials = allocate(width, sizeof *out->monomials);
    monomials_sort(&m->basis->table, m->monomials.items, width);
    for (size_t i = 0; i < width; i++) {
        monomial column = m->monomials.items[i];
        size_t index = m->places[column] - 1;

        numbers[index] = next[!m->pivots.items[index].length]++;
        out->monomials[numbers[index]] = column;
        m->places[column] = 0;
    }
    work_add(16 * (int64_t)width);

    /* Systems with a modulus can have hundreds of variables, and then sorting takes most of the
     * time. The races of the others are tuned without this. */
    if (m->basis->table.options.modulus)
        work_add((int64_t)(4 * m->basis->table.words * width));
    return numbers;
}

static void find_pivot(macaulay_builder *m, size_t index)
{
    monomial column = m->monomials.items[index];
    const basis_element *e = m->pivots.items[index].length ? NULL : basis_divisor(m->basis, column);

    if (e)
        add_pivot(m, e, column);
    fill_if_due(m);
}

bool macaulay_finish(macaulay *out, macaulay_builder *m, work_budget budget)
{
    while (m->next < m->monomials.length || m->planned.length) {
        if (budget_is_spent(budget))
            return false;
        if (m->next < m->monomials.length)
            find_pivot(m, m->next++);
        else
            fill_planned(m);
    }

    size_t width = m->monomials.length;

    *out = (macaulay){{width, 0, allocate(width, sizeof(sparse_row)), m->rows}, .reach = m->reach};

    LOCAL uint32_t *numbers = order_columns(out, m);

    for (size_t i = 0; i < width; i++)
        out->matrix.pivots[numbers[i]] = m->pivots.items[i];
    threads_run_if(sparse_matrix_size(&out->matrix) >= 8 * MIN_SHARED_SIZE, SHARES, renumber_share,
                   &(renumbering){m, numbers});
    m->rows = (row_list){0};
    m->monomials.length = m->pivots.length = m->next = 0;
    m->reach = 0;
    return true;
}
