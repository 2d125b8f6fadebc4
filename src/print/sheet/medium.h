/* How a sheet is spelled and measured: as text, or as LaTeX. */
#pragma once

#include "print/sheet/sheet.h"

enum {
    COLUMN = 100,     /* widths of bodies are in hundredths, since LaTeX's characters differ */
    SHEET_INDENT = 2, /* the columns of a level, and of a line that continues a row */
};

/* A line of the output. A row that is wrapped has several, of which the later are indented. */
typedef struct {
    const sheet_row *row;
    const sheet_row *previous; /* the row of the line before, or NULL */
    const char *label, *left, *body;
    size_t indent;                  /* of the body, in columns */
    size_t label_width, left_width; /* of those two columns */
    bool is_aligned;                /* whether the body comes after the column of left sides */
} sheet_line;

typedef struct medium {
    const char *space, *unequal;
    const char *terms[2], *digits[2]; /* around the count of those that are left out */
    const char *quotient[3]; /* around and between the parts of a fraction, if it has two levels */
    const char *begin, *end; /* of a sheet */
    bool aligns_every_body;  /* one column of left sides serves all rows, even those without one */
    void (*words)(text *out, const char *words);
    void (*string)(text *out, const char *string);

    /* The length of the start of a body that no line break may divide; its width is added. */
    size_t (*atom)(size_t *width, const char *body);

    void (*line)(text *out, const sheet_line *line); /* with the end of the line before */
} medium;

extern const medium text_medium, latex_medium;

/* Whether some space comes between the two. */
bool sheet_rows_are_apart(const sheet_row *before, const sheet_row *row);

/* wrap.c */

size_t medium_width(const medium *m, const char *body);

/* Where a body is broken. Start from {0}. */
typedef struct {
    size_t start, end; /* of the present line */
    size_t next;       /* the start of the next */
    int next_depth;    /* of the brackets there */
    int next_indent;   /* in steps; 0 for a new item of a list */
} wrapping;

/* Moves to the next line, which is wider than `room` only if it cannot be broken. It is broken at
 * the outermost comma or sign that leaves it half full. */
void wrap_next(wrapping *w, const medium *m, const char *body, size_t room);
