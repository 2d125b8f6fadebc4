/* Advice for a command that has reached a limit. It names only options that the command has, and
 * that the call does not use yet. */
#pragma once

#include "commands/call/call.h"

/* Takes note of the call's options and ranking, and of polynomials that it works on. */
void advice_prepare(call *c, const poly_list *list);

/* A newline and a sentence for the command under way, or nothing. It lasts until the next call.
 * A signal handler may call it. */
const char *advice_for_progress(void);
