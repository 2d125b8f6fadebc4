/* A sheet on a terminal. */
#include <string.h>

#include "lang/unicode.h"
#include "print/sheet/medium.h"

static size_t atom(size_t *width, const char *body)
{
    size_t length = FLINT_MAX(utf8_decode(NULL, body), 1);

    *width += COLUMN * utf8_columns(body, length);
    return length;
}

/* A tab or a line end would spoil the columns. */
static void write_string(text *out, const char *string)
{
    for (const char *c = string; *c; c++)
        text_add_char(out, (unsigned char)*c < ' ' ? ' ' : *c);
}

/* Appends the part at that column of the line that began at `start`. */
static void put(text *out, size_t start, size_t column, const char *part)
{
    size_t taken = utf8_columns(text_string(out) + start, out->length - start);

    if (*part)
        text_format(out, "%*s%s", (int)(column > taken ? column - taken : 0), "", part);
}

static void write_line(text *out, const sheet_line *line)
{
    const sheet_row *before = line->previous;
    bool is_apart = before && sheet_rows_are_apart(before, line->row);

    text_add(out, is_apart ? "\n\n" : before ? "\n" : "");

    size_t start = out->length;

    put(out, start, SHEET_INDENT * line->row->level, line->label);
    put(out, start, line->label_width, line->left);
    put(out, start,
        line->label_width + (line->is_aligned ? line->left_width + 1 : 0) + line->indent,
        line->body);
}

const medium text_medium = {
    .space = " ",
    .unequal = " != ",
    .terms = {"<", ">"},
    .digits = {"<", " digits>"},
    .begin = "",
    .end = "",
    .words = text_add,
    .string = write_string,
    .atom = atom,
    .line = write_line,
};
