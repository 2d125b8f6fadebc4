/* What the scanner, the parser and their helpers share. The scanner sees one line at a time;
 * parse.c joins lines into statements, and syntax.c builds the nodes. */
#pragma once

#include "lang/parse.h"

typedef struct {
    int kind;
    span place;
} token;

typedef struct {
    node *first, *last;
} sequence;

typedef struct parser {
    input *input;
    source *source;
    void *scanner;
    span scanned; /* the scanner's last match */
    token previous, current, held;
    struct {
        token *items;
        size_t length, capacity;
    } brackets; /* that are open */
    reading_watch watch;
    size_t tokens;
    bool line_open, line_fresh, stopped;
    status outcome;
    node *fault; /* the first error */
} parser;

/* The scanner. */
void scanner_start_line(parser *p, size_t start);
int scanner_next(parser *p); /* 0 at the end of the line */
void scanner_close(parser *p);

/* Only the first error of a line is kept. */
void syntax_error(parser *p, span place, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void syntax_too_deep(parser *p, span place);
void syntax_unexpected(parser *p);
void syntax_bad_character(parser *p, span place);

/* Leaves, from the text at their place. */
node *syntax_name(parser *p, span place);
node *syntax_number(parser *p, span place);
node *syntax_string(parser *p, span place);
node *syntax_superscript(parser *p, span place);

node *syntax_node(parser *p, node_kind kind, span place, node *children);
node *syntax_pair(parser *p, node_kind kind, span place, node *first, node *rest);

/* The node of these operands, or the operand if there is only one. */
node *syntax_chain(parser *p, node_kind kind, span place, sequence operands);

sequence sequence_of(node *n);
sequence sequence_add(sequence s, node_operator joint, node *n); /* n may be NULL */

/* These refuse what could be read in two ways. */
node *syntax_primes(parser *p, span place, node *base, span primes);
node *syntax_power(parser *p, span place, node *base, node *exponent);
node *syntax_call(parser *p, span place, node *head, node *arguments);
node *syntax_assignment(parser *p, span place, node *target, node *body);
node *syntax_declaration(parser *p, span place, node *kind, node *items);
sequence syntax_divide(parser *p, sequence factors, node *divisor);
