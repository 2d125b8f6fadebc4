/* Input from a terminal, through Readline. */
#ifndef DAL_CLI_PROMPT_H
#define DAL_CLI_PROMPT_H

#include "lang/session.h"

/* Runs what is typed, until quit or Ctrl-D. An error drops the rest of its line or pasted block. */
void prompt_run(session *s);

#endif
