/* Python that needs only `from sympy import *`. Names are strings, so none clashes with SymPy's. */
#include "print/export/notation.h"

static void write_integer(text *out, const fmpz_t n)
{
    const size_t most_digits = 4300; /* Python refuses a longer decimal literal */

    if (fmpz_sizeinbase(n, 10) <= most_digits) {
        text_add_integer(out, n);
        return;
    }
    char *digits = fmpz_get_str(NULL, 16, n);

    text_add(out, "0x");
    text_add(out, digits);
    flint_free(digits);
}

static void write_number(text *out, const fmpq_t q)
{
    if (fmpz_is_one(fmpq_denref(q))) {
        write_integer(out, fmpq_numref(q));
        return;
    }
    text_add(out, "Rational(");
    write_integer(out, fmpq_numref(q));
    text_add(out, ", ");
    write_integer(out, fmpq_denref(q));
    text_add(out, ")");
}

static void write_name(text *out, const char *name, bool has_arguments)
{
    text_format(out, "%s('%s')", has_arguments ? "Function" : "Symbol", name);
}

/* diff, unlike Derivative, sorts the derivations, so the result equals the user's own. */
static void write_variable(printer *p, const variable *v)
{
    export_diff(p, v, write_name, ", ");
}

static const notation sympy_notation = {
    .equation = {"Eq(", ", ", ", evaluate=False)"},
    .inequation = {"Ne(", ", ", ", evaluate=False)"},
    .list = {"[", ", ", "]"},
    .record = {"{", ", ", "}"},
    .field = {"", ": ", ""},
    .system = {"[", ", ", "]"},
    .cases = {"[", ", ", "]"},
    .truths = {"False", "None", "True"},
    .string = export_quoted,
};

const print_style sympy_style = {
    .name = "sympy",
    .value = export_value,
    .variable = write_variable,
    .times = "*",
    .power_open = "**",
    .power_close = "",
    .number = write_number,
    .long_sum = "Add",
    .notation = &sympy_notation,
};
