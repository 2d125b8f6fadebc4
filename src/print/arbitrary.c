/* Arbitrary functions and their partial derivatives, in every format. */
#include <string.h>

#include "print/printer.h"

static void print_plainly(printer *p, const char *name)
{
    p->style->variable(p, variable_of(symbol_get(name, SYMBOL_PARAMETER)));
}

static void print_arguments(printer *p, const function *w, const char *open, const char *close)
{
    for (size_t i = 0; i < w->arity; i++)
        print_enclosed(p, i ? ", " : open, w->arguments[i], "");
    text_add(p->out, close);
}

static void print_for_latex(printer *p, const function *w)
{
    const char *before = "}_{";

    text_add(p->out, w->level ? "{" : "");
    print_plainly(p, w->declared->name);
    for (size_t i = 0; i < w->arity; i++)
        for (long k = 0; k < w->orders[i]; k++, before = " ") {
            text_add(p->out, before);
            p->style->variable(p, variable_of(w->declared->arguments[i]));
        }
    text_add(p->out, w->level ? "}" : "");
    if (!function_at_own_arguments(w))
        print_arguments(p, w, "\\left(", "\\right)");
}

static void print_for_maple(printer *p, const function *w)
{
    const char *before = "D[";

    for (size_t i = 0; i < w->arity; i++)
        for (long k = 0; k < w->orders[i]; k++, before = ", ")
            text_format(p->out, "%s%zu", before, i + 1);
    text_add(p->out, w->level ? "](" : "");
    print_plainly(p, w->declared->name);
    text_add(p->out, w->level ? ")" : "");
    print_arguments(p, w, "(", ")");
}

static void print_for_mathematica(printer *p, const function *w)
{
    for (size_t i = 0; w->level && i < w->arity; i++)
        text_format(p->out, "%s%ld", i ? ", " : "Derivative[", w->orders[i]);
    text_add(p->out, w->level ? "][" : "");
    print_plainly(p, w->declared->name);
    text_add(p->out, w->level ? "]" : "");
    print_arguments(p, w, "[", "]");
}

static void print_slots(printer *p, const function *w)
{
    for (size_t i = 0; i < w->arity; i++)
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
    for (size_t i = 0; i < w->arity; i++)
        if (w->orders[i])
            text_format(p->out, ", Symbol('#%zu'), %ld", i + 1, w->orders[i]);
    text_add(p->out, "), [");
    print_slots(p, w);
    print_arguments(p, w, "], [", "]).doit()");
}

static void print_as_text(printer *p, const function *w)
{
    text_add_bytes(p->out, w->symbol->name, strcspn(w->symbol->name, "("));
    if (!function_at_own_arguments(w))
        print_arguments(p, w, "(", ")");
}

void print_arbitrary(printer *p, const function *w)
{
    if (p->style == &latex_style)
        print_for_latex(p, w);
    else if (p->style == &maple_style)
        print_for_maple(p, w);
    else if (p->style == &mathematica_style)
        print_for_mathematica(p, w);
    else if (p->style == &sympy_style)
        print_for_sympy(p, w);
    else
        print_as_text(p, w);
}
