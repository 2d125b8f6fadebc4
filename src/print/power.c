/* Powers whose exponent is neither an integer nor a half, in every format. */
#include "algebra/function/summands.h"
#include "print/printer.h"

static bool is_call(const variable *v)
{
    const function *w = function_of(v->symbol);

    return w && w->arity;
}

/* Whether a needs no brackets as a base or an exponent. */
static bool is_atom(const printer *p, fraction a)
{
    const poly *f = a.numerator;

    if (!poly_is_one(a.denominator) || poly_sign(f) < 0 || poly_length(f) != 1)
        return false;
    if (poly_is_integer(f))
        return true;
    return poly_variable_count(f) == 1 && poly_variable_degree(f, 0) == 1 &&
           fmpz_is_one(poly_term_coefficient(f, 0)) && !poly_variable(f, 0)->order &&
           !print_is_power(poly_variable(f, 0)) &&
           (p->style != &latex_style || !is_call(poly_variable(f, 0)));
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
    bool merges =
        k == 1 || (!function_is_root(NULL, w) && k <= MOST_EXPONENT && fraction_is_one(content));
    bool latex = p->style == &latex_style;

    text_add(p->out, merges ? "" : latex ? "\\left(" : "(");
    print_raised(p, w, merges ? k : 1);
    if (!merges)
        text_format(p->out, "%s)%s%ld%s", latex ? "\\right" : "", p->style->power_open, (long)k,
                    p->style->power_close);
}
