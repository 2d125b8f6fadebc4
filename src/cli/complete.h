/* The Tab key: commands, names, options and their words, fields, help topics and files. */
#ifndef DAL_CLI_COMPLETE_H
#define DAL_CLI_COMPLETE_H

#include "lang/workspace.h"

void completion_install(const workspace *w);

#endif
