#include "commands/inquiry.h"

#include <string.h>

#include "algebra/model/cone.h"
#include "commands/call/function_policy.h"
#include "commands/call/models.h"
#include "commands/series/point_values.h"

enum {
    MOST_EXPERIMENTS = 1000
};

/* What an expression can depend on, beside parameters. */
typedef enum {
    ON_STATES = 1,
    ON_INPUTS = 2,
    ON_TIME = 4,
    ON_ALL = 7,
} dependence;

typedef struct {
    call *call;
    inquiry *inquiry;
    const model *model;
    variable_list parameters; /* with those of the outputs and the initial values */
    unsigned *of_outputs;     /* the dependence of each defined name */
} request;

static void request_clear(request *r)
{
    variable_list_clear(&r->parameters);
    free(r->of_outputs);
}

/* NULL unless the row has that option, and it is given. */
static const argument *given(const request *r, const char *name)
{
    const argument *a = call_find_option(r->call, name);

    return a && a->given ? a : NULL;
}

static size_t item_count(const value *v)
{
    return v->kind == VALUE_LIST ? v->length : 1;
}

static const value *item_of(const value *v, size_t i)
{
    return v->kind == VALUE_LIST ? v->items[i] : v;
}

/* The place of an item, if its list is written out. */
static argument place_of(const argument *a, size_t i, size_t count)
{
    const node *n = a->node;

    if (n->kind == NODE_LIST && node_count(n->first) == count)
        for (n = n->first; i; i--)
            n = n->next;
    return (argument){.given = true, .node = n};
}

/* The names in an expression */

static unsigned dependence_of(const request *r, const variable *v)
{
    const model *m = r->model;

    for (size_t i = 0; i < m->outputs.length; i++)
        if (m->outputs.items[i] == v)
            return r->of_outputs[i];
    if (variable_is_fixed(v))
        return 0;
    return v->symbol == m->time ? ON_TIME : model_has_input(m, v) ? ON_INPUTS : ON_STATES;
}

static void find_dependences(request *r)
{
    const model *m = r->model;

    r->of_outputs = allocate(m->outputs.length, sizeof *r->of_outputs);
    for (size_t i = 0; i < m->outputs.length; i++) {
        local_variables leaves = {0};

        circuit_leaves(&leaves, &m->circuit, &m->definitions.items[i], 1);
        for (size_t k = 0; k < leaves.length; k++)
            r->of_outputs[i] |= dependence_of(r, leaves.items[k]);
    }
}

static bool is_of_model(const request *r, const variable *v)
{
    const model *m = r->model;

    for (size_t i = 0; i < v->step_count; i++)
        if (v->steps[i].derivation != m->time)
            return false;
    return v->symbol == m->time || variable_list_contains(&r->parameters, v) ||
           variable_list_contains(&m->states, v) || variable_list_contains(&m->outputs, v) ||
           model_has_input(m, v);
}

static bool fail_stranger(const request *r, const argument *at, const variable *v)
{
    const char *name = call_show_variable(r->call, v);
    const variable_list *lists[] = {&r->parameters, &r->model->states, &r->model->outputs};
    suggestion near = {.typed = v->symbol->name};

    if (v->order && is_of_model(r, variable_of(v->symbol)))
        return call_fail(r->call, at,
                         "%s is no state or defined name of the model\n"
                         "write it in the states, as the equations give it",
                         name);
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++)
        for (size_t k = 0; k < lists[i]->length; k++)
            suggest_among(&near, lists[i]->items[k]->symbol->name);
    return call_fail(r->call, at, "%s does not occur in the model\n%s", name, near.line);
}

/* Appends an expression in the names of the model, and sets what it depends on. */
static bool read_expression(fraction_list *out, unsigned *depends, const request *r,
                            const argument *at, const value *v)
{
    local_variables leaves = {0};

    *depends = 0;
    if (v->kind != VALUE_EXPRESSION)
        return call_fail(r->call, at, "expected a name or an expression, not %s\n%s", value_noun(v),
                         v->kind == VALUE_RELATION
                             ? "a definition goes into the model, and an initial value into "
                               "initial; subs gives a parameter a value"
                             : "");
    fraction_leaves(&leaves, v->fraction);
    for (size_t i = 0; i < leaves.length; i++) {
        if (!is_of_model(r, leaves.items[i]))
            return fail_stranger(r, at, leaves.items[i]);
        *depends |= dependence_of(r, leaves.items[i]);
    }
    fraction_list_push(out, fraction_rerank(v->fraction, r->model->ranking));
    return true;
}

