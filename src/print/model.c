/* The equations of a model, as they were written. */
#include "print/export/notation.h"

void print_model_equations(printer *p, const model *m, const char *open, const char *between,
                           const char *close)
{
    const brackets *equation =
        p->style->notation ? &p->style->notation->equation : &(brackets){"", " = ", ""};
    local_variables left = {0};
    local_gates right = {0};

    model_sides(&left, &right, m);
    text_add(p->out, open);
    for (size_t i = 0; i < left.length && !printer_full(p); i++) {
        text_format(p->out, "%s%s", i ? between : "", equation->open);
        print_factor(p, left.items[i]);
        text_add(p->out, equation->between);
        print_gate(p, &m->circuit, right.items[i]);
        text_add(p->out, equation->close);
    }
    text_add(p->out, close);
}

/* An input is written u(t), so that it reads back as one where it is not declared. */
void print_model(printer *p, const model *m)
{
    bool lines = !p->depth && m->states.length + m->outputs.length > 1;
    printer inside = *p;

    inside.applied = p->exact || p->current->derivation_count > 1 ? NULL : &m->inputs;
    print_model_equations(&inside, m, lines ? "model([\n  " : "model([", lines ? ",\n  " : ", ",
                          lines ? "\n])" : "])");
}
