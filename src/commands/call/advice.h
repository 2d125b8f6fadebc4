/* Advice for a command that has reached a limit. It names only options that the command has, and
 * that the call does not use yet. */
#pragma once

#include "commands/call/call.h"

/* Takes note of the call's options and ranking, and of polynomials that it works on. */
void advice_prepare(call *c, const poly_list *list);

/* Keeps a copy of a sentence that gives the probable answer, while its proof is under way. The
 * advice is then that sentence and `proof = false`. A sentence of 600 bytes or more is shortened.
 * NULL forgets it, as the end of a command does. One thread at a time may call this. */
void advice_set_probable(const char *sentence);

/* A newline and a sentence for the command under way, or nothing. It lasts until the next call.
 * A signal handler may call it. */
const char *advice_for_progress(void);
