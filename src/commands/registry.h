/* The table of commands as a whole, and what is made from it. */
#pragma once

#include "commands/command.h"
#include "lang/evaluate.h"

/* registry.c */

extern const command_family *const command_families[]; /* ends with NULL */
extern const session_host command_host;

/* By name or alias; NULL if there is none. */
const command *command_find(const char *name);

size_t command_parameter_count(const command *row);

/* Option i of a row, or NULL past the last. `ranking` comes after the row's own. */
const parameter *command_option(const command *row, size_t i);

/* The place of the word in a list between spaces, or -1. words may be NULL. */
int word_index(const char *words, const char *word);

/* "a, b or c", from a list between spaces. */
void list_words(text *out, const char *words);

/* Writes the text and a newline to standard output. If that fails, the session ends, except at
 * the prompt, where the work can still be saved. */
bool write_result(evaluator *e, const node *at, const text *result);

/* bind.c */

value *command_call(evaluator *e, const node *n);

/* convert.c */

/* Sorts the members of a system, a chain or one relation into two lists. Without a list for the
 * inequations, one that the user wrote is an error. */
bool collect_relations(value *equations, value *inequations, call *c, const argument *at,
                       const value *v);

/* fresh.c */

bool convert_new_unknowns(call *c, argument *a);
bool convert_parameter(call *c, argument *a);

/* help.c */

/* reduce(f, A, mode = full|partial, ranking = R) */
void command_usage(text *out, const command *row);
void command_prose(text *out, const command *row); /* a newline starts a paragraph */
void command_example(text *out, const command *row, const char *indent);
bool command_help(evaluator *e, const node *topic);

/* A topic of `help` that is not a command. */
typedef struct {
    const char *names; /* between spaces */
    const char *title, *text;
} help_topic;

extern const help_topic help_topics[]; /* ends with {0} */

/* For a handler that is run more than once: to hold warnings drops those that were held, and to
 * release them gives those of the last run. */
void call_hold_warnings(call *c);
void call_release_warnings(call *c);
