/* Calls of functions, in every format. */
#include <string.h>

#include "algebra/function/table.h"
#include "print/printer.h"

void print_enclosed(printer *p, const char *open, fraction a, const char *close)
{
    local_value argument = value_take_fraction(fraction_copy(a));
    printer inside = *p;

    inside.exact = false;
    inside.limit = 0;
    text_add(p->out, open);
    print_value(&inside, argument);
    text_add(p->out, close);
}

static const char *name_in(const printer *p, const function_row *row)
{
    const char *own = p->style == &latex_style         ? row->latex
                      : p->style == &maple_style       ? row->maple
                      : p->style == &sympy_style       ? row->sympy
                      : p->style == &mathematica_style ? row->mathematica
                                                       : NULL;

    return own ? own : row->name;
}

static const char *open_for_latex(printer *p, const function_row *row)
{
    const char *place = row->latex ? strchr(row->latex, '%') : NULL;

    if (place) {
        text_add_bytes(p->out, row->latex, place - row->latex);
        return place + 1;
    }
    text_format(p->out, row->latex ? "%s\\left(" : "\\operatorname{%s}\\left(", name_in(p, row));
    return "\\right)";
}

static void reserve_name(printer *p, const function_row *row)
{
    if (p->style->reserve && row->latex)
        p->style->reserve(p, name_in(p, row));
}

const char *print_call_open(printer *p, function_kind kind)
{
    static const function_row square_root = {
        .name = "sqrt", .latex = "\\sqrt{%}", .mathematica = "Sqrt"};
    const function_row *row = kind == FUNCTION_POWER ? &square_root : function_row_of(kind);
    bool square = p->style == &mathematica_style;

    reserve_name(p, function_row_of(kind));
    if (p->style == &latex_style)
        return open_for_latex(p, row);
    text_format(p->out, "%s%s", name_in(p, row), square ? "[" : "(");
    return square ? "]" : ")";
}

static void print_elementary(printer *p, const function *w)
{
    const function_row *row = function_row_of(w->kind);

    if (w->kind == FUNCTION_PI) {
        reserve_name(p, row);
        text_format(p->out, "%s%s", name_in(p, row),
                    p->calls_pi && p->style == &text_style ? "()" : "");
    } else if (w->kind != FUNCTION_POWER || fraction_is_half(w->arguments[1])) {
        print_enclosed(p, "", w->arguments[0], print_call_open(p, w->kind));
    } else {
        print_power(p, variable_of(w->symbol), 1);
    }
}

/* No value holds the derivative of a function, but a message or a splitting tree may. */
void print_factor(printer *p, const variable *v)
{
    const function *w = function_of(v->symbol);

    if (!w) {
        p->style->variable(p, v);
        return;
    }
    text_add(p->out, v->order ? "diff(" : "");
    if (w->kind == FUNCTION_ARBITRARY)
        print_arbitrary(p, w);
    else
        print_elementary(p, w);
    for (size_t i = 0; i < v->step_count; i++)
        for (long k = 0; k < v->steps[i].power; k++)
            text_format(p->out, ", %s", v->steps[i].derivation->name);
    text_add(p->out, v->order ? ")" : "");
}
