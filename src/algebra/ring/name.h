/* The names of symbols. A numbered name is a stem and an integer in brackets, such as c[12]. */
#pragma once

#include <stdbool.h>

/* The brackets of a numbered name, "[12]"; for a plain name, its end. */
const char *name_brackets(const char *name);

bool name_is_numbered(const char *name);

/* What comes before the brackets; the caller frees it. */
char *name_stem(const char *name);

/* As strcmp, but c[2] comes before c[10]. */
int name_compare(const char *a, const char *b);
