#include "print/sheet/sheet.h"

#include <string.h>

#include "lang/unicode.h"
#include "print/sheet/medium.h"

/* In columns. */
enum {
    GAP = 2,        /* after the labels */
    MOST_LEFT = 10, /* of a left side that is aligned */
    LEAST_ROOM = 8, /* for a body */
};

sheet sheet_new(printer p, size_t width)
{
    bool is_latex = p.style == &latex_style;

    p.style = is_latex ? &latex_style : &text_style;
    p.depth = 1;
    return (sheet){.medium = is_latex ? &latex_medium : &text_medium,
                   .printer = p,
                   .width = width,
                   .most_terms = SIZE_MAX};
}

void sheet_clear(sheet *s)
{
    for (sheet_row *row = s->items; row != ITEMS_END(s); row++) {
        text_clear(&row->label);
        text_clear(&row->left);
        text_clear(&row->body);
    }
    free(s->items);
    s->items = NULL;
    s->length = s->capacity = 0;
}

sheet_row *sheet_add(sheet *s, const char *label)
{
    sheet_row row = {.level = s->level};

    text_add(&row.label, label);
    PUSH(s, row);
    return &s->items[s->length - 1];
}

void sheet_heading(sheet *s, const char *format, ...)
{
    sheet_row *row = sheet_add(s, "");
    va_list arguments;

    row->is_heading = true;
    va_start(arguments, format);
    text_vformat(&row->label, format, arguments);
    va_end(arguments);
}

void sheet_words(text *out, const sheet *s, const char *format, ...)
{
    local_text words = {0};
    va_list arguments;

    va_start(arguments, format);
    text_vformat(&words, format, arguments);
    va_end(arguments);
    s->medium->words(out, text_string(&words));
}

void sheet_string(text *out, const sheet *s, const char *string)
{
    s->medium->string(out, string);
}

void sheet_comma(text *out, const sheet *s)
{
    text_format(out, ",%s", s->medium->space);
}

void sheet_variable(text *out, const sheet *s, const variable *v)
{
    printer p = s->printer;

    p.out = out;
    print_factor(&p, v);
}

void sheet_value(text *out, const sheet *s, const value *v)
{
    printer p = s->printer;

    p.out = out;
    print_value(&p, v);
}

/* Writing */

bool sheet_rows_are_apart(const sheet_row *before, const sheet_row *row)
{
    return row->level < before->level ||
           (row->is_heading && (!before->is_heading || row->level == before->level));
}

static size_t label_width(const sheet_row *row)
{
    size_t own = utf8_columns(text_string(&row->label), row->label.length);

    return (size_t)row->level * SHEET_INDENT + (own ? own + GAP : 0);
}

static size_t left_width(const sheet *s, const sheet_row *row)
{
    return (medium_width(s->medium, text_string(&row->left)) + COLUMN - 1) / COLUMN;
}

/* A label that would take too much from the bodies has a line of its own. */
static size_t label_column(const sheet *s)
{
    size_t width = 0;

    for (const sheet_row *row = s->items; row != ITEMS_END(s); row++)
        if (!row->is_heading && label_width(row) <= s->width * 2 / 5)
            width = FLINT_MAX(width, label_width(row));
    return width;
}

/* For the rows from this one to the next heading. A longer left side is joined to its body. */
static size_t left_column(const sheet *s, const sheet_row *row)
{
    size_t width = 0;

    for (; row != ITEMS_END(s) && (!row->is_heading || s->medium->aligns_every_body); row++)
        if (left_width(s, row) <= FLINT_MIN(s->width / 6, MOST_LEFT))
            width = FLINT_MAX(width, left_width(s, row));
    return width;
}

static void write_line(text *out, const sheet *s, sheet_line *line)
{
    s->medium->line(out, line);
    line->previous = line->row;
    line->label = line->left = "";
}

static void write_body(text *out, const sheet *s, sheet_line *line, const char *body)
{
    size_t start = line->label_width + (line->is_aligned ? line->left_width + 1 : 0);
    wrapping w = {0};

    do {
        local_text part = {0};

        line->indent = SHEET_INDENT * w.next_indent;

        size_t taken = start + line->indent;

        wrap_next(&w, s->medium, body, (FLINT_MAX(s->width, taken + LEAST_ROOM) - taken) * COLUMN);
        text_add_bytes(&part, body + w.start, w.end - w.start);
        line->body = text_string(&part);
        write_line(out, s, line);
    } while (body[w.next]);
    line->body = "";
}

static void write_row(text *out, const sheet *s, sheet_line *line, const sheet_row *row)
{
    bool left_fits = row->left.length && left_width(s, row) <= line->left_width;
    local_text body = {0};

    line->row = row;
    line->label = text_string(&row->label);
    line->left = line->body = "";
    line->indent = 0;
    if (row->is_heading || (row->label.length && label_width(row) > line->label_width))
        write_line(out, s, line);
    if (row->is_heading)
        return;
    line->is_aligned = left_fits || s->medium->aligns_every_body;
    if (left_fits)
        line->left = row->left.bytes;
    else if (row->left.length)
        text_format(&body, "%s ", row->left.bytes);
    text_add(&body, text_string(&row->body));
    write_body(out, s, line, text_string(&body));
}

void sheet_write(text *out, const sheet *s)
{
    sheet_line line = {.label_width = label_column(s), .left_width = left_column(s, s->items)};

    text_add(out, s->medium->begin);
    for (const sheet_row *row = s->items; row != ITEMS_END(s); row++) {
        write_row(out, s, &line, row);
        if (row->is_heading && !s->medium->aligns_every_body)
            line.left_width = left_column(s, row + 1);
    }
    text_add(out, s->medium->end);
}
