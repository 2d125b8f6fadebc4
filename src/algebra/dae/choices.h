/* Where the solutions fall into several parts, a run of the constraint algorithm follows one. A
 * path records those choices, so that the next run can follow the next part. */
#pragma once

#include "algebra/poly/poly.h"

typedef struct {
    size_t taken, count;
} choice;

/* Start from {0}. The caller frees the items. */
typedef struct {
    choice *items;
    size_t length, capacity;
    size_t next;
} choice_path;

/* One of `count` parts, at least one. */
size_t path_choose(choice_path *path, size_t count);

/* Prepares the next run, and returns false if all paths have been followed. */
bool path_advance(choice_path *path);
