/* The equations of a model, as they were written. */
#include "print/printer.h"

void print_model_equations(printer *p, const model *m, const brackets *system,
                           const brackets *equation)
{
    static const brackets plain = {"", " = ", ""};
    local_variables left = {0};
    local_gates right = {0};

    equation = equation ? equation : &plain;
    model_sides(&left, &right, m);
    text_add(p->out, system->open);
    for (size_t i = 0; i < left.length && !printer_full(p); i++) {
        text_format(p->out, "%s%s", i ? system->between : "", equation->open);
        print_factor(p, left.items[i]);
        text_add(p->out, equation->between);
        print_gate(p, &m->circuit, right.items[i]);
        text_add(p->out, equation->close);
    }
    text_add(p->out, system->close);
}

static void print_outputs(printer *p, const model *m)
{
    local_variables measured = {0};

    model_measured(&measured, m);
    if (measured.length == m->outputs.length)
        return;

    local_value list = value_variables(&measured, m->ranking);

    text_add(p->out, ", outputs = ");
    print_value(p, list);
}

static void print_values(printer *p, const model *m, const variable_list *names, bool is_long)
{
    size_t count = 0;

    for (size_t i = 0; i < names->length && !printer_full(p); i++) {
        gate_id own = model_data_value(&m->data, names->items[i]);

        if (own == NO_GATE)
            continue;
        text_add(p->out, count ? "," : ", values = [");
        text_add(p->out, is_long ? "\n  " : count ? " " : "");
        count++;
        print_factor(p, names->items[i]);
        text_add(p->out, " = ");
        print_gate(p, &m->data.circuit, own);
    }
    text_add(p->out, !count ? "" : is_long ? "\n]" : "]");
}

static void print_ids(printer *p, const variable_list *names, const model_data *d)
{
    size_t count = 0;

    for (size_t i = 0; i < names->length && !printer_full(p); i++) {
        const name_data *about = model_data_find(d, names->items[i]);

        if (!about || !about->id)
            continue;
        text_format(p->out, "%s%s: ", count++ ? ", " : ", ids = {", about->variable->symbol->name);
        print_escaped(p->out, about->id, false);
    }
    text_add(p->out, count ? "}" : "");
}

/* An input is written u(t), so that it reads back as one where it is not declared. */
void print_model(printer *p, const model *m)
{
    static const brackets line = {"model([", ", ", "]"}, lines = {"model([\n  ", ",\n  ", "\n]"};
    bool is_long = !p->depth && m->states.length + m->outputs.length > 1;
    printer inside = *p;
    local_variables names = {0};

    inside.applied = p->exact || p->current->derivation_count > 1 ? NULL : &m->inputs;
    inside.depth++;
    model_all_parameters(&names, m);
    variable_list_extend(&names, &m->states);
    variable_list_extend(&names, &m->outputs);
    print_model_equations(&inside, m, is_long ? &lines : &line, NULL);
    print_outputs(&inside, m);
    print_values(&inside, m, &names, is_long);
    print_ids(&inside, &names, &m->data);
    text_add_char(p->out, ')');
}
