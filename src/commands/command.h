/* A command is described once. Dispatch, the checking of arguments, help and the manual all come
 * from its row, and the tests run its example.
 *
 *     static value *run_separant(call *c)
 *     {
 *         const argument *f = &c->arguments[0];
 *         local_poly separant = poly_separant(f->polynomial);
 *
 *         return value_quotient(separant, f->expression.denominator);
 *     }
 *
 *     static const command commands[] = {
 *         {
 *             .name = "separant",
 *             .parameters = {{"f", ARG_POLYNOMIAL}},
 *             .ranked = true,
 *             .run = run_separant,
 *             .summary = "The derivative of f with respect to its leader.",
 *             .example = {"separant(y'^2 - 4*y)", "2*y'"},
 *         },
 *     };
 *
 *     COMMAND_FAMILY(parts, "Parts of a polynomial", commands);
 *
 * A family is one file, and one line of families.def. */
#pragma once

#include "lang/value.h"

/* What an argument must be, and the fields of `argument` that then hold it. */
typedef enum {
    ARG_VALUE,        /* value: anything. call_convert can narrow it later */
    ARG_EXPRESSION,   /* expression; an equation a = b gives a - b */
    ARG_POLYNOMIAL,   /* expression, whose denominator is in the field; polynomial, its numerator */
    ARG_POLYNOMIALS,  /* polynomials and denominators: a list of the above, zeros kept; or one of
                         them; or the equations of a chain or a computed system */
    ARG_SYSTEM,       /* system, with its denominators among the inequations */
    ARG_VARIABLE,     /* variable: a derivative, parameter or independent variable */
    ARG_UNKNOWNS,     /* symbols: a list of distinct unknowns, or one */
    ARG_NEW_UNKNOWNS, /* symbols: as above, but new names are declared, and ranked lowest */
    ARG_PARAMETER,    /* variable: a symbol of the field, or a new name, declared as a parameter */
    ARG_INTEGER,      /* integer */
    ARG_NATURAL,      /* integer, not negative */
    ARG_NUMBERS,      /* numbers and number_count: a list of rationals */
    ARG_BOOLEAN,      /* boolean */
    ARG_STRING,       /* string */
    ARG_WORD,         /* choice and string: one of the parameter's words; else the first of them */
    ARG_LIST,         /* value: a list */
    ARG_RANKING,      /* ranking */
    ARG_CHAIN,        /* chain: a chain, or cases that have just one */
    ARG_CASES,        /* chains: cases, or a chain */
    ARG_SYNTAX,       /* node: not evaluated */
} argument_kind;

typedef struct {
    const char *name;
    argument_kind kind;
    const char *words; /* "full partial algebraic". With another kind than ARG_WORD they are
                          accepted too, and `string` tells whether one was given */
    bool optional;     /* may be left out, as every option may */
    bool repeated;     /* the last parameter: stands for any number of arguments, or none */
} parameter;

/* Polynomials are in the call's ranking. All is owned by the call; what is not given is zero. */
typedef struct {
    bool given;
    const parameter *parameter;
    const struct node *node;
    value *value; /* NULL for a word, a new name or syntax */

    fraction expression;
    const poly *polynomial;
    poly_list polynomials, denominators; /* element i is polynomials[i]/denominators[i] */
    poly_system system;
    const variable *variable;
    symbol_list symbols;
    slong integer;
    fmpq *numbers;
    size_t number_count;
    bool boolean;
    const char *string;
    int choice;
    const ranking *ranking;
    const chain *chain;
    chain_list chains;
} argument;

/* The handler is run on each part of the first argument, and the results are put in its shape. */
enum {
    MAPS_LISTS = 1,
    MAPS_SIDES = 2,  /* of a relation; the handler must give expressions */
    MAPS_CHAINS = 4, /* a chain is taken as the list of its equations */
    MAPS_CASES = 8,  /* cases are taken as the list of their chains */
};

enum {
    COMMAND_MAX_PARAMETERS = 4,
    COMMAND_MAX_OPTIONS = 6,
};

typedef struct call call;

