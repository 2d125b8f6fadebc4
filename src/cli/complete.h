/* The Tab key: commands, names, options and their words, fields, help topics and files. */
#pragma once

#include "lang/workspace.h"

void completion_install(const workspace *w);
