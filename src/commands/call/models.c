#include "commands/call/models.h"

#include "algebra/model/cone.h"
#include "algebra/model/draft.h"
#include "algebra/poly/factor.h"
#include "commands/call/convert.h"
#include "lang/auxiliary.h"
#include "lang/bare_names.h"
#include "lang/expression.h"
#include "lang/gates.h"
#include "lang/model_names.h"

enum {
    MOST_DIVISOR_TERMS = 1000 /* of a divisor that is compared with an inequation; not tuned */
};

/* Where an equation or inequation comes from. */
typedef struct {
    const node *node;
    value *value; /* NULL if the node is the equation */
} origin;

typedef struct {
    origin *items;
    size_t length, capacity;
} origin_list;

typedef struct {
    call *call;
    model_draft draft;
    origin_list equations, inequations;
} reading;

static void origin_list_clear(origin_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        value_release(list->items[i].value);
    free(list->items);
}

static void reading_clear(reading *r)
{
    draft_clear(&r->draft);
    origin_list_clear(&r->equations);
    origin_list_clear(&r->inequations);
}

/* Gathering the equations */

static void add_model(reading *r, const node *at, const model *m, variable_image *image,
                      void *context)
{
    local_variables left = {0};
    local_gates right = {0};
    circuit *c = &r->draft.circuit;

    model_sides(&left, &right, m);
    model_data_include(&r->draft.data, &m->data, image, context);
    for (size_t i = 0; i < left.length; i++) {
        gate_id copy = cone_copy(c, &m->circuit, right.items[i], image, context);
        local_text name = {0};

        text_format(&name, "the equation for %s", left.items[i]->symbol->name);
        draft_add(&r->draft, circuit_variable(c, left.items[i]), copy);
        PUSH(&r->equations, (origin){at, value_string(name.bytes)});
    }
}

/* The equations of a chain are solved for their leaders. */
static void add_equation(reading *r, const node *at, const value *v, bool is_of_chain)
{
    const variable *left = v->kind == VALUE_RELATION ? value_get_variable(v->left) : NULL;
    circuit *c = &r->draft.circuit;

    PUSH(&r->equations, (origin){at, value_ref(v)});
    if (left) {
        gate_id own = circuit_variable(c, left);

        draft_add(&r->draft, own, circuit_fraction(c, v->right->fraction));
        return;
    }

    local_value gap = expression_difference(v);

    draft_add_expanded(&r->draft, gap->fraction,
                       is_of_chain ? poly_leader(gap->fraction.numerator) : NULL);
}

static bool add_value(reading *r, const node *at, const value *v)
{
    if (v->kind == VALUE_MODEL) {
        add_model(r, at, v->model, NULL, NULL);
        return true;
    }
    for (size_t i = 0; v->kind == VALUE_LIST && i < v->length; i++)
        if (!add_value(r, at, v->items[i]))
            return false;
    if (v->kind == VALUE_LIST)
        return true;

    local_value equations = value_list();
    local_value inequations = value_list();

    if (!call_split_system(equations, inequations, r->call, &(argument){true, .node = at}, v))
        return false;
    for (size_t i = 0; i < equations->length; i++)
        add_equation(r, at, equations->items[i], value_only_chain(v) != NULL);
    for (size_t i = 0; i < inequations->length; i++)
        if (inequations->items[i]->relation != RELATION_ASSUMED)
            PUSH(&r->inequations, (origin){at, value_ref(inequations->items[i])});
    return true;
}

/* A left side that is a name, such as x_t, needs no warning. */
static gate_id left_side(circuit *c, evaluator *e, const node *n)
{
    if (n->kind != NODE_NAME)
        return evaluate_gate(c, e, n);

    local_value v = evaluate(e, n);

    return v && check_expression(e, n, v) ? circuit_fraction(c, v->fraction) : NO_GATE;
}

static bool add_item(evaluator *e, const node *n, void *context)
{
    reading *r = context;
    circuit *c = &r->draft.circuit;
    bool has_sides = n->kind == NODE_EQUATION;

    if (!has_sides && !node_is_formula(n)) {
        local_value v = evaluate(e, n);

        return v && add_value(r, n, v);
    }

    gate_id left = has_sides ? left_side(c, e, n->first) : evaluate_gate(c, e, n);
    gate_id right =
        has_sides && left != NO_GATE ? evaluate_gate(c, e, n->first->next) : circuit_small(c, 0);

    if (left == NO_GATE || right == NO_GATE)
        return false;
    if (has_sides && n->first->kind == NODE_PRIME && c->items[left].kind == GATE_INTEGER &&
        left != right)
        return fail(e, n->first,
                    "this is no model: %s is the derivative of a constant\n"
                    "choose another name for the state, or declare it in declare ranking",
                    excerpt(e, n->first));
    if (has_sides && node_option_name(n))
        bare_confirm(node_option_name(n));
    draft_add(&r->draft, left, right);
    PUSH(&r->equations, (origin){n});
    return true;
}

