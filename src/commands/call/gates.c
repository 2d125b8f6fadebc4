#include "commands/call/gates.h"

#include "lang/model_names.h"

/* A sum or a product, while its operands are added. */
typedef struct {
    circuit *circuit;
    gate_kind kind;
    gate_id total;
} fold;

static gate_id gate_of_value(circuit *c, evaluator *e, const node *at, const value *v)
{
    return v && check_expression(e, at, v) ? circuit_fraction(c, v->fraction) : NO_GATE;
}

/* With one derivation, dal never prints E_t for E', and modellers write it for a total. */
static void warn_of_subscript(evaluator *e, const node *n)
{
    const symbol *stem = n->kind == NODE_NAME && !name_find_local(e, n->text)
                             ? workspace_derivative_stem(e->workspace, n->text)
                             : NULL;

    if (stem && e->new_names && symbol_list_contains(&e->new_names->unknowns, stem))
        diagnose(SEVERITY_WARNING, e->source, n->place,
                 "%s is read as a derivative of %s\nif it is a parameter, choose another name",
                 n->text, stem->name);
}

static gate_id evaluated(circuit *c, evaluator *e, const node *n)
{
    local_value v = evaluate(e, n);

    warn_of_subscript(e, n);
    return gate_of_value(c, e, n, v);
}

static bool is_zero(const circuit *c, gate_id a)
{
    return c->items[a].kind == GATE_INTEGER && fmpz_is_zero(&c->items[a].integer);
}

static gate_id divided_by_zero(evaluator *e, const node *at)
{
    fail(e, at, "division by zero");
    return NO_GATE;
}

/* The sign of a first factor goes in front of the whole product, as in a polynomial. */
static gate_id multiplied(circuit *c, gate_kind kind, gate_id left, gate_id right)
{
    if (c->items[left].kind != GATE_NEG)
        return circuit_binary(c, kind, left, right);
    return circuit_neg(c, circuit_binary(c, kind, c->items[left].left, right));
}

static gate_id joined(circuit *c, evaluator *e, const node *n)
{
    gate_id total = evaluate_gate(c, e, n->first);

    for (const node *next = n->first->next; next && total != NO_GATE; next = next->next) {
        gate_id operand = evaluate_gate(c, e, next);

        if (operand == NO_GATE)
            return NO_GATE;
        if (next->joint == OP_DIVIDE && is_zero(c, operand))
            return divided_by_zero(e, next);
        if (n->kind == NODE_SUM)
            total =
                circuit_binary(c, next->joint == OP_MINUS ? GATE_SUB : GATE_ADD, total, operand);
        else
            total = multiplied(c, next->joint == OP_DIVIDE ? GATE_DIV : GATE_MUL, total, operand);
    }
    return total;
}

/* The evaluator checks the size of a number's power, and refuses y^(4). */
static gate_id raised(circuit *c, evaluator *e, const node *n)
{
    const node *base = n->first, *exponent = base->next;

    if (base->kind == NODE_NAME && exponent->kind == NODE_GROUP)
        return evaluated(c, e, n);

    local_value power = evaluate(e, exponent);
    slong k = 0;

    if (!power)
        return NO_GATE;
    if (!value_get_integer(&k, power) || k > POLY_MAX_DEGREE || k < -POLY_MAX_DEGREE)
        return evaluated(c, e, n);

    gate_id a = evaluate_gate(c, e, base);

    if (a == NO_GATE)
        return NO_GATE;
    return c->items[a].kind == GATE_INTEGER ? evaluated(c, e, n) : circuit_pow(c, a, k);
}

static bool fold_in(evaluator *e, const node *n, void *context)
{
    fold *f = context;
    gate_id operand = evaluate_gate(f->circuit, e, n);

    if (operand != NO_GATE)
        f->total = circuit_binary(f->circuit, f->kind, f->total, operand);
    return operand != NO_GATE;
}

/* Whether n calls that command on a list that is written out. */
static bool is_fold(const evaluator *e, const node *n, const char *name)
{
    const node *list = node_is_call_of(n, name) ? n->first->next : NULL;
    const binding *b = list ? workspace_find(e->workspace, name) : NULL;

    return list && !list->next && (!b || !b->meaning.definition) &&
           (list->kind == NODE_LIST || list->kind == NODE_COMPREHENSION);
}

static gate_id folded(circuit *c, evaluator *e, const node *list, gate_kind kind)
{
    fold f = {c, kind, circuit_small(c, kind == GATE_MUL)};

    if (list->kind == NODE_COMPREHENSION)
        return visit_comprehension(e, list, fold_in, &f) ? f.total : NO_GATE;
    for (const node *item = list->first; item; item = item->next)
        if (!fold_in(e, item, &f))
            return NO_GATE;
    return f.total;
}

static gate_id chosen(circuit *c, evaluator *e, const node *n)
{
    const node *then = n->first->next;
    bool holds;

    if (!evaluate_condition(&holds, e, n->first))
        return NO_GATE;
    return evaluate_gate(c, e, holds ? then : then->next);
}

static gate_id negated(circuit *c, gate_id a)
{
    return a == NO_GATE ? NO_GATE : circuit_neg(c, a);
}

static gate_id dispatch(circuit *c, evaluator *e, const node *n)
{
    switch (n->kind) {
    case NODE_GROUP:
        return evaluate_gate(c, e, n->first);
    case NODE_NEGATION:
        return negated(c, evaluate_gate(c, e, n->first));
    case NODE_SUM:
    case NODE_PRODUCT:
    case NODE_SCALED:
        return joined(c, e, n);
    case NODE_POWER:
        return raised(c, e, n);
    case NODE_IF:
        return chosen(c, e, n);
    default:
        if (is_fold(e, n, "sum"))
            return folded(c, e, n->first->next, GATE_ADD);
        return is_fold(e, n, "product") ? folded(c, e, n->first->next, GATE_MUL)
                                        : evaluated(c, e, n);
    }
}

gate_id evaluate_gate(circuit *c, evaluator *e, const node *n)
{
    e->session->depth++;

    gate_id result = dispatch(c, e, n);

    e->session->depth--;
    return result;
}

bool node_is_formula(const node *n)
{
    for (const node *term = n->kind == NODE_SUM ? n->first : NULL; term; term = term->next)
        if (term->joint == OP_MINUS || term->kind == NODE_PRIME || node_is_formula(term))
            return true;
    return n->kind == NODE_PRODUCT || n->kind == NODE_SCALED || n->kind == NODE_NEGATION ||
           n->kind == NODE_POWER;
}
