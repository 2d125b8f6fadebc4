/* A workspace as a script that restores it. */
#ifndef DAL_PRINT_SCRIPT_H
#define DAL_PRINT_SCRIPT_H

#include "lang/workspace.h"

void print_workspace(text *out, workspace *w);

#endif
