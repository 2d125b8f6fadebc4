/* A call of a command, as its handler sees it: the arguments, and ways to report. */
#pragma once

#include "commands/call/command.h"
#include "lang/evaluate.h"
#include "lang/model_names.h"

/* Polynomials are in the call's ranking. All is owned by the call; what is not given is zero. */
typedef struct {
    bool given;
    const parameter *parameter;
    const node *node;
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
    struct relative_ideal *relative;
    const struct ideal *ideal;
    model *model;
} argument;

struct call {
    const command *command;
    argument *arguments; /* one for each parameter, given or not, and for each repetition */
    size_t count;        /* of those given */
    argument options[COMMAND_OPTION_SLOTS];

    /* That of `ranking = R`; else that of the first chain, cases or ideal among the arguments; else
     * the current one. It holds the derivations, and has no auxiliary block. */
    const ranking *ranking;

    session *session;
    evaluator *evaluator;
    const node *node;
    model_names new_names; /* that the arguments after a model have declared */
    bool rests_on_chance;  /* set by the binder, once the handler has run */
    poly_list identities;  /* of the functions, where the policy leaves them to the handler */
    const struct function_field *field; /* under FUNCTIONS_TOWER */
    struct {
        char **items;
        size_t length, capacity;
    } strings;
};

/* The option of that name, which the row must have. */
argument *call_option(call *c, const char *name);
argument *call_find_option(const call *c, const char *name); /* NULL if the row has none */

/* What `maps` does, for a handler that has work to do first: each part of a is converted to `kind`
 * and handed to the handler. NULL after the first failure. */
value *call_map(call *c, const argument *a, unsigned maps, argument_kind kind,
                value *(*handler)(call *c, const argument *part, void *context), void *context);

/* Whether r names every unknown of the polynomials; if not, reports an error at the argument. */
bool call_check_ranked(call *c, const argument *at, const poly_list *list, const ranking *r);

/* Whether the denominator of the expression f is free of v; if not, reports an error. */
bool call_check_polynomial_in(call *c, const argument *f, const variable *v);

/* Reports at the argument, or at the whole call if `at` is NULL or was not given. Messages start in
 * lower case and have no full stop; what follows a newline is the hint, printed under the caret.
 * call_fail (exit status 1) and call_refuse (a limit; exit status 3) return NULL. */
#define call_fail(c, at, ...) fail((c)->evaluator, call_place(c, at), __VA_ARGS__)
#define call_refuse(c, at, ...) refuse((c)->evaluator, call_place(c, at), __VA_ARGS__)
const node *call_place(const call *c, const argument *at);
void call_warn(call *c, const char *format, ...) __attribute__((format(printf, 2, 3)));
void call_note(call *c, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Text for a message, shortened if it is long. It lasts as long as the call. */
const char *call_show(call *c, const value *v);
const char *call_show_poly(call *c, const poly *f);
const char *call_show_gate(call *c, const circuit *of, gate_id id);
const char *call_show_variable(call *c, const variable *v);

/* The path of a file to read. It is looked for beside the calling file, and then in the working
 * directory, where save writes. */
void call_find_file(text *path, const call *c, const argument *a);

/* Replaces the file atomically, or reports an error at the argument and returns false. */
bool call_write_file(call *c, const argument *path, const text *contents);
