/* The text of a line of statements, with its continuations, and the syntax trees that point into
 * it. The source owns the nodes; a user's function keeps its source alive. */
#pragma once

#include "base/text.h"

/* Byte offsets into a source. */
typedef struct {
    uint32_t start, end;
} span;

/* The comments list the children. */
typedef enum {
    NODE_NAME,
    NODE_NUMBER,
    NODE_FAULT, /* stands for a line that did not parse; the text is the error */
    NODE_STRING,
    NODE_TRUTH, /* count is the truth */
    NODE_LAST,
    NODE_GROUP,         /* (a) */
    NODE_TUPLE,         /* (a, b) or a$b, which only diff reads */
    NODE_LIST,          /* items */
    NODE_COMPREHENSION, /* item, then clauses: loops and conditions */
    NODE_LOOP,          /* name, list */
    NODE_RECORD,        /* name, item, name, item, ... */
    NODE_FIELD,         /* record, name */
    NODE_INDEX,         /* base, indexes */
    NODE_CALL,          /* head, arguments */
    NODE_PRIME,         /* base; count is the number of primes */
    NODE_POWER,         /* base, exponent */
    NODE_SCALED,        /* 4y: number, factor */
    NODE_NEGATION,      /* operand */
    NODE_LEIBNIZ,       /* dy/dx, which may be a division: name, name */
    NODE_PRODUCT,       /* factors, joined by OP_TIMES or OP_DIVIDE */
    NODE_SUM,           /* terms, joined by OP_PLUS or OP_MINUS */
    NODE_RANGE,         /* first, last */
    NODE_COMPARISON,    /* operands, joined by OP_LESS to OP_AT_LEAST */
    NODE_BLOCKS,        /* A >> B: blocks */
    NODE_EQUATION,      /* left, right */
    NODE_INEQUATION,    /* left, right */
    NODE_SAME,          /* left, right */
    NODE_NOT,           /* operand */
    NODE_AND,           /* operands */
    NODE_OR,            /* operands */
    NODE_IF,            /* condition, then, else */
    NODE_ASSIGNMENT,    /* name, value */
    NODE_DEFINITION,    /* call of names, body */
    NODE_DECLARATION,   /* name of the kind, items */
    NODE_HELP,          /* a name or none */
    NODE_RESET,
    NODE_QUIT,
} node_kind;

typedef enum {
    OP_NONE,
    OP_PLUS,
    OP_MINUS,
    OP_TIMES,
    OP_DIVIDE,
    OP_LESS,
    OP_AT_MOST,
    OP_GREATER,
    OP_AT_LEAST,
} node_operator;

/* Kept small, since a polynomial of a million terms has ten million. */
typedef struct node {
    uint8_t kind;
    uint8_t joint; /* the operator between the previous sibling and this node */
    uint16_t depth;
    uint32_t count;
    span place;
    union {
        struct node *first;
        const char *text; /* of a name, number, fault or string */
    };
    struct node *next;
} node;

typedef struct {
    size_t references;
    char *file;
    long first_line;
    text text;
    struct {
        char **items;
        size_t length, capacity;
    } blocks;
    char *free_room;
    size_t free_size;
    const node *statements;
} source;

source *source_new(const char *file, long first_line);
source *source_ref(source *s);
void source_release(source *s); /* s may be NULL */

/* Zeroed room that lasts as long as the source. */
void *source_allocate(source *s, size_t size);

/* The text at a place, on one line and shortened, for a message. It lasts as long as the source. */
const char *source_excerpt(source *s, span place);

/* NULL for a node that has text. */
const node *node_children(const node *n);

/* The number of nodes from this one, which may be NULL, to its last sibling. */
size_t node_count(const node *first);

/* For `name = value`, the name; else NULL. */
const char *node_option_name(const node *n);

/* The name in the head of a call: y in y''(t) or y[t](t). */
const node *node_stem(const node *head);

bool node_is_call_of(const node *n, const char *name);
bool node_is_diff_call(const node *n); /* under any of the names of diff */
