/* Solving an equation for a variable in which it is linear, without expanding it if possible. */
#include "algebra/model/cone.h"
#include "algebra/model/draft.h"

/* Terms in a part of an equation that is not visibly linear, up to which it is expanded. Not tuned.
 */
enum {
    MOST_EXPANDED_TERMS = 2000
};

/* slope*v + rest */
typedef struct {
    gate_id slope, rest;
} line;

static gate_id negated(circuit *c, gate_id a)
{
    gate g = c->items[a];

    if (g.kind == GATE_SUB)
        return circuit_binary(c, GATE_SUB, g.right, g.left);
    return g.kind == GATE_NEG ? g.left : circuit_neg(c, a);
}

static gate_id joined(circuit *c, gate_kind kind, gate_id a, gate_id b)
{
    gate_id zero = circuit_small(c, 0);

    if (a == zero && kind == GATE_SUB)
        return negated(c, b);
    return a == zero && kind == GATE_DIV ? zero : circuit_binary(c, kind, a, b);
}

/* For a gate of which an operand holds v. The slope is NO_GATE if it is not linear. */
static line combined(circuit *c, gate_kind kind, line a, line b)
{
    gate_id zero = circuit_small(c, 0);

    if (kind == GATE_NEG)
        return (line){negated(c, a.slope), negated(c, a.rest)};
    if (kind == GATE_ADD || kind == GATE_SUB)
        return (line){joined(c, kind, a.slope, b.slope), joined(c, kind, a.rest, b.rest)};
    if ((kind == GATE_MUL || kind == GATE_DIV) && b.slope == zero)
        return (line){joined(c, kind, a.slope, b.rest), joined(c, kind, a.rest, b.rest)};
    if (kind == GATE_MUL && a.slope == zero)
        return (line){joined(c, kind, a.rest, b.slope), joined(c, kind, a.rest, b.rest)};
    return (line){NO_GATE, NO_GATE};
}

static line as_line(circuit *c, gate_id root, const variable *v)
{
    local_gates cone = {0};

    circuit_cone(&cone, c, &root, 1);

    LOCAL line *lines = allocate(cone.length, sizeof *lines);
    gate_id zero = circuit_small(c, 0);

    for (size_t i = 0; i < cone.length; i++) {
        gate g = c->items[cone.items[i]];
        line a = g.left == NO_GATE ? (line){zero, zero} : lines[cone_place(&cone, g.left)];
        line b = g.right == NO_GATE ? (line){zero, zero} : lines[cone_place(&cone, g.right)];

        if (g.variable == v)
            lines[i] = (line){circuit_small(c, 1), zero};
        else if (a.slope == zero && b.slope == zero)
            lines[i] = (line){zero, cone.items[i]};
        else
            lines[i] = combined(c, g.kind, a, b);
        if (lines[i].slope == NO_GATE || (g.variable && variable_encloses(g.variable, v)))
            return (line){NO_GATE, NO_GATE};
    }
    return lines[cone.length - 1];
}

static gate_id root_of_poly(circuit *c, const poly *f, const variable *v)
{
    if (poly_degree(f, v) != 1)
        return NO_GATE;
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (variable_encloses(poly_variable(f, i), v))
            return NO_GATE;

    local_fraction root = poly_linear_root(f, v);

    return circuit_fraction(c, root);
}

gate_id draft_root(circuit *c, const draft_equation *q, const variable *v, const ranking *r)
{
    if (q->expanded.numerator)
        return root_of_poly(c, q->expanded.numerator, v);

    line left = as_line(c, q->left, v), right = as_line(c, q->right, v);

    if (left.slope != NO_GATE && right.slope != NO_GATE) {
        gate_id above = joined(c, GATE_SUB, right.rest, left.rest);
        gate_id below = joined(c, GATE_SUB, left.slope, right.slope);

        if (c->items[below].kind == GATE_NEG)
            return circuit_binary(c, GATE_DIV, negated(c, above), negated(c, below));
        return circuit_binary(c, GATE_DIV, above, below);
    }

    gate_id gap = circuit_binary(c, GATE_SUB, q->left, q->right);
    local_fraction whole = cone_expand(NULL, c, gap, MOST_EXPANDED_TERMS, r);

    return whole.numerator ? root_of_poly(c, whole.numerator, v) : NO_GATE;
}