static void include_parameters(request *r, const value *v)
{
    local_variables leaves = {0};

    if (v->kind == VALUE_EXPRESSION)
        fraction_leaves(&leaves, v->fraction);
    for (size_t i = 0; i < leaves.length; i++)
        if (variable_is_fixed(leaves.items[i]))
            variable_list_include(&r->parameters, leaves.items[i]);
}

/* Outputs */

static bool is_constant(const value *v)
{
    local_variables leaves = {0};

    if (v->kind == VALUE_EXPRESSION)
        fraction_leaves(&leaves, v->fraction);
    for (size_t i = 0; i < leaves.length; i++)
        if (!variable_is_fixed(leaves.items[i]))
            return false;
    return true;
}

/* An output may bring in a parameter, such as a scale, but only beside something that varies. */
static bool read_outputs(request *r)
{
    const argument *a = &r->call->arguments[1];
    const model *m = r->model;
    fraction_list *outputs = &r->inquiry->outputs;
    size_t count = a->given ? item_count(a->value) : 0;
    unsigned depends;

    if (!a->given) {
        local_variables measured = {0};

        model_measured(&measured, m);
        fraction_list_add_variables(outputs, &measured, m->ranking);
    }
    for (size_t i = 0; i < count; i++)
        if (!is_constant(item_of(a->value, i)))
            include_parameters(r, item_of(a->value, i));
    for (size_t i = 0; i < count; i++) {
        argument at = place_of(a, i, count);

        if (!read_expression(outputs, &depends, r, &at, item_of(a->value, i)))
            return false;
    }
    if (outputs->length)
        return true;
    return call_fail(r->call, a,
                     "there are no outputs\nlist what is measured, as in %s(M, [%s]), or define "
                     "y = ... in the model",
                     r->call->command->name,
                     m->states.length ? m->states.items[0]->symbol->name : "y");
}

/* Initial values */

static bool read_start(request *r, const argument *at, const value *item)
{
    call *c = r->call;
    inquiry *q = r->inquiry;
    point_value point = {0};
    slong time = 0;
    unsigned depends;

    if (item->kind == VALUE_RELATION && item->relation == RELATION_EQUAL)
        point = (point_value){.head = item->left, .right = item->right};
    else if (!value_get_point_value(&point, item))
        return call_fail(c, at, "expected an initial value such as x = 0, not %s",
                         value_noun(item));
    if (point.arguments && (point.arguments->length != 1 ||
                            !value_get_integer(&time, point.arguments->items[0]) || time))
        return call_fail(c, at, "initial values are taken at time 0");

    const variable *x = value_get_variable(point.head);

    if (!x || !variable_list_contains(&r->model->states, x))
        return call_fail(c, at, "%s is no state of the model, and has no initial value\n%s",
                         call_show(c, point.head),
                         x && variable_list_contains(&r->parameters, x)
                             ? "list it under known, or write its value into the model"
                             : "");
    if (variable_list_contains(&q->started, x))
        return call_fail(c, at, "the initial value of %s is given twice", call_show(c, point.head));
    PUSH(&q->started, x);
    include_parameters(r, point.right);
    return read_expression(&q->starts, &depends, r, at, point.right) &&
           (!depends ||
            call_fail(c, at,
                      "an initial value holds only numbers and parameters, and %s does not\n"
                      "to tie two states, write both in a new parameter: [x = x0, z = 1 - x0]",
                      call_show(c, point.right)));
}

static bool read_starts(request *r)
{
    const argument *a = given(r, "initial");

    if (!a)
        return true;

    local_value v = call_evaluate_beside_model(r->call, a->node, evaluate_with_point_values);
    point_value alone;

    if (!v || value_get_point_value(&alone, v))
        return v && read_start(r, a, v);
    for (size_t i = 0; i < item_count(v); i++) {
        argument at = place_of(a, i, item_count(v));

        if (!read_start(r, &at, item_of(v, i)))
            return false;
    }
    return true;
}

/* The other options */

static bool read_experiments(const request *r)
{
    const argument *a = given(r, "experiments");

    if (a && a->integer < 1)
        return call_fail(r->call, a, "there must be at least one experiment");
    if (a && a->integer > MOST_EXPERIMENTS)
        return call_refuse(r->call, a, "these are more than %d experiments", MOST_EXPERIMENTS);
    r->inquiry->experiments = a ? (size_t)a->integer : 1;
    return true;
}

