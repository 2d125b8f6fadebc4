/* Maple's one-dimensional input. */
#include "print/export/notation.h"

#include <string.h>

#include "algebra/ring/name.h"
#include "lang/unicode.h"
#include "print/export/maple_names.h"

/* Names that start with an underscore are Maple's. They get a prefix, and so does every name that
 * has it already, which keeps different names different. */
static const char *prefix_for(const char *name)
{
    while (strncmp(name, "dal", 3) == 0)
        name += 3;
    return *name == '_' ? "dal" : "";
}

static void write_name(text *out, const char *name, bool has_arguments)
{
    LOCAL char *stem = name_stem(name);
    const char *quote = utf8_is_ascii(stem, strlen(stem)) ? "" : "`";

    (void)has_arguments;
    text_format(out, "%s%s%s%s%s%s", quote, prefix_for(stem), stem,
                maple_has_taken(stem, export_stem_length(stem)) ? "_" : "", quote,
                name_brackets(name));
}

static bool lacks_escape(char c)
{
    return ((unsigned char)c < ' ' || c == 127) && c != '\t' && c != '\n';
}

/* A backslash before digits means nothing to Maple, so other control characters are computed. */
static void write_string(text *out, const char *string)
{
    bool is_joined = false;

    for (const char *c = string; *c; c++)
        is_joined = is_joined || lacks_escape(*c);
    text_add(out, is_joined ? "cat(\"" : "\"");
    for (const char *c = string; *c; c++) {
        if (lacks_escape(*c))
            text_format(out, "\", convert([%d], bytes), \"", *c);
        else if (strchr("\"\\\t\n", *c))
            text_format(out, "\\%c", *c == '\t' ? 't' : *c == '\n' ? 'n' : *c);
        else
            text_add_char(out, *c);
    }
    text_add(out, is_joined ? "\")" : "\"");
}

static void write_variable(printer *p, const variable *v)
{
    export_diff(p, v, write_name, "$");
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
    .string = write_string,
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
