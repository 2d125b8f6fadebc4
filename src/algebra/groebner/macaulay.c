#include "algebra/groebner/macaulay.h"

#include <string.h>

#include "base/report.h"

void macaulay_clear(macaulay *m)
{
    sparse_matrix_clear(&m->matrix);
    free(m->monomials);
    *m = (macaulay){0};
}

void macaulay_builder_clear(macaulay_builder *m)
{
    sparse_matrix_clear(&(sparse_matrix){m->pivots.length, 0, m->pivots.items, m->rows});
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

/* The multiple of e that this monomial leads. */
static sparse_row multiple_of(macaulay_builder *m, const basis_element *e, monomial lead)
{
    monomial_table *t = &m->basis->table;
    const shape *s = &m->shapes->items[e->origin];
    monomial factor = monomial_div(t, lead, e->lead);
    uint32_t *columns = reallocate(NULL, s->length, sizeof *columns);

    monomials_mul(t, columns, factor, s->monomials, s->length);
    make_room(m);
    for (size_t i = 0; i < s->length; i++)
        columns[i] = column_of(m, columns[i]);
    m->sugar = FLINT_MAX(m->sugar, e->sugar + monomial_sugar(t, factor));
    work_add(20 + (int64_t)(s->length * (4 + t->words) / 16));
    return (sparse_row){columns, s->length, e->origin, s->start};
}

static void add_row(macaulay_builder *m, const basis_element *e, monomial lead)
{
    sparse_row row = multiple_of(m, e, lead);

    PUSH(&m->rows, row);
}

static void add_pivot(macaulay_builder *m, const basis_element *e, monomial lead)
{
    sparse_row row = multiple_of(m, e, lead);

    m->pivots.items[row.columns[0]] = row;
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

static void renumber(sparse_row *row, const uint32_t *numbers)
{
    for (size_t i = 0; i < row->length; i++)
        row->columns[i] = numbers[row->columns[i]];
    work_add(row->length / 16);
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
    return numbers;
}

bool macaulay_finish(macaulay *out, macaulay_builder *m, work_budget budget)
{
    for (; m->next < m->monomials.length; m->next++) {
        if (budget_is_spent(budget))
            return false;

        monomial column = m->monomials.items[m->next];
        const basis_element *e =
            m->pivots.items[m->next].length ? NULL : basis_divisor(m->basis, column);

        if (e)
            add_pivot(m, e, column);
    }

    size_t width = m->monomials.length;

    *out = (macaulay){{width, 0, allocate(width, sizeof(sparse_row)), m->rows}, .sugar = m->sugar};

    LOCAL uint32_t *numbers = order_columns(out, m);

    for (size_t i = 0; i < width; i++) {
        renumber(&m->pivots.items[i], numbers);
        out->matrix.pivots[numbers[i]] = m->pivots.items[i];
    }
    for (size_t i = 0; i < m->rows.length; i++)
        renumber(&m->rows.items[i], numbers);
    m->rows = (row_list){0};
    m->monomials.length = m->pivots.length = m->next = 0;
    m->sugar = 0;
    return true;
}
