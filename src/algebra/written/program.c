#include "algebra/written/program.h"

#include "algebra/written/calls.h"

void program_clear(program *p)
{
    circuit_clear(&p->circuit);
    variable_list_clear(&p->parameters);
    gate_list_clear(&p->values);
    gate_list_clear(&p->initial);
    gate_list_clear(&p->rates);
    partial_list_clear(&p->jacobian);
    variable_list_clear(&p->outputs);
    gate_list_clear(&p->definitions);
}

typedef struct {
    program *program;
    gate_list definitions; /* of all outputs of the model, so far */
    variable_list inputs;
} translation;

static gate_id without_definition(circuit *to, const variable *v, void *context)
{
    translation *t = context;
    const model *m = t->program->model;
    size_t place = variable_is_fixed(v) ? SIZE_MAX : variable_list_index(&m->outputs, v);

    if (place < t->definitions.length)
        return t->definitions.items[place];
    if (model_has_input(m, v))
        variable_list_include(&t->inputs, v);
    return circuit_variable(to, v);
}

static void add_sides(gate_list *out, translation *t, const gate_list *sides)
{
    for (size_t i = 0; i < sides->length; i++) {
        gate_id side = cone_spell(&t->program->circuit, &t->program->model->circuit,
                                  sides->items[i], without_definition, t);

        PUSH(out, side);
    }
}

static void add_values(gate_list *out, program *p, const variable_list *names)
{
    const model_data *d = &p->model->data;

    for (size_t i = 0; i < names->length; i++) {
        gate_id value = model_data_value(d, names->items[i]);

        PUSH(out,
             value == NO_GATE ? NO_GATE : cone_spell(&p->circuit, &d->circuit, value, NULL, NULL));
    }
}

program program_of(const model *m)
{
    program p = {m};
    translation t = {&p};

    add_sides(&t.definitions, &t, &m->definitions);
    add_sides(&p.rates, &t, &m->rates);
    circuit_jacobian(&p.jacobian, &p.circuit, &p.rates, &m->states);
    model_measured(&p.outputs, m);
    for (size_t i = 0; i < p.outputs.length; i++)
        PUSH(&p.definitions, without_definition(&p.circuit, p.outputs.items[i], &t));
    model_all_parameters(&p.parameters, m);
    p.first_input = p.parameters.length;
    variables_sort_by_name(&t.inputs);
    variable_list_extend(&p.parameters, &t.inputs);
    add_values(&p.values, &p, &p.parameters);
    add_values(&p.initial, &p, &m->states);
    gate_list_clear(&t.definitions);
    variable_list_clear(&t.inputs);
    return p;
}
