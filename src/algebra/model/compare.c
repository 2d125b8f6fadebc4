/* Equality of models. Only the terms in which two right sides differ are expanded. */
#include "algebra/model/cone.h"
#include "algebra/model/model.h"
#include "algebra/model/sample.h"

static bool same_names(const variable_list *a, const variable_list *b)
{
    for (size_t i = 0; a->length == b->length && i < a->length; i++)
        if (a->items[i] != b->items[i] && !variable_list_contains(b, a->items[i]))
            return false;
    return a->length == b->length;
}

/* The sum, without the terms that cancel as they are written. */
static gate_id without_common_terms(circuit *c, gate_id sum)
{
    local_gates cone = {0};

    circuit_cone(&cone, c, &sum, 1);

    fmpz *times = _fmpz_vec_init((slong)cone.length);
    gate_id rest = circuit_small(c, 0);

    fmpz_one(times + cone.length - 1);
    for (size_t i = cone.length; i-- > 0;) {
        gate g = c->items[cone.items[i]];

        if (g.kind != GATE_ADD && g.kind != GATE_SUB && g.kind != GATE_NEG) {
            gate_id term =
                circuit_binary(c, GATE_MUL, circuit_integer(c, times + i), cone.items[i]);

            rest = circuit_binary(c, GATE_ADD, rest, term);
            continue;
        }

        fmpz *left = times + cone_place(&cone, g.left);
        fmpz *right = g.right == NO_GATE ? NULL : times + cone_place(&cone, g.right);

        (g.kind == GATE_NEG ? fmpz_sub : fmpz_add)(left, left, times + i);
        if (right)
            (g.kind == GATE_SUB ? fmpz_sub : fmpz_add)(right, right, times + i);
    }
    _fmpz_vec_clear(times, (slong)cone.length);
    return rest;
}

static bool holds_function(const circuit *c, gate_id root)
{
    local_gates cone = {0};

    circuit_cone(&cone, c, &root, 1);
    for (size_t i = 0; i < cone.length; i++) {
        const gate *g = &c->items[cone.items[i]];

        if (!gate_is_rational(g) || (g->variable && g->variable->symbol->kind == SYMBOL_ELEMENTARY))
            return true;
    }
    return false;
}

/* Appends the right side of a less that of b, for each of the left sides that they share. */
static void subtract_sides(gate_list *out, circuit *both, const model *a, const model *b)
{
    local_variables left = {0};
    local_gates right = {0};

    model_sides(&left, &right, a);

    size_t count = right.length;

    model_sides(&left, &right, b);
    for (size_t i = 0; i < count; i++) {
        size_t k = i;

        while (left.items[count + k] != left.items[i])
            k = (k + 1) % count;

        gate_id first = cone_copy(both, &a->circuit, right.items[i], NULL, NULL);
        gate_id second = cone_copy(both, &b->circuit, right.items[count + k], NULL, NULL);
        gate_id gap = circuit_binary(both, GATE_SUB, first, second);

        PUSH(out, without_common_terms(both, gap));
    }
}

static bool differ_at_a_point(const circuit *c, const gate_list *gaps)
{
    LOCAL ulong *values = allocate(c->length, sizeof *values);

    if (circuit_sample(values, c, NULL, 0) != NO_GATE)
        return false;
    for (size_t i = 0; i < gaps->length; i++)
        if (values[gaps->items[i]] && !holds_function(c, gaps->items[i]))
            return true;
    return false;
}

bool model_equal(const model *a, const model *b, bool (*is_zero)(fraction a))
{
    local_circuit both = {0};
    local_gates gaps = {0};

    if (a->time != b->time || !same_names(&a->states, &b->states) ||
        !same_names(&a->outputs, &b->outputs) || !same_names(&a->inputs, &b->inputs) ||
        !same_names(&a->parameters, &b->parameters))
        return false;
    subtract_sides(&gaps, &both, a, b);
    if (differ_at_a_point(&both, &gaps))
        return false;
    for (size_t i = 0; i < gaps.length; i++) {
        local_fraction gap = cone_expand(NULL, &both, gaps.items[i], SIZE_MAX, a->ranking);

        if (!gap.numerator || !is_zero(gap))
            return false;
    }
    return true;
}
