/* The formulas of SBML, which are in MathML. A function definition is written out at each call. */
#include <string.h>

#include "algebra/model/operations.h"
#include "algebra/written/calls.h"
#include "import/operators.h"
#include "import/sbml.h"

/* The value that SBML's level 3 gives it. */
static const char AVOGADRO[] = "6.02214179e23";

/* Where a formula stands. */
typedef struct {
    document *document;
    element *owner;
    const element *reaction; /* whose local parameters are seen; or NULL */

    /* Inside a function: its <lambda>, and what the variables of that stand for. */
    const xmlNode *lambda;
    const gate_list *arguments;
} scope;

static gate_id read_node(const scope *s, const xmlNode *n);

static imported_model *model_of(const scope *s)
{
    return s->document->model;
}

/* The formula that is all that n holds. */
static gate_id read_inside(const scope *s, const xmlNode *n)
{
    if (!xml_first(n) || xml_next(xml_first(n)))
        return import_fail(model_of(s), xml_line(n), "<%s> must hold one formula", xml_name(n));
    return read_node(s, xml_first(n));
}

/* Leaves */

static gate_id read_number(const scope *s, const xmlNode *n)
{
    imported_model *m = model_of(s);
    const char *type = xml_attribute(n, "type"), *base = xml_attribute(n, "base");
    bool is_ratio = type && strcmp(type, "rational") == 0;
    bool is_scaled = type && strcmp(type, "e-notation") == 0;
    local_text first = {0};
    local_text second = {0};
    const xmlNode *after = xml_text(&first, n->children);
    bool is_whole =
        (is_ratio || is_scaled) == (after != NULL) && (!base || strcmp(base, "10") == 0);

    if (after && (!xml_is(after, "sep") || xml_text(&second, after->next)))
        is_whole = false;
    if (is_scaled)
        text_format(&first, "e%s", text_string(&second));

    gate_id above = import_number(m, text_string(&first), xml_line(n));
    gate_id below = import_number(m, is_ratio ? text_string(&second) : "1", xml_line(n));

    if (!is_whole || above == NO_GATE || below == NO_GATE)
        return import_fail(m, xml_line(n), "this <cn> holds no finite decimal number");
    return circuit_written(&m->circuit, GATE_DIV, above, below);
}

static bool has_text(const xmlNode *n, const char *wanted)
{
    local_text own = {0};

    if (n)
        xml_text(&own, n->children);
    return strcmp(text_string(&own), wanted) == 0;
}

static gate_id bound_argument(const scope *s, const char *id)
{
    size_t place = 0;

    for (const xmlNode *n = xml_first(s->lambda); xml_is(n, "bvar"); n = xml_next(n), place++)
        if (has_text(xml_child(n, "ci"), id))
            return s->arguments->items[place];
    return NO_GATE;
}

/* NULL after a fault. */
static element *find_element(const scope *s, const char *id, long line)
{
    const document *d = s->document;
    const imported_name *name = import_find(d->model, id);
    element *own = s->reaction ? reaction_local(d, s->reaction, id) : NULL;

    if (own)
        return own;
    if (name && !element_of(d, name->variable)->is_local)
        return element_of(d, name->variable);
    import_fail(d->model, line, "'%.*s' is not declared", (int)FLINT_MIN(strcspn(id, "\n"), 80),
                id);
    return NULL;
}

static gate_id read_name(const scope *s, const xmlNode *n)
{
    local_text id = {0};

    xml_text(&id, n->children);

    gate_id bound = bound_argument(s, text_string(&id));
    element *x = bound == NO_GATE ? find_element(s, text_string(&id), xml_line(n)) : NULL;

    if (bound != NO_GATE)
        return bound;
    if (!x || x->kind == ELEMENT_FUNCTION)
        return import_fail(model_of(s), xml_line(n), "the function %s needs its arguments",
                           text_string(&id));
    return element_gate(s->document, x);
}

/* The last word of its address. */
static const char *symbol_meaning(const xmlNode *n)
{
    const char *address = xml_attribute(n, "definitionURL");

    return address && strrchr(address, '/') ? strrchr(address, '/') + 1 : "";
}

static gate_id fail_symbol(const scope *s, const xmlNode *n)
{
    const char *meaning = symbol_meaning(n);

    if (strcmp(meaning, "delay") == 0)
        return import_fail(model_of(s), xml_line(n),
                           "%s holds a delay, which no ordinary differential equation has",
                           s->owner->name->id);
    return import_fail(model_of(s), xml_line(n), "dal does not know the symbol '%.*s' in %s",
                       (int)FLINT_MIN(id_length(meaning), 80), meaning, s->owner->name->id);
}

static gate_id read_symbol(const scope *s, const xmlNode *n)
{
    imported_model *m = model_of(s);

    if (strcmp(symbol_meaning(n), "time") == 0)
        return circuit_variable(&m->circuit, m->time);
    if (strcmp(symbol_meaning(n), "avogadro") == 0)
        return import_number(m, AVOGADRO, xml_line(n));
    return fail_symbol(s, n);
}

/* Calls */

static const xmlNode *without_semantics(const xmlNode *n)
{
    while (xml_is(n, "semantics"))
        n = xml_first(n);
    return n;
}

static gate_id read_rate(const scope *s, const gate_list *arguments, long line)
{
    if (arguments->length != 1)
        return import_fail(model_of(s), line, "rateOf takes one argument");
    return gate_change(s->document, as_number(&model_of(s)->circuit, arguments->items[0]), line);
}

