#include "import/operators.h"

#include <string.h>

#include "algebra/function/table.h"
#include "algebra/model/operations.h"
#include "algebra/written/calls.h"

gate_id as_number(circuit *c, gate_id a)
{
    if (!gate_is_condition(&c->items[a]))
        return a;

    gate_id one = circuit_small(c, 1);

    return circuit_if(c, a, one, circuit_small(c, 0));
}

static gate_id as_condition(circuit *c, gate_id a)
{
    if (gate_is_condition(&c->items[a]))
        return a;
    return circuit_not(c, circuit_condition(c, GATE_EQUAL, a, circuit_small(c, 0)));
}

/* What a row gets: its operands, as numbers unless it takes conditions. */
typedef struct {
    circuit *circuit;
    gate_kind kind;
    const gate_id *operands;
    size_t count;
} application;

static gate_id reciprocal(circuit *c, gate_id a)
{
    return circuit_written(c, GATE_DIV, circuit_small(c, 1), a);
}

static gate_id folded(application a)
{
    bool is_logic = a.kind >= GATE_AND;
    gate_id total = a.count ? a.operands[0]
                            : circuit_small(a.circuit, a.kind == GATE_MUL || a.kind == GATE_AND);

    for (size_t i = 1; i < a.count; i++)
        total = (is_logic ? circuit_condition : circuit_written)(a.circuit, a.kind, total,
                                                                 a.operands[i]);
    return total;
}

static gate_id minus(application a)
{
    return a.count == 1 ? circuit_neg(a.circuit, a.operands[0]) : folded(a);
}

static gate_id power(application a)
{
    gate base = a.circuit->items[a.operands[0]];

    if (base.kind == GATE_CALL && base.integer == FUNCTION_EXP &&
        circuit_is_small(a.circuit, base.left, 1))
        return circuit_call(a.circuit, FUNCTION_EXP, a.operands[1]);
    return circuit_raise(a.circuit, a.operands[0], a.operands[1]);
}

static gate_id root(application a)
{
    gate_id degree = a.count == 2 ? a.operands[1] : circuit_small(a.circuit, 2);

    return circuit_raise(a.circuit, a.operands[0], reciprocal(a.circuit, degree));
}

static gate_id logarithm(application a)
{
    gate_id above = circuit_call(a.circuit, FUNCTION_LOG, a.operands[0]);
    gate_id base = a.count == 2 ? a.operands[1] : circuit_small(a.circuit, 10);

    return circuit_written(a.circuit, GATE_DIV, above, circuit_call(a.circuit, FUNCTION_LOG, base));
}

static gate_id floored(application a)
{
    return circuit_floor(a.circuit, a.operands[0]);
}

static gate_id ceiling(application a)
{
    return circuit_ceiling(a.circuit, a.operands[0]);
}

/* Rounded toward zero. */
static gate_id quotient(application a)
{
    circuit *c = a.circuit;
    gate_id ratio = circuit_written(c, GATE_DIV, a.operands[0], a.operands[1]);
    gate_id is_negative = circuit_condition(c, GATE_LESS, ratio, circuit_small(c, 0));
    gate_id up = circuit_ceiling(c, ratio);

    return circuit_if(c, is_negative, up, circuit_floor(c, ratio));
}

static gate_id rest(application a)
{
    return circuit_written(a.circuit, GATE_SUB, a.operands[0],
                           circuit_written(a.circuit, GATE_MUL, a.operands[1], quotient(a)));
}

static gate_id extreme(application a)
{
    gate_id best = a.operands[0];

    for (size_t i = 1; i < a.count; i++)
        best = circuit_extreme(a.circuit, a.kind, best, a.operands[i]);
    return best;
}

static gate_id chained(application a)
{
    gate_id all = circuit_small(a.circuit, 1);

    for (size_t i = 1; i < a.count; i++)
        all = circuit_condition(
            a.circuit, GATE_AND, all,
            circuit_condition(a.circuit, a.kind, a.operands[i - 1], a.operands[i]));
    return all;
}

static gate_id unequal(application a)
{
    return circuit_not(a.circuit, chained(a));
}

static gate_id negation(application a)
{
    return circuit_not(a.circuit, a.operands[0]);
}

static gate_id implication(application a)
{
    return circuit_condition(a.circuit, GATE_OR, negation(a), a.operands[1]);
}

