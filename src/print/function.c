/* Functions, in every format. */
#include <string.h>

#include "algebra/function/summands.h"
#include "algebra/function/table.h"
#include "print/printer.h"

static void print_plainly(printer *p, const char *name)
{
    p->style->variable(p, variable_of(symbol_get(name, SYMBOL_PARAMETER)));
}

static void print_argument(const printer *p, fraction a)
{
    local_value argument = value_take_fraction(fraction_copy(a));
    printer inside = *p;

    inside.exact = false;
    inside.limit = 0;
    print_value(&inside, argument);
}

static void print_enclosed(printer *p, const char *open, fraction a, const char *close)
{
    text_add(p->out, open);
    print_argument(p, a);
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

static void print_call_for_latex(printer *p, const function_row *row, fraction a)
{
    const char *place = row->latex ? strchr(row->latex, '%') : NULL;

    if (place) {
        text_add_bytes(p->out, row->latex, place - row->latex);
        print_enclosed(p, "", a, place + 1);
        return;
    }
    text_format(p->out, row->latex ? "%s" : "\\operatorname{%s}", name_in(p, row));
    print_enclosed(p, "\\left(", a, "\\right)");
}

static void print_call(printer *p, const function_row *row, fraction a)
{
    bool square = p->style == &mathematica_style;

    if (p->style == &latex_style) {
        print_call_for_latex(p, row, a);
        return;
    }
    text_add(p->out, name_in(p, row));
    print_enclosed(p, square ? "[" : "(", a, square ? "]" : ")");
}

/* Whether a needs no brackets as a base or an exponent. */
static bool is_atom(const printer *p, fraction a)
{
    const poly *f = a.numerator;

    if (!poly_is_one(a.denominator) || poly_sign(f) < 0 || poly_length(f) != 1)
        return false;
    if (poly_is_integer(f))
        return p->style != &latex_style; /* or it would join a number before it */
    return poly_variable_count(f) == 1 && poly_variable_degree(f, 0) == 1 &&
           fmpz_is_one(poly_term_coefficient(f, 0)) && !poly_variable(f, 0)->order &&
           !print_is_power(poly_variable(f, 0)) &&
           (p->style != &latex_style || !function_of(poly_variable(f, 0)->symbol));
}

static void print_operand(printer *p, fraction a, bool bare)
{
    bool latex = p->style == &latex_style;

    print_enclosed(p, bare ? "" : latex ? "\\left(" : "(", a, bare ? "" : latex ? "\\right)" : ")");
}

bool print_is_power(const variable *v)
{
    const function *w = function_of(v->symbol);

    return w && !v->order && w->kind == FUNCTION_POWER && !fraction_is_half(w->arguments[1]);
}

static void print_raised(printer *p, const function *w, slong k)
{
    local_fraction exponent = fraction_integer(k);

    fraction_set(&exponent, fraction_mul(exponent, w->arguments[1]));
    print_operand(p, w->arguments[0], is_atom(p, w->arguments[0]));
    text_add(p->out, p->style->power_open);
    print_operand(p, exponent, p->style == &latex_style || is_atom(p, exponent));
    text_add(p->out, p->style->power_close);
}

/* The exponents are multiplied where that reads back as the same polynomial. */
void print_power(printer *p, const variable *v, slong k)
{
    const function *w = function_of(v->symbol);
    local_fraction content = rational_content(w->arguments[1]);
    bool merges = !function_is_root(NULL, w) && k <= MOST_EXPONENT && fraction_is_one(content);

    text_add(p->out, merges ? "" : "(");
    print_raised(p, w, merges ? k : 1);
    if (!merges)
        text_format(p->out, ")%s%ld%s", p->style->power_open, (long)k, p->style->power_close);
}

static void print_elementary(printer *p, const function *w)
{
    static const function_row square_root = {
        .name = "sqrt", .latex = "\\sqrt{%}", .mathematica = "Sqrt"};

    if (w->kind == FUNCTION_PI)
        text_format(p->out, "%s%s", name_in(p, function_row_of(w->kind)),
                    p->calls_pi && p->style == &text_style ? "()" : "");
    else if (w->kind != FUNCTION_POWER)
        print_call(p, function_row_of(w->kind), w->arguments[0]);
    else if (fraction_is_half(w->arguments[1]))
        print_call(p, &square_root, w->arguments[0]);
    else
        print_raised(p, w, 1);
}

static void print_arguments(printer *p, const function *w, const char *open, const char *close)
{
    for (size_t i = 0; i < w->arity; i++) {
        text_add(p->out, i ? ", " : open);
        print_argument(p, w->arguments[i]);
    }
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
        print_as_text(p, w);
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
