#include "algebra/modular/row_basis.h"

#include "base/budget.h"
#include "base/heap.h"

/* The row that was added is `reduced`, plus the multiples `taken` of earlier reduced rows. */
typedef struct basis_row {
    residue_row reduced, taken;
    size_t label, pivot;
    ulong inverse; /* of the entry at the pivot */
    ulong factor;  /* in the combination that is being found */
    bool is_queued;
} basis_row;

typedef struct basis_column {
    size_t owner; /* 1 more than the index of the row that has its pivot here; or 0 */
    size_t expected;
    ulong sum; /* in the row that is being reduced */
    bool is_touched;
} basis_column;

typedef struct {
    size_t *items;
    size_t length, capacity;
} index_array;

void residue_row_clear(residue_row *row)
{
    free(row->items);
    *row = (residue_row){0};
}

row_basis row_basis_new(size_t width, nmod_t mod)
{
    return (row_basis){.columns = allocate(width, sizeof(basis_column)), .mod = mod};
}

void row_basis_clear(row_basis *b)
{
    for (size_t i = 0; i < b->length; i++) {
        residue_row_clear(&b->items[i].reduced);
        residue_row_clear(&b->items[i].taken);
    }
    free(b->items);
    free(b->columns);
    *b = (row_basis){0};
}

void row_basis_expect(row_basis *b, size_t column)
{
    b->columns[column].expected++;
}

bool row_basis_has_pivot(const row_basis *b, size_t column)
{
    return b->columns[column].owner != 0;
}

static bool is_lower(const void *a, const void *b, const void *context)
{
    (void)context;
    return *(const size_t *)a < *(const size_t *)b;
}

static bool is_higher(const void *a, const void *b, const void *context)
{
    return is_lower(b, a, context);
}

static const heap_order oldest_first = {sizeof(size_t), is_lower, NULL};
static const heap_order newest_first = {sizeof(size_t), is_higher, NULL};

static void enqueue(index_array *queue, row_basis *b, size_t index, heap_order order)
{
    if (b->items[index].is_queued)
        return;
    b->items[index].is_queued = true;
    PUSH(queue, index);
    heap_grow(queue->items, queue->length - 1, order);
}

static size_t dequeue(index_array *queue, heap_order order)
{
    heap_shrink(queue->items, queue->length, order);
    return queue->items[--queue->length];
}

static void add_multiple(index_array *touched, index_array *queue, row_basis *b,
                         const residue_row *row, ulong factor)
{
    for (const residue_entry *e = row->items; e < ITEMS_END(row); e++) {
        basis_column *column = &b->columns[e->column];

        column->sum = nmod_add(column->sum, nmod_mul(factor, e->value, b->mod), b->mod);
        if (!column->is_touched)
            PUSH(touched, e->column);
        column->is_touched = true;
        if (column->owner)
            enqueue(queue, b, column->owner - 1, oldest_first);
    }
    work_add((int64_t)row->length);
}

/* A reduced row is 0 at the pivots of older ones, so one pass from the oldest suffices. */
static void reduce(basis_row *out, row_basis *b, const residue_row *row)
{
    index_array touched = {0}, queue = {0};

    add_multiple(&touched, &queue, b, row, 1);
    while (queue.length) {
        size_t index = dequeue(&queue, oldest_first);
        basis_row *by = &b->items[index];
        ulong factor = nmod_mul(b->columns[by->pivot].sum, by->inverse, b->mod);

        if (factor) {
            PUSH(&out->taken, (residue_entry){index, factor});
            add_multiple(&touched, &queue, b, &by->reduced, nmod_neg(factor, b->mod));
        }
        by->is_queued = false;
    }
    for (size_t i = 0; i < touched.length; i++) {
        basis_column *column = &b->columns[touched.items[i]];

        if (column->sum)
            PUSH(&out->reduced, (residue_entry){touched.items[i], column->sum});
        column->sum = 0;
        column->is_touched = false;
    }
    free(touched.items);
    free(queue.items);
}

static void add_factors(index_array *queue, row_basis *b, const residue_row *taken, ulong factor)
{
    for (const residue_entry *e = taken->items; e < ITEMS_END(taken); e++) {
        basis_row *row = &b->items[e->column];

        row->factor = nmod_add(row->factor, nmod_mul(factor, e->value, b->mod), b->mod);
        enqueue(queue, b, e->column, newest_first);
    }
    work_add((int64_t)taken->length);
}

/* From multiples of the reduced rows to multiples of those that were added. */
static void express(residue_row *out, row_basis *b, const residue_row *taken)
{
    index_array queue = {0};

    out->length = 0;
    add_factors(&queue, b, taken, 1);
    while (queue.length) {
        basis_row *row = &b->items[dequeue(&queue, newest_first)];

        if (row->factor) {
            PUSH(out, (residue_entry){row->label, row->factor});
            add_factors(&queue, b, &row->taken, nmod_neg(row->factor, b->mod));
        }
        row->factor = 0;
        row->is_queued = false;
    }
    free(queue.items);
}

bool row_basis_add(row_basis *b, const residue_row *row, size_t label, residue_row *combination)
{
    basis_row fresh = {.label = label};

    for (const residue_entry *e = row->items; e < ITEMS_END(row); e++)
        b->columns[e->column].expected -= b->columns[e->column].expected > 0;
    reduce(&fresh, b, row);
    if (!fresh.reduced.length) {
        if (combination)
            express(combination, b, &fresh.taken);
        residue_row_clear(&fresh.taken);
        return false;
    }

    const residue_entry *best = fresh.reduced.items;

    for (const residue_entry *e = best; e < ITEMS_END(&fresh.reduced); e++)
        if (b->columns[e->column].expected < b->columns[best->column].expected)
            best = e;
    fresh.pivot = best->column;
    fresh.inverse = nmod_inv(best->value, b->mod);
    PUSH(b, fresh);
    b->columns[fresh.pivot].owner = b->length;
    return true;
}