static gate_id exclusive(application a)
{
    circuit *c = a.circuit;
    gate_id odd = circuit_small(c, 0);

    for (size_t i = 0; i < a.count; i++) {
        gate_id first = circuit_condition(c, GATE_AND, odd, circuit_not(c, a.operands[i]));
        gate_id second = circuit_condition(c, GATE_AND, circuit_not(c, odd), a.operands[i]);

        odd = circuit_condition(c, GATE_OR, first, second);
    }
    return odd;
}

static gate_id piecewise(application a)
{
    circuit *c = a.circuit;
    gate_id later = a.count % 2 ? as_number(c, a.operands[a.count - 1]) : circuit_unknown(c);

    for (size_t i = a.count / 2; i-- > 0;) {
        gate_id condition = as_condition(c, a.operands[2 * i + 1]);

        later = circuit_if(c, condition, as_number(c, a.operands[2 * i]), later);
    }
    return later;
}

typedef struct {
    const char *name;
    gate_id (*apply)(application a);
    size_t least, most;
    gate_kind kind;
} operator_row;

static const operator_row rows[] = {
    {"plus", folded, 0, SIZE_MAX, GATE_ADD},
    {"times", folded, 0, SIZE_MAX, GATE_MUL},
    {"minus", minus, 1, 2, GATE_SUB},
    {"divide", folded, 2, 2, GATE_DIV},
    {"power", power, 2, 2},
    {"root", root, 1, 2},
    {"log", logarithm, 1, 2},
    {"floor", floored, 1, 1},
    {"ceiling", ceiling, 1, 1},
    {"quotient", quotient, 2, 2},
    {"rem", rest, 2, 2},
    {"min", extreme, 1, SIZE_MAX, GATE_LESS},
    {"max", extreme, 1, SIZE_MAX, GATE_GREATER},
    {"lt", chained, 2, SIZE_MAX, GATE_LESS},
    {"leq", chained, 2, SIZE_MAX, GATE_AT_MOST},
    {"gt", chained, 2, SIZE_MAX, GATE_GREATER},
    {"geq", chained, 2, SIZE_MAX, GATE_AT_LEAST},
    {"eq", chained, 2, SIZE_MAX, GATE_EQUAL},
    {"neq", unequal, 2, 2, GATE_EQUAL},

    /* The kinds from GATE_NOT on take conditions. */
    {"not", negation, 1, 1, GATE_NOT},
    {"and", folded, 0, SIZE_MAX, GATE_AND},
    {"or", folded, 0, SIZE_MAX, GATE_OR},
    {"xor", exclusive, 0, SIZE_MAX, GATE_OR},
    {"implies", implication, 2, 2, GATE_OR},
    {"piecewise", piecewise, 1, SIZE_MAX, GATE_IF},
};

/* Each is the second function, at the reciprocal. */
static const char *const at_reciprocals[][2] = {
    {"arcsec", "acos"},   {"arccsc", "asin"},   {"arccot", "atan"},
    {"arcsech", "acosh"}, {"arccsch", "asinh"}, {"arccoth", "atanh"},
};

static gate_id fail_count(imported_model *m, const char *name, size_t count, long line)
{
    return import_fail(m, line, "%s cannot take %zu argument%s", name, count,
                       count == 1 ? "" : "s");
}

static gate_id apply_function(imported_model *m, const char *name, const gate_list *operands,
                              long line)
{
    circuit *c = &m->circuit;
    const char *own = name;
    function_kind kind;

    for (size_t i = 0; i < sizeof at_reciprocals / sizeof *at_reciprocals; i++)
        own = strcmp(name, at_reciprocals[i][0]) == 0 ? at_reciprocals[i][1] : own;
    if (!function_kind_named(&kind, own))
        return import_fail(m, line, "dal has no function %.80s", name);
    if (operands->length != 1)
        return fail_count(m, name, operands->length, line);

    gate_id a = as_number(c, operands->items[0]);

    return circuit_apply(c, kind, own == name ? a : reciprocal(c, a));
}

gate_id import_operator(imported_model *m, const char *name, const gate_list *operands, long line)
{
    const operator_row *row = rows, *end = rows + sizeof rows / sizeof *rows;
    local_gates converted = {0};

    while (row < end && strcmp(row->name, name) != 0)
        row++;
    if (row == end)
        return apply_function(m, name, operands, line);
    if (operands->length < row->least || operands->length > row->most)
        return fail_count(m, name, operands->length, line);
    for (size_t i = 0; i < operands->length; i++)
        PUSH(&converted, row->kind == GATE_IF ? operands->items[i]
                                              : (row->kind >= GATE_NOT ? as_condition : as_number)(
                                                    &m->circuit, operands->items[i]));
    return row->apply((application){&m->circuit, row->kind, converted.items, converted.length});
}
