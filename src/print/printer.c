#include "print/printer.h"

#include <string.h>

#include "algebra/function/lift.h"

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

value *chain_as_system(const chain *c)
{
    value *list = value_polys(chain_equations(c));
    local_polys nonzero = {0};

    shown_inequations(&nonzero, c);
    for (size_t i = 0; i < nonzero.length; i++)
        value_push(
            list, value_relation(RELATION_ASSUMED, value_poly(nonzero.items[i]), value_integer(0)));
    return list;
}
