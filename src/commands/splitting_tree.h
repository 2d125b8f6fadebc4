/* The splitting tree of a decomposition, as a Graphviz file. */
#pragma once

#include "algebra/function/cases.h"
#include "commands/call/call.h"

/* `result` was computed for the system, with its tree kept. Returns false after an error. */
bool splitting_tree_write(call *c, const argument *path, const extended_cases *result);
