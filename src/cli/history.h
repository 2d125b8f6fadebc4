/* What was typed, in this run and those before: $XDG_STATE_HOME/dal/history, by default under
 * ~/.local/state. If that file cannot be used, the history lasts for one run. */
#ifndef DAL_CLI_HISTORY_H
#define DAL_CLI_HISTORY_H

#include <stdbool.h>

void history_open(void);

/* The lines of one statement, or of one pasted block, are recalled together. */
void history_remember(const char *line, bool continued);

#endif
