/* A sheet as one alignment of amsmath, which may run over pages. */
#include <ctype.h>
#include <string.h>

#include "lang/unicode.h"
#include "print/export/latex_names.h"
#include "print/sheet/medium.h"

/* Widths in Computer Modern, roughly; a column is a character of its typewriter type. */
enum {
    WIDTH_THIN = 40,
    WIDTH_NARROW = 70,
    WIDTH_LETTER = 105,
    WIDTH_CAPITAL = 160,
    WIDTH_SIGN = 150,
    SCRIPT_PERCENT = 85,
};

static size_t atom(size_t *width, const char *body);

static size_t character_width(char c)
{
    return c == ' '                                            ? WIDTH_THIN
           : strchr("()[]',.|", c)                             ? WIDTH_NARROW
           : strchr("+-=<>", c)                                ? WIDTH_SIGN
           : isupper((unsigned char)c) || c == 'm' || c == 'w' ? WIDTH_CAPITAL
                                                               : WIDTH_LETTER;
}

static bool is_command(const char *at, const char *name)
{
    size_t length = strlen(name);

    return *at == '\\' && strncmp(at + 1, name, length) == 0 &&
           !isalpha((unsigned char)at[length + 1]);
}

static size_t group(size_t *width, const char *body)
{
    size_t at = 1;

    while (body[at] && body[at] != '}')
        at += atom(width, body + at);
    return at + (body[at] == '}');
}

/* From \left to the delimiter of its \right. */
static size_t delimited(size_t *width, const char *body)
{
    size_t at = strlen("\\left");

    while (body[at] && !is_command(body + at, "right"))
        at += atom(width, body + at);
    if (!body[at])
        return at;
    at += strlen("\\right");
    *width += WIDTH_NARROW;
    return at + atom(width, body + at);
}

static size_t quotient(size_t *width, const char *body)
{
    size_t at = strlen("\\frac"), above = 0, below = 0;

    at += group(&above, body + at);
    at += group(&below, body + at);
    *width += FLINT_MAX(above, below) + WIDTH_NARROW;
    return at;
}

/* One with an argument chooses a type; any other is taken for a symbol. */
static size_t command(size_t *width, const char *body)
{
    size_t at = 1;

    if (is_command(body, "left"))
        return delimited(width, body);
    if (is_command(body, "frac"))
        return quotient(width, body);
    while (isalpha((unsigned char)body[at]))
        at++;
    if (at == 1) {
        *width += body[1] == ',' ? WIDTH_THIN : WIDTH_NARROW;
        return 2;
    }
    if (body[at] == '{')
        return at + group(width, body + at);
    *width += WIDTH_SIGN;
    return at;
}

static size_t atom(size_t *width, const char *body)
{
    size_t script = 0, length;

    switch (*body) {
    case '{':
        return group(width, body);
    case '\\':
        return command(width, body);
    case '^':
    case '_':
        length = 1 + atom(&script, body + 1);
        *width += script * SCRIPT_PERCENT / 100;
        return length;
    default:
        *width += character_width(*body);
        return FLINT_MAX(utf8_decode(NULL, body), 1);
    }
}

static bool is_plain(const char *words)
{
    for (const char *c = words; *c; c++)
        if (!isalnum((unsigned char)*c) && !strchr(" ,.:;()=", *c))
            return false;
    return true;
}

/* A user's key may hold any letter. */
static void write_unbroken(text *out, const char *type, const char *words)
{
    if (is_plain(words))
        text_format(out, "\\%s{%s}", type, words);
    else
        latex_string(out, words);
}

static void write_roman(text *out, const char *word)
{
    write_unbroken(out, "text", word);
}

/* A line can be broken only between the words. */
static void write_each(text *out, const char *words, void (*write)(text *out, const char *word))
{
    for (const char *at = words; *at;) {
        local_text word = {0};

        text_add_bytes(&word, at, strcspn(at, " "));
        if (word.length)
            write(out, word.bytes);
        else
            text_add(out, "\\ ");
        at += FLINT_MAX(word.length, 1);
    }
}

static void write_words(text *out, const char *words)
{
    write_each(out, words, write_roman);
}

static void write_string(text *out, const char *string)
{
    write_each(out, string, latex_string);
}

static void write_quads(text *out, size_t count)
{
    for (size_t i = 0; i < count; i++)
        text_add(out, "\\quad");
}

/* What TeX needs to tell a sign from an operator, and a reader to see that a product goes on. */
static const char *opening(const sheet_line *line)
{
    if (!line->indent)
        return *line->body == '-' ? "\\mathopen{}" : "";
    return strncmp(line->body, "\\,", 2) == 0 ? "{\\cdot}" : "{} ";
}

static void write_line(text *out, const sheet_line *line)
{
    const sheet_row *before = line->previous;
    bool is_alone = !*line->left && !*line->body;

    if (before)
        text_add(out, sheet_rows_are_apart(before, line->row) ? " \\\\[1.5ex]\n"
                      : before->is_heading                    ? " \\\\*\n"
                                                              : " \\\\\n");
    text_add(out, "&");
    if (*line->label) {
        write_quads(out, line->row->level);
        text_add(out, is_alone ? "\\rlap{" : "");
        write_unbroken(out, line->row->is_heading ? "textbf" : "text", line->label);
        text_add(out, is_alone ? "}" : "\\quad");
    }
    if (is_alone)
        return;
    text_format(out, " & %s &", line->left);
    write_quads(out, line->indent / SHEET_INDENT);
    text_format(out, "%s%s", opening(line), line->body);
}

const medium latex_medium = {
    .space = "\\ ",
    .unequal = " \\neq ",
    .terms = {"\\langle\\text{", "}\\rangle"},
    .digits = {"\\langle\\text{", " digits}\\rangle"},
    .quotient = {"\\frac{", "}{", "}"},
    .begin = "{\\allowdisplaybreaks\n\\begin{alignat*}{2}\n",
    .end = "\n\\end{alignat*}}",
    .aligns_every_body = true,
    .words = write_words,
    .string = write_string,
    .atom = atom,
    .line = write_line,
};
