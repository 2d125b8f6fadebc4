/* Functions, in every format. */
#include "algebra/function/function.h"
#include "print/printer.h"

static void print_plainly(printer *p, const char *name)
{
    p->style->variable(p, variable_of(symbol_get(name, SYMBOL_PARAMETER)));
}

static void print_elementary(printer *p, const function *w)
{
    const char *name = function_kind_name(w->kind), *close = ")";
    local_value argument = value_take_fraction(fraction_copy(w->argument));

    if (p->style == &latex_style) {
        text_format(p->out, "\\%s%s", name, w->kind == FUNCTION_SQRT ? "{" : "\\left(");
        close = w->kind == FUNCTION_SQRT ? "}" : "\\right)";
    } else if (p->style == &mathematica_style) {
        text_format(p->out, "%c%s[", *name - 'a' + 'A', name + 1);
        close = "]";
    } else {
        text_format(p->out, "%s(", name);
    }
    p->exact = false;
    p->limit = 0;
    print_value(p, argument);
    text_add(p->out, close);
}

static void print_arguments(printer *p, const function *w, const char *open, const char *close)
{
    for (size_t i = 0; i < w->inside.length; i++) {
        text_add(p->out, i ? ", " : open);
        p->style->variable(p, w->inside.items[i]);
    }
    text_add(p->out, close);
}

static void print_for_latex(printer *p, const function *w)
{
    const char *before = "}_{";

    text_add(p->out, w->level ? "{" : "");
    print_plainly(p, w->declared->name);
    for (size_t i = 0; i < w->inside.length; i++)
        for (long k = 0; k < w->orders[i]; k++, before = " ") {
            text_add(p->out, before);
            p->style->variable(p, w->inside.items[i]);
        }
    text_add(p->out, w->level ? "}" : "");
}

static void print_for_maple(printer *p, const function *w)
{
    const char *before = "D[";

    for (size_t i = 0; i < w->inside.length; i++)
        for (long k = 0; k < w->orders[i]; k++, before = ", ")
            text_format(p->out, "%s%zu", before, i + 1);
    text_add(p->out, w->level ? "](" : "");
    print_plainly(p, w->declared->name);
    text_add(p->out, w->level ? ")" : "");
    print_arguments(p, w, "(", ")");
}

static void print_for_mathematica(printer *p, const function *w)
{
    for (size_t i = 0; w->level && i < w->inside.length; i++)
        text_format(p->out, "%s%ld", i ? ", " : "Derivative[", w->orders[i]);
    text_add(p->out, w->level ? "][" : "");
    print_plainly(p, w->declared->name);
    text_add(p->out, w->level ? "]" : "");
    print_arguments(p, w, "[", "]");
}

static void print_slots(printer *p, const function *w)
{
    for (size_t i = 0; i < w->inside.length; i++)
        text_format(p->out, "%sSymbol('#%zu')", i ? ", " : "", i + 1);
}

/* The derivative is taken before the arguments go in, since one may depend on another. */
static void print_for_sympy(printer *p, const function *w)
{
    text_format(p->out, "%sFunction('%s')", w->level ? "Subs(diff(" : "", w->declared->name);
    if (!w->level) {
        print_arguments(p, w, "(", ")");
        return;
    }
    text_add(p->out, "(");
    print_slots(p, w);
    text_add(p->out, ")");
    for (size_t i = 0; i < w->inside.length; i++)
        if (w->orders[i])
            text_format(p->out, ", Symbol('#%zu'), %ld", i + 1, w->orders[i]);
    text_add(p->out, "), [");
    print_slots(p, w);
    print_arguments(p, w, "], [", "]).doit()");
}

static void print_function(printer *p, const function *w)
{
    if (w->kind != FUNCTION_ARBITRARY)
        print_elementary(p, w);
    else if (p->style == &latex_style)
        print_for_latex(p, w);
    else if (p->style == &maple_style)
        print_for_maple(p, w);
    else if (p->style == &mathematica_style)
        print_for_mathematica(p, w);
    else if (p->style == &sympy_style)
        print_for_sympy(p, w);
    else
        text_add(p->out, w->symbol->name);
}

/* No value holds the derivative of a function, but a message or a splitting tree may. */
void print_factor(printer *p, const variable *v)
{
    const function *w = function_of(v->symbol);
    printer inside = *p;

    if (!w) {
        p->style->variable(p, v);
        return;
    }
    text_add(p->out, v->order ? "diff(" : "");
    print_function(&inside, w);
    for (size_t i = 0; i < v->step_count; i++)
        for (long k = 0; k < v->steps[i].power; k++)
            text_format(p->out, ", %s", v->steps[i].derivation->name);
    text_add(p->out, v->order ? ")" : "");
}
