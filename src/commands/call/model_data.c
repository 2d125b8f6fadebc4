#include "commands/call/model_data.h"

#include "lang/gates.h"

/* Values */

typedef struct {
    call *call;
    const model *model;
    model_data *data;
    bool is_moment;
    table given;
} value_reading;

static bool may_have_value(const value_reading *r, const variable *v)
{
    const model *m = r->model;

    return variable_is_fixed(v) || variable_list_contains(&m->states, v) ||
           (r->is_moment && (v->symbol == m->time || model_has_input(m, v)));
}

static bool add_value(value_reading *r, const node *at, const value *left, gate_id right)
{
    evaluator *e = r->call->evaluator;
    const variable *v = value_get_variable(left);

    if (!v || !may_have_value(r, v))
        return fail(e, at, "%s is no parameter or state of the model, and takes no value",
                    call_show(r->call, left));
    if (!table_include_pointer(&r->given, v))
        return fail(e, at, "the value of %s is given twice", call_show(r->call, left));

    name_data *about = model_data_about(r->data, v);

    about->value = right;

    const variable *intruder = model_data_intruder(r->data, about);

    return !intruder ||
           fail(e, at,
                "the value of %s cannot hold %s\na parameter is a number, and an initial value "
                "holds numbers and parameters",
                call_show(r->call, left), call_show_variable(r->call, intruder));
}

static bool add_stored(value_reading *r, const node *at, const value *v)
{
    for (size_t i = 0; v->kind == VALUE_LIST && i < v->length; i++)
        if (!add_stored(r, at, v->items[i]))
            return false;
    if (v->kind == VALUE_RELATION && v->relation == RELATION_EQUAL)
        return add_value(r, at, v->left, circuit_fraction(&r->data->circuit, v->right->fraction));
    return v->kind == VALUE_LIST ||
           fail(r->call->evaluator, at, "expected values such as k = 2, not %s", value_noun(v));
}

static bool add_item(evaluator *e, const node *n, void *context)
{
    value_reading *r = context;
    local_value v = evaluate(e, n->kind == NODE_EQUATION ? n->first : n);

    if (!v || n->kind != NODE_EQUATION)
        return v && add_stored(r, n, v);

    gate_id right = evaluate_gate(&r->data->circuit, e, n->first->next);

    return right != NO_GATE && add_value(r, n, v, right);
}

/* A new name in the values of a model is a parameter; in a moment it is a slip. */
bool call_read_values(model_data *out, call *c, const argument *a, const model *m, bool is_moment)
{
    evaluator *e = c->evaluator;
    model_names *outer = e->new_names;
    value_reading r = {c, m, out, is_moment};

    e->new_names = is_moment ? NULL : &c->new_names;

    bool fine = visit_written_items(e, a->node, add_item, &r);

    e->new_names = outer;
    table_clear(&r.given);
    return fine;
}

/* Outputs and ids */

bool call_read_outputs(model *m, call *c, const argument *a)
{
    for (size_t i = 0; i < m->outputs.length; i++)
        model_data_about(&m->data, m->outputs.items[i])->is_helper = true;
    for (size_t i = 0; i < a->value->length; i++) {
        const variable *v = value_get_variable(a->value->items[i]);

        if (!v || !variable_list_contains(&m->outputs, v))
            return call_fail(c, a,
                             "%s has no definition in the model\nan output is written y = ..., "
                             "and then listed here",
                             call_show(c, a->value->items[i]));
        model_data_about(&m->data, v)->is_helper = false;
    }
    return true;
}

bool call_read_ids(model *m, call *c, const argument *a)
{
    const value *ids = a->value;

    if (ids->kind != VALUE_RECORD)
        return call_fail(c, a, "expected a record such as {t_: \"t\"}, not %s", value_noun(ids));
    for (size_t i = 0; i < ids->length; i++) {
        const symbol *s = workspace_symbol(c->evaluator->workspace, ids->keys[i]);
        const variable *v = s ? variable_of(s) : NULL;

        if (!v || !(variable_is_fixed(v) || variable_list_contains(&m->states, v) ||
                    variable_list_contains(&m->outputs, v)))
            return call_fail(c, a, "%s is no parameter, state or defined name of the model",
                             ids->keys[i]);
        if (ids->items[i]->kind != VALUE_STRING)
            return call_fail(c, a, "an id is a string, not %s", value_noun(ids->items[i]));

        name_data *about = model_data_about(&m->data, v);

        free(about->id);
        about->id = duplicate_string(ids->items[i]->string);
    }
    return true;
}
