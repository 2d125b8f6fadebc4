/* "Did you mean": the nearest of some names to one that was typed. Start from {typed}. */
#pragma once

#include "lang/workspace.h"

enum {
    MAX_SUGGESTED_BYTES = 48 /* longer names are not compared */
};

typedef struct {
    const char *typed;
    size_t distance;
    char line[MAX_SUGGESTED_BYTES + 32]; /* "did you mean NAME?\n", or empty if none is near */
} suggestion;

/* Names between spaces, or NULL. On a tie the first stays. */
void suggest_among(suggestion *s, const char *names);

/* The user's functions; or, if not `functions`, the other names that mean something. */
void suggest_from_workspace(suggestion *s, const workspace *w, bool functions);
