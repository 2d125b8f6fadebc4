/* Parts of hints that several errors share. A hint is the last part of an error: what to write. */
#pragma once

#include "lang/evaluate.h"

enum {
    MAX_LISTED = 200 /* names in one message */
};

/* Distinct names that it does not own, and no more than a message can list. Start from {0}. */
typedef struct name_list {
    const char *items[MAX_LISTED];
    size_t length;
} name_list;

bool name_list_contains(const name_list *names, const char *name);
void name_list_include(name_list *names, const char *name);
char *name_list_join(const name_list *names); /* with commas; the caller frees it */

/* The derivations to declare so that the statements have the wanted ones too. The present ones
 * stay, except for the default t if nothing uses it. */
name_list hint_derivations(const evaluator *e, const node *statements, const name_list *wanted);

/* The same for the present statement and one more name or NULL, joined; the caller frees it. */
char *hint_derivations_with(const evaluator *e, const char *name);

/* A name of one or two letters is taken for a symbol, not for a command that dal lacks. */
bool name_is_short(const char *name);

/* If the call of an unknown is like y(0) or y(t - 1), appends what to do instead. */
bool hint_point_or_delay(text *out, const evaluator *e, source *s, const node *call);
