/* Input from a terminal, through Readline. */
#ifndef DAL_CLI_PROMPT_H
#define DAL_CLI_PROMPT_H

#include "lang/input.h"

input prompt_open(void);

#endif
