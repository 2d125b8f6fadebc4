/* Users' names and strings in LaTeX. */
#pragma once

#include "base/table.h"
#include "base/text.h"

/* The names met in one result. Start from {0}. */
typedef struct latex_names {
    table renderings;
    bool has_clash; /* two names that would look the same, as k1 and k_1 do */
} latex_names;

void latex_names_clear(latex_names *met);

/* Appends a name, which must outlive `met`: as mathematics, or as a string if it would look like
 * another name. */
void latex_name(text *out, latex_names *met, const char *name);

/* Records the spelling of a derivative or a function, so that a name that would look the same
 * counts as a clash. */
void latex_reserve(latex_names *met, const char *spelling);

/* Whether the name has a subscript of its own. */
bool latex_has_index(const char *name);

/* Appends a string as typed, in typewriter type. */
void latex_string(text *out, const char *string);