typedef struct command {
    const char *name;
    const char *aliases; /* other names, between spaces */
    parameter parameters[COMMAND_MAX_PARAMETERS];
    parameter options[COMMAND_MAX_OPTIONS];
    bool ranked; /* takes `ranking = R`, and refuses unknowns that the ranking leaves out */
    unsigned maps;

    /* The result; or NULL, after call_fail. */
    value *(*run)(call *c);

    const char *summary; /* one sentence */
    const char *help;    /* more sentences, or NULL; a newline starts a paragraph */
    struct {
        const char *input;  /* lines of a script, which starts from nothing declared */
        const char *output; /* all that it prints, without the last newline */
    } example;
} command;

typedef struct {
    const char *title;
    const command *commands;
    size_t count;
} command_family;

#define COMMAND_FAMILY(name, title, rows)                                                          \
    const command_family name##_family = {title, rows, sizeof(rows) / sizeof *(rows)}

struct call {
    const command *command;
    argument *arguments; /* one for each parameter, given or not, and for each repetition */
    size_t count;        /* of those given */
    argument options[COMMAND_MAX_OPTIONS + 1];

    /* That of `ranking = R`; else that of the first chain or cases among the arguments; else the
     * current one. It holds the derivations, and has no auxiliary block. */
    const ranking *ranking;

    struct session *session;
    struct evaluator *evaluator;
    const struct node *node;
    const struct family *family; /* whose relations have been added to the system; or NULL */
    bool checks_ranking;
    struct {
        char **items;
        size_t length, capacity;
    } strings;
    bool holds_warnings;
    struct {
        text *items;
        size_t length, capacity;
    } held;
};

/* The option of that name, which the row must have. */
argument *call_option(call *c, const char *name);

/* Fills the fields of `kind` from a->value, for a command that takes several kinds in one place.
 * Reports an error and returns false if the value is not of that kind. */
bool call_convert(call *c, argument *a, argument_kind kind);

/* As call_convert for a part of the argument `whole`, such as an item of a list. */
#define local_argument SCOPED(argument_clear) argument
bool call_convert_part(call *c, argument *out, const argument *whole, const value *part,
                       argument_kind kind);
void argument_clear(argument *a);

/* What `maps` does, for a handler that has work to do first: each part of a is converted to `kind`
 * and handed to the function. NULL after the first failure. */
value *call_map(call *c, const argument *a, unsigned maps, argument_kind kind,
                value *(*function)(call *c, const argument *part, void *context), void *context);

/* Whether r names every unknown of the polynomials; if not, reports an error at the argument. */
bool call_check_ranked(call *c, const argument *at, const poly_list *list, const ranking *r);

/* Reports at the argument, or at the whole call if `at` is NULL or was not given. Messages start
 * in lower case and have no full stop; what follows a newline is the mend, shown under the caret.
 * call_fail (exit status 1) and call_refuse (a limit; exit status 3) return NULL. */
value *call_fail(call *c, const argument *at, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
value *call_refuse(call *c, const argument *at, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void call_warn(call *c, const char *format, ...) __attribute__((format(printf, 2, 3)));
void call_note(call *c, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Text for a message, shortened if it is long. It lasts as long as the call. */
const char *call_show(call *c, const value *v);
const char *call_show_poly(call *c, const poly *f);
const char *call_show_variable(call *c, const variable *v);

/* Replaces the file atomically, or reports an error at the argument and returns false. */
bool call_write_file(call *c, const argument *path, const text *contents);

/* The parameter of that name, declared now if the name is new; or NULL, after an error, if the
 * name means something else. Declarations are undone if the statement fails. */
const symbol *call_parameter(call *c, const char *name);

/* Declares `count` unknowns with unused names (stem1, stem2, ...) and appends them to out. They
 * become the lowest block of c->ranking, and of the current ranking, where it is auxiliary. */
void call_fresh_unknowns(symbol_list *out, call *c, const char *stem, size_t count);

/* Appends every declared unknown, constant and function, in the order of their declaration, but
 * for the auxiliary unknowns that the call does not use. */
void call_declared_unknowns(symbol_list *out, call *c);