static gate_id call_function(const scope *s, element *f, const gate_list *arguments, long line)
{
    const xmlNode *lambda = without_semantics(xml_first(xml_child(f->node, "math")));
    const xmlNode *body = xml_is(lambda, "lambda") ? xml_first(lambda) : NULL;
    size_t count = 0;

    for (; xml_is(body, "bvar"); body = xml_next(body))
        count++;
    if (f->kind != ELEMENT_FUNCTION || !body || xml_next(body))
        return import_fail(model_of(s), line, "%s is no function with a formula", f->name->id);
    if (count != arguments->length)
        return import_fail(model_of(s), line, "%s takes %zu argument%s, not %zu", f->name->id,
                           count, count == 1 ? "" : "s", arguments->length);
    if (f->formula.is_open)
        return import_fail(model_of(s), line, "the function %s calls itself", f->name->id);

    /* That is how rateOf is written for levels that lack it. */
    if (xml_is(body, "notanumber") && strcmp(f->name->id, "rateOf") == 0)
        return read_rate(s, arguments, line);
    f->formula.is_open = true;

    gate_id result = read_node(&(scope){s->document, s->owner, NULL, lambda, arguments}, body);

    f->formula.is_open = false;
    return result;
}

static gate_id read_call(const scope *s, const xmlNode *head, const gate_list *arguments)
{
    local_text id = {0};

    xml_text(&id, head->children);

    scope global = {s->document};
    element *f = find_element(&global, text_string(&id), xml_line(head));

    return f ? call_function(s, f, arguments, xml_line(head))
             : circuit_small(&model_of(s)->circuit, 1);
}

static gate_id read_application(const scope *s, const xmlNode *n)
{
    const xmlNode *head = xml_first(n);
    const char *qualifier = xml_is(head, "root") ? "degree" : xml_is(head, "log") ? "logbase" : "";
    local_gates operands = {0};

    if (!head)
        return import_fail(model_of(s), xml_line(n), "this <apply> is empty");
    if (xml_is(head, "apply") && !xml_next(head)) /* as some programs write brackets */
        return read_node(s, head);
    for (const xmlNode *operand = xml_next(head); operand; operand = xml_next(operand))
        if (operand != (*qualifier ? xml_child(n, qualifier) : NULL)) {
            gate_id g = read_node(s, operand);

            PUSH(&operands, g);
        }
    if (*qualifier && operands.length != 1)
        return import_fail(model_of(s), xml_line(n), "%s takes one argument", xml_name(head));
    if (*qualifier && xml_child(n, qualifier)) {
        gate_id g = read_inside(s, xml_child(n, qualifier));

        PUSH(&operands, g);
    }
    if (xml_is(head, "ci"))
        return read_call(s, head, &operands);
    if (!xml_is(head, "csymbol"))
        return import_operator(model_of(s), xml_name(head), &operands, xml_line(head));
    return strcmp(symbol_meaning(head), "rateOf") == 0 ? read_rate(s, &operands, xml_line(head))
                                                       : fail_symbol(s, head);
}

static gate_id read_pieces(const scope *s, const xmlNode *n)
{
    local_gates operands = {0};

    for (const xmlNode *piece = xml_first(n); piece; piece = xml_next(piece)) {
        bool is_last = xml_is(piece, "otherwise") && !xml_next(piece);
        size_t before = operands.length;

        for (const xmlNode *part = xml_first(piece); part; part = xml_next(part)) {
            gate_id g = read_node(s, part);

            PUSH(&operands, g);
        }
        if ((!is_last && !xml_is(piece, "piece")) || operands.length - before != (is_last ? 1 : 2))
            return import_fail(model_of(s), xml_line(piece),
                               "a piecewise has pieces of a value and a condition, and then "
                               "perhaps one otherwise");
    }
    return import_operator(model_of(s), "piecewise", &operands, xml_line(n));
}

static gate_id dispatch(const scope *s, const xmlNode *n)
{
    circuit *c = &model_of(s)->circuit;

    if (xml_is(n, "ci"))
        return read_name(s, n);
    if (xml_is(n, "apply"))
        return read_application(s, n);
    if (xml_is(n, "cn"))
        return read_number(s, n);
    if (xml_is(n, "csymbol"))
        return read_symbol(s, n);
    if (xml_is(n, "piecewise"))
        return read_pieces(s, n);
    if (xml_is(n, "semantics") && xml_first(n))
        return read_node(s, xml_first(n));
    if (xml_is(n, "true") || xml_is(n, "false"))
        return circuit_small(c, xml_is(n, "true"));
    if (xml_is(n, "notanumber"))
        return circuit_unknown(c);
    if (xml_is(n, "pi"))
        return circuit_pi(c);
    if (xml_is(n, "exponentiale"))
        return circuit_call(c, FUNCTION_EXP, circuit_small(c, 1));
    return import_fail(model_of(s), xml_line(n), "%s holds <%.80s>, which is no number or formula",
                       s->owner->name->id, xml_name(n));
}

static gate_id read_node(const scope *s, const xmlNode *n)
{
    imported_model *m = model_of(s);

    if (!import_descend(m, xml_line(n)))
        return circuit_small(&m->circuit, 1);
    return import_ascend(m, dispatch(s, n));
}

gate_id read_math(document *d, const xmlNode *math, element *owner, bool is_law)
{
    circuit *c = &d->model->circuit;
    gate_id root = as_number(c, read_inside(&(scope){d, owner, is_law ? owner : NULL}, math));
    local_gates cone = {0};

    circuit_cone(&cone, c, &root, 1);
    for (size_t i = 0; i < cone.length; i++)
        owner->has_switch |= c->items[cone.items[i]].kind >= GATE_IF;
    return root;
}
