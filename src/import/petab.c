/* PEtab's table of observables. Of its columns, only the id and the formula bear on what can be
 * identified: a transformation is one to one, and noise has no place in perfect data. */
#include <string.h>

#include "import/infix.h"

typedef struct {
    char **items;
    size_t length, capacity;
    long line;
} row;

typedef struct {
    row *items;
    size_t length, capacity;
} row_list;

static void row_list_clear(row_list *rows)
{
    for (row *r = rows->items; r < ITEMS_END(rows); r++) {
        for (size_t i = 0; i < r->length; i++)
            free(r->items[i]);
        free(r->items);
    }
    free(rows->items);
}

static void end_cell(row *r, text *cell)
{
    while (cell->length && cell->bytes[cell->length - 1] == ' ')
        cell->bytes[--cell->length] = '\0';
    PUSH(r, duplicate_string(text_string(cell) + strspn(text_string(cell), " ")));
    text_clear(cell);
}

/* Spreadsheets put a cell in quotes, and double those inside it. It may then hold tabs and line
 * ends. Says whether the line ends inside such a cell. */
static bool split_line(row *r, text *cell, const char *line, bool is_quoted)
{
    for (const char *at = line; *at; at++)
        if (*at == '"' && is_quoted && at[1] == '"')
            text_add_char(cell, *at++);
        else if (*at == '"' && (is_quoted || !cell->length))
            is_quoted = !is_quoted;
        else if (!is_quoted && (*at == '\t' || *at == '\n'))
            end_cell(r, cell);
        else
            text_add_char(cell, *at);
    return is_quoted;
}

static void read_rows(row_list *out, imported_model *m, input *in)
{
    local_text line = {0};
    local_text cell = {0};
    bool is_quoted = false;

    for (; input_read_line(in, &line, true); line.length = 0) {
        if (!is_quoted)
            PUSH(out, (row){.line = in->line});
        is_quoted = split_line(ITEMS_END(out) - 1, &cell, line.bytes, is_quoted);
    }
    if (in->fault)
        import_fail(m, in->line, "cannot read this: %s", in->fault);
    if (is_quoted)
        import_fail(m, ITEMS_END(out)[-1].line, "a quote in this row is never closed");
}

static bool is_blank(const row *r)
{
    for (size_t i = 0; i < r->length; i++)
        if (*r->items[i])
            return false;
    return true;
}

static size_t find_column(imported_model *m, const row *header, const char *name)
{
    for (size_t i = 0; i < header->length; i++)
        if (strcmp(header->items[i], name) == 0)
            return i;
    import_fail(m, header->line, "this is no table of observables: it has no column %s\n%s", name,
                header->length == 1 ? "the columns of a PEtab table are separated by tabs" : "");
    return 0;
}

static const char *cell_of(const row *r, size_t column)
{
    return column < r->length ? r->items[column] : "";
}

/* An id of the model keeps its meaning in the formulas. */
static void add_observable(imported_model *m, const char *id, long line, size_t first)
{
    if (!is_id(id))
        import_fail(m, line, "'%.*s' is no id for an observable",
                    (int)FLINT_MIN(strcspn(id, "\n"), 80), id);

    const imported_name *earlier = import_find(m, id);
    imported_name *name = import_add(m, id, line);

    if (earlier && earlier->variable->symbol->number >= first)
        import_fail(m, line, "the observable %s is already in line %ld", id, earlier->line);
    name->role = IMPORTED_OUTPUT;
}

static void add_observables(imported_model *m, const row *header, const row *end)
{
    size_t ids = find_column(m, header, "observableId"), first = m->names.length, next = first;
    size_t formulas = find_column(m, header, "observableFormula");
    id_list unknown = {0};

    for (size_t i = 0; i < first; i++)
        if (m->names.items[i]->role == IMPORTED_OUTPUT)
            m->names.items[i]->role = IMPORTED_HELPER;
    for (const row *r = header + 1; r < end; r++)
        if (!is_blank(r))
            add_observable(m, cell_of(r, ids), r->line, first);
    if (m->names.length == first)
        import_fail(m, header->line, "the table has no observable");
    for (const row *r = header + 1; r < end; r++)
        if (!is_blank(r)) {
            gate_id side = read_infix(m, cell_of(r, formulas), r->line, &unknown);

            m->names.items[next++]->side = side;
        }
    import_warn(m, "these names are not in the model, and are assumed to be further parameters",
                &unknown);
}

bool import_observables(imported_model *m, input *in)
{
    SCOPED(row_list_clear) row_list rows = {0};

    m->file = in->name;
    in->is_script = true;
    read_rows(&rows, m, in);

    const row *header = rows.items;

    while (header < ITEMS_END(&rows) && is_blank(header))
        header++;
    if (header == ITEMS_END(&rows))
        import_fail(m, 1, "the file is empty");
    else if (!import_failed(m))
        add_observables(m, header, ITEMS_END(&rows));
    return !import_failed(m) && import_check_size(m);
}
