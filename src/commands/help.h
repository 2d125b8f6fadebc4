/* `help` and the manual, from the table of commands. */
#pragma once

#include "commands/registry.h"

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

extern const help_topic help_topics[]; /* in topics.c; ends with {0} */
