/* What was typed, in this run and those before: $XDG_STATE_HOME/dal/history, by default under
 * ~/.local/state. If that file cannot be used, the history lasts for one run. */
#pragma once

#include <stdbool.h>

void history_open(void);

/* The lines of one statement, or of one pasted block, are recalled together. */
void history_remember(const char *line, bool continued);
