/* Free resolutions of ideals. */
#include "commands/call/ideals.h"

/* Caps on memory, not tuned. */
enum {
    MAX_ENTRIES = 1000000000,
    MAX_BETTI_ROWS = 100000,
};

static value *entry_value(const relative_ideal *j, const poly *f)
{
    return value_take_poly(relative_entry(j, f));
}

/* Nearly all entries are 0, and to push them one by one takes most of the time. */
static value *row_value(const relative_ideal *j, const poly_row *row, size_t width, value *zero)
{
    value *entries = value_list();

    entries->items = reallocate(entries->items, width, sizeof *entries->items);
    entries->length = entries->capacity = width;
    entries->depth = zero->depth + 1;
    for (size_t column = 0; column < width; column++)
        entries->items[column] = zero;
    zero->references += width - row->length;
    for (const row_entry *e = row->items; e < ITEMS_END(row); e++)
        entries->items[e->column] = entry_value(j, e->value);
    return entries;
}

static value *run_free_resolution(call *c)
{
    const relative_ideal *j = c->arguments[0].relative;
    local_resolution maps = {0};
    local_value zero = value_integer(0);
    size_t entries = 0;

    relative_resolution(&maps, j);
    for (size_t k = 1; k < maps.length; k++)
        entries += maps.items[k].length * maps.items[k - 1].length;
    if (entries > MAX_ENTRIES)
        return call_refuse(c, c->arguments,
                           "the matrices would have %zu entries\nbetti_numbers gives their sizes",
                           entries);

    value *result = value_list();

    for (size_t k = 0; k < maps.length; k++) {
        const poly_rows *rows = &maps.items[k];
        value *matrix = value_list();

        for (const poly_row *row = rows->items; row < ITEMS_END(rows); row++)
            value_push(matrix, k ? row_value(j, row, maps.items[k - 1].length, zero)
                                 : entry_value(j, row->items->value));
        value_push(result, matrix);
    }
    return result;
}

static value *run_betti_numbers(call *c)
{
    const relative_ideal *j = c->arguments[0].relative;
    local_resolution maps = {0};
    size_t height;

    if (!relative_is_homogeneous(j))
        return call_fail(c, c->arguments, "the ideal is not homogeneous");
    if (ideal_is_unit(relative_flat(j)))
        return value_list();
    relative_resolution(&maps, j);

    LOCAL size_t *counts = resolution_betti_table(&height, &maps, MAX_BETTI_ROWS);

    if (!counts)
        return call_refuse(c, c->arguments, "the table would have more than %d rows",
                           MAX_BETTI_ROWS);

    value *rows = value_list();

    for (size_t i = 0, width = maps.length + 1; i < height; i++) {
        value *row = value_list();

        for (size_t k = 0; k < width; k++)
            value_push(row, value_integer((slong)counts[i * width + k]));
        value_push(rows, row);
    }
    return rows;
}

static const command commands[] = {
    {
        .name = "free_resolution",
        .parameters = {{"J", ARG_IDEAL}},
        .takes_proof = true,
        .functions = FUNCTIONS_TOWER,
        .run = run_free_resolution,
        .summary = "A list: generators of J, rows that generate their syzygies, and so on to the "
                   "last that is not empty.",
        .help = "If J is homogeneous, the resolution is minimal. It never has more items than J "
                "has variables, but the unit ideal gives [[1]]. The generators need not be those "
                "that J prints.",
        .example = {"declare ranking x, y, z\nfree_resolution(ideal([x*y, x*z, y*z]))",
                    "[[x*y, x*z, y*z], [[z, -y, 0], [z, 0, -x]]]"},
    },
    {
        .name = "betti_numbers",
        .parameters = {{"J", ARG_IDEAL}},
        .takes_proof = true,
        .functions = FUNCTIONS_TOWER,
        .run = run_betti_numbers,
        .summary = "The table of the graded Betti numbers of the ring modulo a homogeneous ideal.",
        .help =
            "Count rows and columns from 0. Row i and column k has the number of rows of degree "
            "i + k in free_resolution(J)[k]. Column 0 stands for the ring itself.",
        .example = {"declare ranking x, y, z\nbetti_numbers(ideal([x*y, x*z, y*z]))",
                    "[[1, 0, 0], [0, 3, 2]]"},
    },
};

COMMAND_FAMILY(resolutions, "Free resolutions", commands);
