/* dal's own parser is not used: it has other words, and would let a table call any command. */
#include "import/infix.h"

#include <string.h>

#include "algebra/written/calls.h"
#include "base/decimal.h"
#include "import/operators.h"

typedef struct {
    imported_model *model;
    const char *at;
    long line;
    id_list *unknown;
} reader;

/* A sign comes before those with which it starts. */
static const struct {
    const char *sign, *name;
    int binding;
} OPERATORS[] = {
    {"||", "or", 1},    {"&&", "and", 2},  {"<=", "leq", 3},   {">=", "geq", 3},  {"==", "eq", 3},
    {"!=", "neq", 3},   {"<", "lt", 3},    {">", "gt", 3},     {"+", "plus", 4},  {"-", "minus", 4},
    {"**", "power", 7}, {"*", "times", 5}, {"/", "divide", 5}, {"^", "power", 7},
};

enum {
    COMPARISON_BINDING = 3,
    SIGN_BINDING = 6,
    POWER_BINDING = 7,
};

static gate_id read_from(reader *in, int binding);

static bool take(reader *in, const char *sign)
{
    in->at += strspn(in->at, " \t\n");
    if (strncmp(in->at, sign, strlen(sign)) != 0)
        return false;
    in->at += strlen(sign);
    return true;
}

static gate_id fail_here(reader *in, const char *wanted)
{
    if (!*in->at)
        return import_fail(in->model, in->line, "the formula ends where %s is expected", wanted);
    return import_fail(in->model, in->line, "expected %s in the formula, before '%.*s'", wanted,
                       (int)FLINT_MIN(strcspn(in->at, "\n"), 30), in->at);
}

static gate_id apply(reader *in, const char *name, gate_id first, gate_id second)
{
    gate_list operands = {(gate_id[]){first, second}, second == NO_GATE ? 1 : 2};

    return import_operator(in->model, name, &operands, in->line);
}

/* Here log is the natural one, unless a base follows. */
static gate_id apply_named(reader *in, const char *name, gate_list *operands)
{
    bool has_base = strcmp(name, "log10") == 0 || strcmp(name, "log2") == 0;

    if (has_base && operands->length == 1)
        return apply(in, "log", operands->items[0],
                     circuit_small(&in->model->circuit, name[3] == '1' ? 10 : 2));
    if (strcmp(name, "log") == 0 && operands->length == 1)
        name = "ln";
    return import_operator(in->model, strcmp(name, "pow") == 0 ? "power" : name, operands,
                           in->line);
}

static gate_id read_call(reader *in, const char *name)
{
    local_gates operands = {0};

    do {
        gate_id g = read_from(in, 0);

        PUSH(&operands, g);
    } while (!import_failed(in->model) && take(in, ","));
    return take(in, ")") ? apply_named(in, name, &operands) : fail_here(in, "a closing bracket");
}

static gate_id read_name(reader *in, const char *id)
{
    imported_model *m = in->model;
    const imported_name *name = import_find(m, id);

    if (!name && strcmp(id, "time") == 0)
        return circuit_variable(&m->circuit, m->time);
    if (!name && strcmp(id, "pi") == 0)
        return circuit_pi(&m->circuit);
    if (!name && (strcmp(id, "true") == 0 || strcmp(id, "false") == 0))
        return circuit_small(&m->circuit, *id == 't');
    if (!name) {
        name = import_add(m, id, in->line);
        id_list_add(in->unknown, id, in->line);
    }
    if (name->role != IMPORTED_INLINE)
        return circuit_variable(&m->circuit, name->variable);
    return name->side != NO_GATE ? name->side
                                 : import_fail(m, in->line, "%s is a function of the model", id);
}

static gate_id read_word(reader *in)
{
    size_t digits = decimal_length(in->at), length = digits ? digits : id_length(in->at);
    local_text word = {0};

    if (!length)
        return fail_here(in, "a number, a name or a bracket");
    text_add_bytes(&word, in->at, length);
    in->at += length;
    if (digits)
        return import_number(in->model, word.bytes, in->line);
    return take(in, "(") ? read_call(in, word.bytes) : read_name(in, word.bytes);
}

static gate_id read_operand(reader *in)
{
    if (take(in, "+"))
        return read_from(in, SIGN_BINDING);
    if (take(in, "-"))
        return apply(in, "minus", read_from(in, SIGN_BINDING), NO_GATE);
    if (take(in, "!"))
        return apply(in, "not", read_from(in, SIGN_BINDING), NO_GATE);
    if (!take(in, "("))
        return read_word(in);

    gate_id inner = read_from(in, 0);

    return take(in, ")") ? inner : fail_here(in, "a closing bracket");
}

/* The index of the operator that comes next, which is taken if it binds more than that; else -1. */
static int take_operator(reader *in, int binding)
{
    for (int i = 0; i < (int)(sizeof OPERATORS / sizeof *OPERATORS); i++) {
        reader ahead = *in;

        if (!take(&ahead, OPERATORS[i].sign))
            continue;
        if (OPERATORS[i].binding <= binding)
            return -1;
        *in = ahead;
        return i;
    }
    return -1;
}

/* As far as the operators bind more than that. Only powers group from the right. */
static gate_id read_from(reader *in, int binding)
{
    if (!import_descend(in->model, in->line))
        return circuit_small(&in->model->circuit, 1);

    gate_id left = read_operand(in);

    for (int i, last = 0; !import_failed(in->model) && (i = take_operator(in, binding)) >= 0;) {
        int own = OPERATORS[i].binding;

        if (own == COMPARISON_BINDING && last == own)
            import_fail(in->model, in->line, "join two comparisons with &&");
        left = apply(in, OPERATORS[i].name, left, read_from(in, own - (own == POWER_BINDING)));
        last = own;
    }
    return import_ascend(in->model, left);
}

gate_id read_infix(imported_model *m, const char *formula, long line, id_list *unknown)
{
    reader in = {m, formula, line, unknown};
    gate_id whole = read_from(&in, 0);

    take(&in, "");
    return *in.at ? fail_here(&in, "an operator") : as_number(&m->circuit, whole);
}