/* Systems that are no models */

static const char *spelling(const reading *r, const origin *o)
{
    if (!o->value)
        return excerpt(r->call->evaluator, o->node);
    return o->value->kind == VALUE_STRING ? o->value->string : call_show(r->call, o->value);
}

/* A left side that is a parameter was most likely meant to get a value. */
static void *fail_constraint(const reading *r, const origin *o, const draft_equation *q)
{
    const variable *left = q->left == NO_GATE ? NULL : r->draft.circuit.items[q->left].variable;
    evaluator *e = r->call->evaluator;

    if (left && variable_is_fixed(left))
        return fail(e, o->node,
                    "this is no model: %s is an equation for %s, which is %s\n"
                    "write its value in the place of %s, or use subs",
                    spelling(r, o), left->symbol->name, symbol_noun(left->symbol),
                    left->symbol->name);
    if (q->left != NO_GATE && !q->leaves.length)
        return fail(e, o->node,
                    "this is no model: %s holds no unknown\n"
                    "the derivative of a parameter is 0; declare a state in declare ranking",
                    spelling(r, o));
    return fail(e, o->node,
                "this is no model: %s is a constraint, and defines no unknown of its own\n"
                "solve it for a state, and drop the differential equation of that state; an output "
                "is written y = ...",
                spelling(r, o));
}

static void *fail_draft(const reading *r, const argument *a, const draft_report *report)
{
    if (report->fault == DRAFT_EMPTY)
        return call_fail(r->call, a, "a model needs an equation");

    const origin *o = &r->equations.items[report->equation];
    const char *where = spelling(r, o);
    evaluator *e = r->call->evaluator;
    local_value culprit =
        report->culprit ? workspace_variable(e->workspace, report->culprit) : NULL;
    const char *x = culprit ? call_show(r->call, culprit) : "";

    switch (report->fault) {
    case DRAFT_ARBITRARY:
        return fail(e, o->node,
                    "this is no model: %s holds the arbitrary function %s\n"
                    "write a formula for it, or an input in its place",
                    where, x);
    case DRAFT_SECOND_TIME:
        return fail(e, o->node,
                    "this is no model: %s brings in %s as a second independent variable\n"
                    "a model has only the time; for partial derivatives, use rosenfeld_groebner",
                    where, x);
    case DRAFT_TWO_EQUATIONS:
        return fail(e, o->node,
                    "this is no model: %s is a second equation for %s\n"
                    "keep one of the two, or give the other a left side of its own",
                    where, x);
    case DRAFT_NOT_LINEAR:
        return fail(e, o->node,
                    "this is no model: %s is not linear in %s\nsolve it, and write %s = ...", where,
                    x, x);
    case DRAFT_CIRCULAR:
        return fail(e, o->node,
                    "this is no model: %s uses %s, whose own equation leads back to it\n"
                    "solve these equations together, and write the solutions",
                    where, x);
    case DRAFT_DERIVATIVE:
        return fail(e, o->node,
                    "this is no model: %s uses %s, which no equation gives\n"
                    "differentiate the equation for %s, and write the result in its place",
                    where, x, report->culprit ? report->culprit->symbol->name : "");
    case DRAFT_RATE_IN_FUNCTION:
        return fail(e, o->node,
                    "this is no model: %s has the rate %s inside a function\n"
                    "add a definition such as v = %s, and write v there",
                    where, x, x);
    case DRAFT_DIVISION_BY_ZERO:
        return fail(e, o->node,
                    "division by zero in %s\na divisor, or the factor of what it is "
                    "solved for, is zero by the equations",
                    where);
    default:
        return fail_constraint(r, o, &r->draft.items[report->equation]);
    }
}

static bool divides_a_divisor(const model *m, const poly *factor)
{
    for (size_t i = 0; i < m->circuit.length; i++) {
        if (m->circuit.items[i].kind != GATE_DIV)
            continue;

        local_fraction divisor = cone_expand(NULL, &m->circuit, m->circuit.items[i].right,
                                             MOST_DIVISOR_TERMS, m->ranking);
        local_poly quotient = divisor.numerator ? poly_divide(divisor.numerator, factor) : NULL;

        if (quotient)
            return true;
    }
    return false;
}

