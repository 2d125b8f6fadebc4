/* A workspace as a script that restores it. */
#pragma once

#include "lang/workspace.h"

void print_workspace(text *out, workspace *w);
