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
                         them; or the equations of a chain or a computed system; or the generators of
                         an ideal */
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
    ARG_IDEAL,        /* relative, and ideal, its flat one: an ideal, or a list of generators */
    ARG_MODEL,        /* model and value: a model, or a system that is one. It must come first. New
                         names are declared; in the other arguments, as parameters */
    ARG_WRITTEN,      /* value: anything, with its functions as they were written */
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

/* The handler is run on each part of the first argument, and the results are put in its shape. */
enum {
    MAPS_LISTS = 1,
    MAPS_SIDES = 2,   /* of a relation; the handler must give expressions */
    MAPS_CHAINS = 4,  /* a chain is taken as the list of its equations */
    MAPS_CASES = 8,   /* cases are taken as the list of their chains */
    MAPS_IDEALS = 16, /* an ideal gives that of its mapped generators, in the mapped variables */
};

/* What a command makes of exp(u), f(u) and their like in its arguments. Whatever it gives is put
 * back in the terms of the user. */
typedef enum {
    FUNCTIONS_UNSTATED,     /* as TOWER if it takes ideals; as CONSTANTS if it takes lists of
                               polynomials, systems or chains; else as VARIABLES */
    FUNCTIONS_VARIABLES,    /* they are plain variables */
    FUNCTIONS_COEFFICIENTS, /* the same, but the coefficients among them are parameters */
    FUNCTIONS_PARAMETERS, /* the same, for transcendental coefficients only; see call.identities */
    FUNCTIONS_CONSTANTS,  /* transcendental constants are parameters, and all others are refused */
    FUNCTIONS_TOWER,      /* coefficients extend call.field, and all others are refused */
    FUNCTIONS_IDENTITIES, /* as PARAMETERS, after all are rewritten in common ones */
    FUNCTIONS_CHAIN_RULE, /* they are unknowns, whose derivatives are expanded in the result */
    FUNCTIONS_EXTENDED,   /* the handler leaves them to algebra/function */
} function_policy;

enum {
    COMMAND_MAX_PARAMETERS = 4,
    COMMAND_MAX_OPTIONS = 6,
    COMMAND_OPTION_SLOTS = COMMAND_MAX_OPTIONS + 2, /* with `ranking` and `proof` */
};

typedef struct call call;

typedef struct command {
    const char *name;
    const char *aliases; /* other names, between spaces */
    parameter parameters[COMMAND_MAX_PARAMETERS];
    parameter options[COMMAND_MAX_OPTIONS];
    bool ranked;      /* takes `ranking = R`, and refuses unknowns that the ranking leaves out */
    bool takes_proof; /* takes `proof = false`, since its work can reach a Groebner basis */
    bool as_written;  /* its ARG_MODEL keeps its switches and its calls; else it is made rational */
    unsigned maps;

    /* If not 0, this is a second row for its name, and comes after the first in the manual. It is
     * taken if one of so many first arguments is an ideal, or a list with one. Both rows must
     * evaluate those arguments. */
    size_t for_ideals;
    function_policy functions;
    const char *refusal; /* why functions are refused, if the row has a reason of its own */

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

size_t command_parameter_count(const command *row);

/* Option i of a row, or NULL past the last. `ranking` and `proof` come after the row's own. */
const parameter *command_option(const command *row, size_t i);

/* The index of the word among words separated by spaces, or -1. words may be NULL. */
int words_find(const char *words, const char *word);

/* Appends "a, b or c" for the words "a b c". */
void words_join(text *out, const char *words);
