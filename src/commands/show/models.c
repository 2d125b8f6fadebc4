#include "commands/show/models.h"

#include "commands/show/plain.h"
#include "lang/model_value.h"

/* Models */

static void add_equation(sheet *s, const char *label, const model *m, const variable *left,
                         gate_id right)
{
    sheet_row *row = sheet_add(s, label);
    printer p = s->printer;

    sheet_variable(&row->left, s, left);
    text_add(&row->body, "= ");
    p.out = &row->body;
    print_gate(&p, &m->circuit, right);
}

static void add_names(sheet *s, const char *label, const variable_list *names, const ranking *r)
{
    local_value list = value_variables(names, r);

    if (names->length)
        show_plain(s, label, list);
}

void show_model(sheet *s, const model *m)
{
    local_variables left = {0};
    local_gates right = {0};
    local_variables measured = {0};
    local_value values = model_values(m);

    model_sides(&left, &right, m);
    model_measured(&measured, m);

    size_t rates = left.length - m->outputs.length;
    bool has_helpers = measured.length < m->outputs.length;

    for (size_t i = 0; i < left.length; i++)
        add_equation(s,
                     i == rates ? has_helpers ? "definitions" : "outputs"
                     : i        ? ""
                                : "equations",
                     m, left.items[i], right.items[i]);
    if (has_helpers)
        add_names(s, "outputs", &measured, m->ranking);
    add_names(s, "states", &m->states, m->ranking);
    add_names(s, "parameters", &m->parameters, m->ranking);
    add_names(s, "inputs", &m->inputs, m->ranking);
    if (values->length)
        show_plain(s, "values", values);
}

/* Verdicts */

typedef struct {
    const char *key, *heading;
} verdict_field;

static const verdict_field LOCAL_FIELDS[] = {
    {"identifiable", "Identifiable at least locally: finitely many values"},
    {"nonidentifiable", "Not identifiable: infinitely many values"},
    {NULL},
};

static const verdict_field GLOBAL_FIELDS[] = {
    {"globally", "Globally identifiable: one value"},
    {"locally", "Only locally identifiable: several values"},
    {"undecided", "Undecided: one value or several"},
    {"nonidentifiable", "Not identifiable: infinitely many values"},
    {NULL},
};

static bool is_expression(const value *v)
{
    return v->kind == VALUE_EXPRESSION;
}

static bool has_fields(const value *v, const verdict_field *fields)
{
    size_t count = 0;

    for (; v->kind == VALUE_RECORD && fields[count].key; count++)
        if (!value_field(v, fields[count].key) ||
            !value_is_list_of(value_field(v, fields[count].key), is_expression))
            return false;
    return v->kind == VALUE_RECORD && v->length == count;
}

bool value_is_verdict(const value *v)
{
    return has_fields(v, LOCAL_FIELDS) || has_fields(v, GLOBAL_FIELDS);
}

static const char *const TARGET_LABELS[] = {"parameters", "states", "functions"};

static size_t target_label(const value *target)
{
    const variable *v = value_get_variable(target);

    if (!v || function_of(v->symbol) || v->symbol->kind == SYMBOL_DERIVATION)
        return 2;
    return variable_is_fixed(v) ? 0 : 1;
}

static void add_targets(sheet *s, const value *targets)
{
    for (size_t label = 0; label < sizeof TARGET_LABELS / sizeof *TARGET_LABELS; label++) {
        local_value alike = value_list();

        for (size_t i = 0; i < targets->length; i++)
            if (target_label(targets->items[i]) == label)
                value_push(alike, value_ref(targets->items[i]));
        if (alike->length)
            show_plain(s, TARGET_LABELS[label], alike);
    }
}

void show_verdict(sheet *s, const value *v)
{
    size_t before = s->length;

    for (const verdict_field *f = has_fields(v, LOCAL_FIELDS) ? LOCAL_FIELDS : GLOBAL_FIELDS;
         f->key; f++) {
        if (!value_field(v, f->key)->length)
            continue;
        sheet_heading(s, "%s", f->heading);
        s->level++;
        add_targets(s, value_field(v, f->key));
        s->level--;
    }
    if (s->length == before)
        sheet_heading(s, "Nothing was judged");
}

/* Diagnoses */

static bool is_equation(const value *v)
{
    return v->kind == VALUE_RELATION;
}

static bool is_scaling(const value *v)
{
    return value_is_list_of(v, is_equation);
}

bool value_is_diagnosis(const value *v)
{
    return v->kind == VALUE_RECORD && v->length == 3 && value_field(v, "scalings") &&
           value_field(v, "fix") && value_field(v, "measure") &&
           value_is_list_of(value_field(v, "scalings"), is_scaling) &&
           value_is_list_of(value_field(v, "fix"), is_expression) &&
           value_is_list_of(value_field(v, "measure"), is_expression);
}

static void add_advice(sheet *s, const char *heading, const char *label, const value *list)
{
    if (!list->length)
        return;
    sheet_heading(s, "%s", heading);
    s->level++;
    show_plain(s, label, list);
    s->level--;
}

void show_diagnosis(sheet *s, const value *v)
{
    const value *scalings = value_field(v, "scalings");
    size_t before = s->length;

    for (size_t i = 0; i < scalings->length; i++)
        add_advice(s, "The outputs do not see this scaling", "replace", scalings->items[i]);
    add_advice(s, "The other parameters are identifiable once these are known", "fix",
               value_field(v, "fix"));
    add_advice(s, "These states would help, the first one most", "measure",
               value_field(v, "measure"));
    if (s->length == before)
        sheet_heading(s, "Everything is identifiable, at least locally");
}
