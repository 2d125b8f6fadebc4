/* The garbage collector: frees the symbols, derivatives, rankings and functions that nothing uses.
 * It runs between statements and between the rounds of a loop, where all that is in use is
 * known. */
#pragma once

#include "lang/value.h"

struct session;

/* A run of statements or of rounds. What was made before it is never freed during it, since the
 * caller that started the run may hold that. {0} is the outermost run. */
typedef struct {
    pool_moment since;
    size_t bytes; /* in the pools, at its start or its last collection */
} collection;

collection collection_begin(void);

/* Frees what was made during the run, unless the session or `held` (which may be NULL) uses it. */
void collect_now(collection *run, struct session *s, const value *held);

/* The same, if enough was made since the last time to pay for it. */
void collect_if_due(collection *run, struct session *s, const value *held);