static bool follows_from_divisors(const model *m, const value *inequation)
{
    local_value gap = expression_difference(inequation);
    local_polys factors = {0};

    if (!poly_in_field(gap->fraction.numerator))
        poly_include_factors(&factors, gap->fraction.numerator);
    for (size_t i = 0; i < factors.length; i++)
        if (!divides_a_divisor(m, factors.items[i]))
            return false;
    return !fraction_is_zero(gap->fraction);
}

static bool check_inequations(const reading *r, const model *m)
{
    for (const origin *o = r->inequations.items; o < ITEMS_END(&r->inequations); o++)
        if (!follows_from_divisors(m, o->value))
            return fail(r->call->evaluator, o->node,
                        "this is no model: it cannot keep the inequation %s\n"
                        "leave it out; the values in a model are generic anyway",
                        spelling(r, o));
    return true;
}

/* A name that an earlier statement took for an unknown may have been meant as a parameter. */
static void report_inputs(call *c, const model *m, const variable *passed_over)
{
    local_text names = {0};
    size_t count = 0;

    for (size_t i = 0; i < m->inputs.length; i++)
        if (bare_is_unconfirmed(c->evaluator, m->inputs.items[i]->symbol->name))
            text_format(&names, "%s%s", count++ ? ", " : "", m->inputs.items[i]->symbol->name);
    if (count)
        call_warn(c,
                  "%s %s, and so %s of the model\nif %s constant, start with declare parameters %s",
                  names.bytes, count > 1 ? "were taken as unknowns" : "was taken as an unknown",
                  count > 1 ? "are inputs" : "is an input", count > 1 ? "they are" : "it is",
                  names.bytes);
    else if (passed_over)
        call_note(c,
                  "%s is taken as an input; to say otherwise, write each equation as x' = ... or "
                  "y = ...",
                  passed_over->symbol->name);
}

static value *finish_reading(reading *r, const argument *a)
{
    call *c = r->call;
    const ranking *whole = ranking_with_auxiliaries(workspace_ranking(c->evaluator->workspace));
    draft_report report;
    local_model m = model_of_draft(&report, &r->draft, whole);

    if (!m)
        return fail_draft(r, a, &report);
    if (!check_inequations(r, m))
        return NULL;
    report_inputs(c, m, report.passed_over);
    return value_model(m);
}

static bool is_written_out(const node *n)
{
    return n->kind == NODE_LIST || n->kind == NODE_COMPREHENSION || n->kind == NODE_EQUATION ||
           n->kind == NODE_SUM || n->kind == NODE_GROUP || n->kind == NODE_IF;
}

static value *read_model(call *c, const argument *a)
{
    SCOPED(reading_clear) reading r = {c};
    evaluator *e = c->evaluator;

    if (!model_declare_unknowns(e, a->node))
        return NULL;
    if (is_written_out(a->node))
        return visit_written_items(e, a->node, add_item, &r) ? finish_reading(&r, a) : NULL;
    if (a->node->kind == NODE_NAME && name_is_free(e, a->node->text))
        return call_fail(c, a, "%s has no value\nwrite %s := model([x' = ..., y = ...]) first",
                         a->node->text, a->node->text);

    local_value v = evaluate(e, a->node);

    if (!v || v->kind == VALUE_MODEL)
        return v ? value_ref(v) : NULL;
    return add_value(&r, a->node, v) ? finish_reading(&r, a) : NULL;
}

value *call_read_model(call *c, const argument *a)
{
    evaluator *e = c->evaluator;
    model_names *outer = e->new_names;
    local_model_names names = {0};

    e->new_names = &names;

    local_value v = read_model(c, a);

    e->new_names = outer;
    if (!v || ((names.unknowns.length || names.parameters.length) && !check_spellings(e, c->node)))
        return NULL;
    model_names_note(e, c->node, &names);
    return value_ref(v);
}

value *call_evaluate_beside_model(call *c, const node *n,
                                  value *(*read)(evaluator *e, const node *n))
{
    evaluator *e = c->evaluator;
    model_names *outer = e->new_names;

    e->new_names = &c->new_names;

    value *v = read(e, n);

    e->new_names = outer;
    return v;
}

/* Substitution */

typedef struct {
    call *call;
    variable_value *image;
    const void *context;
    bool failed;
} replacement;

static gate_id replaced(circuit *to, const variable *v, void *context)
{
    replacement *by = context;
    local_value image = by->failed ? NULL : by->image(by->call, by->context, v);

    by->failed = !image;
    return image ? circuit_fraction(to, image->fraction) : circuit_variable(to, v);
}

value *call_substitute_in_model(call *c, const argument *a, variable_value *image,
                                const void *context)
{
    SCOPED(reading_clear) reading r = {c};
    replacement by = {c, image, context};

    add_model(&r, a->node, a->value->model, replaced, &by);
    return by.failed ? NULL : finish_reading(&r, a);
}
