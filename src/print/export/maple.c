/* Maple's one-dimensional input. */
#include "print/export/notation.h"

/* Maple's keywords and constants, and those of its functions that a model is likely to name. */
static const char taken[] =
    "and assuming break by catch description do done elif else end error export fi finally for "
    "from global if implies in intersect local minus mod module next not od option options or proc "
    "quit read return save stop subset then to try union until use uses while xor "
    "Catalan D Digits FAIL I NULL O Order Pi gamma infinity undefined "
    "Beta Chi Ci Dirac Ei GAMMA Heaviside Im Li Psi Re Shi Si Zeta abs add cos cosh cot csc degree "
    "diff erf exp floor frac int length limit ln log max min mul norm op order rank root sec seq "
    "sign sin sinh sqrt sum table tan tanh time type "
    "Diff Int LambertW Limit Matrix Product RootOf Sum Vector arccos arccosh arccot arcsin arcsinh "
    "arctan arctanh args argument binomial ceil coeff conjugate constants coth csch csgn denom "
    "erfc eval factor factorial gcd lhs list log10 map nargs nops numer piecewise printlevel "
    "procname product rhs round sech series set signum solve subs trunc ";

static void write_name(text *out, const char *name)
{
    const char *quote = "";

    for (const char *c = name; *c; c++)
        if ((unsigned char)*c > 127)
            quote = "`";
    text_format(out, "%s%s%s%s", quote, name,
                export_is_among(name, export_stem_length(name), taken) ? "_" : "", quote);
}

static void write_symbol(printer *p, const symbol *s)
{
    local_symbols arguments = {0};

    export_arguments(&arguments, p, s);
    write_name(p->out, s->name);
    for (size_t i = 0; i < arguments.length; i++) {
        text_add(p->out, i > 0 ? ", " : "(");
        write_symbol(p, arguments.items[i]);
    }
    text_add(p->out, arguments.length ? ")" : "");
}

static void write_variable(printer *p, const variable *v)
{
    export_diff(p, v, write_symbol, "$");
}

static const notation maple_notation = {
    .equation = {"", " = ", ""},
    .inequation = {"", " <> ", ""},
    .list = {"[", ", ", "]"},
    .record = {"table([", ", ", "])"},
    .field = {"", " = (", ")"},
    .system = {"[", ", ", "]"},
    .cases = {"[", ", ", "]"},
    .truths = {"false", "FAIL", "true"},
    .string = export_quoted,
};

const print_style maple_style = {
    .name = "maple",
    .value = export_value,
    .variable = write_variable,
    .times = "*",
    .power_open = "^",
    .power_close = "",
    .notation = &maple_notation,
};
