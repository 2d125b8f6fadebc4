/* Input from a terminal, through Readline. */
#pragma once

#include "lang/session.h"

/* Runs what is typed, until quit or Ctrl-D. An error drops the rest of its line or pasted block. */
void prompt_run(session *s);
