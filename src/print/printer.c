#include "print/printer.h"

#include <string.h>

static const print_style *const styles[] = {&text_style,  &json_style,  &latex_style,
                                            &maple_style, &sympy_style, &mathematica_style};

const print_style *print_style_named(const char *name)
{
    for (size_t i = 0; i < sizeof styles / sizeof *styles; i++)
        if (strcmp(styles[i]->name, name) == 0)
            return styles[i];
    return NULL;
}

printer printer_new(text *out, const print_style *style, const ranking *current)
{
    return (printer){.out = out, .style = style, .current = current, .order = current};
}

printer printer_in(text *out, const print_style *style, workspace *w)
{
    printer p = printer_new(out, style, workspace_ranking(w));

    p.calls_pi = workspace_find(w, "pi") != NULL;
    return p;
}

bool printer_full(const printer *p)
{
    return p->limit && p->out->length > p->limit;
}

void print_value(printer *p, const value *v)
{
    p->style->value(p, v);
}

void print_items(printer *p, const value *list, const char *separator)
{
    p->depth++;
    for (size_t i = 0; i < list->length && !printer_full(p); i++) {
        text_add(p->out, i ? separator : "");
        print_value(p, list->items[i]);
    }
    p->depth--;
}

void print_record(printer *p, const value *record, const char *quote)
{
    text_add_char(p->out, '{');
    p->depth++;
    for (size_t i = 0; i < record->length && !printer_full(p); i++) {
        text_format(p->out, "%s%s%s%s: ", i ? ", " : "", quote, record->keys[i], quote);
        print_value(p, record->items[i]);
    }
    p->depth--;
    text_add_char(p->out, '}');
}

void print_escaped(text *out, const char *string, bool is_json)
{
    text_add_char(out, '"');
    for (const char *c = string; *c; c++) {
        if (*c == '"' || *c == '\\')
            text_format(out, "\\%c", *c);
        else if (*c == '\n')
            text_add(out, "\\n");
        else if ((unsigned char)*c < ' ')
            text_format(out, is_json ? "\\u%04x" : "\\%03o", (unsigned)*c);
        else
            text_add_char(out, *c);
    }
    text_add_char(out, '"');
}
