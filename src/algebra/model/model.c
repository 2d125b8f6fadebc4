#include "algebra/model/model.h"

#include "algebra/model/cone.h"
#include "algebra/ring/name.h"

model *model_new(const ranking *r, const symbol *time)
{
    return duplicate(&(model){.references = 1, .ranking = r, .time = time}, 1, sizeof(model));
}

bool variable_is_fixed(const variable *v)
{
    return v->symbol->kind == SYMBOL_PARAMETER || v->symbol->kind == SYMBOL_CONSTANT;
}

static int by_name(const void *first, const void *second)
{
    const variable *a = *(const variable *const *)first, *b = *(const variable *const *)second;
    int names = name_compare(a->symbol->name, b->symbol->name);

    return names ? names : (a->order > b->order) - (a->order < b->order);
}

void variables_sort_by_name(variable_list *list)
{
    if (list->length)
        qsort(list->items, list->length, sizeof *list->items, by_name);
}

void model_finish(model *m)
{
    local_variables left = {0};
    local_gates right = {0};
    local_variables leaves = {0};
    SCOPED(table_clear) table placed = {0};

    m->parameters.length = m->inputs.length = 0;
    model_sides(&left, &right, m);
    circuit_leaves(&leaves, &m->circuit, right.items, right.length);
    table_include_pointer(&placed, m->time);
    for (size_t i = 0; i < left.length; i++)
        table_include_pointer(&placed, left.items[i]->symbol);
    for (size_t i = 0; i < leaves.length; i++) {
        const variable *v = variable_of(leaves.items[i]->symbol);
        variable_list *role = variable_is_fixed(v) ? &m->parameters : &m->inputs;

        if (table_include_pointer(&placed, v->symbol))
            PUSH(role, v);
    }
    variables_sort_by_name(&m->parameters);
    variables_sort_by_name(&m->inputs);
}

model *model_like(const model *m)
{
    model *like = model_new(m->ranking, m->time);

    variable_list_extend(&like->states, &m->states);
    variable_list_extend(&like->outputs, &m->outputs);
    variable_list_extend(&like->inputs, &m->inputs);
    variable_list_extend(&like->parameters, &m->parameters);
    model_data_include(&like->data, &m->data, NULL, NULL);
    return like;
}

void model_roots(gate_list *out, const model *m)
{
    gate_list_extend(out, &m->definitions);
    gate_list_extend(out, &m->rates);
}

void model_take_roots(model *m, const gate_list *roots)
{
    for (size_t i = 0; i < roots->length; i++)
        PUSH(i < m->outputs.length ? &m->definitions : &m->rates, roots->items[i]);
}

model *model_ref(const model *m)
{
    model *shared = (model *)m;

    shared->references++;
    return shared;
}

void model_release(model *m)
{
    if (!m || --m->references)
        return;
    circuit_clear(&m->circuit);
    variable_list_clear(&m->states);
    gate_list_clear(&m->rates);
    variable_list_clear(&m->outputs);
    gate_list_clear(&m->definitions);
    variable_list_clear(&m->inputs);
    variable_list_clear(&m->parameters);
    model_data_clear(&m->data);
    free(m);
}

void model_release_at(model **slot)
{
    model_release(*slot);
}

void model_keep(const model *m)
{
    const variable_list *lists[] = {&m->states, &m->outputs, &m->inputs, &m->parameters};

    ranking_keep(m->ranking);
    symbol_keep(m->time);
    circuit_keep(&m->circuit);
    model_data_keep(&m->data);
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++)
        for (size_t k = 0; k < lists[i]->length; k++)
            variable_keep(lists[i]->items[k]);
}

void model_sides(variable_list *left, gate_list *right, const model *m)
{
    for (size_t i = 0; i < m->states.length; i++) {
        const variable *derivative = variable_diff(m->states.items[i], m->time, 1);

        if (m->circuit.items[m->rates.items[i]].variable == derivative)
            continue;
        PUSH(left, derivative);
        PUSH(right, m->rates.items[i]);
    }
    for (size_t i = 0; i < m->outputs.length; i++) {
        PUSH(left, m->outputs.items[i]);
        PUSH(right, m->definitions.items[i]);
    }
}

void model_measured(variable_list *out, const model *m)
{
    for (size_t i = 0; i < m->outputs.length; i++) {
        const name_data *about = model_data_find(&m->data, m->outputs.items[i]);

        if (!about || !about->is_helper)
            PUSH(out, m->outputs.items[i]);
    }
}

void model_all_parameters(variable_list *out, const model *m)
{
    local_gates values = {0};
    local_variables found = {0};
    SCOPED(table_clear) table placed = {0};

    variable_list_extend(&found, &m->parameters);
    for (size_t i = 0; i < m->data.length; i++) {
        PUSH(&found, m->data.items[i]->variable);
        if (m->data.items[i]->value != NO_GATE)
            PUSH(&values, m->data.items[i]->value);
    }
    circuit_leaves(&found, &m->data.circuit, values.items, values.length);
    for (size_t i = 0; i < found.length; i++)
        if (variable_is_fixed(found.items[i]) && table_include_pointer(&placed, found.items[i]))
            PUSH(out, found.items[i]);
    variables_sort_by_name(out);
}

bool model_has_input(const model *m, const variable *v)
{
    return variable_list_contains(&m->inputs, variable_of(v->symbol));
}
