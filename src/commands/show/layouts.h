/* Which rows a value gets. A new kind of result is one entry in the table of layouts.c. */
#pragma once

#include "commands/call/call.h"
#include "print/sheet/sheet.h"

/* Adds the rows of the call's first argument. False, after an error, if the call's ranking does not
 * suit a system in it. */
bool show_argument(sheet *s, call *c);
