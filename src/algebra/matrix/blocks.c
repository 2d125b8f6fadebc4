#include "algebra/matrix/blocks.h"

#include "base/report.h"

#define NONE SIZE_MAX

/* Both searches keep their own stacks, since a path can be as long as the matrix. */
typedef struct {
    size_t column; /* matched to this row */
    size_t next;   /* entry to look at */
    size_t seen;   /* by which search for a match; later, when Tarjan's search came here */
    size_t low;
    bool is_placed;
} row_state;

typedef struct {
    const sparse_vector *const *rows;
    row_state *states;
    size_t *owners; /* by column: the row that is matched to it */
    size_t *path, *open;
    size_t open_count, visits;
} search;

void block_form_clear(block_form *form)
{
    free(form->starts);
    free(form->rows);
    free(form->columns);
    free(form->places);
    *form = (block_form){0};
}

static size_t free_column(const search *s, size_t row)
{
    for (size_t i = 0; i < s->rows[row]->length; i++)
        if (s->owners[s->rows[row]->items[i].column] == NONE)
            return s->rows[row]->items[i].column;
    return NONE;
}

/* The owner of the row's next entry; NONE after the last. */
static size_t next_owner(search *s, size_t row)
{
    size_t next = s->states[row].next++;

    return next < s->rows[row]->length ? s->owners[s->rows[row]->items[next].column] : NONE;
}

/* By an augmenting path. */
static void match(search *s, size_t first)
{
    size_t height = 0, column = free_column(s, first);

    for (s->path[height++] = first; column == NONE;) {
        REQUIRE(height);

        size_t row = next_owner(s, s->path[height - 1]);

        if (row == NONE) {
            height--;
        } else if (s->states[row].seen != first + 1) {
            s->states[row].seen = first + 1;
            s->states[row].next = 0;
            s->path[height++] = row;
            column = free_column(s, row);
        }
    }
    while (height--) {
        size_t row = s->path[height], freed = s->states[row].column;

        s->owners[column] = row;
        s->states[row].column = column;
        column = freed;
    }
}

static void close_block(block_form *form, search *s, size_t root)
{
    size_t place = form->starts[form->count];

    for (size_t row = NONE; row != root; place++) {
        row = s->open[--s->open_count];
        s->states[row].is_placed = true;
        form->rows[place] = row;
        form->columns[place] = s->states[row].column;
        form->places[s->states[row].column] = place;
    }
    form->starts[++form->count] = place;
}

static void enter(search *s, size_t row)
{
    s->states[row].seen = s->states[row].low = ++s->visits;
    s->open[s->open_count++] = row;
}

static void place_from(block_form *form, search *s, size_t first)
{
    size_t height = 0;

    for (enter(s, s->path[height++] = first); height;) {
        size_t row = s->path[height - 1], other = next_owner(s, row);
        row_state *own = &s->states[row];

        if (other != NONE && !s->states[other].seen) {
            enter(s, s->path[height++] = other);
        } else if (other != NONE) {
            if (!s->states[other].is_placed)
                own->low = FLINT_MIN(own->low, s->states[other].seen);
        } else if (own->low == own->seen) {
            close_block(form, s, row);
            height--;
        } else {
            row_state *parent = &s->states[s->path[--height - 1]];

            parent->low = FLINT_MIN(parent->low, own->low);
        }
    }
}

block_form block_form_of(const sparse_vector *const *rows, size_t size)
{
    LOCAL row_state *states = allocate(size, sizeof *states);
    LOCAL size_t *room = allocate(3 * size, sizeof *room);
    search s = {rows, states, room, room + size, room + 2 * size};
    block_form form = {0, allocate(size + 1, sizeof(size_t)), allocate(size, sizeof(size_t)),
                       allocate(size, sizeof(size_t)), allocate(size, sizeof(size_t))};

    for (size_t i = 0; i < size; i++)
        s.owners[i] = NONE;
    for (size_t i = 0; i < size; i++)
        match(&s, i);
    for (size_t i = 0; i < size; i++)
        states[i] = (row_state){.column = states[i].column};
    for (size_t i = 0; i < size; i++)
        if (!states[i].seen)
            place_from(&form, &s, i);
    return form;
}

void block_equations(sparse_system *out, const block_form *form, size_t block,
                     const sparse_vector *const *rows)
{
    size_t start = form->starts[block];

    for (size_t place = start; place < form->starts[block + 1]; place++) {
        const sparse_vector *row = rows[form->rows[place]];
        sparse_equation q = {.rest = fraction_integer(0)};

        for (const sparse_entry *a = row->items; a < ITEMS_END(row); a++)
            if (form->places[a->column] >= start)
                PUSH(&q.left, (sparse_entry){form->places[a->column] - start,
                                             fraction_copy(a->exact), a->value});
        PUSH(out, q);
    }
}
