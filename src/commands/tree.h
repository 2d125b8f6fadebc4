/* The splitting tree of a decomposition, as a Graphviz file. */
#ifndef DAL_COMMANDS_TREE_H
#define DAL_COMMANDS_TREE_H

#include "commands/command.h"

/* `result` was computed for the system, with its tree kept. Returns false after an error. */
bool write_tree(call *c, const argument *path, const poly_system *system,
                const decomposition *result);

#endif