static bool read_unknown_inputs(const request *r)
{
    const argument *a = given(r, "unknown_inputs");

    for (size_t i = 0; a && i < item_count(a->value); i++) {
        const variable *u = value_get_variable(item_of(a->value, i));
        argument at = place_of(a, i, item_count(a->value));

        if (!u || !variable_list_contains(&r->model->inputs, u))
            return call_fail(r->call, &at, "%s is no input of the model\n%s",
                             call_show(r->call, item_of(a->value, i)),
                             u && variable_list_contains(&r->model->parameters, u)
                                 ? "it is a parameter; an input is written u(t) where it is new"
                                 : "");
        variable_list_include(&r->inquiry->unknown_inputs, u);
    }
    return true;
}

/* The items of `of` or `known`, which may be NULL. */
static bool read_functions(fraction_list *out, const request *r, const argument *a, bool are_shared)
{
    for (size_t i = 0; a && i < item_count(a->value); i++) {
        const value *item = item_of(a->value, i);
        argument at = place_of(a, i, item_count(a->value));
        unsigned depends;

        if (!read_expression(out, &depends, r, &at, item))
            return false;
        if (depends & ON_INPUTS)
            return call_fail(
                r->call, &at,
                "%s varies with an input\nthe option %s takes functions of the parameters and the "
                "states",
                call_show(r->call, item), a->parameter->name);
        if (depends && are_shared)
            return call_fail(
                r->call, &at,
                "%s differs from one experiment to the next\n"
                "with several experiments, only functions of the parameters are judged",
                call_show(r->call, item));
    }
    return true;
}

static void add_targets(inquiry *q, const variable_list *names)
{
    for (size_t i = 0; i < names->length; i++) {
        local_fraction target = fraction_from_variable(names->items[i], q->model->ranking);

        if (!variable_list_contains(&q->started, names->items[i]) &&
            !fraction_list_contains(&q->known, target))
            fraction_list_push(&q->targets, fraction_copy(target));
    }
}

static bool read_targets(request *r)
{
    inquiry *q = r->inquiry;

    if (given(r, "of"))
        return read_functions(&q->targets, r, given(r, "of"), q->experiments > 1);
    variables_sort_by_name(&r->parameters);
    add_targets(q, &r->parameters);
    if (q->experiments == 1)
        add_targets(q, &r->model->states);
    return true;
}

bool call_read_inquiry(inquiry *q, call *c)
{
    const model *m = c->arguments[0].model;
    SCOPED(request_clear) request r = {c, q, m};

    q->model = m;
    variable_list_extend(&r.parameters, &m->parameters);
    find_dependences(&r);
    if (!read_starts(&r) || !read_outputs(&r) || !read_experiments(&r) ||
        !read_unknown_inputs(&r) || !read_functions(&q->known, &r, given(&r, "known"), false) ||
        !read_targets(&r))
        return false;
    if (c->new_names.parameters.length && !check_spellings(c->evaluator, c->node))
        return false;
    model_names_note(c->evaluator, c->node, &c->new_names);
    return true;
}

/* Judgements */

static bool fail_judgement(call *c, const judgement *j)
{
    const char *place = j->culprit ? strstr(j->fault, "%s") : NULL;

    if (!place)
        return call_fail(c, NULL, "%s", j->fault);
    return call_fail(c, NULL, "%.*s%s%s", (int)(place - j->fault), j->fault,
                     call_show_poly(c, j->culprit), place + 2);
}

void call_note_assumptions(call *c, const judgement *j)
{
    call_warn_of_doubts(c, &(doubts){.independent = {j->independent[0], j->independent[1]}});
    if (j->takes_reals)
        call_note(c, "the values are taken to be real, so that exp, log and powers are one to one");
    if (j->takes_positive)
        call_note(c, "logarithms and powers of products were split, as if the variables in them "
                     "were positive");
    if (j->has_switches)
        call_note(c, "this holds while no argument of abs or sign changes its sign; data that "
                     "include a switch may determine more");
    if (j->skips_signs)
        call_note(c,
                  "the verdict was checked for only some signs of the arguments of abs and sign");
    if (j->order)
        call_note(c, "the outputs were compared up to their derivatives of order %zu", j->order);
}

bool call_report_judgement(call *c, const judgement *j)
{
    if (j->fault)
        return fail_judgement(c, j);
    if (!j->is_proved)
        call_note(c, "this verdict rests on random primes and points, and is not proved");
    call_note_assumptions(c, j);
    return true;
}
