/* What to try when a command reaches a limit: only what it allows, and the call does not do yet. */
#pragma once

#include "commands/call/call.h"

/* Takes note of the call's options and ranking, and of polynomials that it works on. */
void advice_prepare(call *c, const poly_list *list);

/* A newline and a sentence for the command under way, or nothing. It lasts until the next call.
 * A signal handler may call it. */
const char *advice_for_progress(void);
