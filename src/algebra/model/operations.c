#include "algebra/model/operations.h"

#include "algebra/model/cone.h"

enum {
    MOST_FOLDED_BITS = 1 << 16 /* of a number that circuit_get_rational meets; a cap on time */
};

/* Numbers */

static bool fold(fmpq_t out, const gate *g, const fmpq *a, const fmpq *b)
{
    static void (*const operations[])(fmpq *, const fmpq *, const fmpq *) = {
        [GATE_ADD] = fmpq_add, [GATE_SUB] = fmpq_sub, [GATE_MUL] = fmpq_mul, [GATE_DIV] = fmpq_div};

    if (g->variable || !gate_is_rational(g) || (g->kind == GATE_DIV && fmpq_is_zero(b)))
        return false;
    if (g->kind == GATE_INTEGER) {
        fmpz_set(fmpq_numref(out), &g->integer);
    } else if (g->kind == GATE_NEG) {
        fmpq_neg(out, a);
    } else if (g->kind == GATE_POW) {
        if ((double)fmpq_height_bits(a) * fmpz_get_d(&g->integer) > MOST_FOLDED_BITS)
            return false;
        fmpq_pow_si(out, a, fmpz_get_si(&g->integer));
    } else {
        operations[g->kind](out, a, b);
    }
    return fmpq_height_bits(out) <= MOST_FOLDED_BITS;
}

bool circuit_get_rational(fmpq_t out, const circuit *c, gate_id a)
{
    local_gates cone = {0};
    bool folds = true;

    circuit_cone(&cone, c, &a, 1);

    fmpq *values = _fmpq_vec_init((slong)cone.length);

    for (size_t i = 0; folds && i < cone.length; i++) {
        const gate *g = &c->items[cone.items[i]];

        folds = fold(values + i, g, values + (g->left == NO_GATE ? 0 : cone_place(&cone, g->left)),
                     values + (g->right == NO_GATE ? 0 : cone_place(&cone, g->right)));
    }
    if (folds)
        fmpq_set(out, values + cone.length - 1);
    _fmpq_vec_clear(values, (slong)cone.length);
    return folds;
}

/* Functions */

gate_id circuit_call(circuit *c, int kind, gate_id a)
{
    return circuit_gate(c, (gate){GATE_CALL, a, NO_GATE, kind});
}

gate_id circuit_raise(circuit *c, gate_id base, gate_id exponent)
{
    local_rational q = RATIONAL_ZERO;

    if (circuit_get_rational(&q, c, exponent) && fmpz_is_one(fmpq_denref(&q)) &&
        fmpz_cmp_si(fmpq_numref(&q), POLY_MAX_DEGREE) <= 0 &&
        fmpz_cmp_si(fmpq_numref(&q), -POLY_MAX_DEGREE) >= 0)
        return circuit_pow(c, base, fmpz_get_si(fmpq_numref(&q)));
    return circuit_gate(c, (gate){GATE_RAISE, base, exponent});
}

gate_id circuit_floor(circuit *c, gate_id a)
{
    local_rational q = RATIONAL_ZERO;

    if (!circuit_get_rational(&q, c, a))
        return circuit_gate(c, (gate){GATE_FLOOR, a, NO_GATE});
    fmpz_fdiv_q(fmpq_numref(&q), fmpq_numref(&q), fmpq_denref(&q));
    fmpz_one(fmpq_denref(&q));
    return circuit_rational(c, &q);
}

gate_id circuit_ceiling(circuit *c, gate_id a)
{
    return circuit_neg(c, circuit_floor(c, circuit_neg(c, a)));
}

/* Switches */

gate_id circuit_unknown(circuit *c)
{
    return circuit_gate(c, (gate){GATE_UNKNOWN, circuit_small(c, 0), NO_GATE});
}

bool comparison_holds(gate_kind kind, int sign)
{
    if (!sign)
        return kind != GATE_LESS && kind != GATE_GREATER;
    return kind != GATE_EQUAL && (sign < 0) == (kind == GATE_LESS || kind == GATE_AT_MOST);
}

static gate_id joined(circuit *c, gate_kind kind, gate_id left, gate_id right)
{
    slong decisive = kind == GATE_OR;

    if (circuit_is_small(c, left, decisive) || circuit_is_small(c, right, !decisive))
        return left;
    if (circuit_is_small(c, right, decisive) || circuit_is_small(c, left, !decisive))
        return right;
    return circuit_gate(c, (gate){kind, left, right});
}

gate_id circuit_condition(circuit *c, gate_kind kind, gate_id left, gate_id right)
{
    if (kind == GATE_AND || kind == GATE_OR)
        return joined(c, kind, left, right);

    local_rational a = RATIONAL_ZERO;
    local_rational b = RATIONAL_ZERO;

    if (circuit_get_rational(&a, c, left) && circuit_get_rational(&b, c, right))
        return circuit_small(c, comparison_holds(kind, fmpq_cmp(&a, &b)));
    return circuit_gate(c, (gate){kind, left, right});
}

gate_id circuit_not(circuit *c, gate_id condition)
{
    gate g = c->items[condition];

    if (g.kind == GATE_INTEGER)
        return circuit_small(c, fmpz_is_zero(&g.integer));
    return g.kind == GATE_NOT ? g.left : circuit_gate(c, (gate){GATE_NOT, condition, NO_GATE});
}

gate_id circuit_if(circuit *c, gate_id condition, gate_id then, gate_id otherwise)
{
    if (c->items[condition].kind == GATE_INTEGER || then == otherwise)
        return circuit_is_small(c, condition, 0) ? otherwise : then;

    gate_id branches = circuit_gate(c, (gate){GATE_BRANCHES, then, otherwise});

    return circuit_gate(c, (gate){GATE_IF, condition, branches});
}

gate_id circuit_extreme(circuit *c, gate_kind kind, gate_id a, gate_id b)
{
    return circuit_if(c, circuit_condition(c, kind, a, b), a, b);
}

static bool has_gate_from(const circuit *c, gate_kind least)
{
    for (const gate *g = c->items; g < ITEMS_END(c); g++)
        if (g->kind >= least)
            return true;
    return false;
}

bool circuit_is_rational(const circuit *c)
{
    return !has_gate_from(c, GATE_CALL);
}

bool circuit_has_switch(const circuit *c)
{
    return has_gate_from(c, GATE_IF);
}

/* Copying */

gate_id gate_copy(circuit *to, const gate *g, const gate_id *images)
{
    gate_id a = g->left == NO_GATE ? NO_GATE : images[g->left];
    gate_id b = g->right == NO_GATE ? NO_GATE : images[g->right];

    switch (g->kind) {
    case GATE_INTEGER:
    case GATE_VARIABLE:
    case GATE_CALL:
    case GATE_BRANCHES:
    case GATE_UNKNOWN:
        return circuit_gate(to, (gate){g->kind, a, b, g->integer, g->variable});
    case GATE_NEG:
        return circuit_neg(to, a);
    case GATE_POW:
        return circuit_pow(to, a, fmpz_get_si(&g->integer));
    case GATE_RAISE:
        return circuit_raise(to, a, b);
    case GATE_IF:
        return circuit_if(to, a, to->items[b].left, to->items[b].right);
    case GATE_FLOOR:
        return circuit_floor(to, a);
    case GATE_NOT:
        return circuit_not(to, a);
    default:
        return (gate_is_rational(g) ? circuit_binary : circuit_condition)(to, g->kind, a, b);
    }
}
