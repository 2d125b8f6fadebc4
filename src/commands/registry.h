/* The table of commands as a whole, and what is made from it. */
#pragma once

#include "commands/call/call.h"

extern const command_family *const command_families[]; /* ends with NULL */
extern const session_host command_host;

/* By name or alias; NULL if there is none. */
const command *command_find(const char *name);

/* The second row of that name, which takes ideals; or NULL. */
const command *command_for_ideals(const command *row);

/* Writes the text and a newline to standard output. If that fails, the session ends, except at
 * the prompt, where the work can still be saved. */
bool command_write(evaluator *e, const node *at, const text *result);
