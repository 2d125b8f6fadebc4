/* The gradients go forward from gate to gate, so that a rate law is differentiated once, however
 * many equations hold it. */
#include "algebra/written/gradient.h"

#include "algebra/model/operations.h"
#include "algebra/written/calls.h"

void partial_list_clear(partial_list *list)
{
    free(list->items);
    *list = (partial_list){0};
}

static gate_id times(circuit *c, gate_id a, gate_id b)
{
    return circuit_binary(c, GATE_MUL, a, b);
}

static gate_id over(circuit *c, gate_id a, gate_id b)
{
    return circuit_is_small(c, a, 0) ? a : circuit_binary(c, GATE_DIV, a, b);
}

/* The derivative of a^b by a, which exists at a = 0 if b is at least 1. */
static gate_id power_slope(circuit *c, gate_id a, gate_id b)
{
    local_rational q = RATIONAL_ZERO;
    gate_id less = circuit_binary(c, GATE_SUB, b, circuit_small(c, 1));

    if (circuit_get_rational(&q, c, less))
        less = circuit_rational(c, &q);
    return times(c, b, circuit_raise(c, a, less));
}

static gate_id raised_partial(circuit *c, gate_id id, gate_id da, gate_id db)
{
    gate g = c->items[id];
    gate_id by_base = times(c, power_slope(c, g.left, g.right), da);

    if (circuit_is_small(c, db, 0))
        return by_base;

    /* Where the base is 0, the power is 0 for all exponents nearby. */
    gate_id zero = circuit_small(c, 0);
    gate_id slope = times(c, id, circuit_call(c, FUNCTION_LOG, g.left));

    slope = circuit_if(c, circuit_condition(c, GATE_EQUAL, g.left, zero), zero, slope);
    return circuit_binary(c, GATE_ADD, by_base, times(c, slope, db));
}

/* From the derivatives of the operands; for GATE_IF, from those of the branches. */
static gate_id chain_rule(circuit *c, gate_id id, gate_id da, gate_id db)
{
    gate g = c->items[id];

    switch (g.kind) {
    case GATE_NEG:
        return circuit_neg(c, da);
    case GATE_POW:
        return times(c, power_slope(c, g.left, circuit_integer(c, &g.integer)), da);
    case GATE_MUL: {
        gate_id first = times(c, da, g.right);

        return circuit_binary(c, GATE_ADD, first, times(c, g.left, db));
    }
    case GATE_DIV:
        return over(c, circuit_binary(c, GATE_SUB, da, times(c, id, db)), g.right);
    case GATE_CALL:
        return times(c, circuit_slope(c, (function_kind)fmpz_get_si(&g.integer), g.left), da);
    case GATE_RAISE:
        return raised_partial(c, id, da, db);
    case GATE_IF:
        return circuit_if(c, g.left, da, db);
    default:
        return circuit_binary(c, g.kind, da, db);
    }
}

/* The gradients are in the order of their columns. */
static void combine(partial_list *out, circuit *c, gate_id id, const partial_list *a,
                    const partial_list *b)
{
    gate_id zero = circuit_small(c, 0);

    for (size_t i = 0, k = 0; i < a->length || k < b->length;) {
        size_t in_a = i < a->length ? a->items[i].column : SIZE_MAX;
        size_t in_b = k < b->length ? b->items[k].column : SIZE_MAX;
        gate_id da = i < a->length && in_a <= in_b ? a->items[i++].gate : zero;
        gate_id db = k < b->length && in_b <= in_a ? b->items[k++].gate : zero;
        gate_id slope = chain_rule(c, id, da, db);

        if (slope != zero)
            PUSH(out, (partial){0, FLINT_MIN(in_a, in_b), slope});
    }
}

static void find_gradient(partial_list *gradients, circuit *c, gate_id id)
{
    static const partial_list none = {0};
    gate g = c->items[id];

    if (g.left == NO_GATE || g.kind == GATE_BRANCHES || g.kind > GATE_IF)
        return;
    g = g.kind == GATE_IF ? c->items[g.right] : g;
    combine(&gradients[id], c, id, &gradients[g.left],
            g.right == NO_GATE ? &none : &gradients[g.right]);
}

void circuit_jacobian(partial_list *out, circuit *c, const gate_list *roots,
                      const variable_list *variables)
{
    local_gates own = {0};

    for (size_t i = 0; i < variables->length; i++)
        PUSH(&own, circuit_variable(c, variables->items[i]));

    size_t count = c->length;
    LOCAL bool *needed = circuit_needed(c, roots->items, roots->length);
    LOCAL partial_list *gradients = allocate(count, sizeof *gradients);

    for (size_t i = 0; i < own.length; i++)
        PUSH(&gradients[own.items[i]], (partial){0, i, circuit_small(c, 1)});
    for (gate_id id = 0; id < count; id++)
        if (needed[id])
            find_gradient(gradients, c, id);
    for (size_t row = 0; row < roots->length; row++) {
        const partial_list *gradient = &gradients[roots->items[row]];

        for (const partial *p = gradient->items; p < ITEMS_END(gradient); p++)
            PUSH(out, (partial){row, p->column, p->gate});
    }
    for (size_t i = 0; i < count; i++)
        partial_list_clear(&gradients[i]);
}
