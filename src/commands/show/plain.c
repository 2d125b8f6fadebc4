#include "commands/show/plain.h"

#include "print/sheet/formula.h"

static bool is_list(const value *v)
{
    return v->kind == VALUE_LIST;
}

bool value_is_list_of(const value *v, bool (*holds)(const value *item))
{
    for (size_t i = 0; is_list(v) && i < v->length; i++)
        if (!holds(v->items[i]))
            return false;
    return is_list(v);
}

void show_words(sheet *s, const char *label, const char *words)
{
    sheet_words(&sheet_add(s, label)->body, s, "%s", words);
}

static void add_inline(text *out, sheet *s, const value *v, bool bracketed)
{
    if (v->kind == VALUE_EXPRESSION) {
        sheet_fraction(out, s, v->fraction);
    } else if (v->kind == VALUE_RELATION) {
        sheet_row row = {0};

        sheet_relation(&row, s, v);
        text_format(out, "%s %s", row.left.bytes, row.body.bytes);
        text_clear(&row.left);
        text_clear(&row.body);
    } else if (v->kind == VALUE_LIST) {
        text_add(out, bracketed ? "[" : "");
        for (size_t i = 0; i < v->length; i++) {
            if (i)
                sheet_comma(out, s);
            add_inline(out, s, v->items[i], true);
        }
        text_add(out, bracketed ? "]" : "");
    } else {
        sheet_value(out, s, v);
    }
}

static bool is_relation(const value *v)
{
    return v->kind == VALUE_RELATION;
}

static void add_row(sheet *s, const char *label, const value *v)
{
    sheet_row *row = sheet_add(s, label);

    if (is_relation(v))
        sheet_relation(row, s, v);
    else if (v->kind == VALUE_STRING)
        sheet_string(&row->body, s, v->string);
    else
        add_inline(&row->body, s, v, true);
}

void show_plain(sheet *s, const char *label, const value *v)
{
    if (!is_list(v))
        add_row(s, label, v);
    else if (!v->length)
        show_words(s, label, *label ? "none" : "an empty list");
    else if (!value_is_list_of(v, is_relation) && !value_is_list_of(v, is_list))
        add_inline(&sheet_add(s, label)->body, s, v, false);
    else
        for (size_t i = 0; i < v->length; i++)
            add_row(s, i ? "" : label, v->items[i]);
}
