/* What `show` prints: rows under headings, aligned and wrapped to a width, as text or as LaTeX.
 *
 *     Case 2                        a heading
 *       equations  X_u = 0          a row: label, left side and body
 *                  U   = a*X + b    a row without a label
 *       assuming   a != 0           a row without a left side
 *
 * The left sides and bodies are written in the sheet's medium, by the functions below. */
#pragma once

#include "print/printer.h"

typedef struct {
    bool is_heading; /* it has only a label */
    int level;       /* of indentation */
    text label, left, body;
} sheet_row;

typedef struct {
    const struct medium *medium;
    printer printer; /* its `out` is not used */
    size_t width;    /* in columns */

    /* A sum of more than most_terms is cut to kept_terms. Long integers are cut with them, unless
     * most_terms is SIZE_MAX. */
    size_t most_terms, kept_terms;
    bool is_cut;

    int level; /* of the rows to come */
    sheet_row *items;
    size_t length, capacity;
} sheet;

/* In LaTeX if that is the printer's style, else in text. Nothing is cut until the caller says. */
sheet sheet_new(printer p, size_t width);

#define local_sheet SCOPED(sheet_clear) sheet
void sheet_clear(sheet *s); /* removes the rows, and leaves it usable */

void sheet_heading(sheet *s, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Appends a row, which is valid until the next one is added. */
sheet_row *sheet_add(sheet *s, const char *label);

/* These append to a left side or a body. Words are dal's own; a string is the user's. */
void sheet_words(text *out, const sheet *s, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void sheet_string(text *out, const sheet *s, const char *string);
void sheet_comma(text *out, const sheet *s);
void sheet_variable(text *out, const sheet *s, const variable *v);
void sheet_value(text *out, const sheet *s, const value *v); /* as the printer writes it */

/* Appends all lines, without the last newline. */
void sheet_write(text *out, const sheet *s);
