#include "import/reading.h"

#include <math.h>
#include <string.h>

#include "base/decimal.h"

enum {
    MOST_SHOWN_IDS = 40
};

static const char SPACES[] = " \t\r\n";

imported_model import_new(void)
{
    return (imported_model){.time = variable_of(symbol_internal("time", SYMBOL_DERIVATION, 0))};
}

void import_clear(imported_model *m)
{
    for (size_t i = 0; i < m->names.length; i++) {
        free(m->names.items[i]->id);
        free(m->names.items[i]);
    }
    for (size_t i = 0; i < m->warnings.length; i++)
        free(m->warnings.items[i].text);
    free(m->names.items);
    free(m->warnings.items);
    free(m->fault.text);
    table_clear(&m->by_id);
    circuit_clear(&m->circuit);
}

/* Messages */

__attribute__((format(printf, 3, 0))) static gate_id
set_fault(imported_model *m, long line, const char *format, va_list arguments)
{
    text message = {0};

    if (!import_failed(m)) {
        text_vformat(&message, format, arguments);
        m->fault = (import_message){m->file, line, text_take(&message)};
    }
    return circuit_small(&m->circuit, 1);
}

gate_id import_fail(imported_model *m, long line, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);

    gate_id one = set_fault(m, line, format, arguments);

    va_end(arguments);
    return one;
}

gate_id import_refuse(imported_model *m, long line, const char *format, ...)
{
    va_list arguments;

    m->is_at_limit |= !import_failed(m);
    va_start(arguments, format);

    gate_id one = set_fault(m, line, format, arguments);

    va_end(arguments);
    return one;
}

bool import_forgive(imported_model *m)
{
    bool had_fault = import_failed(m);

    if (had_fault && !m->is_at_limit) {
        free(m->fault.text);
        m->fault = (import_message){0};
    }
    return had_fault;
}

void id_list_add(id_list *list, const char *id, long line)
{
    list->line = list->count ? list->line : line;
    if (list->count++ < MOST_SHOWN_IDS)
        text_format(&list->shown, "%s%s", list->count > 1 ? ", " : "", id);
}

void import_warn(imported_model *m, const char *message, id_list *ids)
{
    text whole = {0};
    int first_line = (int)strcspn(message, "\n");

    if (!ids->count)
        return;
    text_format(&whole, "%.*s: %s", first_line, message, ids->shown.bytes);
    if (ids->count > MOST_SHOWN_IDS)
        text_format(&whole, " and %zu more", ids->count - MOST_SHOWN_IDS);
    text_add(&whole, message + first_line);
    PUSH(&m->warnings, (import_message){m->file, ids->line, text_take(&whole)});
    text_clear(&ids->shown);
    *ids = (id_list){0};
}

/* Names */

size_t id_length(const char *string)
{
    static const char characters[] =
        "0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

    return *string >= '0' && *string <= '9' ? 0 : strspn(string, characters);
}

bool is_id(const char *string)
{
    return *string && !string[id_length(string)];
}

static bool has_id(const void *item, const void *id)
{
    return strcmp(((const imported_name *)item)->id, id) == 0;
}

imported_name *import_find(const imported_model *m, const char *id)
{
    return table_find(&m->by_id, hash_string(id), has_id, id);
}

imported_name *import_add(imported_model *m, const char *id, long line)
{
    const variable *v = variable_of(symbol_internal("imported", SYMBOL_UNKNOWN, m->names.length));
    imported_name fresh = {
        duplicate_string(id), v, IMPORTED_PARAMETER, NO_GATE, NO_GATE, m->file, line};
    imported_name *name = duplicate(&fresh, 1, sizeof fresh);

    if (!import_find(m, id))
        table_add(&m->by_id, hash_string(id), name);
    PUSH(&m->names, name);
    return name;
}

imported_name *import_name_of(const imported_model *m, const variable *v)
{
    return v->symbol->kind == SYMBOL_UNKNOWN ? m->names.items[v->symbol->number] : NULL;
}

/* Formulas */

gate_id import_number(imported_model *m, const char *string, long line)
{
    const char *start = string + strspn(string, SPACES);
    const char *digits = start + (*start == '-' || *start == '+');
    size_t length = decimal_length(digits);
    local_rational q = RATIONAL_ZERO;

    if (!length || digits[length + strspn(digits + length, SPACES)])
        return NO_GATE;
    if (decimal_size(digits) > IMPORT_MOST_DIGITS)
        return import_refuse(m, line, "a number has more than %d digits", IMPORT_MOST_DIGITS);
    decimal_read(&q, digits);
    if (*start == '-')
        fmpq_neg(&q, &q);
    return circuit_rational(&m->circuit, &q);
}

static void refuse_size(imported_model *m, long line)
{
    import_refuse(m, line, "written out, the formulas have more than %d operations",
                  IMPORT_MOST_SIZE);
}

static void refuse_depth(imported_model *m, long line)
{
    import_refuse(m, line, "formulas lie more than %d deep inside one another", IMPORT_MOST_DEPTH);
}

bool import_descend(imported_model *m, long line)
{
    if (m->depth == IMPORT_MOST_DEPTH)
        refuse_depth(m, line);
    if (++m->size > IMPORT_MOST_SIZE)
        refuse_size(m, line);
    m->depth += !import_failed(m);
    return !import_failed(m);
}

gate_id import_ascend(imported_model *m, gate_id result)
{
    m->depth--;
    return result;
}

typedef struct {
    double size;
    int depth;
} extent;

/* The next term of a sum, or factor of a product, lies no deeper than the one before. */
static extent extent_of(const circuit *c, const gate *g, const extent *earlier)
{
    if (g->left == NO_GATE)
        return (extent){1, 0};

    extent a = earlier[g->left], b = g->right == NO_GATE ? (extent){0} : earlier[g->right];
    gate_kind first = c->items[g->left].kind;
    bool goes_on = g->kind >= GATE_ADD && g->kind <= GATE_DIV && first >= GATE_ADD &&
                   first <= GATE_DIV && (g->kind >= GATE_MUL) == (first >= GATE_MUL);

    return (extent){fmin(a.size + b.size + 1, 1e18), FLINT_MAX(a.depth + !goes_on, b.depth + 1)};
}

bool import_check_size(imported_model *m)
{
    const circuit *c = &m->circuit;
    LOCAL extent *extents = allocate(c->length, sizeof *extents);
    double total = 0;

    for (size_t i = 0; i < c->length; i++)
        extents[i] = extent_of(c, &c->items[i], extents);
    for (size_t i = 0; i < 2 * m->names.length && !import_failed(m); i++) {
        const imported_name *name = m->names.items[i / 2];
        gate_id root = i % 2 ? name->value : name->side;

        if (root == NO_GATE)
            continue;
        if ((total += extents[root].size) > IMPORT_MOST_SIZE)
            refuse_size(m, name->line);
        if (extents[root].depth > IMPORT_MOST_DEPTH)
            refuse_depth(m, name->line);
    }
    return !import_failed(m);
}
