/* The rows of a value that has no layout of its own. */
#pragma once

#include "print/sheet/sheet.h"

bool value_is_list_of(const value *v, bool (*holds)(const value *item)); /* true for [] */

void show_words(sheet *s, const char *label, const char *words);

/* One row; but a list of relations or of lists has one for each item. */
void show_plain(sheet *s, const char *label, const value *v);
