/* Numbered unknowns, constants and parameters. Each is a symbol with a name such as c[1]. While one
 * is declared, its stem c has no meaning of its own, so that c[1] can be read in one way only. */
#pragma once

#include "lang/evaluate.h"

/* Sets *out to whether n is c[k] or c[a..b], and neither a part of a value nor a derivative such as
 * u[x]. If `declaring`, c may still be a plain symbol. Returns false after an error. */
bool node_is_numbered(bool *out, evaluator *e, const node *n, bool declaring);

/* The symbol c[k], or the list c[a..b]. */
value *evaluate_numbered(evaluator *e, const node *n);

/* c[1](t) and c[1]'(t), once c is numbered. */
bool call_is_numbered(const evaluator *e, const node *call);
value *evaluate_numbered_call(evaluator *e, const node *call);

/* The names, as a list of strings, that an item of a declaration stands for: c, c[1] or c[1..4]. */
value *declared_names(evaluator *e, const node *item);

/* Fails if a name cannot be given a meaning, since its stem would be both plain and numbered. A
 * declaration, or a statement of a save, first forgets the symbols in the way if they are unused.
 */
bool check_stem(evaluator *e, const node *at, const char *name);

/* Reports a numbered stem that stands without a number. */
void *fail_stem(evaluator *e, const node *at, const char *stem);
