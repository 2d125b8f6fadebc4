/* The Wolfram Language's input form. */
#include "print/export/notation.h"

#include <string.h>

#include <utf8proc.h>

#include "algebra/ring/name.h"

static bool is_capital(char c)
{
    return c >= 'A' && c <= 'Z';
}

/* Every built-in name starts with a capital, or with $ and a capital. */
static bool may_be_taken(const char *name)
{
    if (export_is_among(name, export_stem_length(name), "C D E I K N O π "))
        return true;
    if (name[0] == '_')
        return is_capital(name[1]);
    return is_capital(name[0]) && (is_capital(name[1]) || (name[1] >= 'a' && name[1] <= 'z'));
}

/* Combining marks and subscripts are not allowed in a name; ⅅ to ⅉ are operators and constants. */
static bool is_plain(int32_t code)
{
    utf8proc_category_t category = utf8proc_category(code);

    if (code >= 0x2145 && code <= 0x2149)
        return false;
    return code < 128 || category == UTF8PROC_CATEGORY_LU || category == UTF8PROC_CATEGORY_LL ||
           category == UTF8PROC_CATEGORY_LT || category == UTF8PROC_CATEGORY_LO;
}

/* Whether what was typed here would be written like a subscript digit, or like a code point. */
static bool mimics_escape(const char *name, const char *c)
{
    if (*c == '_')
        return c > name && c[-1] == '_' && c[1] >= '0' && c[1] <= '9';

    size_t digits = *c == 'u' ? strspn(c + 1, "0123456789ABCDEF") : 0;
    unsigned char next = c[1 + digits];

    return digits >= 4 && (next == '_' || next > 127 || (!next && may_be_taken(name)));
}

/* An underscore would make a pattern, so it is $. A subscript digit is $$ and the digit, and any
 * other character that cannot stay is its code point, as in u2147$. */
static void write_name(text *out, const char *name)
{
    for (const char *c = name; *c;) {
        int32_t code = 0;
        size_t length = utf8proc_iterate((const uint8_t *)c, -1, &code);

        if (code >= 0x2080 && code <= 0x2089)
            text_format(out, "$$%d", code - 0x2080);
        else if (!is_plain(code) || mimics_escape(name, c))
            text_format(out, "u%04X$", code);
        else
            text_add_bytes(out, *c == '_' ? "$" : c, length);
        c += length;
    }
    text_add(out, may_be_taken(name) ? "$" : "");
}

static void write_variable(printer *p, const variable *v)
{
    LOCAL char *stem = name_stem(v->symbol->name);
    local_symbols arguments = {0};

    export_arguments(&arguments, p, v->symbol);
    if (v->order) {
        for (size_t i = 0; i < arguments.length; i++)
            text_format(p->out, "%s%ld", i > 0 ? ", " : "Derivative[",
                        variable_power(v, arguments.items[i]));
        text_add(p->out, "][");
    }
    write_name(p->out, stem);
    text_add(p->out, name_brackets(v->symbol->name));
    text_add(p->out, v->order ? "]" : "");
    for (size_t i = 0; i < arguments.length; i++) {
        text_add(p->out, i > 0 ? ", " : "[");
        write_variable(p, variable_of(arguments.items[i]));
    }
    text_add(p->out, arguments.length ? "]" : "");
}

static const notation mathematica_notation = {
    .equation = {"", " == ", ""},
    .inequation = {"", " != ", ""},
    .list = {"{", ", ", "}"},
    .record = {"<|", ", ", "|>"},
    .field = {"", " -> ", ""},
    .system = {"{", ", ", "}"},
    .cases = {"{", ", ", "}"},
    .truths = {"False", "Indeterminate", "True"},
    .string = export_quoted,
};

const print_style mathematica_style = {
    .name = "mathematica",
    .value = export_value,
    .variable = write_variable,
    .times = "*",
    .power_open = "^",
    .power_close = "",
    .notation = &mathematica_notation,
};
