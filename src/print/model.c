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

/* An input is written u(t), so that it reads back as one where it is not declared. */
void print_model(printer *p, const model *m)
{
    static const brackets line = {"model([", ", ", "])"}, lines = {"model([\n  ", ",\n  ", "\n])"};
    bool is_long = !p->depth && m->states.length + m->outputs.length > 1;
    printer inside = *p;

    inside.applied = p->exact || p->current->derivation_count > 1 ? NULL : &m->inputs;
    print_model_equations(&inside, m, is_long ? &lines : &line, NULL);
}
